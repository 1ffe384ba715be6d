import { type Dual, LOG_SQRT_2PI, mean } from "@partialpool/numerics";
import { standardDeviation } from "../build-family.js";
import { Normal } from "../continuous/normal.js";
import { REAL_LINE } from "../distribution.js";
import { dualLikelihood } from "../dual-likelihood.js";
import type { Family, Response, ResponseProblem } from "../family.js";
import { chooseLink, identityLink, type Link, logLink } from "../links.js";
import { BivariateNormal } from "../multivariate/elliptical.js";
import { checkSupport } from "./responses.js";

/** The likelihood is written in ρ / √(1 − ρ²), which stays precise as ρ nears ±1. */
interface CorrelationLink extends Link {
  slope(eta: Dual): Dual;
}

const CORRELATION_LINKS: readonly CorrelationLink[] = [
  { name: "atanh", apply: Math.atanh, inverse: Math.tanh, slope: (eta) => eta.sinh() },
  {
    name: "rhogit",
    apply: (rho) => rho / Math.sqrt((1 - rho) * (1 + rho)),
    inverse: (eta) => eta / Math.hypot(1, eta),
    slope: (eta) => eta,
  },
];

function sampleCorrelation([x, y]: Response["columns"]): number {
  const [a, b] = [mean(x), mean(y)];
  const covariance =
    (mean(x.map((value, i) => (value - a) * (y[i] - b))) * x.length) / (x.length - 1);
  return covariance / (standardDeviation(x) * standardDeviation(y));
}

function check({ columns, levels }: Response): ResponseProblem | undefined {
  if (columns.length !== 2 || levels)
    return {
      message: "must be two columns of numbers for the bivariate-normal family: write cbind(a, b)",
    };
  const [first, second] = columns.map((y) =>
    checkSupport({ columns: [y] }, "bivariate-normal", REAL_LINE, 2),
  );
  if (first || second || Math.abs(sampleCorrelation(columns)) < 1 - 1e-12) return first ?? second;
  return {
    message: "has two columns that are perfectly correlated. Model one with the gaussian family",
  };
}

export interface BivariateNormalOptions {
  /** The link of `rho`: atanh (the default), or rhogit, which is ρ / √(1 − ρ²). */
  readonly link?: "atanh" | "rhogit";
}

/** Pairs `cbind(a, b)` with means `mu1`, `mu2`, deviations `sigma1`, `sigma2` and correlation `rho`. */
export function bivariateNormal({ link: name = "atanh" }: BivariateNormalOptions = {}): Family {
  const link = chooseLink(name, CORRELATION_LINKS);
  return {
    id: "bivariate-normal",
    options: { link: name },
    parameters: [
      { name: "mu1", link: identityLink },
      { name: "sigma1", link: logLink },
      { name: "mu2", link: identityLink },
      { name: "sigma2", link: logLink },
      { name: "rho", link },
    ],
    check,
    start: ({ columns }) => [
      ...columns.flatMap((y) => [
        { centre: mean(y), spread: standardDeviation(y) },
        { centre: Math.log(standardDeviation(y)), spread: 1 },
      ]),
      { centre: link.apply(sampleCorrelation(columns)), spread: 1 },
    ],
    likelihood: ({ columns: [a, b] }) =>
      dualLikelihood(a.length, (i, [mu1, logSigma1, mu2, logSigma2, eta]) => {
        const z1 = mu1.sub(a[i]).mul(logSigma1.neg().exp());
        const z2 = mu2.sub(b[i]).mul(logSigma2.neg().exp());
        const slope = link.slope(eta);
        const stretch = slope.square().add(1).sqrt();
        const residual = z2.mul(stretch).sub(z1.mul(slope));
        const logScale = stretch.log().sub(logSigma1).sub(logSigma2);
        return z1
          .square()
          .add(residual.square())
          .div(-2)
          .add(logScale)
          .sub(2 * LOG_SQRT_2PI);
      }),
    mean: ([mu1], out) => out.set(mu1),
    distribution: (parameters) => new Normal({ mu: parameters[0], sigma: parameters[1] }),
    jointDistribution(parameters) {
      const [mu1, sigma1, mu2, sigma2, rho] = Array.from(parameters);
      return new BivariateNormal({ mu1, sigma1, mu2, sigma2, rho });
    },
  };
}
