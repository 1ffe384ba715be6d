export { type JointOptions, joint, sampleSelection } from "@partialpool/copulas";
export { type Asymmetry, type AsymmetryOptions, chooseAsymmetry } from "./binary/asymmetry.js";
export { binaryCopula } from "./binary/fit.js";
export type { BinaryCopulaOptions } from "./binary/options.js";
export { type BinaryFit, type BinarySummary, loadBinaryFit } from "./binary/result.js";
export type { Candidate } from "./candidates.js";
export {
  type Average,
  type AverageOptions,
  averagePrediction,
  compareProfiles,
  type ProfileComparison,
} from "./effects/averages.js";
export { type EffectOptions, partialEffect } from "./effects/partial-effect.js";
export { type ErrorDensity, errorDensity } from "./endogeneity/error-density.js";
export { type InstrumentTest, instrumentTest } from "./endogeneity/instruments.js";
export {
  type ThresholdEffect,
  type ThresholdOptions,
  thresholdEffects,
} from "./endogeneity/thresholds.js";
export {
  type InclusionOptions,
  residualInclusion,
  type TwoStageFit,
  twoStageLeastSquares,
} from "./endogeneity/two-stage.js";
export { type LongitudinalOptions, longitudinalCopula } from "./longitudinal/fit.js";
export type { EstimatedMargin, KnownMargin } from "./longitudinal/margins.js";
export {
  type LongitudinalFit,
  type LongitudinalSummary,
  loadLongitudinalFit,
} from "./longitudinal/result.js";
export { type PanelSimulation, simulatePanel } from "./longitudinal/simulate.js";
export type { Associations } from "./mixed/associations.js";
export {
  type DiscriminantFit,
  type DiscriminantSummary,
  loadDiscriminantFit,
} from "./mixed/classifier.js";
export { type DiscriminantOptions, discriminant } from "./mixed/discriminant.js";
export {
  MixedDistribution,
  type MixedOptions,
  type OrderedVariable,
} from "./mixed/distribution.js";
export { fittedDistribution } from "./mixed/of-fit.js";
export { type CorrelationBounds, correlatedTable, correlationBounds } from "./ordinal/bounds.js";
export {
  type Efficiency,
  type EfficiencyOptions,
  ordinalEfficiency,
} from "./ordinal/efficiency.js";
export {
  type OrdinalCopulaOptions,
  type OrdinalGeeOptions,
  ordinalCopula,
  ordinalGee,
} from "./ordinal/fit.js";
export { loadOrdinalFit, type OrdinalFit, type OrdinalSummary } from "./ordinal/result.js";
export { flagOutliers, type OutlierOptions, type Outliers } from "./ranges/outliers.js";
export { predictiveDraws } from "./ranges/predictive.js";
export { type SinhArcsinhOptions, sinhArcsinhModel } from "./ranges/sinh-arcsinh.js";
export { type Ranking, type RankOptions, rankJointModels } from "./rank.js";
export { type TwoStepFit, type TwoStepOptions, twoStep } from "./two-step.js";
