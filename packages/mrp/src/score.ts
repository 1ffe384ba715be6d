import { mean } from "@partialpool/numerics";
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { describeSubgroup, keyOf, type Subgroup, subgroupOf } from "./subgroups.js";

export interface Scorable {
  readonly by: Subgroup;
  readonly estimate: number;
  readonly median?: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** The scores of Table 2 in Gelman and Little (1997). Those of intervals are NaN for a method that has none. */
export interface Score {
  /** How many subgroups have both an estimate and a true value. */
  readonly subgroups: number;
  readonly meanAbsoluteError: number;
  readonly meanWidth: number;
  /** The share of intervals that hold the truth. */
  readonly coverage: number;
}

export interface TruthOptions {
  /** The column of true values. Default: the only column that is not a key, or else `truth`. */
  readonly column?: string;
}

/** The true value of each subgroup, by `keyOf`. The keys are the longest of `groupings` that the table has. */
export function readTruth(
  table: Table,
  groupings: readonly (readonly string[])[],
  { column }: TruthOptions,
): Map<string, number> {
  const [keys] = groupings
    .filter((columns) => columns.every((name) => table.has(name)))
    .sort((a, b) => b.length - a.length);
  if (!keys || (keys.length === 0 && table.rows > 1)) {
    throw new InputError(
      `${table.name} must have the columns of one grouping (--by) beside the true values, but has ${listLabels(table.names)}.`,
    );
  }
  const others = table.names.filter((name) => !keys.includes(name));
  if (!column && others.length !== 1 && !table.has("truth")) {
    throw new InputError(
      `Name the column of true values in ${table.name} (--truth-column): one of ${listLabels(others)}.`,
    );
  }
  return readValues(table, keys, column ?? (others.length === 1 ? others[0] : "truth"));
}

/** A column's value for each subgroup, by `keyOf`. */
export function readValues(
  table: Table,
  keys: readonly string[],
  column: string,
): Map<string, number> {
  const values = table.numbers(column);
  const { codes, firstRow, labels } = groupBy(table, keys);
  const row = codes.findIndex((code, i) => firstRow[code] !== i);
  if (row >= 0) {
    const fault =
      codes[row] < 0
        ? `lacks its ${keys.join(", ")}`
        : `repeats ${describeSubgroup(subgroupOf(keys, labels[codes[row]]))}`;
    throw new InputError(`Each subgroup needs one row, but ${table.locate(row)} ${fault}.`);
  }
  return new Map(labels.map((group, g) => [keyOf(subgroupOf(keys, group)), values[firstRow[g]]]));
}

export function scoreAgainst(
  estimates: readonly Scorable[],
  truth: ReadonlyMap<string, number>,
): Score {
  const pairs = estimates
    .map(({ by, estimate, lower = Number.NaN, upper = Number.NaN }) => ({
      estimate,
      lower,
      upper,
      actual: truth.get(keyOf(by)) ?? Number.NaN,
    }))
    .filter(({ estimate, actual }) => !Number.isNaN(estimate - actual));
  const meanWidth = mean(pairs.map(({ lower, upper }) => upper - lower));
  return {
    subgroups: pairs.length,
    meanAbsoluteError: mean(pairs.map(({ estimate, actual }) => Math.abs(estimate - actual))),
    meanWidth,
    coverage: Number.isNaN(meanWidth)
      ? Number.NaN
      : mean(pairs.map(({ lower, upper, actual }) => Number(lower <= actual && actual <= upper))),
  };
}

/** Scores estimates against a table with their grouping columns and the true values. */
export function score(
  estimates: readonly Scorable[],
  truth: TableLike,
  options: TruthOptions = {},
): Score {
  const groupings = estimates.map(({ by }) => Object.keys(by));
  return scoreAgainst(
    estimates,
    readTruth(Table.from(truth, "the table of true values"), groupings, options),
  );
}
