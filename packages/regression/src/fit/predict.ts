import type { Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import { summarise } from "@partialpool/samplers";
import { completeRows, type Table } from "@partialpool/tables";
import type { Model } from "../model/model.js";
import { distinctRows, evaluateRows, takeRows } from "../model/rows.js";
import type { Posterior } from "../posterior/posterior.js";
import { rowPredictor } from "./row-predictor.js";

/** The mean outcome of one row. All NaN if the row lacks a predictor. */
export interface Prediction {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

/** Intervals need all of a row's draws, so rows are taken in blocks of about this many numbers. */
const BLOCK_NUMBERS = 2 ** 21;

export function predictMeans(
  model: Model,
  family: Family,
  kinds: readonly TermKind[],
  posterior: Posterior,
  table: Table,
  level: number | undefined,
): Prediction[] {
  const columns = [...new Set(model.designs.flatMap((design) => design.columns))];
  const complete = completeRows(table, columns).rows;
  const evaluated = evaluateRows(model, table.select(columns).take(complete), kinds);
  const distinct = distinctRows(evaluated.rows);
  const draws = posterior.chains * posterior.iterations;
  const blockRows = Math.ceil(BLOCK_NUMBERS / draws);
  const results: Prediction[] = [];
  for (let from = 0; from < distinct.count; from += blockRows) {
    const rows = takeRows(evaluated.rows, distinct.firstRow.subarray(from, from + blockRows));
    const predictor = rowPredictor(model, posterior, { ...evaluated, rows });
    const means = new Float64Array(rows.count);
    const series = Array.from(means, () => new Float64Array(draws));
    let s = 0;
    for (const eta of predictor.atDraws()) {
      family.mean(eta, means);
      for (let i = 0; i < means.length; i++) series[i][s] = means[i];
      s++;
    }
    family.mean(predictor.atEstimate(), means);
    series.forEach((values, i) => {
      const { mean, lower, upper } = summarise(values, { level });
      results.push({ estimate: posterior.kind === "mcmc" ? mean : means[i], lower, upper });
    });
  }
  const predictions = new Array<Prediction>(table.rows).fill({
    estimate: Number.NaN,
    lower: Number.NaN,
    upper: Number.NaN,
  });
  complete.forEach((row, k) => {
    predictions[row] = results[distinct.codes[k]];
  });
  return predictions;
}
