// From the draws of some subgroups' quantities to estimates, intervals and differences.
import { mean, normalQuantile } from "@partialpool/numerics";
import { type Convergence, type Draws, drawsOf, summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { describeSubgroup, keyOf, type Subgroup } from "../subgroups.js";

/** The diagnostics are present for MCMC. */
export interface Interval extends Partial<Convergence> {
  /** The posterior mean for MCMC. For other engines, the value at the point estimate. */
  readonly estimate: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
  readonly median: number;
}

export interface Difference extends Interval {
  /** That the first subgroup's value is the larger. */
  readonly probability: number;
}

export type SubgroupLike = Readonly<Record<string, string | number>>;

/** A quantity of some subgroups, at every draw and at the point estimate. */
export interface Series {
  readonly subgroups: readonly Subgroup[];
  readonly draws: Draws;
  readonly plugIn: Float64Array;
  /** Whether the draws come from Markov chains. */
  readonly sampled: boolean;
  /** Where they are known without sampling error. */
  readonly sds?: ArrayLike<number>;
}

export function checkIntervalLevel(level = 0.95): number {
  if (level > 0 && level < 1) return level;
  throw new InputError(`The interval level must lie between 0 and 1, as in 0.9, but is ${level}.`);
}

/** How many sds a normal interval reaches to each side. */
export const reachOf = (level: number): number => normalQuantile((1 + level) / 2);

export function indexOfSubgroup(subgroups: readonly Subgroup[], by: SubgroupLike): number {
  const key = keyOf(by);
  const index = subgroups.findIndex((subgroup) => keyOf(subgroup) === key);
  if (index >= 0) return index;
  throw new InputError(
    `There is no estimate for ${describeSubgroup(by)}. Check the labels, and that its columns are one of the groupings.`,
  );
}

function intervalOf(
  { draws, sampled }: Series,
  values: Float64Array,
  plugIn: number,
  level: number,
): Interval {
  // A calibrated estimate varies by rounding error alone, which has no convergence to judge.
  const varies = values.some((value) => !(Math.abs(value - plugIn) <= 1e-9 * Math.abs(plugIn)));
  if (!varies) return { estimate: plugIn, sd: 0, lower: plugIn, upper: plugIn, median: plugIn };
  const chains = sampled ? draws.chains : undefined;
  const { mean: average, sd, lower, upper, ...rest } = summarise(values, { level, chains });
  return { estimate: sampled ? average : plugIn, sd, lower, upper, ...rest };
}

export function intervalsOf(series: Series, level: number): Interval[] {
  const { draws, plugIn, sds } = series;
  return series.subgroups.map((_, g) => ({
    ...intervalOf(series, drawsOf(draws, g), plugIn[g], level),
    ...(sds && { sd: sds[g] }),
  }));
}

export function differenceOf(
  series: Series,
  first: SubgroupLike,
  second: SubgroupLike,
  level: number,
): Difference {
  const { subgroups, draws, plugIn } = series;
  const [a, b] = [first, second].map((by) => indexOfSubgroup(subgroups, by));
  const subtracted = drawsOf(draws, b);
  const values = drawsOf(draws, a).map((value, s) => value - subtracted[s]);
  return {
    ...intervalOf(series, values, plugIn[a] - plugIn[b], level),
    probability: mean(values.map((value) => (Math.sign(value) + 1) / 2)),
  };
}
