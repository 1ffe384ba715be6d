import { Dual, logistic, mean, variance } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { NON_NEGATIVE } from "../distribution.js";
import type { Family, RowArrays, RowLikelihood } from "../family.js";
import type { SmoothLink } from "../links.js";
import { tweedieLogDensity } from "../tweedie/density.js";
import { tweedieLogTail } from "../tweedie/tail-series.js";
import { Tweedie } from "../tweedie/tweedie.js";
import { SCALE_SHAPE } from "./transformed.js";

const LEAST_POWER = 1.001;
const POWER_RANGE = 0.998;

/** log((ν − 1.001) / (1.999 − ν)), as in Marra et al. (2023). */
const powerLink: SmoothLink = {
  name: "tweedie-power",
  apply: (nu) => Math.log((nu - LEAST_POWER) / (LEAST_POWER + POWER_RANGE - nu)),
  inverse: (eta) => LEAST_POWER + POWER_RANGE * logistic(eta),
  dualInverse: (eta) => eta.logistic().mul(POWER_RANGE).add(LEAST_POWER),
};

/** The density's own derivatives go straight to the rows, without dual numbers between. */
function likelihood(y: Float64Array): RowLikelihood {
  const at = ([logMu, logSigma, power]: RowArrays, i: number): number =>
    tweedieLogDensity(y[i], logMu[i], logSigma[i], powerLink.inverse(power[i]));
  const parts = new Float64Array(9);
  return {
    rows: y.length,
    total: (eta) => y.reduce((total, _, i) => total + at(eta, i), 0),
    pointwise(eta, out) {
      for (let i = 0; i < y.length; i++) out[i] = at(eta, i);
    },
    derivatives([logMu, logSigma, power], first, second) {
      for (let i = 0; i < y.length; i++) {
        const share = logistic(power[i]);
        const slope = POWER_RANGE * share * (1 - share);
        tweedieLogDensity(y[i], logMu[i], logSigma[i], LEAST_POWER + POWER_RANGE * share, parts);
        for (let k = 0; k < 3; k++) first[k][i] = k < 2 ? parts[k] : parts[k] * slope;
        if (!second) continue;
        for (let pair = 0; pair < 5; pair++)
          second[pair][i] = parts[3 + pair] * (pair < 3 ? 1 : slope);
        second[5][i] = slope * (parts[8] * slope + parts[2] * (1 - 2 * share));
      }
    },
  };
}

/** Outcomes that are zero or positive, with mean `mu` and variance σ μ^ν for ν between 1 and 2. */
export function tweedie(): Family {
  const parts = new Float64Array(9);
  const hessian = parts.subarray(3);
  const family = buildFamily({
    id: "tweedie",
    parameters: [...SCALE_SHAPE, { name: "nu", link: powerLink }],
    support: NON_NEGATIVE,
    logDensity(y, [, , nu], { eta: [logMu, logSigma] }) {
      const value = tweedieLogDensity(y, logMu.value, logSigma.value, nu.value, parts);
      return Dual.compose([logMu, logSigma, nu], value, parts, hessian);
    },
    logTail(y, tail, [, , nu], { eta: [logMu, logSigma] }) {
      const [p, q] = [nu.sub(1), nu.neg().add(2)];
      const rate = q.mul(logMu).sub(logSigma).exp().div(q);
      if (y === 0) return tail === "lower" ? rate.neg() : rate.neg().log1mExp();
      const x = p.mul(logMu).add(logSigma).neg().exp().mul(y).div(p);
      return tweedieLogTail(rate, q.div(p), x, tail);
    },
    distribution: ([mu, sigma, nu]) => new Tweedie({ mu, sigma, nu }),
    mean: ([mu]) => mu,
    start: (y) => [mean(y), variance(y) / mean(y) ** 1.5, 1.5],
  });
  return { ...family, likelihood: ({ columns: [y] }) => likelihood(y) };
}
