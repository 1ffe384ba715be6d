export { Dual, type Operand } from "./dual/dual.js";
export { dualLogIncompleteBeta, dualLogIncompleteGamma } from "./dual/incomplete.js";
export {
  dualLogBeta,
  dualLogGamma,
  dualLogGammaKernel,
  dualLogGammaRatio,
  dualNormalLogCdf,
} from "./dual/special.js";
export { interpolate } from "./interpolate.js";
export {
  type Constraint,
  dampedFactor,
  type Maximum,
  maximise,
  project,
  type Surface,
} from "./optimise/constrained-newton.js";
export type { Objective } from "./optimise/line-search.js";
export { type MinimiseOptions, type Minimum, minimise } from "./optimise/minimise.js";
export { type Integral, type IntegrateOptions, integrate } from "./quadrature/adaptive.js";
export { gaussHermite, gaussLegendre, type QuadratureRule } from "./quadrature/gauss.js";
export { findRoot, type RootOptions } from "./roots.js";
export {
  digamma,
  logBeta,
  logBetaKernel,
  logChoose,
  logGamma,
  logGammaKernel,
  logGammaRatio,
  stirlingError,
  trigamma,
} from "./special/gamma.js";
export { incompleteBeta, logIncompleteBeta } from "./special/incomplete-beta.js";
export { incompleteGamma, logIncompleteGamma } from "./special/incomplete-gamma.js";
export {
  log1mExp,
  log1pMinus,
  logAddExp,
  logistic,
  logit,
  logSubtractExp,
  softplus,
} from "./special/logarithms.js";
export {
  LOG_SQRT_2PI,
  normalCdf,
  normalHazard,
  normalHazardExcess,
  normalLogCdf,
  normalLogDensity,
  normalLogInterval,
  normalQuantile,
  normalQuantileOfLog,
} from "./special/normal.js";
export { mean, quantileOfSorted, sum, variance } from "./summaries.js";
