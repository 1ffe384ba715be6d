// The covariance of each row's linear predictors, zᵢᵀ V zᵢ, with V taken one column at a time. The
// cost is a solve for each coefficient that the rows touch, and nothing is coefficients × coefficients.
import { pairIndex, type RowArrays, rowArrays } from "@partialpool/distributions";
import { multiplyVector } from "@partialpool/linalg";
import type { Loading } from "../model/rows.js";
import type { Fitted } from "./fitted.js";
import { type EvaluatedRows, type Shock, shocksOf } from "./row-predictor.js";

/** The rows whose run of values starts at each column. */
function rowsByStart({ start, index }: Loading): Map<number, number[]> {
  const rows = new Map<number, number[]>();
  for (let i = 0; i < index.length; i++) {
    const run = rows.get(start[index[i]]);
    if (run) run.push(i);
    else rows.set(start[index[i]], [i]);
  }
  return rows;
}

/** Adds, for each of `rows`, `times` × its value in `column` of `own` × its product with `vector` in `other`. */
function addProducts(
  rows: readonly number[],
  own: Loading,
  column: number,
  { width, start, values, index }: Loading,
  vector: Float64Array,
  times: number,
  out: Float64Array,
): void {
  for (let r = 0; r < rows.length; r++) {
    const i = rows[r];
    const weight = own.values[own.index[i] * own.width + column];
    if (weight === 0) continue;
    const from = index[i] * width;
    const first = start[index[i]];
    let total = 0;
    for (let k = 0; k < width; k++) total += values[from + k] * vector[first + k];
    out[i] += times * weight * total;
  }
}

/** One array for each pair of predictors. An unseen level adds the variance of its group term. */
export function predictorCovariance(
  { model, posterior }: Fitted,
  { rows, unseen, size }: EvaluatedRows,
): RowArrays {
  const { loadings, offsets, count } = rows;
  const out = rowArrays(pairIndex(offsets.length, 0), count);
  const shocksOn = new Map<number, Shock[]>();
  for (const shock of shocksOf(model, unseen).flat())
    for (const j of shock.coefficients) shocksOn.set(j, [...(shocksOn.get(j) ?? []), shock]);

  const unit = new Float64Array(model.size);
  const product = new Float64Array(size);
  /** Writes to `product` the covariance of every coefficient with one column of a loading. */
  const covaryWith = ({ map, first }: Loading, column: number): void => {
    product.fill(0);
    if (map || column < model.size) {
      unit.fill(0);
      if (!map) unit[column] = 1;
      else for (let j = 0; j < map.columns; j++) unit[first + j] = map.data[column + j * map.rows];
      product.set(posterior.covarianceTimes(unit));
      return;
    }
    for (const { coefficients, entries } of shocksOn.get(column) ?? []) {
      const own = posterior.centre[entries[coefficients.indexOf(column)]];
      coefficients.forEach((j, a) => {
        product[j] += own * posterior.centre[entries[a]];
      });
    }
  };

  loadings.forEach((own, l) => {
    const runs = rowsByStart(own);
    const columns = new Set<number>();
    for (const start of runs.keys()) for (let k = 0; k < own.width; k++) columns.add(start + k);
    for (const column of columns) {
      covaryWith(own, column);
      for (const other of loadings.slice(l)) {
        const { map, first, predictor } = other;
        const vector = map
          ? multiplyVector(map, product.subarray(first, first + map.columns))
          : product;
        const times = other !== own && predictor === own.predictor ? 2 : 1;
        const pair = out[pairIndex(own.predictor, predictor)];
        for (let k = 0; k < own.width; k++)
          addProducts(runs.get(column - k) ?? [], own, k, other, vector, times, pair);
      }
    }
  });
  return out;
}
