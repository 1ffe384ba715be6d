// With k = 1 / σ and t = log σμ, ℓ = log Γ(y + k) − log Γ(k) − log y! + y t − (k + y) log(1 + eᵗ).
import { expEach } from "@partialpool/linalg";
import { softplusExcessEach } from "@partialpool/linalg/internal";
import { Dual, dualLogGammaRatio, logGamma, sum } from "@partialpool/numerics";
import type { RowArrays, RowLikelihood } from "../family.js";

interface GammaTerm {
  readonly logSigma: number;
  readonly order: number;
  readonly k: number;
  /** The terms in y and σ alone, and their derivatives in log σ. */
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

export function negativeBinomialLikelihood(y: Float64Array): RowLikelihood {
  const rows = y.length;
  const [logOdds, odds, excess, buffer] = [0, 1, 2, 3].map(() => new Float64Array(rows));
  const counts = new Map([...new Set(y)].map((count, code) => [count, code]));
  const codes = Int32Array.from(y, (count) => counts.get(count) as number);
  // The gamma functions cost most. With a constant σ they are needed once for each distinct count.
  const known = new Array<GammaTerm | undefined>(counts.size).fill(undefined);
  const gammaTerm = (i: number, logSigma: number, order: 0 | 1 | 2): GammaTerm => {
    const last = known[codes[i]];
    if (last?.logSigma === logSigma && last.order >= order) return last;
    const k = Dual.variables([logSigma], order)[0].neg().exp();
    const ratio = dualLogGammaRatio(k, Dual.constant(y[i]));
    const value = ratio.value - logGamma(y[i] + 1);
    const [slope, curvature] = [
      order > 0 ? ratio.gradient(0) : 0,
      order > 1 ? ratio.hessian(0, 0) : 0,
    ];
    const term = { logSigma, order, k: k.value, value, slope, curvature };
    known[codes[i]] = term;
    return term;
  };
  /** Fills `logOdds` with t, and `excess` with log(1 + exp(−|t|)). */
  const prepare = ([logMu, logSigma]: RowArrays): void => {
    for (let i = 0; i < rows; i++) logOdds[i] = logMu[i] + logSigma[i];
    softplusExcessEach(logOdds, excess);
  };
  const pointwise = (eta: RowArrays, out: Float64Array): Float64Array => {
    prepare(eta);
    for (let i = 0; i < rows; i++) {
      const { value, k } = gammaTerm(i, eta[1][i], 0);
      const t = logOdds[i];
      out[i] = value + (t > 0 ? -k * t : y[i] * t) - (k + y[i]) * excess[i];
    }
    return out;
  };
  return {
    rows,
    pointwise,
    total: (eta) => sum(pointwise(eta, buffer)),
    derivatives(eta, first, second) {
      prepare(eta);
      for (let i = 0; i < rows; i++) odds[i] = -Math.abs(logOdds[i]);
      expEach(odds, odds);
      for (let i = 0; i < rows; i++) {
        const { k, slope, curvature } = gammaTerm(i, eta[1][i], second ? 2 : 1);
        const larger = 1 / (1 + odds[i]);
        const smaller = odds[i] * larger;
        const p = logOdds[i] > 0 ? larger : smaller;
        const scaled = k * (Math.max(logOdds[i], 0) + excess[i]);
        first[0][i] = y[i] * (logOdds[i] > 0 ? smaller : larger) - k * p;
        first[1][i] = slope + first[0][i] + scaled;
        if (!second) continue;
        second[0][i] = -(k + y[i]) * larger * smaller;
        second[1][i] = second[0][i] + k * p;
        second[2][i] = curvature + second[1][i] + k * p - scaled;
      }
    },
  };
}
