import { variance } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { type Average, type AverageOptions, averageContrast, rowsOf } from "./averages.js";

export interface EffectOptions extends AverageOptions {
  /** The column that changes. It may be another response. */
  readonly variable: string;
  /** By how much it rises in every row. Default 1. */
  readonly step?: number;
  /** Set for `step` times the derivative, in place of the change over a whole step. */
  readonly slope?: boolean;
  /** In place of a step: two values that it takes in all rows, as for a treatment. */
  readonly between?: readonly [from: number | string, to: number | string];
}

/** The step of a derivative, in standard deviations of the variable. It is upward, so zero spending stays valid. */
const NUDGE = 1e-6;

/** The response whose own formula reads the variable. */
function responseReading({ model }: Fit, variable: string): string | undefined {
  const { designs, outcome } = model;
  if (!designs.some(({ columns }) => columns.includes(variable)))
    throw new InputError(`No formula has "${variable}" on its right side, so it has no effect.`);
  const reading = outcome.responses?.filter(({ predictor }) =>
    designs[predictor].columns.includes(variable),
  );
  if (reading && reading.length > 1)
    throw new InputError(
      `"${variable}" is in the formulas of several responses. Name the response.`,
    );
  return reading?.[0]?.name;
}

function changedTables(table: Table, options: EffectOptions): { tables: Table[]; factor: number } {
  const { variable, between, slope, step = 1 } = options;
  if (between) {
    if (slope || options.step !== undefined)
      throw new InputError("Give either the two values to compare, or a step or slope.");
    return {
      tables: between.map((value) => table.with(variable, new Array(table.rows).fill(value))),
      factor: 1,
    };
  }
  if (!Number.isFinite(step))
    throw new InputError(`The step must be a finite number, but is ${step}.`);
  const values = table.numbers(variable);
  const nudge = NUDGE * (Math.sqrt(variance(values)) || 1);
  return {
    tables: [0, slope ? nudge : step].map((by) =>
      table.with(
        variable,
        values.map((value) => value + by),
      ),
    ),
    factor: slope ? step / nudge : 1,
  };
}

/**
 * The average change in a response's mean, or in another prediction, when a variable changes in
 * every row (Marra et al. 2023, section 4). It comes from the response's own margin, so the effect
 * of an endogenous regressor is free of the dependence that the copula holds.
 */
export function partialEffect(fit: Fit, options: EffectOptions): Average[] {
  const { variable, step, slope, between, ...asked } = options;
  const named =
    asked.response !== undefined || asked.event !== undefined || asked.parameter !== undefined;
  const response = named ? asked.response : responseReading(fit, variable);
  const { tables, factor } = changedTables(rowsOf(fit, options), options);
  return averageContrast(
    fit,
    tables,
    ([before, after]) => after.map((value, i) => factor * (value - before[i])),
    { ...asked, response },
  );
}
