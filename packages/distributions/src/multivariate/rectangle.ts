import type { Matrix } from "@partialpool/linalg";
import { integrate, normalCdf, normalLogDensity, normalLogInterval } from "@partialpool/numerics";
import { nonNegative, positive } from "../checks.js";
import { Random } from "../random.js";
import { bivariateNormalCdf } from "./bivariate-normal-cdf.js";
import {
  checkLength,
  finiteVector,
  type MatrixLike,
  positiveDefinite,
  toMatrix,
} from "./matrices.js";
import { latticeProbability, type RectangleProbability } from "./rectangle-lattice.js";

export interface RectangleOptions {
  readonly covariance: MatrixLike;
  /** Default 0. */
  readonly mean?: ArrayLike<number>;
  /** Default −Infinity. */
  readonly lower?: ArrayLike<number>;
  /** Default Infinity. */
  readonly upper?: ArrayLike<number>;
  /** The error to aim for above three dimensions, as a share of the probability. Default 1e-4. */
  readonly relativeTolerance?: number;
  /** Default 500,000. */
  readonly maxPoints?: number;
  /** Shifts the lattice. The default is a fixed stream, so equal calls give equal results. */
  readonly random?: Random;
}

const interval = (lower: number, upper: number): number =>
  Math.exp(normalLogInterval(lower, upper));

function twoDimensions(a: readonly number[], b: readonly number[], rho: number): number {
  // Each side is mirrored to lie low, where the corner probabilities are small and cancel least.
  const [flipX, flipY] = [a[0] > -b[0], a[1] > -b[1]];
  const [x0, x1] = flipX ? [-b[0], -a[0]] : [a[0], b[0]];
  const [y0, y1] = flipY ? [-b[1], -a[1]] : [a[1], b[1]];
  const r = flipX === flipY ? rho : -rho;
  const corner = (x: number, y: number): number => bivariateNormalCdf(x, y, r);
  const largest = corner(x1, y1);
  const value = largest - corner(x0, y1) - corner(x1, y0) + corner(x0, y0);
  if (value >= 1e-4 * largest) return value;
  const spread = Math.sqrt((1 - r) * (1 + r));
  const slice = (x: number): number =>
    Math.exp(normalLogDensity(x)) * interval((y0 - r * x) / spread, (y1 - r * x) / spread);
  return integrate(slice, x0, x1, { breaks: [y0 / r, y1 / r] }).value;
}

/** Integrates the bivariate probability of the other two over the most restricted variable. */
function threeDimensions(a: number[], b: number[], { data }: Matrix): RectangleProbability {
  const mass = a.map((low, i) => normalLogInterval(low, b[i]));
  const [first, ...others] = [0, 1, 2].sort((i, j) => mass[i] - mass[j]);
  const r = others.map((i) => data[i + 3 * first]);
  const spread = r.map((value) => Math.sqrt((1 - value) * (1 + value)));
  const partial = (data[others[0] + 3 * others[1]] - r[0] * r[1]) / (spread[0] * spread[1]);
  const rho = Math.max(-1, Math.min(1, partial));
  const slice = (x: number): number => {
    const density = Math.exp(normalLogDensity(x));
    const given = (limits: number[]): number[] =>
      others.map((i, m) => (limits[i] - r[m] * x) / spread[m]);
    return density === 0 ? 0 : density * twoDimensions(given(a), given(b), rho);
  };
  const steps = others.flatMap((i, m) =>
    spread[m] > 0.3
      ? []
      : [a[i], b[i]].flatMap((limit) => [-8, 0, 8].map((z) => (limit + z * spread[m]) / r[m])),
  );
  const breaks = [-8, 0, 8, ...steps].filter((x) => Math.abs(x) < 40);
  const { value, error, converged } = integrate(slice, a[first], b[first], {
    breaks,
    relativeTolerance: 1e-9,
  });
  return { probability: value, error, converged };
}

/**
 * P(lower < X ≤ upper) for a multivariate normal X. Up to three restricted variables it is found by
 * quadrature, to about nine digits or more; beyond, by randomised quasi-Monte Carlo.
 */
export function normalRectangleProbability(options: RectangleOptions): RectangleProbability {
  const covariance = toMatrix(options.covariance);
  const { size } = positiveDefinite("covariance", covariance);
  const mean = finiteVector("mean", options.mean ?? new Float64Array(size), size);
  const tolerance = nonNegative("relativeTolerance", options.relativeTolerance ?? 1e-4);
  const maxPoints = positive("maxPoints", options.maxPoints ?? 500_000);
  const sd = mean.map((_, i) => Math.sqrt(covariance.data[i + i * size]));
  const standardised = (name: "lower" | "upper", open: number): number[] => {
    const limits = options[name] ?? new Float64Array(size).fill(open);
    checkLength(name, limits, size);
    return Array.from(limits, (limit, i) => (limit - mean[i]) / sd[i]);
  };
  const [lower, upper] = [standardised("lower", -Infinity), standardised("upper", Infinity)];
  const wrong = lower.findIndex((limit, i) => !(limit <= upper[i]));
  if (wrong >= 0) throw new RangeError(`lower[${wrong}] must be a number up to upper[${wrong}].`);

  const kept = [...lower.keys()].filter((i) => lower[i] > -Infinity || upper[i] < Infinity);
  const [a, b] = [kept.map((i) => lower[i]), kept.map((i) => upper[i])];
  const data = Float64Array.from(
    kept.flatMap((j) => kept.map((i) => covariance.data[i + j * size] / (sd[i] * sd[j]))),
  );
  const correlation = { rows: kept.length, columns: kept.length, data };
  const exact = (probability: number): RectangleProbability => ({
    probability,
    error: Math.min(1e-15, 1e-7 * probability),
    converged: true,
  });
  if (a.some((limit, i) => limit === b[i] || normalCdf(Math.min(b[i], -limit)) === 0))
    return exact(0);
  if (kept.length < 2) return exact(kept.length === 0 ? 1 : interval(a[0], b[0]));
  if (kept.length === 2) return exact(twoDimensions(a, b, data[1]));
  if (kept.length === 3) return threeDimensions(a, b, correlation);
  const random = options.random ?? new Random(0, "rectangle");
  return latticeProbability(a, b, correlation, { tolerance, maxPoints, random });
}
