import { normalQuantile } from "@partialpool/numerics";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/**
 * The order that sorts finite `values`. A radix sort on the bit patterns is several times faster
 * than a sort with a comparator, which would otherwise rival the sampling itself.
 */
export function sortingOrder(values: Float64Array): Int32Array {
  const n = values.length;
  const words = new Int32Array(values.slice().buffer);
  // Flipping all bits of negative numbers, and the sign of the rest, makes the bits sort as the numbers do.
  for (let i = 0; i < n; i++) {
    const sign = words[2 * i + 1] >> 31;
    words[2 * i] ^= sign;
    words[2 * i + 1] ^= sign | 0x80000000;
  }
  let order = new Int32Array(n);
  let next = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  const start = new Int32Array(DIGITS + 1);
  for (let pass = 0; pass < 6; pass++) {
    const word = pass < 3 ? 0 : 1;
    const shift = (pass % 3) * DIGIT_BITS;
    start.fill(0);
    for (let i = 0; i < n; i++) start[((words[2 * i + word] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) start[digit + 1] += start[digit];
    for (let i = 0; i < n; i++)
      next[start[(words[2 * order[i] + word] >>> shift) & (DIGITS - 1)]++] = order[i];
    const spare = order;
    order = next;
    next = spare;
  }
  return order;
}

export function inOrder(values: Float64Array, order: Int32Array): Float64Array {
  const sorted = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[k] = values[order[k]];
  return sorted;
}

/** The offsets are Blom's (1958). */
const scoreOfRank = (rank: number, n: number): number =>
  normalQuantile((rank - 3 / 8) / (n + 1 / 4));

/** Every quantity of a fit has the same number of draws, so the last table is kept. */
let untiedScores = new Float64Array(0);

/** Replaces each value by the normal score of its rank. Ties share their average rank. */
export function normalScores(
  values: Float64Array,
  order: Int32Array = sortingOrder(values),
): Float64Array {
  const n = values.length;
  if (untiedScores.length !== n)
    untiedScores = Float64Array.from({ length: n }, (_, i) => scoreOfRank(i + 1, n));
  const scores = new Float64Array(n);
  for (let from = 0; from < n; ) {
    let to = from + 1;
    while (to < n && values[order[to]] === values[order[from]]) to++;
    const twiceMiddle = from + to - 1;
    const score =
      twiceMiddle % 2 === 0 ? untiedScores[twiceMiddle / 2] : scoreOfRank(twiceMiddle / 2 + 1, n);
    for (; from < to; from++) scores[order[from]] = score;
  }
  return scores;
}

/** The order of the `distances` of values from some centre, given the values' own order: the farthest is always at one end. */
export function foldedOrder(distances: Float64Array, order: Int32Array): Int32Array {
  const folded = new Int32Array(order.length);
  for (let low = 0, high = order.length - 1; low <= high; ) {
    const slot = high - low;
    folded[slot] = distances[order[low]] > distances[order[high]] ? order[low++] : order[high--];
  }
  return folded;
}
