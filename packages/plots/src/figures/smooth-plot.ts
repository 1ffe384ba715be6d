import type { SmoothEffect } from "@partialpool/interpretation";
import type { SizeOptions } from "../drawing/svg.js";
import type { AreaMap } from "../maps/area-map.js";
import { choropleth } from "../maps/choropleth.js";
import { curvePlot } from "./curve-plot.js";
import { intervalPlot } from "./interval-plot.js";
import { surfacePlot } from "./surface-plot.js";

export interface SmoothOptions extends SizeOptions {
  /** For each of its covariates, the values that were fitted: a rug under a curve, or dots on a surface. */
  readonly observed?: readonly ArrayLike<number>[];
  /** For a smooth over regions. Without it they are listed. */
  readonly map?: AreaMap;
}

/** A smooth as a curve with its band, a surface, a map or a list of intervals. */
export function smoothPlot(
  { term, kind, covariates: [x, y], dates, points }: SmoothEffect,
  { observed: [xs, ys] = [], map, width }: SmoothOptions = {},
): string {
  if (kind === "curve")
    return curvePlot([{ points: points.map((point) => ({ ...point, x: Number(point.at[0]) })) }], {
      x,
      y: term,
      reference: 0,
      rug: xs,
      dates,
      width,
    });
  if (kind === "surface")
    return surfacePlot(
      points.map(({ at, estimate }) => ({ x: Number(at[0]), y: Number(at[1]), value: estimate })),
      { x, y, value: term, width, sites: ys && Array.from(xs, (at, i) => ({ x: at, y: ys[i] })) },
    );
  const rows = points.map((point) => ({ ...point, label: String(point.at[0]) }));
  return map
    ? choropleth(rows, map, { axis: term, width })
    : intervalPlot(rows, { axis: term, reference: 0, width });
}
