import { incompleteGamma, logGamma } from "@partialpool/numerics";
import { isCount, nonNegative } from "../checks.js";
import { Distribution, type Support } from "../distribution.js";

/** The Poisson law with mean `mu`. */
export class Poisson extends Distribution {
  readonly support: Support = { lower: 0, upper: Infinity, discrete: true };
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;

  constructor({ mu }: { mu: number }) {
    super();
    this.mu = nonNegative("mu", mu);
    this.mean = mu;
    this.variance = mu;
  }

  logDensity(x: number): number {
    if (!isCount(x)) return -Infinity;
    return (x > 0 ? x * Math.log(this.mu) : 0) - this.mu - logGamma(x + 1);
  }

  logCdf(x: number): number {
    return x < 0 ? -Infinity : Math.log(incompleteGamma(Math.floor(x) + 1, this.mu, "upper"));
  }

  logSurvival(x: number): number {
    return x < 0 ? 0 : Math.log(incompleteGamma(Math.floor(x) + 1, this.mu));
  }
}
