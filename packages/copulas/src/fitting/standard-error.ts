import { Dual, logistic, sum, variance } from "@partialpool/numerics";
import type { Copula } from "../copula.js";
import { ascendingOrder, forEachRun } from "./ranks.js";

/** Adds to each row the mean over all rows of `effects`, counting only those ranked no lower. */
function addRankEffect(influence: Float64Array, logits: Float64Array, effects: Float64Array): void {
  const order = ascendingOrder(logits).reverse();
  let total = 0;
  forEachRun(
    order.length,
    (i, j) => logits[order[i]] === logits[order[j]],
    (from, to) => {
      for (let i = from; i < to; i++) total += effects[order[i]];
      for (let i = from; i < to; i++) influence[order[i]] += total / order.length;
    },
  );
}

/**
 * The sandwich standard error of the parameter, allowing for margins that were estimated by ranks
 * (Genest, Ghoudi and Rivest 1995). Null where the likelihood does not curve downwards.
 */
export function rankStandardError(copula: Copula, x: Float64Array, y: Float64Array): number | null {
  const rows = x.length;
  const [influence, curvature, byU, byV] = Array.from({ length: 4 }, () => new Float64Array(rows));
  for (let i = 0; i < rows; i++) {
    const [first, second, parameter] = Dual.variables([x[i], y[i], copula.parameter]);
    const row = copula.family.kernel.logDensity(first, second, parameter);
    influence[i] = row.gradient(2);
    curvature[i] = row.hessian(2, 2);
    byU[i] = row.hessian(2, 0) / (logistic(x[i]) * logistic(-x[i]));
    byV[i] = row.hessian(2, 1) / (logistic(y[i]) * logistic(-y[i]));
  }
  addRankEffect(influence, x, byU);
  addRankEffect(influence, y, byV);
  const error = Math.sqrt(rows * variance(influence)) / -sum(curvature);
  return error > 0 && Number.isFinite(error) ? error : null;
}
