// Probabilities of boxes with their first derivatives, on plain numbers, for likelihoods that need
// millions of them. Every rule is deterministic, and smooth in its arguments.
import { normalCdf } from "@partialpool/numerics";

/** The event lower < X ≤ upper. An end may be infinite. */
export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** The log of a probability, and the derivatives of that log. */
export interface BoxSlopes {
  readonly log: number;
  readonly lower: number[];
  readonly upper: number[];
  /** One for each parameter of dependence that was given. */
  readonly dependence: number[];
}

/** Where the correlation of two variables stands in a lower triangle, stored by rows without its diagonal. */
export function pairAt(j: number, k: number): number {
  return j > k ? (j * (j - 1)) / 2 + k : (k * (k - 1)) / 2 + j;
}

/** Every two of some items, the earlier first, in the order of `pairAt`. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  const pairs: [Item, Item][] = [];
  for (let j = 1; j < items.length; j++)
    for (let k = 0; k < j; k++) pairs.push([items[k], items[j]]);
  return pairs;
}

export function zeros(length: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < length; i++) values.push(0);
  return values;
}

export function emptySlopes(size: number, parameters: number): BoxSlopes {
  return { log: -Infinity, lower: zeros(size), upper: zeros(size), dependence: zeros(parameters) };
}

/** Turns the derivatives of a probability into those of its log, in place. */
export function ofLog(probability: number, slopes: BoxSlopes, logScale = 0): BoxSlopes {
  const { lower, upper, dependence } = slopes;
  if (!(probability > 0)) return emptySlopes(lower.length, dependence.length);
  for (let j = 0; j < lower.length; j++) {
    lower[j] /= probability;
    upper[j] /= probability;
  }
  for (let j = 0; j < dependence.length; j++) dependence[j] /= probability;
  return { log: Math.log(probability) + logScale, lower, upper, dependence };
}

const PEAK = 1 / Math.sqrt(2 * Math.PI);

export function density(z: number): number {
  return z === Infinity || z === -Infinity ? 0 : PEAK * Math.exp(-0.5 * z * z);
}

/** Φ(b) − Φ(a), from the tail in which it does not cancel. */
export function mass(a: number, b: number): number {
  if (a === -Infinity) return normalCdf(b);
  if (b === Infinity) return normalCdf(-a);
  return a > -b ? normalCdf(-a) - normalCdf(-b) : normalCdf(b) - normalCdf(a);
}
