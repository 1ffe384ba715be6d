export {
  type Baseline,
  type BaselineMethod,
  type BaselineOptions,
  baseline,
} from "./baselines/compare.js";
export { type SampleMean, type SampleMeanOptions, sampleMeans } from "./baselines/means.js";
export { type Raking, type RakingOptions, rake } from "./baselines/raking.js";
export type { MethodScore } from "./baselines/scores.js";
export {
  cellsFromMargins,
  cellsFromMicrodata,
  type MarginOptions,
  type MicrodataOptions,
  type RakedCells,
} from "./cells.js";
export { detailTables, type EstimateTable, estimateTables, type TitledTable } from "./display.js";
export type { KnownValues } from "./estimates/calibration.js";
export type { Quantity } from "./estimates/quantity.js";
export type { Difference, Interval } from "./estimates/summary.js";
export {
  type GaussianProcessOptions,
  type GaussianProcessResult,
  gaussianProcess,
} from "./gaussian-process/estimator.js";
export { type Contrast, type MrpResult, mrp, mrpQuestions } from "./mrp.js";
export type { MrpOptions } from "./plan.js";
export {
  type Estimate,
  type Poststratification,
  type PoststratifyOptions,
  poststratify,
} from "./poststratify.js";
export type { PredictiveCheck } from "./predictive-checks.js";
export { checkTables, type LevelShare, type TableCheck, type TableOptions } from "./preflight.js";
export { type Scorable, type Score, score, type TruthOptions } from "./score.js";
export type { Learner, Stacking } from "./stacking/stack.js";
export { type StreamedSurveyOptions, streamSurvey } from "./streaming.js";
export type { Groupings, Subgroup } from "./subgroups.js";
export type { UnitWeights, WeightScale } from "./weights/summary.js";
