export { convergenceWarnings } from "@partialpool/samplers";
export type {
  Engine,
  OptimiserRecord,
  ParameterSummary,
  PriorRecord,
  Progress,
  SamplerRecord,
} from "./engine.js";
export { em } from "./engines/em/engine.js";
export { ml, reml } from "./engines/laplace/engine.js";
export { type McmcOptions, mcmc } from "./engines/mcmc/engine.js";
export { type Resolver, serveChains } from "./engines/mcmc/jobs.js";
export type { DrawOptions } from "./engines/normal-approximation.js";
export type { Fit, FitOptions, FitSummary } from "./fit/contract.js";
export { parameterTable } from "./fit/display.js";
export { fit } from "./fit/fit.js";
export type { Prediction } from "./fit/predict.js";
export type { RowPredictor } from "./fit/row-predictor.js";
export type { Model, Specification } from "./model/model.js";
export type { Posterior } from "./posterior/posterior.js";
export {
  cauchyPrior,
  exponentialPrior,
  flatPrior,
  gammaPrior,
  inverseGammaPrior,
  lkjPrior,
  logNormalPrior,
  normalPrior,
  studentPrior,
} from "./priors/laws.js";
export type { Prior, PriorSetting } from "./priors/prior.js";
export { priorFrom } from "./priors/text.js";
