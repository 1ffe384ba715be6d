import { logBetaKernel, logIncompleteBeta } from "@partialpool/numerics";
import { positive } from "../checks.js";
import { COUNTS, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { poissonDraw } from "../variates.js";
import { CountLaw } from "./count-law.js";

/** Counts with mean `mu` and variance μ + σμ². `size`, as in R, may stand for 1 / `sigma`. */
export class NegativeBinomial extends CountLaw {
  readonly support: Support = COUNTS;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly size: number;

  constructor(parameters: { mu: number; sigma: number } | { mu: number; size: number }) {
    super();
    this.mu = positive("mu", parameters.mu);
    this.size =
      "size" in parameters
        ? positive("size", parameters.size)
        : 1 / positive("sigma", parameters.sigma);
    this.mean = this.mu;
    this.variance = this.mu * (1 + this.mu / this.size);
  }

  override draw(random: Random): number {
    return poissonDraw(random, this.mu * (random.gamma(this.size) / this.size));
  }

  protected logMassAt(k: number): number {
    const { mu, size } = this;
    if (k === 0) return -size * Math.log1p(mu / size);
    return logBetaKernel(size, k, size / (size + mu), mu / (size + mu)) - Math.log(k);
  }

  protected logTailAt(k: number, tail: Tail): number {
    const { mu, size } = this;
    return logIncompleteBeta(size, k + 1, size / (size + mu), tail, mu / (size + mu));
  }
}
