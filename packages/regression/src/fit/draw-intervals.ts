// Intervals from a target's value at every draw.
import { mean, variance } from "@partialpool/numerics";
import { takeRows } from "../model/rows.js";
import type { Fitted } from "./fitted.js";
import type { Prediction } from "./prediction.js";
import { type EvaluatedRows, rowPredictor } from "./row-predictor.js";
import { type RowSettings, type Target, takeSettings } from "./targets.js";

/** An interval needs all of a row's draws, so rows are taken in blocks of about this many numbers. */
const BLOCK_NUMBERS = 2 ** 20;

/** Reorders `values` so that entry k is as it would be if they were sorted, with none smaller after it (Hoare 1961). */
function select(values: Float64Array, k: number): number {
  for (let left = 0, right = values.length - 1; left < right; ) {
    const pivot = values[k];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
  return values[k];
}

/** R's default quantile, without the cost of a sort. */
function quantile(values: Float64Array, p: number): number {
  const position = p * (values.length - 1);
  const k = Math.floor(position);
  const below = select(values, k);
  const above = k === position ? below : select(values.subarray(k + 1), 0);
  return above === below ? below : below + (position - k) * (above - below);
}

function summarise(values: Float64Array, level: number): Prediction {
  const [estimate, sd] = [mean(values), Math.sqrt(variance(values))];
  const end = (p: number): number => (Number.isNaN(estimate) ? estimate : quantile(values, p));
  return { estimate, sd, lower: end((1 - level) / 2), upper: end((1 + level) / 2) };
}

export function drawIntervals(
  { model, posterior }: Fitted,
  evaluated: EvaluatedRows,
  settings: RowSettings,
  targets: readonly Target[],
  level: number,
): Prediction[][] {
  const draws = posterior.chains * posterior.iterations;
  const blockRows = Math.ceil(BLOCK_NUMBERS / draws);
  const series = targets.map(() => new Float64Array(blockRows * draws));
  const results = targets.map((): Prediction[] => []);
  const all = new Int32Array(evaluated.rows.count).map((_, i) => i);
  for (let from = 0; from < all.length; from += blockRows) {
    const block = all.subarray(from, from + blockRows);
    const rows = takeRows(evaluated.rows, block);
    const starts = new Set(rows.loadings.flatMap(({ start }) => [...start]));
    const unseen = evaluated.unseen.filter(({ first }) => starts.has(first));
    const predictor = rowPredictor(model, posterior, { ...evaluated, rows, unseen });
    const own = takeSettings(settings, block);
    const values = new Float64Array(block.length);
    let s = 0;
    for (const eta of predictor.atDraws()) {
      for (let t = 0; t < targets.length; t++) {
        targets[t].value(eta, own, values);
        const out = series[t];
        for (let i = 0; i < values.length; i++) out[i * draws + s] = values[i];
      }
      s++;
    }
    targets.forEach(({ value }, t) => {
      value(predictor.atEstimate(), own, values);
      values.forEach((estimate, i) => {
        const summary = summarise(series[t].subarray(i * draws, (i + 1) * draws), level);
        results[t].push(posterior.kind === "mcmc" ? summary : { ...summary, estimate });
      });
    });
  }
  return results;
}
