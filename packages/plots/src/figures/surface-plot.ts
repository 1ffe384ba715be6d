import * as Plot from "@observablehq/plot";
import type { CopulaDensity } from "@partialpool/interpretation";
import { InputError } from "@partialpool/tables";
import { contours as trace } from "d3-contour";
import { chart } from "../drawing/chart.js";
import { shades, viridis } from "../drawing/colours.js";
import { ramp } from "../drawing/keys.js";
import { type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";

export interface SurfacePoint {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

export interface SurfaceOptions extends SizeOptions {
  /** The labels of the axes and of the colours. */
  readonly x: string;
  readonly y: string;
  readonly value: string;
  /** Where the data lie, drawn as dots. Far from them a fitted surface is a guess. */
  readonly sites?: readonly { readonly x: number; readonly y: number }[];
}

const WIDEST = 520;
const MOST_BANDS = 10;

/** Round values that enclose the range in at most `most` equal steps. */
function roundEdges(least: number, greatest: number, most: number): number[] {
  const range = greatest - least || Math.abs(least) || 1;
  const unit = 10 ** Math.floor(Math.log10(range / most));
  const steps = (step: number): number => Math.ceil(greatest / step) - Math.floor(least / step);
  const step =
    [1, 2, 2.5, 5, 10, 20].map((m) => m * unit).find((one) => steps(one) <= most) ?? range;
  return Array.from(
    { length: Math.max(1, steps(step)) + 1 },
    (_, k) => (Math.floor(least / step) + k) * step,
  );
}

function contours(
  points: readonly SurfacePoint[],
  options: SurfaceOptions,
  paint: (count: number) => readonly string[],
): string {
  const width = Math.min(options.width ?? WIDTH, WIDEST);
  const [xs, ys] = (["x", "y"] as const).map((axis) =>
    [...new Set(points.map((point) => point[axis]))].sort((a, b) => a - b),
  );
  if (xs.length < 2 || ys.length < 2 || xs.length * ys.length !== points.length)
    throw new InputError(
      `A surface needs a value at every point of an evenly spaced grid, but ${points.length} points have ${xs.length} values of x and ${ys.length} of y.`,
    );
  const values = points.toSorted((a, b) => a.y - b.y || a.x - b.x).map(({ value }) => value);
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const edges = roundEdges(sorted[0] ?? 0, sorted.at(-1) ?? 0, MOST_BANDS);
  const colours = paint(edges.length - 1);
  // The tracer puts each value at the centre of a unit cell. The outer halves of the cells are cut off.
  const place = (at: readonly number[], position: number): number =>
    at[0] + (at[1] - at[0]) * Math.min(Math.max(position - 0.5, 0), at.length - 1);
  const bands = trace()
    .size([xs.length, ys.length])
    .thresholds(edges.slice(0, -1))(values)
    .map(({ type, coordinates }) => ({
      type,
      coordinates: coordinates.map((rings) =>
        rings.map((ring) => ring.map(([i, j]) => [place(xs, i), place(ys, j)])),
      ),
    }));
  const drawing = chart({
    width,
    height: width - 30,
    x: { label: options.x, domain: [xs[0], xs[xs.length - 1]] },
    y: {
      label: options.y,
      domain: [ys[0], ys[ys.length - 1]],
      grid: false,
      nice: false,
      ticks: 6,
    },
    marks: [
      Plot.geo(bands, {
        fill: (_: unknown, k: number) => colours[k],
        stroke: "#ffffff",
        strokeOpacity: 0.5,
        strokeWidth: 0.6,
      }),
      Plot.dot(options.sites ?? [], { x: "x", y: "y", r: 1.3, fill: "#000000", fillOpacity: 0.45 }),
    ],
  });
  return svgOf(
    `${options.value} over ${options.x} and ${options.y}`,
    drawing,
    ramp(options.value, colours, edges, width),
  );
}

/** Filled contours of values on an evenly spaced grid. */
export function surfacePlot(points: readonly SurfacePoint[], options: SurfaceOptions): string {
  return contours(points, options, viridis);
}

/** The contours of a copula with standard normal margins. Independence gives circles. */
export function copulaPlot({ responses, points }: CopulaDensity, size: SizeOptions = {}): string {
  const [x, y] = responses.map((name) => `normal score of ${name}`);
  return contours(
    points.map(({ density, ...at }) => ({ ...at, value: density })),
    { ...size, x, y, value: "density" },
    shades,
  );
}
