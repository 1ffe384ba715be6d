export { orthogonalColumns } from "./orthogonal.js";
export { type ChainDiagnostics, chainDiagnostics } from "./sampling/diagnostics.js";
export { type SingleSiteOptions, singleSite } from "./single-site/engine.js";
export {
  type Periods,
  type PersonPeriodOptions,
  type PiecewiseOptions,
  personPeriods,
  piecewisePeriods,
} from "./survival/periods.js";
export { type VarianceModel, type VarianceModelOptions, varianceModel } from "./variance/fit.js";
