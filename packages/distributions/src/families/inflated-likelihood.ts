// The likelihood of a zero-inflated family from that of its base, by the chain rule. With π the
// probability of an extra zero and w that of a count given the outcome (1 unless it is 0), the base's
// score is weighted by w, as in the E step of a mixture.
import { logisticEach } from "@partialpool/linalg";
import { softplus, sum } from "@partialpool/numerics";
import { pairIndex, type RowArrays, type RowLikelihood } from "../family.js";

/** The last predictor is logit π. */
export function inflatedLikelihood(base: RowLikelihood, y: Float64Array): RowLikelihood {
  const { rows } = base;
  const [buffer, pi] = [new Float64Array(rows), new Float64Array(rows)];
  const pointwise = (eta: RowArrays, out: Float64Array): Float64Array => {
    const logOdds = eta[eta.length - 1];
    base.pointwise(eta.slice(0, -1), out);
    for (let i = 0; i < rows; i++) {
      const inflation = y[i] === 0 && out[i] < logOdds[i];
      // The larger of a zero's two causes is factored out, so that nothing cancels.
      if (inflation) out[i] = softplus(out[i] - logOdds[i]) - softplus(-logOdds[i]);
      else out[i] += (y[i] === 0 ? softplus(logOdds[i] - out[i]) : 0) - softplus(logOdds[i]);
    }
    return out;
  };
  return {
    rows,
    pointwise,
    total: (eta) => sum(pointwise(eta, buffer)),
    derivatives(eta, first, second) {
      const last = eta.length - 1;
      const inner = eta.slice(0, last);
      base.derivatives(inner, first.slice(0, last), second?.slice(0, pairIndex(last, 0)));
      base.pointwise(inner, buffer);
      logisticEach(eta[last], pi);
      for (let i = 0; i < rows; i++) {
        const odds = y[i] === 0 ? Math.exp(eta[last][i] - buffer[i]) : 0;
        const [w, rest] = [1 / (1 + odds), 1 / (1 + 1 / odds)];
        first[last][i] = rest - pi[i];
        if (second) {
          second[pairIndex(last, last)][i] = w * rest - pi[i] * (1 - pi[i]);
          for (let k = 0; k < last; k++) {
            const spread = w === 0 ? 0 : w * rest * first[k][i];
            second[pairIndex(last, k)][i] = -spread;
            for (let l = 0; l <= k; l++) {
              const pair = second[pairIndex(k, l)];
              pair[i] = w === 0 ? 0 : w * pair[i] + spread * first[l][i];
            }
          }
        }
        for (let k = 0; k < last; k++) first[k][i] = w === 0 ? 0 : w * first[k][i];
      }
    },
  };
}
