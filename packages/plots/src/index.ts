export { type AreaMap, areaMap } from "./area-map.js";
export { type AreaValue, choropleth } from "./choropleth.js";
export { type IntervalRow, intervalPlot } from "./interval-plot.js";
export { mrpReport, type ReportOptions } from "./mrp-report.js";
