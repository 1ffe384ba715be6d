import { Dual, dualLogGammaRatio, logChoose, sum } from "@partialpool/numerics";
import { buildFamily, type RowContext } from "../build-family.js";
import { BetaBinomial } from "../discrete/beta-binomial.js";
import { COUNTS, otherTail, type Tail } from "../distribution.js";
import type { Family } from "../family.js";
import { logLink } from "../links.js";
import { type ProbabilityLinkOptions, probabilityLink } from "../probability-links.js";
import { betaLogShapes } from "./beta.js";

/** By moments: two tries of one row have the correlation σ / (1 + σ). */
function start(y: Float64Array, trials: Float64Array): number[] {
  const mu = (sum(y) + 0.5) / (sum(trials) + 1);
  const excess = sum(trials.map((n, i) => (y[i] - n * mu) ** 2 / (mu * (1 - mu)) - n));
  const correlation = excess / sum(trials.map((n) => n * (n - 1))) || 0;
  const bounded = Math.min(Math.max(correlation, 0.01), 0.9);
  return [mu, bounded / (1 - bounded)];
}

/** Overdispersed `cbind(yes, no)` counts, with probability `mu` and dispersion `sigma` (log link). */
export function betaBinomial({ link: name = "logit" }: ProbabilityLinkOptions = {}): Family {
  const link = probabilityLink(name);
  const logMasses = ({ eta, trials }: RowContext): ((k: number) => Dual) => {
    const [a, b] = betaLogShapes(link, eta[0], eta[1].neg()).map((shape) => shape.exp());
    const rising = (x: Dual, steps: number): Dual => dualLogGammaRatio(x, Dual.constant(steps));
    const whole = rising(a.add(b), trials);
    return (k) =>
      rising(a, k)
        .add(rising(b, trials - k))
        .sub(whole)
        .add(logChoose(trials, k));
  };
  const logSum = (y: number, tail: Tail, row: RowContext): Dual => {
    const logMass = logMasses(row);
    const [first, last] = tail === "lower" ? [0, y] : [y + 1, row.trials];
    let total = logMass(first);
    for (let k = first + 1; k <= last; k++) total = total.logAddExp(logMass(k));
    return total;
  };
  return buildFamily({
    id: "beta-binomial",
    options: { link: name },
    parameters: [
      { name: "mu", link },
      { name: "sigma", link: logLink },
    ],
    support: COUNTS,
    hasTrials: true,
    logDensity: (y, _parameters, row) => logMasses(row)(y),
    logTail(y, tail, _parameters, row) {
      const direct = logSum(y, tail, row);
      return direct.value < -Math.LN2 ? direct : logSum(y, otherTail(tail), row).log1mExp();
    },
    distribution: ([mu, sigma], trials) => new BetaBinomial({ mu, sigma, trials }),
    mean: ([mu]) => mu,
    start,
  });
}
