// Whether the fitted distribution suits the outcomes.
import * as Plot from "@observablehq/plot";
import { Beta } from "@partialpool/distributions";
import { normalQuantile } from "@partialpool/numerics";
import { chart, countAxis } from "../drawing/chart.js";
import { COLOURS } from "../drawing/colours.js";
import { key } from "../drawing/keys.js";
import { type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";

/** Ranks whose normal scores are closer than this would be drawn on top of each other. */
const SCORE_STEP = 0.012;
const WIDEST = 560;

/** Residuals that should be standard normal against normal quantiles, with a pointwise 95% band. NaN marks a gap. */
export function qqPlot(
  residuals: ArrayLike<number>,
  { axis = "quantile residual", ...size }: SizeOptions & { readonly axis?: string } = {},
): string {
  const width = Math.min(size.width ?? WIDTH, WIDEST);
  const sorted = Float64Array.from(residuals)
    .filter((residual) => !Number.isNaN(residual))
    .sort();
  const n = sorted.length;
  const points: { x: number; y: number; lower: number; upper: number }[] = [];
  sorted.forEach((y, k) => {
    const [x, last] = [normalQuantile((k + 0.5) / n), points.at(-1)];
    if (last && Math.max(x - last.x, y - last.y) < SCORE_STEP) return;
    // The law of a uniform order statistic.
    const rank = new Beta({ a: k + 1, b: n - k });
    const [lower, upper] = [0.025, 0.975].map((p) => normalQuantile(rank.quantile(p)));
    points.push({ x, y, lower, upper });
  });
  const infinite = sorted.filter((residual) => !Number.isFinite(residual)).length;
  const drawing = chart({
    width,
    height: Math.round(0.75 * width),
    x: { label: "normal quantile", grid: true, inset: 6 },
    y: { label: axis },
    marks: [
      Plot.areaY(points, { x: "x", y1: "lower", y2: "upper", fill: COLOURS.raw, fillOpacity: 0.2 }),
      Plot.line(points, { x: "x", y: "x", stroke: COLOURS.raw, strokeWidth: 1 }),
      Plot.dot(points, { x: "x", y: "y", fill: COLOURS.estimate, r: 2 }),
    ],
  });
  const observed = infinite > 0 ? `residuals, but for ${infinite} that are infinite` : "residuals";
  return svgOf(
    `Normal Q-Q plot of ${axis}`,
    key(
      [
        { label: observed, colour: COLOURS.estimate, mark: "dot" },
        { label: "95% band if the model is right", colour: COLOURS.raw, mark: "band" },
      ],
      width,
    ),
    drawing,
  );
}

export interface CountFrequency {
  /** The outcome, or the first of a run of `width` outcomes that are taken together. */
  readonly count: number;
  /** Default 1. */
  readonly width?: number;
  /** How many rows have it, and how many the model expects to. */
  readonly observed: number;
  readonly expected: number;
}

/**
 * A hanging rootogram (Kleiber and Zeileis 2016). Each bar hangs from the expected frequency, so it
 * ends below zero where the model expects too few.
 */
export function rootogram(
  rows: readonly CountFrequency[],
  { axis, width = WIDTH }: SizeOptions & { readonly axis: string },
): string {
  const bars = rows.map(({ count, width: run = 1, observed, expected }) => ({
    x: count + (run - 1) / 2,
    x1: count - 0.5 + 0.06 * run,
    x2: count - 0.5 + 0.94 * run,
    top: Math.sqrt(expected),
    bottom: Math.sqrt(expected) - Math.sqrt(observed),
  }));
  const span = (rows.at(-1)?.count ?? 0) - (rows[0]?.count ?? 0);
  const drawing = chart({
    width,
    x: countAxis(axis, span, width),
    y: { label: "square root of frequency" },
    marks: [
      Plot.rect(bars, {
        ...{ x1: "x1", x2: "x2", y1: "bottom", y2: "top" },
        fill: COLOURS.estimate,
        fillOpacity: 0.2,
        stroke: COLOURS.estimate,
        strokeWidth: 0.6,
      }),
      Plot.ruleY([0]),
      Plot.line(bars, { x: "x", y: "top", stroke: COLOURS.raw, strokeWidth: 2 }),
      Plot.dot(bars, { x: "x", y: "top", fill: COLOURS.raw, r: 2.5 }),
    ],
  });
  return svgOf(
    `Rootogram of ${axis}`,
    key(
      [
        { label: "observed", colour: COLOURS.estimate, mark: "band" },
        { label: "expected", colour: COLOURS.raw },
      ],
      width,
    ),
    drawing,
  );
}
