export type {
  Engine,
  MomentsRecord,
  OptimiserRecord,
  ParameterSummary,
  PriorRecord,
  Progress,
  SamplerRecord,
  VariationalRecord,
} from "./engine.js";
export {
  type DirichletProcessOptions,
  dirichletProcess,
} from "./engines/dirichlet-process/engine.js";
export { em } from "./engines/em/engine.js";
export { ml, reml } from "./engines/laplace/engine.js";
export { type McmcOptions, mcmc } from "./engines/mcmc/engine.js";
export { type Resolver, serveChains } from "./engines/mcmc/jobs.js";
export { type MomentsOptions, moments } from "./engines/moments/engine.js";
export type { DrawOptions } from "./engines/normal-approximation.js";
export { type QuadratureOptions, quadrature } from "./engines/quadrature/engine.js";
export { mql, pql, type QuasiLikelihoodOptions } from "./engines/quasi/engine.js";
export { ubre } from "./engines/ubre/engine.js";
export { type VbOptions, vb } from "./engines/vb/engine.js";
export { type ComparedFit, type CompareOptions, type Comparison, compare } from "./fit/compare.js";
export type { Fit, FitOptions, FitSummary, SimulateOptions } from "./fit/contract.js";
export { parameterTable, termTable } from "./fit/display.js";
export { fit } from "./fit/fit.js";
export type { GroupEffect } from "./fit/group-effects.js";
export type { CategoryPrediction, Prediction, PredictOptions } from "./fit/prediction.js";
export type { PredictionDraws } from "./fit/prediction-draws.js";
export type { RowPredictor } from "./fit/row-predictor.js";
export type { RowScorer } from "./fit/row-scorer.js";
export type { TermSummary } from "./fit/term-table.js";
export type { Model, Specification } from "./model/model.js";
export type { Posterior } from "./posterior/posterior.js";
export {
  cauchyPrior,
  exponentialPrior,
  flatPrior,
  gammaPrior,
  inverseGammaPrior,
  inverseGammaVariancePrior,
  lkjPrior,
  logNormalPrior,
  normalPrior,
  studentPrior,
} from "./priors/laws.js";
export type { Prior, PriorSetting } from "./priors/prior.js";
export { type Elicited, elicitSpikeSlab } from "./priors/shrinkage/elicit.js";
export { type R2D2M2Implications, r2d2m2Implications } from "./priors/shrinkage/r2d2m2.js";
export {
  type R2D2M2Prior,
  r2d2m2Prior,
  type SpikeSlabOptions,
  type SpikeSlabPrior,
  spikeSlabPrior,
  type TermPriorSetting,
} from "./priors/shrinkage/settings.js";
export { type SpikeSlabMarginal, spikeSlabMarginal } from "./priors/shrinkage/spike-slab.js";
export { priorFrom } from "./priors/text.js";
