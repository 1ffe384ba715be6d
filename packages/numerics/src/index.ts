export type { Objective } from "./optimise/line-search.js";
export { type MinimiseOptions, type Minimum, minimise } from "./optimise/minimise.js";
export { logChoose, logGamma } from "./special/gamma.js";
export { incompleteBeta } from "./special/incomplete-beta.js";
export { incompleteGamma } from "./special/incomplete-gamma.js";
export { log1mExp, logAddExp, logistic, logit, softplus } from "./special/logarithms.js";
export {
  LOG_SQRT_2PI,
  normalCdf,
  normalLogCdf,
  normalLogDensity,
  normalQuantile,
} from "./special/normal.js";
export { mean, quantileOfSorted, sum, variance } from "./summaries.js";
