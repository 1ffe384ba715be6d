import type { Family, RowArrays } from "@partialpool/distributions";
import { expEach, logEach } from "@partialpool/linalg";
import { likelihoodOf } from "./likelihood.js";
import type { Observations } from "./outcome.js";

/** Writes each row's log-likelihood and, if given somewhere to put them, its slopes in the predictors. */
export type RowDensities = (eta: RowArrays, out: Float64Array, first?: RowArrays) => void;

/** One vectorised exponential and logarithm a row. Its error is absolute, which suits sums over rows. */
function logitDensities(
  yes: Float64Array,
  tries: Float64Array,
  atZero: Float64Array,
): RowDensities {
  const constants = atZero.map((value, i) => value + tries[i] * Math.LN2);
  const total = new Float64Array(yes.length);
  return ([eta], out, first) => {
    for (let i = 0; i < eta.length; i++) total[i] = -Math.abs(eta[i]);
    expEach(total, total);
    for (let i = 0; i < eta.length; i++) total[i] += 1;
    logEach(total, out);
    const slope = first?.[0];
    for (let i = 0; i < eta.length; i++) {
      // A branch on the sign would be mispredicted in every other row.
      const value = eta[i];
      const size = Math.abs(value);
      const count = tries[i];
      out[i] = constants[i] + yes[i] * value - count * (0.5 * (value + size) + out[i]);
      if (!slope) continue;
      const fromHalf = (value * (1 - 0.5 * total[i])) / (size * total[i] + 1e-300);
      slope[i] = yes[i] - count * (0.5 + fromHalf);
    }
  };
}

/** For the methods that pass over the rows thousands of times, and need each row's share. */
export function rowDensities(family: Family, observations: Observations): RowDensities {
  const { response, multipliers, censoring, truncation } = observations;
  const likelihood = likelihoodOf(family, observations);
  const logit =
    ["binomial", "bernoulli"].includes(family.id) && family.parameters[0].link.name === "logit";
  const tries = logit && !censoring && !truncation && family.trials?.(response);
  if (!tries) {
    return (eta, out, first) => {
      likelihood.pointwise(eta, out);
      if (first) likelihood.derivatives(eta, first);
    };
  }
  const weighted = (values: Float64Array): Float64Array =>
    values.map((value, i) => value * (multipliers?.[i] ?? 1));
  const atZero = new Float64Array(tries.length);
  likelihood.pointwise([new Float64Array(tries.length)], atZero);
  return logitDensities(weighted(response.columns[0]), weighted(tries), atZero);
}
