export {
  type Baseline,
  type BaselineMethod,
  type BaselineOptions,
  baseline,
} from "./baselines/compare.js";
export { type SampleMean, type SampleMeanOptions, sampleMeans } from "./baselines/means.js";
export { type Raking, type RakingOptions, rake } from "./baselines/raking.js";
export {
  type EstimateTable,
  estimatesWithBaselines,
  estimateTables,
  scoreTable,
} from "./display.js";
export { type MethodScore, type MrpOptions, type MrpResult, mrp } from "./mrp.js";
export {
  type Estimate,
  type Interval,
  type Poststratification,
  type PoststratifyOptions,
  poststratify,
} from "./poststratify.js";
export { type Scorable, type Score, score, type TruthOptions } from "./score.js";
export { describeSubgroup, type Groupings, type Subgroup } from "./subgroups.js";
