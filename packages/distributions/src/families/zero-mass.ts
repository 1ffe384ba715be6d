// Families with one more parameter, for the probability of a zero. As in gamlss it takes the next
// of the names mu, sigma, nu and tau, and has a logit link.
import { Dual } from "@partialpool/numerics";
import { Hurdle, withZero, ZeroInflated } from "../derived/zero-mass.js";
import type { Family, Margin, Response } from "../family.js";
import { marginLogInterval, marginOf } from "../margin.js";
import { logitLink } from "../probability-links.js";
import { inflatedLikelihood } from "./inflated-likelihood.js";
import { checkSupport } from "./responses.js";
import { marginLikelihood, requireMargin } from "./wrapping.js";

/** Above zero the law is the base's times a weight; the rest of the probability lies at zero. */
function zeroMassMargin(base: Margin, inflated: boolean): Margin {
  const logWeight = (eta: readonly Dual[], trials: number): Dual => {
    const kept = eta[eta.length - 1].softplus().neg();
    return inflated ? kept : kept.sub(base.logSurvival(0, eta.slice(0, -1), trials));
  };
  const logChosenZero = (eta: readonly Dual[]): Dual => eta[eta.length - 1].neg().softplus().neg();
  const logCdf = (y: number, eta: readonly Dual[], trials: number): Dual => {
    if (!inflated && y === 0) return logChosenZero(eta);
    const inner = eta.slice(0, -1);
    const part =
      y === 0
        ? base.logDensity(0, inner, trials)
        : marginLogInterval(base, inflated ? -1 : 0, y, inner, trials);
    return logChosenZero(eta).logAddExp(logWeight(eta, trials).add(part));
  };
  return marginOf(
    withZero(base.support),
    (y, eta, trials) =>
      y === 0
        ? logCdf(0, eta, trials)
        : logWeight(eta, trials).add(base.logDensity(y, eta.slice(0, -1), trials)),
    (y, tail, eta, trials) => {
      const above = logWeight(eta, trials).add(base.logSurvival(y, eta.slice(0, -1), trials));
      if (above.value === -Infinity) return Dual.constant(tail === "upper" ? -Infinity : 0);
      if (above.value < -Math.LN2) return tail === "upper" ? above : above.log1mExp();
      return tail === "upper" ? logCdf(y, eta, trials).log1mExp() : logCdf(y, eta, trials);
    },
  );
}

const positiveRows = ({ columns }: Response): Response => ({
  columns: columns.map((column) => column.filter((_, i) => columns[0][i] > 0)),
});

function zeroMassFamily(base: Family, baseMargin: Margin, inflated: boolean): Family {
  const id = `${inflated ? "zero-inflated" : "hurdle"}-${base.id}`;
  const size = base.parameters.length;
  const margin = zeroMassMargin(baseMargin, inflated);
  const distribution: Family["distribution"] = (parameters, trials) => {
    const law = base.distribution(Array.from(parameters).slice(0, size), trials);
    return new (inflated ? ZeroInflated : Hurdle)(law, { zero: parameters[size] });
  };
  return {
    id,
    options: base.options,
    parameters: [
      ...base.parameters,
      { name: ["mu", "sigma", "nu", "tau"][size] ?? "zero", link: logitLink },
    ],
    margin,
    ...(base.trials && { trials: base.trials }),
    check(response) {
      const problem = base.trials
        ? base.check(response)
        : checkSupport(response, id, margin.support, 1);
      if (problem) return problem;
      const positive = positiveRows(response);
      if (positive.columns[0].length === 0)
        return { message: "is 0 in every row, so there is nothing else to model" };
      const above = base.check(positive);
      return above && { message: `${above.message}, apart from its zeros` };
    },
    start(response) {
      const positive = positiveRows(response);
      const rows = response.columns[0].length;
      const zeros = (rows - positive.columns[0].length + 0.5) / (rows + 1);
      // The base law of an inflated family is credited with half of the zeros.
      return [
        ...base.start(positive),
        { centre: logitLink.apply(inflated ? zeros / 2 : zeros), spread: 1 },
      ];
    },
    likelihood: (response) =>
      inflated
        ? inflatedLikelihood(base.likelihood(response), response.columns[0])
        : marginLikelihood(margin, response),
    mean(eta, out) {
      const inner = eta.slice(0, size);
      base.mean(inner, out);
      for (let i = 0; i < out.length; i++) {
        const constants = inner.map((values) => Dual.constant(values[i]));
        const logPositive = inflated ? 0 : baseMargin.logSurvival(0, constants).value;
        out[i] *= Math.exp(logitLink.logSurvival(eta[size][i]) - logPositive);
      }
    },
    distribution,
  };
}

/** A family of counts with extra zeros, which occur with a probability of their own. */
export function zeroInflated(base: Family): Family {
  const margin = requireMargin(base, "zeroInflated");
  if (!margin.support.discrete || margin.support.upper < Infinity)
    throw new RangeError(
      `zeroInflated needs a family of counts, got ${base.id}. For a continuous one use hurdle.`,
    );
  return zeroMassFamily(base, margin, true);
}

/** A family whose zeros have a probability of their own, and whose positive values follow `base`. */
export function hurdle(base: Family): Family {
  const margin = requireMargin(base, "hurdle");
  if (base.trials)
    throw new RangeError(`hurdle cannot take ${base.id}, which has trials. Use zeroInflated.`);
  return zeroMassFamily(base, margin, false);
}
