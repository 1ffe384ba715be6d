import {
  Dual,
  dualLogBeta,
  dualLogIncompleteBeta,
  logit,
  mean,
  trigamma,
} from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { Beta } from "../continuous/beta.js";
import { UNIT_INTERVAL } from "../distribution.js";
import type { Family } from "../family.js";
import {
  dualLogTail,
  logitLink,
  type ProbabilityLink,
  type ProbabilityLinkOptions,
  probabilityLink,
} from "../probability-links.js";

/** The logs of the shapes μ × total and (1 − μ) × total, from the predictor of μ. */
export function betaLogShapes(link: ProbabilityLink, eta: Dual, logTotal: Dual): [Dual, Dual] {
  return [
    dualLogTail(link, eta, "lower").add(logTotal),
    dualLogTail(link, eta, "upper").add(logTotal),
  ];
}

function information([mu, sigma]: readonly number[]): number[] {
  const total = sigma ** -2 - 1;
  const slope = -2 / sigma ** 3;
  const [a, b] = [trigamma(mu * total), trigamma((1 - mu) * total)];
  return [
    total ** 2 * (a + b),
    total * slope * (mu * a - (1 - mu) * b),
    slope ** 2 * (mu ** 2 * a + (1 - mu) ** 2 * b - trigamma(total)),
  ];
}

/** Shares strictly between 0 and 1, with mean `mu` and variance σ² μ (1 − μ); σ has a logit link. */
export function beta({ link: name = "logit" }: ProbabilityLinkOptions = {}): Family {
  const link = probabilityLink(name);
  // With t the logit of σ, the sum of the shapes is 1 / σ² − 1 = e⁻ᵗ (e⁻ᵗ + 2).
  const logShapes = ([eta, t]: readonly Dual[]): [Dual, Dual] =>
    betaLogShapes(link, eta, t.neg().logAddExp(Dual.constant(Math.LN2)).sub(t));
  return buildFamily({
    id: "beta",
    options: { link: name },
    parameters: [
      { name: "mu", link },
      { name: "sigma", link: logitLink },
    ],
    support: UNIT_INTERVAL,
    logDensity(y, _parameters, { eta }) {
      const [logA, logB] = logShapes(eta);
      const [a, b] = [logA.exp(), logB.exp()];
      // B(a, b) = B(a + 1, b + 1) (a + b) (a + b + 1) / (ab) still holds where a shape underflows.
      const total = a.add(b);
      const logBeta = dualLogBeta(a.add(1), b.add(1))
        .add(total.log())
        .add(total.log1p())
        .sub(logA)
        .sub(logB);
      return a
        .sub(1)
        .mul(Math.log(y))
        .add(b.sub(1).mul(Math.log1p(-y)))
        .sub(logBeta);
    },
    logTail(y, tail, _parameters, { eta }) {
      const [a, b] = logShapes(eta).map((logShape) => logShape.exp());
      // With a shape this small, all the mass lies at one end.
      if (Math.min(a.value, b.value) < 1e-150)
        return Dual.constant(a.value < b.value === (tail === "lower") ? 0 : -Infinity);
      return dualLogIncompleteBeta(a, b, Dual.constant(logit(y)), tail);
    },
    distribution: ([mu, sigma]) => new Beta({ mu, sigma }),
    mean: ([mu]) => mu,
    start(y) {
      const mu = mean(y);
      return [mu, Math.sqrt(mean(y.map((value) => (value - mu) ** 2)) / (mu * (1 - mu)))];
    },
    information,
  });
}
