// What each row says of a response: its value, or an interval that holds it.

import type { OrdinalScale, Scale } from "@partialpool/distributions/internal";
import { evaluateNumbers } from "@partialpool/formula";
import { evaluateLabels } from "@partialpool/formula/internal";
import { censoringOf, type Outcome, weightsOf } from "@partialpool/regression/internal";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

/** The outcome lies above `lower` and at most at `upper`. They are equal if it is continuous and was seen. */
export interface Observed {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A scale as far as reading outcomes needs it. */
export type Coding =
  { readonly kind: "continuous" | "count" } | Pick<OrdinalScale, "kind" | "levels" | "values">;

/** The outcomes as written, with categories as their codes. */
export function valuesOf({ value, label }: Outcome, coding: Coding, table: Table): Float64Array {
  if (coding.kind === "ordinal") {
    const { codes, levels } = evaluateLabels(value, table);
    const recoded = levels.map((level) => coding.levels.indexOf(level));
    const y = new Float64Array(codes).map((code) => recoded[code]);
    const row = y.indexOf(-1);
    if (row < 0) return y;
    throw new InputError(
      `The outcome ${label} in ${table.locate(row)} is none of the fitted categories, ${listLabels(coding.levels)}.`,
    );
  }
  const y = evaluateNumbers(value, table);
  const row = coding.kind === "count" ? y.findIndex((n) => n < 0 || !Number.isInteger(n)) : -1;
  if (row < 0) return y;
  throw new InputError(
    `The outcome ${label} is ${y[row]} in ${table.locate(row)}. Counts must be whole numbers from 0; otherwise fit it as continuous.`,
  );
}

/** Outcomes that were all seen. */
export function uncensored({ kind }: Pick<Scale, "kind">, y: Float64Array): Observed {
  return { lower: y.map((value) => (kind === "continuous" ? value : value - 1)), upper: y.slice() };
}

export function observe(outcome: Outcome, coding: Coding, table: Table): Observed {
  const y = valuesOf(outcome, coding, table);
  const observed = uncensored(coding, y);
  if (!outcome.censoring) return observed;
  // The upper end of an interval is written as the outcome is, so numbered levels are read as numbers.
  const numbers = coding.kind === "ordinal" ? coding.values : undefined;
  const ranges = censoringOf(
    outcome.censoring,
    y.map((v) => numbers?.[v] ?? v),
    false,
    table,
  );
  const place = (end: number): number => {
    if (coding.kind === "continuous" || !Number.isFinite(end)) return end;
    return numbers ? numbers.findLastIndex((value) => value <= end) : Math.floor(end);
  };
  const top = coding.kind === "ordinal" ? coding.levels.length - 1 : Infinity;
  for (let i = 0; i < y.length; i++) {
    if (Number.isNaN(ranges.lower[i])) continue;
    observed.lower[i] = place(ranges.lower[i]);
    observed.upper[i] = place(ranges.upper[i]);
    if (observed.lower[i] < Math.min(observed.upper[i], top)) continue;
    throw new InputError(
      `No value of ${outcome.label} lies where ${table.locate(i)} is censored to. Right and interval censoring exclude the value that is given.`,
    );
  }
  return observed;
}

/** How many identical rows each stands for. */
export function frequenciesOf({ weights }: Outcome, table: Table): Float64Array {
  return weights ? weightsOf(weights, table) : new Float64Array(table.rows).fill(1);
}
