// What a copula link sees of its covariates: their places among the training values.
import { sumBy } from "@partialpool/tables";
import { codeNumbers, crossCodes } from "@partialpool/tables/internal";

export interface Covariate {
  readonly name: string;
  readonly discrete: boolean;
  /** Whether its rank v is replaced by 1 − v. */
  readonly reversed: boolean;
  /** The distinct training values, ascending. */
  readonly values: Float64Array;
}

/** How many rows have each of a covariate's `values`. */
export type Counts = Uint8Array | Uint32Array;
export type Ties = "average" | "max";

/** A covariate on some rows. The two ranks differ only if it is discrete. */
export interface Ranked {
  readonly discrete: boolean;
  readonly raw: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The number of ascending `values` that are below x. */
export function countBelow(values: Float64Array, x: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function countsOf({ values }: Covariate, raw: Float64Array): Counts {
  const counts = new Uint32Array(values.length);
  for (const x of raw) counts[countBelow(values, x)]++;
  // A saved fit holds these for every bootstrap sample.
  return counts.every((count) => count < 256) ? Uint8Array.from(counts) : counts;
}

/** Ranks have the divisor n + 1. A value beyond the training range counts as the nearest end. */
export function rank(
  { values, discrete, reversed }: Covariate,
  counts: Counts,
  ties: Ties,
  raw: Float64Array,
): Ranked {
  const before = new Float64Array(values.length + 1);
  for (let k = 0; k < values.length; k++) before[k + 1] = before[k] + counts[k];
  const rows = before[values.length];
  const [lower, upper] = [new Float64Array(raw.length), new Float64Array(raw.length)];
  raw.forEach((x, i) => {
    const k = countBelow(values, x);
    const [below, upTo] = [before[k], before[values[k] === x ? k + 1 : k]];
    const place = Math.min(Math.max(ties === "max" ? upTo : (below + upTo + 1) / 2, 1), rows);
    lower[i] = (discrete ? below : place) / (rows + 1);
    upper[i] = (discrete ? upTo : place) / (rows + 1);
  });
  const ranked = { discrete, raw, lower, upper };
  return reversed ? mirrored(ranked) : ranked;
}

export function mirrored({ lower, upper, ...rest }: Ranked): Ranked {
  return { ...rest, lower: upper.map((v) => 1 - v), upper: lower.map((v) => 1 - v) };
}

/** The distinct rows of some covariates, and the sum over each of any column, or its number of rows. */
export function pooled(covariates: readonly Ranked[]): {
  cells: Ranked[];
  total(column?: Float64Array): Float64Array;
} {
  const crossing = crossCodes(
    covariates.map(({ raw }) => codeNumbers(raw)),
    covariates[0].raw.length,
  );
  const first = (column: Float64Array): Float64Array =>
    Float64Array.from(crossing.firstRow, (row) => column[row]);
  return {
    cells: covariates.map(({ discrete, raw, lower, upper }) => ({
      discrete,
      raw: first(raw),
      lower: first(lower),
      upper: first(upper),
    })),
    total: (column) => sumBy(crossing, column),
  };
}
