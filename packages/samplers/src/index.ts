export type { MetricKind } from "./adaptation/metric.js";
export { StepSizeAdapter } from "./adaptation/step-size.js";
export type { Chain, Sampler, StepOptions, Transition } from "./chains/chain.js";
export { adaptiveMetropolis, type MetropolisOptions } from "./chains/metropolis.js";
export { type NutsOptions, nuts } from "./chains/nuts.js";
export { type SliceOptions, slice } from "./chains/slice.js";
export {
  type Elpd,
  elpdDifference,
  type Loo,
  type PointwiseLogLikelihood,
  psisLoo,
  type Total,
  waic,
} from "./comparison/elpd.js";
export { paretoSmooth, type SmoothedWeights } from "./comparison/pareto.js";
export { type Convergence, convergence, essBulk } from "./diagnostics/convergence.js";
export { type DrawSummary, type SummaryOptions, summarise } from "./diagnostics/summary.js";
export type { ChainReport } from "./diagnostics/warnings.js";
export { type Draws, drawsOf } from "./draws.js";
export {
  type LogDensity,
  type NutsInfo,
  type NutsSettings,
  type NutsState,
  nutsState,
  nutsStep,
} from "./kernels/nuts.js";
export { type SliceSettings, sliceStep } from "./kernels/slice.js";
export { StudentProposal } from "./kernels/student-proposal.js";
export {
  type ChainRun,
  combineChains,
  type SampleOptions,
  type Samples,
  sample,
  sampleChain,
} from "./sample.js";
