// Knots on a line.
import { quantileOfSorted } from "@partialpool/numerics";
import type { Range } from "./basis.js";
import { finiteNumbers } from "./input.js";

/** The distinct values, ascending. */
export function distinctValues(x: ArrayLike<number>): Float64Array {
  const sorted = finiteNumbers(x).toSorted();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  }
  return sorted.subarray(0, count);
}

/** `intervals + 1` knots over the range, and `beyond` more at the same spacing on each side. */
export function equalKnots([lower, upper]: Range, intervals: number, beyond = 0): number[] {
  const knots = Array.from({ length: intervals + 1 + 2 * beyond }, (_, k) =>
    k - beyond === intervals ? upper : lower + ((k - beyond) * (upper - lower)) / intervals,
  );
  return ascendingKnots(knots);
}

/** The distinct values within a range, its ends always among them. */
export function valuesWithin(x: ArrayLike<number>, [lower, upper]: Range): Float64Array {
  const inside = distinctValues(x).filter((value) => value > lower && value < upper);
  const values = new Float64Array(inside.length + 2).fill(upper);
  values[0] = lower;
  values.set(inside, 1);
  return values;
}

/** `intervals + 1` knots at equally spaced quantiles of distinct, ascending values. */
export function quantileKnots(values: Float64Array, intervals: number): number[] {
  return ascendingKnots(
    Array.from({ length: intervals + 1 }, (_, k) => quantileOfSorted(values, k / intervals)),
  );
}

export function ascendingKnots(knots: ArrayLike<number>): number[] {
  const checked = Array.from(finiteNumbers(knots, "the knots"));
  const k = checked.findIndex((knot, j) => j > 0 && knot <= checked[j - 1]);
  if (k < 0) return checked;
  throw new RangeError(
    `Knots must be distinct and ascending from one end of the range to the other, but ${checked[k]} follows ${checked[k - 1]}.`,
  );
}

/** The last k from `low` to `high` with `knots[k] ≤ x`, or `low` if there is none. */
export function intervalOf(knots: ArrayLike<number>, x: number, low: number, high: number): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to + 1) >> 1;
    if (knots[middle] <= x) from = middle;
    else to = middle - 1;
  }
  return from;
}
