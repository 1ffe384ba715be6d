export { type IntervalRow, intervalPlot } from "./interval-plot.js";
export { mrpReport } from "./mrp-report.js";
