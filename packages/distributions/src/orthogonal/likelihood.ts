// The likelihood in orthogonal parameters, from that of the original family by the chain rule.
import { rowArrays } from "../derivatives.js";
import type { RowArrays, RowLikelihood } from "../family.js";
import type { Curves } from "./curves.js";
import type { Jet } from "./surface.js";

/** The original predictors. A row whose curve has left the family gets a stand-in, and is listed. */
export function originalPredictors(
  curves: Curves,
  [first, w]: RowArrays,
): { eta: RowArrays; jets: Jet[]; outside: number[] } {
  const jets = Array.from(first, (value, i) => curves.second(value, w[i]));
  const outside = [...jets.keys()].filter((i) => Number.isNaN(jets[i].value));
  const second = Float64Array.from(jets, ({ value }, i) => (Number.isNaN(value) ? w[i] : value));
  return { eta: [first, second], jets, outside };
}

/** Turns second derivatives in the original predictors into those in the new ones. `score` is ∂ℓ/∂η₂. */
function chainSecond([aa, ab, bb]: RowArrays, jets: readonly Jet[], score: Float64Array): void {
  jets.forEach(({ gradient: [s1, s2], hessian }, i) => {
    aa[i] += s1 * (2 * ab[i] + s1 * bb[i]) + score[i] * hessian[0];
    ab[i] = s2 * (ab[i] + s1 * bb[i]) + score[i] * hessian[1];
    bb[i] = s2 * s2 * bb[i] + score[i] * hessian[2];
  });
}

export function orthogonalLikelihood(base: RowLikelihood, curves: Curves): RowLikelihood {
  const { rows, expectedSecond } = base;
  const [noScore] = rowArrays(1, rows);
  return {
    rows,
    total(omega) {
      const { eta, outside } = originalPredictors(curves, omega);
      return outside.length > 0 ? -Infinity : base.total(eta);
    },
    pointwise(omega, out) {
      const { eta, outside } = originalPredictors(curves, omega);
      base.pointwise(eta, out);
      for (const i of outside) out[i] = -Infinity;
    },
    derivatives(omega, first, second) {
      const { eta, jets } = originalPredictors(curves, omega);
      base.derivatives(eta, first, second);
      if (second) chainSecond(second, jets, first[1]);
      jets.forEach(({ gradient: [s1, s2] }, i) => {
        first[0][i] += s1 * first[1][i];
        first[1][i] *= s2;
      });
    },
    ...(expectedSecond && {
      expectedSecond(omega: RowArrays, second: RowArrays): void {
        const { eta, jets } = originalPredictors(curves, omega);
        expectedSecond(eta, second);
        chainSecond(second, jets, noScore);
      },
    }),
  };
}
