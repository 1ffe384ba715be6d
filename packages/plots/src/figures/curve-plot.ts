import * as Plot from "@observablehq/plot";
import { chart, dateAxis } from "../drawing/chart.js";
import { seriesColours } from "../drawing/colours.js";
import { key } from "../drawing/keys.js";
import { type Drawing, type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";

export interface Curve {
  /** Its name in the key. */
  readonly label?: string;
  readonly points: readonly {
    readonly x: number;
    readonly estimate: number;
    readonly lower?: number;
    readonly upper?: number;
  }[];
}

export interface CurveOptions extends SizeOptions {
  /** The labels of the axes. */
  readonly x: string;
  readonly y: string;
  /** Set if x counts days since 1970-01-01, as a column of dates does. */
  readonly dates?: boolean;
  /** A height to mark with a line, such as 0. */
  readonly reference?: number;
  /** Observed values of x, drawn as ticks along the bottom. */
  readonly rug?: ArrayLike<number>;
}

/**
 * One tick stands for all the values that share half a pixel. Values off the axis are not drawn.
 * @internal
 */
export function rugMark(
  values: ArrayLike<number>,
  [from, to]: readonly [number, number],
  width: number,
): Plot.Markish {
  const ticks = new Map<number, number>();
  for (const x of Array.from(values))
    if (x >= from && x <= to) ticks.set(Math.round((2 * width * (x - from)) / (to - from)), x);
  return Plot.vector([...ticks.values()], {
    ariaLabel: "rug",
    x: (x) => x,
    frameAnchor: "bottom",
    anchor: "start",
    shape: "spike",
    r: 0.01,
    length: 7,
    strokeWidth: 1,
    strokeOpacity: 0.35,
    fill: "none",
  });
}

export function curveKey(curves: readonly Pick<Curve, "label">[], width: number): Drawing {
  const colours = seriesColours(curves.length);
  return key(
    curves.flatMap(({ label }, k) => (label === undefined ? [] : { label, colour: colours[k] })),
    width,
  );
}

export function curveChart(curves: readonly Curve[], options: CurveOptions): Drawing {
  const { reference, rug, width = WIDTH } = options;
  const colours = seriesColours(curves.length);
  const xs = Float64Array.from(curves.flatMap(({ points }) => points.map(({ x }) => x))).sort();
  return chart({
    width,
    x: options.dates
      ? dateAxis(options.x, [xs[0], xs[xs.length - 1]], width)
      : { label: options.x },
    y: { label: options.y },
    marks: [
      reference === undefined ? null : Plot.ruleY([reference], { strokeOpacity: 0.5 }),
      curves.map(({ points }, k) =>
        Plot.areaY(points, {
          x: "x",
          y1: "lower",
          y2: "upper",
          fill: colours[k],
          fillOpacity: 0.16,
        }),
      ),
      curves.map(({ points }, k) =>
        Plot.line(points, { x: "x", y: "estimate", stroke: colours[k], strokeWidth: 2 }),
      ),
      rug && rugMark(rug, [xs[0], xs[xs.length - 1]], width),
    ],
  });
}

/** Lines, each with a band if its points have `lower` and `upper`. */
export function curvePlot(curves: readonly Curve[], options: CurveOptions): string {
  return svgOf(
    `${options.y} against ${options.x}`,
    curveKey(curves, options.width ?? WIDTH),
    curveChart(curves, options),
  );
}
