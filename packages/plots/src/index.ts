export type { SizeOptions } from "./drawing/svg.js";
export { type ChainOptions, rankPlot, tracePlot } from "./figures/chain-plots.js";
export { type Curve, type CurveOptions, curvePlot } from "./figures/curve-plot.js";
export { type DistributionPlotOptions, distributionPlot } from "./figures/distribution-plot.js";
export { importancePlot } from "./figures/importance-plot.js";
export { influencePlot } from "./figures/influence-plot.js";
export { type IntervalOptions, type IntervalRow, intervalPlot } from "./figures/interval-plot.js";
export { type CountFrequency, qqPlot, rootogram } from "./figures/residual-plots.js";
export { type SmoothOptions, smoothPlot } from "./figures/smooth-plot.js";
export {
  copulaPlot,
  type SurfaceOptions,
  type SurfacePoint,
  surfacePlot,
} from "./figures/surface-plot.js";
export type { AreaMap } from "./maps/area-map.js";
export { type AreaValue, choropleth } from "./maps/choropleth.js";
export { areaMap } from "./maps/load.js";
export { type FitReportOptions, fitReport } from "./reports/fit-report.js";
export { mrpReport, type ReportOptions } from "./reports/mrp-report.js";
export { type FitOverview, fitOverview } from "./reports/overview.js";
export { type ReportBlock, report } from "./reports/report.js";
