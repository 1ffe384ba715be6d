export {
  type CalibratedParameter,
  type Calibration,
  type CalibrationOptions,
  calibrate,
  type Simulated,
} from "./calibration/calibrate.js";
export { calibrateModel } from "./calibration/model.js";
export { type CredibleBand, credibleBand } from "./credible/band.js";
export { type CredibleCurve, credibleCurve } from "./credible/curve.js";
export { bayesianPValues, type RegionCode, regionCodes } from "./credible/signs.js";
export { type BandOptions, type CurveBand, curveBand } from "./curves/band.js";
export { type CurveOptions, curveNames } from "./curves/curve.js";
export { type CurveSmoothing, curveSmoothing } from "./curves/smoothing.js";
export { type CurveTest, type CurveTests, curveTests } from "./curves/specification.js";
export { type TermMixing, termMixing } from "./effects/mixing.js";
export {
  explainedVariance,
  type SelectedEffect,
  selectedEffects,
  type VarianceShares,
  varianceShares,
} from "./effects/shrinkage.js";
export { type GroupEffectPart, splitGroupEffect } from "./effects/split.js";
export {
  type CheckedStatistic,
  type CheckOptions,
  predictiveCheck,
  type Statistic,
} from "./predictive/check.js";
export {
  comparePredictions,
  type PredictiveComparison,
  type PredictiveOptions,
} from "./predictive/compare.js";
export { type Dic, dic, loo, waic } from "./predictive/criteria.js";
export {
  assignFolds,
  type FoldOptions,
  type KFold,
  type KFoldOptions,
  kFold,
} from "./predictive/k-fold.js";
export { type ResidualQuantile, residualQuantiles } from "./predictive/residual-quantiles.js";
export { predictiveScores, type RowScores, type Scores } from "./predictive/scores.js";
export * from "./resampling/index.js";
