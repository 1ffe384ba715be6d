import type { Importance } from "@partialpool/interpretation";
import { groupedBars } from "../drawing/bars.js";
import { heading } from "../drawing/keys.js";
import { panels, type SizeOptions, stacked, svgOf, WIDTH } from "../drawing/svg.js";

/** For each parameter, a bar for each term's share of the fit, the largest on top. */
export function importancePlot(
  { parameters }: Importance,
  { width = WIDTH }: SizeOptions = {},
): string {
  const shares = parameters.flatMap(({ terms }) => terms.map(({ share }) => 100 * share || 0));
  const x = { label: "share of R² (%)", domain: [Math.min(0, ...shares), Math.max(1, ...shares)] };
  const drawing = panels(parameters, width, ({ parameter, r2, terms }, own) => {
    const sorted = terms.toSorted((a, b) => b.contribution - a.contribution);
    const bars = sorted.map(({ share }, row) => ({ row, series: 0, value: 100 * share }));
    const labels = sorted.map(({ term }) => term);
    return stacked([
      heading(`${parameter}: R² = ${r2.toPrecision(3)}`, own),
      groupedBars(bars, labels, 1, x, own),
    ]);
  });
  return svgOf("Importance of the terms", drawing);
}
