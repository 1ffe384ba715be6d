export { type ChainDiagnostics, chainDiagnostics } from "./sampling/diagnostics.js";
export { type SingleSiteOptions, singleSite } from "./single-site/engine.js";
export { orthogonalColumns } from "./single-site/orthogonal.js";
export {
  type Periods,
  type PersonPeriodOptions,
  type PiecewiseOptions,
  personPeriods,
  piecewisePeriods,
} from "./survival/periods.js";
