import {
  Dual,
  dualLogGammaRatio,
  dualLogIncompleteBeta,
  logGamma,
  sum,
  variance,
} from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { NegativeBinomial } from "../discrete/negative-binomial.js";
import { COUNTS } from "../distribution.js";
import type { Family } from "../family.js";
import { negativeBinomialLikelihood } from "./negative-binomial-likelihood.js";
import { SCALE_SHAPE } from "./transformed.js";

/** Overdispersed counts with mean `mu` and variance μ + σμ², each parameter with a log link. */
export function negativeBinomial(): Family {
  const family = buildFamily({
    id: "negative-binomial",
    parameters: SCALE_SHAPE,
    support: COUNTS,
    logDensity(y, _parameters, { eta: [logMu, logSigma] }) {
      const size = logSigma.neg().exp();
      const logOdds = logMu.add(logSigma);
      return dualLogGammaRatio(size, Dual.constant(y))
        .add(logOdds.mul(y))
        .sub(size.add(y).mul(logOdds.softplus()))
        .sub(logGamma(y + 1));
    },
    logTail: (y, tail, _parameters, { eta: [logMu, logSigma] }) =>
      dualLogIncompleteBeta(
        logSigma.neg().exp(),
        Dual.constant(y + 1),
        logMu.add(logSigma).neg(),
        tail,
      ),
    distribution: ([mu, sigma]) => new NegativeBinomial({ mu, sigma }),
    mean: ([mu]) => mu,
    start(y) {
      const mu = (sum(y) + 0.5) / y.length;
      return [mu, Math.max((variance(y) - mu) / mu ** 2 || 0, 0.1 / (1 + mu))];
    },
  });
  return { ...family, likelihood: ({ columns: [y] }) => negativeBinomialLikelihood(y) };
}
