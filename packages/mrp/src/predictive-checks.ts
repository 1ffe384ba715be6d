// Does the model reproduce the survey within each level of its columns, and of those it leaves out?
import { predictiveCheck, type Statistic } from "@partialpool/inference";
import type { Fit } from "@partialpool/regression";
import { groupBy } from "@partialpool/tables";
import { categoriesOf } from "./poststratify.js";
import { type Subgroup, subgroupOf } from "./subgroups.js";

export interface PredictiveCheck {
  /** A mean or share of a subgroup's respondents or, for a numeric outcome, the sd, min or max of all. */
  readonly statistic: string;
  readonly by: Subgroup;
  readonly observed: number;
  /** Of the values in surveys simulated from the fit. */
  readonly median: number;
  readonly lower: number;
  readonly upper: number;
  /** The share of them above the observed one. Near 0 or 1, the model misses this feature. */
  readonly p: number;
}

/** Empty if the outcome is censored or joint, or has frequency weights, since a row then has no one value to compare. */
export function predictiveChecks(
  fit: Fit,
  groupings: readonly (readonly string[])[],
  level: number,
): PredictiveCheck[] {
  const { data, family, model } = fit;
  const { censoring, weights, responses } = model.outcome;
  if (censoring || responses || weights?.kind === "frequency") return [];
  const trials = family.trials?.(model.observations.response);
  const categories = categoriesOf(fit);
  const checks = groupings.flatMap((columns) => {
    const groups = groupBy(data, columns);
    const members = groups.labels.map((): number[] => []);
    for (const [i, g] of groups.codes.entries()) members[g]?.push(i);
    return members.flatMap((rows, g) => {
      const by = subgroupOf(columns, groups.labels[g]);
      const tries = rows.reduce((total, i) => total + (trials?.[i] ?? 1), 0);
      const meanOf =
        (value: (y: number) => number): Statistic =>
        (outcomes) =>
          rows.reduce((total, i) => total + value(outcomes[i]), 0) / tries;
      return (
        categories?.labels.map((label, code) => ({
          by: { ...by, [categories.column]: label },
          of: meanOf((y) => Number(y === code)),
        })) ?? [{ by, of: meanOf((y) => y) }]
      );
    });
  });
  const options = { level, seed: fit.posterior.seed };
  const statistics = Object.fromEntries(checks.map(({ of }, k) => [k, of]));
  const shapes = trials || categories ? [] : predictiveCheck(fit, options);
  return [
    ...predictiveCheck(fit, { ...options, statistics }).map((result, k) => ({
      ...result,
      statistic: trials || categories ? "share" : "mean",
      by: checks[k].by,
    })),
    ...shapes.filter(({ statistic }) => statistic !== "mean"),
  ].map(({ rows: _, ...rest }) => rest);
}
