import {
  type Dual,
  dualLogGammaKernel,
  dualLogIncompleteGamma,
  mean,
  stirlingError,
} from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { Gamma, InverseGamma } from "../continuous/gamma.js";
import { otherTail, POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { logLink, type MeanLinkOptions, meanLink } from "../links.js";
import { SCALE_SHAPE } from "./transformed.js";

const shapeOf = (logSigma: Dual): Dual => logSigma.mul(-2).exp();

/** Positive outcomes with mean `mu` and coefficient of variation `sigma`. */
export function gamma({ link = "log" }: MeanLinkOptions = {}): Family {
  const standardised = (y: number, mu: Dual, logSigma: Dual): [Dual, Dual] => {
    const shape = shapeOf(logSigma);
    return [shape, shape.mul(y).div(mu)];
  };
  return buildFamily({
    id: "gamma",
    options: { link },
    parameters: [
      { name: "mu", link: meanLink(link) },
      { name: "sigma", link: logLink },
    ],
    support: POSITIVE,
    logDensity: (y, [mu], { eta }) =>
      dualLogGammaKernel(...standardised(y, mu, eta[1])).sub(Math.log(y)),
    logTail: (y, tail, [mu], { eta }) =>
      dualLogIncompleteGamma(...standardised(y, mu, eta[1]), tail),
    distribution: ([mu, sigma]) => new Gamma({ mu, sigma }),
    mean: ([mu]) => mu,
    start: (y) => [mean(y), standardDeviation(y) / mean(y)],
    // With the shape a, the last is 4 (ψ′(a) − 1 / a) / σ⁶.
    information: ([mu, sigma]) => [
      (sigma * mu) ** -2,
      0,
      2 / sigma ** 2 + (4 * stirlingError(sigma ** -2, 2)) / sigma ** 6,
    ],
  });
}

/** Positive outcomes with mode `mu` whose reciprocal is gamma with shape 1 / `sigma`². */
export function inverseGamma(): Family {
  const standardised = (y: number, mu: Dual, logSigma: Dual): [Dual, Dual] => {
    const shape = shapeOf(logSigma);
    return [shape, shape.add(1).mul(mu).div(y)];
  };
  return buildFamily({
    id: "inverse-gamma",
    parameters: SCALE_SHAPE,
    support: POSITIVE,
    logDensity: (y, [mu], { eta }) =>
      dualLogGammaKernel(...standardised(y, mu, eta[1])).sub(Math.log(y)),
    logTail: (y, tail, [mu], { eta }) =>
      dualLogIncompleteGamma(...standardised(y, mu, eta[1]), otherTail(tail)),
    distribution: ([mu, sigma]) => new InverseGamma({ mu, sigma }),
    start(y) {
      const reciprocals = y.map((value) => 1 / value);
      const sigma = standardDeviation(reciprocals) / mean(reciprocals);
      return [1 / (mean(reciprocals) * (1 + sigma ** 2)), sigma];
    },
  });
}
