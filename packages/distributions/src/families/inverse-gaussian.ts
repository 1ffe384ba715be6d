import { Dual, LOG_SQRT_2PI, mean } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { InverseGaussian, inverseGaussianLogTail } from "../continuous/inverse-gaussian.js";
import { POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { logLink, type MeanLinkOptions, meanLink } from "../links.js";

/** Positive outcomes with mean `mu` and variance σ² μ³. */
export function inverseGaussian({ link = "log" }: MeanLinkOptions = {}): Family {
  return buildFamily({
    id: "inverse-gaussian",
    options: { link },
    parameters: [
      { name: "mu", link: meanLink(link) },
      { name: "sigma", link: logLink },
    ],
    support: POSITIVE,
    logDensity(y, [mu, sigma], { eta }) {
      if (!(mu.value > 0)) return Dual.constant(Number.NaN);
      const z = mu
        .reciprocal()
        .mul(y)
        .sub(1)
        .div(sigma.mul(Math.sqrt(y)));
      return z
        .square()
        .div(-2)
        .sub(eta[1])
        .sub(1.5 * Math.log(y) + LOG_SQRT_2PI);
    },
    logTail: (y, tail, [mu, sigma]) => inverseGaussianLogTail(y, tail, mu, sigma),
    distribution: ([mu, sigma]) => new InverseGaussian({ mu, sigma }),
    mean: ([mu]) => mu,
    start(y) {
      const mu = mean(y);
      return [mu, Math.sqrt(mean(y.map((value) => (value / mu - 1) ** 2 / value)))];
    },
    information: ([mu, sigma]) => [1 / (sigma ** 2 * mu ** 3), 0, 2 / sigma ** 2],
  });
}
