import { mean, quantileOfSorted, variance } from "@partialpool/numerics";
import { type Convergence, convergence } from "./convergence.js";
import { inOrder, sortingOrder } from "./ranks.js";

/** The diagnostics are present when the draws come from Markov chains. */
export interface DrawSummary extends Partial<Convergence> {
  readonly mean: number;
  readonly median: number;
  readonly sd: number;
  /** The ends of the central interval. */
  readonly lower: number;
  readonly upper: number;
}

export interface SummaryOptions {
  /** The probability inside the interval. Default 0.95. */
  readonly level?: number;
  /** The number of Markov chains that the draws come from. Omit for independent draws. */
  readonly chains?: number;
}

/** Summarises the draws of one quantity. */
export function summarise(
  draws: Float64Array,
  { level = 0.95, chains }: SummaryOptions = {},
): DrawSummary {
  if (!(level > 0 && level < 1))
    throw new RangeError(`level must lie between 0 and 1, got ${level}.`);
  const order = sortingOrder(draws);
  const sorted = inOrder(draws, order);
  if (draws.includes(Number.NaN)) sorted.fill(Number.NaN);
  return {
    mean: mean(draws),
    median: quantileOfSorted(sorted, 0.5),
    sd: Math.sqrt(variance(draws)),
    lower: quantileOfSorted(sorted, (1 - level) / 2),
    upper: quantileOfSorted(sorted, (1 + level) / 2),
    ...(chains === undefined ? {} : convergence(draws, chains, order)),
  };
}
