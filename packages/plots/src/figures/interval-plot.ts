import * as Plot from "@observablehq/plot";
import { rowChart } from "../drawing/chart.js";
import { COLOURS } from "../drawing/colours.js";
import { type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";

export interface IntervalRow {
  readonly label: string;
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
  /** Drawn as a ring. */
  readonly raw?: number;
  /** Drawn as a cross. */
  readonly truth?: number;
}

export interface IntervalOptions extends SizeOptions {
  readonly axis: string;
  /** Default "estimate": the highest on top. */
  readonly order?: "estimate" | "given";
  /** A value to mark with a line, such as 0. */
  readonly reference?: number;
}

/** One line for each row that has an estimate. */
export function intervalPlot(
  rows: readonly IntervalRow[],
  { axis, order, reference, width = WIDTH }: IntervalOptions,
): string {
  const sorted = rows
    .filter(({ estimate }) => Number.isFinite(estimate))
    .sort((a, b) => (order === "given" ? 0 : b.estimate - a.estimate));
  const y = (_: IntervalRow, index: number): number => index;
  const drawing = rowChart({
    width,
    labels: sorted.map(({ label }) => label),
    rowHeight: sorted.length > 12 ? 17 : 24,
    x: { label: axis, inset: 6 },
    guides: true,
    marks: [
      reference === undefined ? null : Plot.ruleX([reference], { strokeOpacity: 0.5 }),
      Plot.ruleY(sorted, { y, x1: "lower", x2: "upper", stroke: COLOURS.estimate, strokeWidth: 2 }),
      Plot.dot(sorted, { y, x: "estimate", fill: COLOURS.estimate, r: 3.5 }),
      Plot.dot(sorted, { y, x: "raw", stroke: COLOURS.raw, r: 3.5 }),
      Plot.dot(sorted, { y, x: "truth", stroke: COLOURS.truth, symbol: "times", r: 3 }),
    ],
  });
  return svgOf(`Estimates and intervals of ${axis}`, drawing);
}
