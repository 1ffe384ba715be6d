// What a copula sees of data: their ranks.

function checkFinite(name: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) {
      throw new RangeError(`${name}[${i}] is ${values[i]}. Remove or impute that row first.`);
    }
  }
}

/** The indices that put `values` in ascending order. */
export function ascendingOrder(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, i) => i).sort((i, j) => values[i] - values[j]);
}

/** Calls `visit` with the bounds [from, to) of every run of positions that `tied` holds equal. */
export function forEachRun(
  length: number,
  tied: (i: number, j: number) => boolean,
  visit: (from: number, to: number) => void,
): void {
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && tied(from, to)) to++;
    visit(from, to);
  }
}

export interface RankOptions {
  /** The rank that tied values share. "max" gives n/(n + 1) times the empirical cdf. */
  readonly ties?: "average" | "max";
}

/** Each value's rank divided by n + 1, which keeps it strictly inside (0, 1). */
export function pseudoObservations(
  values: ArrayLike<number>,
  { ties = "average" }: RankOptions = {},
): Float64Array {
  if (ties !== "average" && ties !== "max")
    throw new RangeError(`ties must be "average" or "max", got ${ties}.`);
  checkFinite("values", values);
  const order = ascendingOrder(values);
  const result = new Float64Array(order.length);
  forEachRun(
    order.length,
    (i, j) => values[order[i]] === values[order[j]],
    (from, to) => {
      const rank = ties === "max" ? to : (from + 1 + to) / 2;
      for (let i = from; i < to; i++) result[order[i]] = rank / (order.length + 1);
    },
  );
  return result;
}

function tiedPairs(length: number, tied: (i: number, j: number) => boolean): number {
  let pairs = 0;
  forEachRun(length, tied, (from, to) => {
    pairs += ((to - from) * (to - from - 1)) / 2;
  });
  return pairs;
}

/** Merge-sorts `values` in place and counts the pairs that were out of order. */
function sortCountingSwaps(values: Float64Array, spare: Float64Array): number {
  if (values.length < 2) return 0;
  const half = values.length >> 1;
  let swaps =
    sortCountingSwaps(values.subarray(0, half), spare) +
    sortCountingSwaps(values.subarray(half), spare);
  spare.set(values.subarray(0, half));
  for (let left = 0, right = half, out = 0; left < half; out++) {
    if (right < values.length && values[right] < spare[left]) {
      values[out] = values[right++];
      swaps += half - left;
    } else values[out] = spare[left++];
  }
  return swaps;
}

/** Kendall's τ-b, which allows for ties, in n log n steps (Knight 1966). */
export function kendallTau(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const n = x.length;
  if (y.length !== n) throw new RangeError(`x has ${n} values, but y has ${y.length}.`);
  checkFinite("x", x);
  checkFinite("y", y);
  const order = Array.from(x, (_, i) => i).sort((i, j) => x[i] - x[j] || y[i] - y[j]);
  const second = Float64Array.from(order, (i) => y[i]);
  const sameX = (i: number, j: number): boolean => x[order[i]] === x[order[j]];
  const sameY = (i: number, j: number): boolean => second[i] === second[j];
  const tiedBoth = tiedPairs(n, (i, j) => sameX(i, j) && sameY(i, j));
  const discordant = sortCountingSwaps(second, new Float64Array(n));
  const pairs = (n * (n - 1)) / 2;
  const untiedX = pairs - tiedPairs(n, sameX);
  const untiedY = pairs - tiedPairs(n, sameY);
  if (untiedX === 0 || untiedY === 0) {
    throw new RangeError(
      `Kendall's tau needs at least two different values of ${untiedX === 0 ? "x" : "y"}.`,
    );
  }
  return (untiedX + untiedY - pairs + tiedBoth - 2 * discordant) / Math.sqrt(untiedX * untiedY);
}
