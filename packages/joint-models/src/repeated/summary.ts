// The common summary, for models that are no regression `Fit`.
import { normalQuantile } from "@partialpool/numerics";
import type { FitSummary, ParameterSummary, Prediction } from "@partialpool/regression";
import { completeRows, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

export type CommonSummary = Pick<
  FitSummary,
  | "engine"
  | "formulas"
  | "rowsUsed"
  | "warnings"
  | "logLik"
  | "parameterCount"
  | "aic"
  | "bic"
  | "parameters"
>;

/** A summary as it is saved: without the criteria that follow from the rest. */
export type Recorded<Summary> = Omit<Summary, "parameterCount" | "bic">;

/** BIC counts rows and not subjects, as it does in a regression fit. */
export function criteriaOf({
  logLik,
  aic,
  rowsUsed,
}: Recorded<CommonSummary>): Pick<CommonSummary, "parameterCount" | "bic"> {
  if (logLik === null || aic === null) return { parameterCount: null, bic: null };
  const parameterCount = Math.round(aic / 2 + logLik);
  return { parameterCount, bic: Math.log(rowsUsed) * parameterCount - 2 * logLik };
}

export interface ChiSquareTest {
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
}

export function checkShare(name: string, value: number): number {
  if (value > 0 && value < 1) return value;
  throw new InputError(`${name} must lie strictly between 0 and 1, got ${value}.`);
}

export function checkChoice<Name extends string>(
  option: string,
  value: Name,
  choices: readonly Name[],
): Name {
  if (choices.includes(value)) return value;
  throw new InputError(`${option} must be one of ${listLabels(choices, 30)}, got "${value}".`);
}

/** A normal interval on the scale on which `link` puts the estimate, whose slope there is `slope`. */
export function linkedInterval(
  estimate: number,
  sd: number,
  level = 0.95,
  link?: { apply(value: number): number; inverse(value: number): number; slope: number },
): Prediction {
  const half = normalQuantile((1 + checkShare("level", level)) / 2) * sd * (link?.slope ?? 1);
  const end = (by: number): number =>
    link && sd !== 0 ? link.inverse(link.apply(estimate) + by) : estimate + (link ? 0 : by);
  return { estimate, sd, lower: end(-half), upper: end(half) };
}

/** With Fisher's z, which keeps the interval inside (−1, 1). */
export function correlationSummary(name: string, estimate: number, sd: number): ParameterSummary {
  const fisher = { apply: Math.atanh, inverse: Math.tanh, slope: 1 / (1 - estimate ** 2) };
  return { name, ...linkedInterval(estimate, sd, 0.95, fisher) };
}

export const NO_PREDICTION: Prediction = {
  estimate: Number.NaN,
  sd: Number.NaN,
  lower: Number.NaN,
  upper: Number.NaN,
};

/** One result for every row: `gap` where a column lacks a value, and else what `of` finds. */
export function forEveryRow<Result>(
  data: TableLike,
  columns: readonly string[],
  gap: Result,
  of: (complete: Table) => readonly Result[],
): Result[] {
  const table = Table.from(data);
  const { rows } = completeRows(table, columns);
  const results = new Array<Result>(table.rows).fill(gap);
  if (rows.length > 0)
    for (const [i, result] of of(table.take(rows)).entries()) results[rows[i]] = result;
  return results;
}
