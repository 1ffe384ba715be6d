// Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
import { expEach } from "@partialpool/linalg";
import { sortingOrder } from "../diagnostics/ranks.js";

/** The fewest weights that a tail is fitted to. */
const SHORTEST_TAIL = 5;

export interface SmoothedWeights {
  /** Logarithms of weights that sum to one. */
  readonly logWeights: Float64Array;
  /** The shape of the weights' tail. Above 0.7 they are unreliable; Infinity if it has no estimate. */
  readonly paretoK: number;
}

/** log Σ exp(x) */
export function logSumExp(x: Float64Array): number {
  let largest = -Infinity;
  for (let s = 0; s < x.length; s++) if (x[s] > largest) largest = x[s];
  const terms = x.slice();
  for (let s = 0; s < x.length; s++) terms[s] -= largest;
  expEach(terms, terms);
  let sum = 0;
  for (let s = 0; s < x.length; s++) sum += terms[s];
  return largest + Math.log(sum);
}

/**
 * The generalised Pareto law of ascending excesses, by the posterior mean of θ = −shape / scale on a
 * grid (Zhang and Stephens 2009). The shape is then shrunk towards ½ as if by ten more points.
 */
function fitPareto(excesses: Float64Array): { shape: number; scale: number } {
  const n = excesses.length;
  const shapeAt = (theta: number): number => {
    let sum = 0;
    for (let i = 0; i < n; i++) sum += Math.log1p(-theta * excesses[i]);
    return sum / n;
  };
  const points = 30 + Math.floor(Math.sqrt(n));
  const quartile = excesses[Math.floor(n / 4 + 0.5) - 1];
  const grid = new Float64Array(points).map(
    (_, j) => 1 / excesses[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile),
  );
  const profile = grid.map((theta) => {
    const shape = shapeAt(theta);
    return n * (Math.log(-theta / shape) - shape - 1);
  });
  const total = logSumExp(profile);
  const theta = grid.reduce((sum, value, j) => sum + value * Math.exp(profile[j] - total), 0);
  const shape = shapeAt(theta);
  return { shape: (n * shape + 5) / (n + 10), scale: -shape / theta };
}

/** Replaces the largest of the log weights, whose maximum is 0, and returns the tail's shape. */
function smoothTail(logWeights: Float64Array, length: number): number {
  if (length < SHORTEST_TAIL) return Infinity;
  const order = sortingOrder(logWeights);
  const tail = order.subarray(order.length - length);
  if (-logWeights[tail[0]] < Number.EPSILON / 100) return Infinity;
  const cutoff = Math.exp(logWeights[order[order.length - length - 1]]);
  const { shape, scale } = fitPareto(
    new Float64Array(length).map((_, i) => Math.exp(logWeights[tail[i]]) - cutoff),
  );
  if (!Number.isFinite(shape)) return Infinity;
  for (let i = 0; i < length; i++) {
    const exponential = -Math.log1p(-(i + 0.5) / length);
    const excess = scale * (shape === 0 ? exponential : Math.expm1(shape * exponential) / shape);
    logWeights[tail[i]] = Math.min(0, Math.log(cutoff + excess));
  }
  return shape;
}

/**
 * Importance weights from their log ratios, with the largest replaced by the quantiles of a fitted
 * Pareto tail. `relativeEfficiency` is the effective sample size over the number of draws.
 */
export function paretoSmooth(
  logRatios: Float64Array,
  { relativeEfficiency = 1 }: { readonly relativeEfficiency?: number } = {},
): SmoothedWeights {
  const draws = logRatios.length;
  let largest = -Infinity;
  for (let s = 0; s < draws; s++) largest = Math.max(largest, logRatios[s]);
  if (!Number.isFinite(largest)) {
    throw new RangeError(`The largest log ratio must be finite, got ${largest}.`);
  }
  if (!(relativeEfficiency > 0 && relativeEfficiency < Infinity)) {
    throw new RangeError(
      `relativeEfficiency must be positive and finite, got ${relativeEfficiency}.`,
    );
  }
  const logWeights = logRatios.slice();
  for (let s = 0; s < draws; s++) logWeights[s] -= largest;
  const paretoK = smoothTail(
    logWeights,
    Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws / relativeEfficiency))),
  );
  const total = logSumExp(logWeights);
  for (let s = 0; s < draws; s++) logWeights[s] -= total;
  return { logWeights, paretoK };
}
