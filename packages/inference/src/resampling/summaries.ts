// What the replicates of one parameter say of it. Equations are those of Busing et al. (2005).
import { mean, normalCdf, normalQuantile, quantileOfSorted, sum } from "@partialpool/numerics";

export const INTERVALS = ["percentile", "normal", "bias-corrected", "bootstrap-t"] as const;
export type IntervalKind = (typeof INTERVALS)[number];

export interface Resampled {
  readonly estimate: number;
  /** The estimate less its bias. */
  readonly corrected: number;
  readonly bias: number;
  /** The standard error. */
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
}

/** A correlation beside a variance of zero is NaN, and counts for nothing. */
const defined = (values: Float64Array): Float64Array => values.filter(Number.isFinite);

/** With the number of replicates as divisor. */
export function bootstrapSd(replicates: Float64Array): number {
  const values = defined(replicates);
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

function quantiles(values: Float64Array, probabilities: readonly number[]): number[] {
  const sorted = defined(values).sort();
  return probabilities.map((p) => quantileOfSorted(sorted, p));
}

/** 2.70. There is none if every replicate lies on one side of the estimate. */
function biasCorrected(estimate: number, values: Float64Array, tails: readonly number[]): number[] {
  const below = mean(
    values.map((value) => Number(value < estimate) + Number(value === estimate) / 2),
  );
  if (!(below > 0 && below < 1)) return [Number.NaN, Number.NaN];
  const shift = 2 * normalQuantile(below);
  return quantiles(
    values,
    tails.map((p) => normalCdf(shift + normalQuantile(p))),
  );
}

/** `innerSds` are each replicate's own bootstrap standard error, which bootstrap-t needs. */
export function summariseBootstrap(
  estimate: number,
  replicates: Float64Array,
  { interval, level }: { interval: IntervalKind; level: number },
  innerSds?: Float64Array,
): Resampled {
  const values = defined(replicates);
  const [bias, sd] = [mean(values) - estimate, bootstrapSd(values)];
  const tails = [(1 - level) / 2, (1 + level) / 2];
  const pivots = (): Float64Array =>
    replicates.map((value, b) => (estimate - value) / (innerSds?.[b] ?? Number.NaN));
  const [lower, upper] = {
    normal: () => tails.map((p) => estimate - bias + normalQuantile(p) * sd),
    percentile: () => quantiles(values, tails),
    "bias-corrected": () => biasCorrected(estimate, values, tails),
    "bootstrap-t": () => quantiles(pivots(), tails).map((t) => estimate + t * sd),
  }[interval]();
  return { estimate, corrected: estimate - bias, bias, sd, lower, upper };
}

/** 2.42 and 2.48, for left-out groups of these `sizes`. It needs every replicate. */
export function summariseJackknife(
  estimate: number,
  replicates: Float64Array,
  sizes: readonly number[],
  level: number,
): Resampled {
  const total = sum(sizes);
  const ratios = sizes.map((size) => total / size);
  const pseudo = replicates.map((value, j) => estimate + (ratios[j] - 1) * (estimate - value));
  const corrected = sum(pseudo.map((value, j) => value / ratios[j]));
  const sd = Math.sqrt(mean(pseudo.map((value, j) => (value - corrected) ** 2 / (ratios[j] - 1))));
  const reach = normalQuantile((1 + level) / 2) * sd;
  const bias = estimate - corrected;
  return { estimate, corrected, bias, sd, lower: corrected - reach, upper: corrected + reach };
}

export interface Permuted {
  readonly estimate: number;
  readonly nullMean: number;
  readonly nullSd: number;
  /** The share of replicates at least as far from zero, with the estimate counted among them. */
  readonly p: number;
}

/** Replicates that equal the estimate but for the optimiser's tolerance count as ties. */
const TIE = 1e-6;

export function summarisePermutation(estimate: number, replicates: Float64Array): Permuted {
  const values = defined(replicates);
  const asFar = values.filter((value) => Math.abs(value) >= (1 - TIE) * Math.abs(estimate)).length;
  const p = Number.isFinite(estimate) ? (1 + asFar) / (1 + values.length) : Number.NaN;
  return { estimate, nullMean: mean(values), nullSd: bootstrapSd(values), p };
}
