import * as Plot from "@observablehq/plot";
import { type Axis, rowChart } from "./chart.js";
import { seriesColours } from "./colours.js";
import type { Drawing } from "./svg.js";

export interface Bar {
  /** Indices into the labels and the series. */
  readonly row: number;
  readonly series: number;
  readonly value: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** Bars lie on their side, so that long labels fit. A row has one for each series. */
export function groupedBars(
  bars: readonly Bar[],
  labels: readonly string[],
  seriesCount: number,
  x: Axis,
  width: number,
): Drawing {
  const colours = seriesColours(seriesCount);
  const thickness = 0.76 / seriesCount;
  const y = ({ row, series }: Bar): number => row + (series - (seriesCount - 1) / 2) * thickness;
  return rowChart({
    width,
    labels,
    rowHeight: 14 + 12 * seriesCount,
    x,
    marks: [
      Plot.rect(bars, {
        x1: 0,
        x2: "value",
        y1: (bar) => y(bar) - 0.46 * thickness,
        y2: (bar) => y(bar) + 0.46 * thickness,
        fill: ({ series }) => colours[series],
        fillOpacity: bars.some(({ lower }) => lower !== undefined) ? 0.75 : 1,
      }),
      Plot.ruleY(bars, { y, x1: "lower", x2: "upper", strokeWidth: 1.5 }),
      Plot.ruleX([0], { strokeOpacity: 0.5 }),
    ],
  });
}
