export type { MlaSummary } from "./mla/analysis.js";
export { type MlaJob, type MlaResult, mla } from "./mla/run.js";
export { orthogonalColumns } from "./orthogonal.js";
export { type IntraclassCorrelation, intraclassCorrelations } from "./risk/intraclass.js";
export { type MarginalRisk, marginalRisks, type RiskOptions } from "./risk/marginal.js";
export { sharedRisk } from "./risk/shared.js";
export { type ChainDiagnostics, chainDiagnostics } from "./sampling/diagnostics.js";
export { type SingleSiteOptions, singleSite } from "./single-site/engine.js";
export {
  type Periods,
  type PersonPeriodOptions,
  type PiecewiseOptions,
  personPeriods,
  piecewisePeriods,
} from "./survival/periods.js";
export { type VarianceModelOptions, varianceModel } from "./variance/fit.js";
export {
  loadVarianceFit,
  type VarianceFit,
  type VariancePredictOptions,
  type VarianceSummary,
} from "./variance/result.js";
