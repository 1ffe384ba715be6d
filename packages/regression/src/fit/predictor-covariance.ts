// The covariance of each row's linear predictors, zᵢᵀ V zᵢ, with V taken one column at a time. The
// cost is a solve for each coefficient that the rows touch, and V is never held whole.
import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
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

/** Adds `times` × aᵀ C b for each of `rows`, where a and b are its values in the two loadings. C has a vector for each of a's. */
function addProducts(
  rows: readonly number[],
  own: Loading,
  { width, start, values, index }: Loading,
  vectors: readonly Float64Array[],
  times: number,
  out: Float64Array,
): void {
  for (let r = 0; r < rows.length; r++) {
    const i = rows[r];
    const ownFrom = own.index[i] * own.width;
    const from = index[i] * width;
    const first = start[index[i]];
    let total = 0;
    for (let a = 0; a < vectors.length; a++) {
      const weight = own.values[ownFrom + a];
      if (weight === 0) continue;
      const vector = vectors[a];
      for (let b = 0; b < width; b++) total += weight * values[from + b] * vector[first + b];
    }
    out[i] += times * total;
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
  /** The covariance of every coefficient with one column of a loading. */
  const covaryWith = ({ map, first }: Loading, column: number): Float64Array => {
    const product = new Float64Array(size);
    if (map || column < model.size) {
      unit.fill(0);
      if (!map) unit[column] = 1;
      else for (let j = 0; j < map.columns; j++) unit[first + j] = map.data[column + j * map.rows];
      product.set(posterior.covarianceTimes(unit));
      return product;
    }
    for (const { coefficients, entries } of shocksOn.get(column) ?? []) {
      const own = posterior.centre[entries[coefficients.indexOf(column)]];
      coefficients.forEach((j, a) => {
        product[j] += own * posterior.centre[entries[a]];
      });
    }
    return product;
  };

  loadings.forEach((own, l) => {
    const others = loadings.slice(l);
    /** A column's covariance with the columns of each of the others. */
    const inEach = (product: Float64Array): Float64Array[] =>
      others.map(({ map, first }) =>
        map ? multiplyVector(map, product.subarray(first, first + map.columns)) : product,
      );
    // The runs of a spline overlap, so the columns of one are kept for the next.
    let window: Float64Array[][] = [];
    let previous = 0;
    for (const [start, run] of [...rowsByStart(own)].sort(([a], [b]) => a - b)) {
      window = window.slice(start - previous);
      while (window.length < own.width) window.push(inEach(covaryWith(own, start + window.length)));
      previous = start;
      others.forEach((other, m) => {
        const times = m > 0 && other.predictor === own.predictor ? 2 : 1;
        const vectors = window.map((column) => column[m]);
        addProducts(
          run,
          own,
          other,
          vectors,
          times,
          out[pairIndex(own.predictor, other.predictor)],
        );
      });
    }
  });
  return out;
}
