// The likelihood of a zero-inflated family from that of its base, by the chain rule. With π the
// probability of an extra zero and w that of a count given the outcome (1 unless it is 0), the base's
// score is weighted by w, as in the E step of a mixture.
import { expEach, logisticEach } from "@partialpool/linalg";
import { softplusExcessEach } from "@partialpool/linalg/internal";
import { sum } from "@partialpool/numerics";
import { pairIndex, type RowArrays, type RowLikelihood } from "../family.js";

/** The last predictor is logit π. */
export function inflatedLikelihood(base: RowLikelihood, y: Float64Array): RowLikelihood {
  const { rows } = base;
  const [buffer, pi, gaps] = [0, 1, 2].map(() => new Float64Array(rows));
  const pointwise = (eta: RowArrays, out: Float64Array): Float64Array => {
    const logOdds = eta[eta.length - 1];
    base.pointwise(eta.slice(0, -1), out);
    for (let i = 0; i < rows; i++) gaps[i] = logOdds[i] - out[i];
    softplusExcessEach(gaps, gaps);
    softplusExcessEach(logOdds, pi);
    for (let i = 0; i < rows; i++) {
      // The larger of a zero's two causes is factored out, so that nothing cancels.
      const larger = y[i] === 0 ? Math.max(out[i], logOdds[i]) : out[i];
      out[i] = larger - Math.max(logOdds[i], 0) - pi[i] + (y[i] === 0 ? gaps[i] : 0);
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
      for (let i = 0; i < rows; i++) gaps[i] = eta[last][i] - buffer[i];
      expEach(gaps, gaps);
      for (let i = 0; i < rows; i++) {
        const odds = y[i] === 0 ? gaps[i] : 0;
        const w = 1 / (1 + odds);
        const rest = 1 / (1 + 1 / odds);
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
