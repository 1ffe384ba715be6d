import { Dual } from "@partialpool/numerics";
import type { RowArrays, RowLikelihood } from "./family.js";

/** A likelihood with all its derivatives, from each row's log-likelihood on dual numbers. */
export function dualLikelihood(
  rows: number,
  logLikelihood: (row: number, eta: readonly Dual[]) => Dual,
): RowLikelihood {
  const at = (eta: RowArrays, row: number, order: 0 | 1 | 2): Dual => {
    const values = eta.map((predictor) => predictor[row]);
    return logLikelihood(row, Dual.variables(values, order));
  };
  return {
    rows,
    total(eta) {
      let total = 0;
      for (let i = 0; i < rows; i++) total += at(eta, i, 0).value;
      return total;
    },
    pointwise(eta, out) {
      for (let i = 0; i < rows; i++) out[i] = at(eta, i, 0).value;
    },
    derivatives(eta, first, second) {
      for (let i = 0; i < rows; i++) {
        const result = at(eta, i, second ? 2 : 1);
        for (let k = 0, pair = 0; k < eta.length; k++) {
          first[k][i] = result.gradient(k);
          if (second) for (let l = 0; l <= k; l++) second[pair++][i] = result.hessian(k, l);
        }
      }
    },
  };
}
