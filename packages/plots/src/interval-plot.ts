import * as Plot from "@observablehq/plot";
import { COLOURS, svgOf } from "./svg.js";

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

const LONGEST_LABEL = 40;

/** An SVG with one line for each row, the highest estimate on top unless the `order` is "given". */
export function intervalPlot(
  rows: readonly IntervalRow[],
  { axis, order }: { readonly axis: string; readonly order?: "estimate" | "given" },
): string {
  const sorted = rows
    .filter(({ estimate }) => Number.isFinite(estimate))
    .sort((a, b) => (order === "given" ? 0 : b.estimate - a.estimate));
  const labels = sorted.map(({ label }) =>
    label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label,
  );
  // Rows are placed by position, since two may share a shortened label.
  const y = (_: IntervalRow, index: number): number => index;
  return svgOf({
    ariaLabel: `Estimates and intervals of ${axis}`,
    height: 84 + 17 * sorted.length,
    marginLeft: 20 + 6.5 * labels.reduce((longest, label) => Math.max(longest, label.length), 0),
    marginTop: 40,
    marginBottom: 40,
    x: {
      axis: "both",
      label: axis,
      labelAnchor: "center",
      labelArrow: false,
      grid: true,
      nice: true,
    },
    y: {
      type: "point",
      domain: sorted.map(y),
      tickFormat: (index: number) => labels[index],
      tickSize: 0,
      label: null,
      grid: true,
    },
    marks: [
      Plot.ruleY(sorted, { y, x1: "lower", x2: "upper", stroke: COLOURS.estimate, strokeWidth: 2 }),
      Plot.dot(sorted, { y, x: "estimate", fill: COLOURS.estimate, r: 3.5 }),
      Plot.dot(sorted, { y, x: "raw", stroke: COLOURS.raw, r: 3.5 }),
      Plot.dot(sorted, { y, x: "truth", stroke: COLOURS.truth, symbol: "times", r: 3 }),
    ],
  });
}
