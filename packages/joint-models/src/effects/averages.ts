// Averages of predictions over rows, and contrasts between covariate profiles (Klein et al. 2018).
import type { Fit, Prediction, PredictOptions } from "@partialpool/regression";
import { groupBy, InputError, sumBy, Table, type TableLike } from "@partialpool/tables";
import { summariseFigures } from "./summary.js";

export interface AverageOptions extends Omit<PredictOptions, "method"> {
  /** The rows to average over. Default: those that were fitted, with their weights. */
  readonly data?: TableLike;
  /** The columns whose groups each get an average. Default: all rows together. */
  readonly by?: readonly string[];
}

export interface Average extends Prediction {
  readonly by: Readonly<Record<string, string>>;
  readonly rows: number;
}

export function rowsOf(fit: Fit, { data }: AverageOptions): Table {
  return data ? Table.from(data, "the new data") : fit.data;
}

/** For each group, the average of `contrast`, which takes a row's predictions for each of `tables`. */
export function averageContrast(
  fit: Fit,
  tables: readonly Table[],
  contrast: (predictions: Float64Array[]) => Float64Array,
  options: AverageOptions,
): Average[] {
  const { data, by = [], level, ...asked } = options;
  const table = rowsOf(fit, options);
  const groups = groupBy(table, by);
  const sources = tables.map((rows) => fit.predictDraws(rows, asked));
  const first = contrast(sources.map((source) => source.atEstimate()));
  const gap = first.findIndex((value, i) => Number.isNaN(value) || groups.codes[i] < 0);
  if (gap >= 0) {
    throw new InputError(
      `${table.locate(gap)} has no prediction or no group, so it cannot be averaged. Fill its gaps, or give rows without it.`,
    );
  }
  const weights = data ? undefined : fit.model.observations.multipliers;
  const [totals, counts] = [sumBy(groups, weights), sumBy(groups)];
  const averages = (predictions: Float64Array[]): Float64Array => {
    const values = contrast(predictions);
    const weighted = weights ? values.map((value, i) => value * weights[i]) : values;
    return sumBy(groups, weighted).map((total, g) => total / totals[g]);
  };
  return summariseFigures(fit, sources, averages, level).map((summary, g) => ({
    by: Object.fromEntries(by.map((name, k) => [name, groups.labels[g][k]])),
    rows: counts[g],
    ...summary,
  }));
}

/** Any prediction averaged over rows, such as Kendall's τ or a joint probability by group, with an interval from the draws. */
export function averagePrediction(fit: Fit, options: AverageOptions = {}): Average[] {
  return averageContrast(fit, [rowsOf(fit, options)], ([values]) => values, options);
}

export interface ProfileComparison {
  readonly prediction: Prediction;
  /** Over the reference's prediction, and less it. */
  readonly ratio: Prediction;
  readonly difference: Prediction;
}

/** Each profile's prediction against a reference: one row for all, or a row for each. */
export function compareProfiles(
  fit: Fit,
  profiles: TableLike,
  reference: TableLike,
  { level, ...asked }: Omit<PredictOptions, "method"> = {},
): ProfileComparison[] {
  const tables = [Table.from(profiles, "the profiles"), Table.from(reference, "the reference")];
  const [count, references] = tables.map(({ rows }) => rows);
  if (references !== 1 && references !== count)
    throw new InputError(`The reference must have 1 row or ${count}, but has ${references}.`);
  const summaries = summariseFigures(
    fit,
    tables.map((table) => fit.predictDraws(table, asked)),
    ([own, base]) =>
      [...own].flatMap((value, i) => [
        value,
        value / base[i % references],
        value - base[i % references],
      ]),
    level,
  );
  return Array.from({ length: count }, (_, i) => {
    const [prediction, ratio, difference] = summaries.slice(3 * i);
    return { prediction, ratio, difference };
  });
}
