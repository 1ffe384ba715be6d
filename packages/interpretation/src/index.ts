export {
  hierarchicalPartitioning,
  type ImportanceOptions,
  relativeWeights,
} from "./importance/importance.js";
export {
  type Contribution,
  type FitMeasure,
  type Importance,
  importanceTable,
  type ParameterImportance,
} from "./importance/result.js";
export {
  type CopulaDensity,
  type CopulaDensityOptions,
  copulaDensity,
} from "./laws/copula-density.js";
export {
  type DistributionOptions,
  type PredictedDistribution,
  type PredictedDistributions,
  predictedDistributions,
} from "./laws/predicted.js";
export type { LawOptions } from "./laws/response.js";
export type { QuantityEstimate, QuantityOptions } from "./quantities/estimate.js";
export { type Influence, type InfluenceOptions, influence } from "./quantities/influence.js";
export type { ScenarioQuantity, UserQuantity } from "./quantities/quantity.js";
export {
  quantityTable,
  type ScenarioQuantities,
  scenarioQuantities,
} from "./quantities/scenario-quantities.js";
export { type Covariate, type CovariateValue, covariates } from "./scenarios/covariates.js";
export { type ScenarioParameters, scenarioParameters } from "./scenarios/parameters.js";
export {
  type Scenario,
  type ScenarioInput,
  type ScenarioOptions,
  scenarios,
} from "./scenarios/scenarios.js";
export { type SmoothEffect, type SmoothEffectOptions, smoothEffects } from "./terms/effects.js";
