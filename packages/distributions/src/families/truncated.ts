import { Dual } from "@partialpool/numerics";
import { type Bounds, restrict, Truncated } from "../derived/truncated.js";
import { otherTail, type Tail } from "../distribution.js";
import type { Family, Margin } from "../family.js";
import { marginLogInterval, marginOf, type RowLogTail } from "../margin.js";
import { marginLikelihood, requireMargin } from "./wrapping.js";

/** The family `base` for outcomes that are seen only from `lower` to `upper`, both included. */
export function truncated(base: Family, bounds: Bounds): Family {
  const whole = requireMargin(base, "truncated");
  if (base.trials) throw new RangeError(`truncated cannot take ${base.id}, which has trials.`);
  const { support, below } = restrict(whole.support, bounds);
  const logKept = (eta: readonly Dual[]): Dual =>
    marginLogInterval(whole, below, support.upper, eta);
  const logPart = (y: number, tail: Tail, eta: readonly Dual[]): Dual => {
    const [from, to] = tail === "lower" ? [below, y] : [y, support.upper];
    return marginLogInterval(whole, from, to, eta).sub(logKept(eta));
  };
  const logDensity: Margin["logDensity"] = (y, eta) => {
    if (y < support.lower || y > support.upper) return Dual.constant(-Infinity);
    const kept = logKept(eta);
    // Where the kept probability rounds to zero, the ratio must not pass for a perfect fit.
    return kept.value === -Infinity ? kept : whole.logDensity(y, eta).sub(kept);
  };
  const logTail: RowLogTail = (y, tail, eta) => {
    const direct = logPart(y, tail, eta);
    return direct.value < -Math.LN2 ? direct : logPart(y, otherTail(tail), eta).log1mExp();
  };
  // Unlike the ends of other continuous supports, the bounds themselves have a density.
  const margin: Margin = { ...marginOf(support, logDensity, logTail), logDensity };
  const distribution: Family["distribution"] = (parameters) =>
    new Truncated(base.distribution(parameters), bounds);
  return {
    id: "truncated",
    options: {
      family: { id: base.id, options: base.options },
      lower: support.lower > whole.support.lower ? support.lower : null,
      upper: support.upper < whole.support.upper ? support.upper : null,
    },
    parameters: base.parameters,
    margin,
    check(response) {
      const [y] = response.columns;
      const row = y.findIndex((value) => value < support.lower || value > support.upper);
      const problem = base.check(response);
      if (problem || row < 0) return problem;
      return {
        row,
        message: `is ${y[row]}, outside the truncation bounds ${support.lower} and ${support.upper}. Widen them, or leave the row out`,
      };
    },
    start: (response) => base.start(response),
    likelihood: (response) => marginLikelihood(margin, response),
    mean(eta, out) {
      for (let i = 0; i < out.length; i++)
        out[i] = distribution(base.parameters.map(({ link }, k) => link.inverse(eta[k][i]))).mean;
    },
    distribution,
  };
}
