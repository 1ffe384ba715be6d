// The law of each row's outcome, with its trials and its truncation.
import {
  type Distribution,
  type Family,
  type RowArrays,
  type Support,
  Truncated,
  TruncatedNormal,
} from "@partialpool/distributions";
import { type Expression, evaluateNumbers } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";
import { responseOf } from "../model/outcome.js";
import type { Fitted } from "./fitted.js";
import type { RowOptions } from "./prediction.js";

/** What a row's law depends on, beside its predictors. */
export interface LawSettings {
  readonly trials?: Float64Array;
  readonly lower?: Float64Array;
  readonly upper?: Float64Array;
}

/** The kind of a family's support, from its law at predictors that every built-in link allows. */
export function supportOf(family: Family): Pick<Support, "discrete" | "massAtZero"> {
  return family.distribution(family.parameters.map(({ link }) => link.inverse(0.5))).support;
}

export function lawOf(
  family: Family,
  eta: RowArrays,
  { trials, lower, upper }: LawSettings,
  i: number,
): Distribution {
  const parameters = family.parameters.map(({ link }, k) => link.inverse(eta[k][i]));
  if (!lower && !upper) return family.distribution(parameters, trials?.[i]);
  const bounds = { lower: lower?.[i] ?? -Infinity, upper: upper?.[i] ?? Infinity };
  return family.normalErrors
    ? new TruncatedNormal({ mu: parameters[0], sigma: parameters[1], ...bounds })
    : new Truncated(family.distribution(parameters, trials?.[i]), bounds);
}

/** Which columns of `whole` the settings need, and how to read them once the gaps are gone. */
export function lawReader(
  { model: { outcome }, family }: Fitted,
  whole: Table,
  { trials, truncated = true }: RowOptions,
): { columns: string[]; read(table: Table): LawSettings } {
  if (trials !== undefined && !family.trials)
    throw new InputError(`The ${family.id} family has no trials. Leave that option out.`);
  const { lower, upper } = (truncated && outcome.truncation) || {};
  const counted = columnsOf(outcome.value);
  const fromOutcome =
    trials === undefined &&
    outcome.value.type === "call" &&
    outcome.value.name === "cbind" &&
    family.trials !== undefined &&
    counted.every((name) => whole.has(name));
  const trialsOf = (table: Table): Float64Array | undefined => {
    if (fromOutcome) return family.trials?.(responseOf(outcome, table));
    if (trials === undefined) return undefined;
    const values =
      typeof trials === "string"
        ? table.numbers(trials)
        : new Float64Array(table.rows).fill(trials);
    const row = values.findIndex((value) => !(Number.isInteger(value) && value >= 0));
    if (row < 0) return values;
    throw new InputError(
      `There are ${values[row]} trials in ${table.locate(row)}. They must be a whole number, zero or more.`,
    );
  };
  return {
    columns: [
      ...columnsOf(...[lower, upper].filter((node) => node !== undefined)),
      ...(typeof trials === "string" ? [trials] : fromOutcome ? counted : []),
    ],
    read(table) {
      const bound = (node?: Expression): Float64Array | undefined =>
        node && evaluateNumbers(node, table);
      return { trials: trialsOf(table), lower: bound(lower), upper: bound(upper) };
    },
  };
}

/** Runs `work` for each row, and names the row if its parameters or bounds give no law. */
export function mapLaws(
  family: Family,
  eta: RowArrays,
  settings: LawSettings,
  table: Table,
  work: (law: Distribution, row: number) => number,
): Float64Array {
  return eta[0].map((_, i) => {
    try {
      return work(lawOf(family, eta, settings, i), i);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(`The model gives no law for ${table.locate(i)}: ${error.message}`);
    }
  });
}
