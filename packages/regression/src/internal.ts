// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { Predictors } from "./algebra/predictors.js";
export type { EngineInput, Estimates } from "./engine.js";
export { checkWhole } from "./engines/options.js";
export { roughEstimate } from "./engines/rough.js";
export { assembleFit, refuseWithoutRows } from "./fit/assemble.js";
export { attachRows } from "./fit/attach.js";
export { observationCount } from "./fit/criteria.js";
export { type FitRecord, type FittedRows, once } from "./fit/fitted.js";
export { groupParts } from "./fit/group-parts.js";
export { columnsWithin } from "./fit/new-rows.js";
export { parameterNamed } from "./fit/parameter-named.js";
export { partsOf } from "./fit/parts.js";
export { checkSameRows } from "./fit/same-rows.js";
export { type SampleSummary, summariseSample } from "./fit/sample.js";
export { termsOf } from "./fit/term-table.js";
export { buildModel, dropIncomplete, usableTable } from "./model/build.js";
export { squeezed } from "./model/fixed.js";
export { frequenciesOf } from "./model/frequencies.js";
export { likelihoodOf } from "./model/likelihood.js";
export type { Block } from "./model/model.js";
export { denseColumns, type Level, nestedLevels, tileOfRow } from "./model/nesting.js";
export {
  censoringOf,
  type Outcome,
  outcomeColumns,
  parseOutcome,
  responseOf,
  weightsOf,
} from "./model/outcome.js";
export { type Quantity, quantitiesOf } from "./model/quantities.js";
export { type RowDensities, rowDensities } from "./model/row-densities.js";
export { evaluateRows, type Loading } from "./model/rows.js";
export {
  covarianceOf,
  factorOf,
  forEachFactorEntry,
  type Scale,
  scalesOf,
} from "./model/scales.js";
export { unpooledCoefficients } from "./model/unpooled.js";
export {
  addEffects,
  conditionalEffects,
  fittedVariances,
  type LevelEffects,
} from "./nested/effects.js";
export { type CovarianceRoot, type Gls, NestedNormal, rootOf } from "./nested/normal.js";
export { type PosteriorData, posteriorFrom } from "./posterior/posterior.js";
export { varianceRatios } from "./priors/shrinkage/derived.js";
export { priorSimulator } from "./priors/simulate.js";
export { parseAnyPrior } from "./priors/text.js";
export { type Refit, type Refitter, refitter } from "./replicates/refit.js";
export { resampledModel, takeObservations } from "./replicates/resampled.js";
export { modelSimulator } from "./replicates/simulate.js";
export { pack, type SavedKind, unpack } from "./saving/envelope.js";
