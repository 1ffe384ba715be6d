import { incompleteBeta, logChoose } from "@partialpool/numerics";
import { count, isCount, probability } from "../checks.js";
import { Distribution, type Support } from "../distribution.js";

/** The number of successes in `trials` tries, each with probability `mu`. */
export class Binomial extends Distribution {
  readonly support: Support;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly trials: number;

  constructor({ mu, trials }: { mu: number; trials: number }) {
    super();
    this.mu = probability("mu", mu);
    this.trials = count("trials", trials);
    this.support = { lower: 0, upper: trials, discrete: true };
    this.mean = trials * mu;
    this.variance = trials * mu * (1 - mu);
  }

  logDensity(x: number): number {
    const { mu, trials } = this;
    if (!isCount(x) || x > trials) return -Infinity;
    return (
      logChoose(trials, x) +
      (x > 0 ? x * Math.log(mu) : 0) +
      (x < trials ? (trials - x) * Math.log1p(-mu) : 0)
    );
  }

  logCdf(x: number): number {
    const k = Math.floor(x);
    if (k < 0 || k >= this.trials) return k < 0 ? -Infinity : 0;
    return Math.log(incompleteBeta(k + 1, this.trials - k, this.mu, "upper"));
  }

  logSurvival(x: number): number {
    const k = Math.floor(x);
    if (k < 0 || k >= this.trials) return k < 0 ? 0 : -Infinity;
    return Math.log(incompleteBeta(k + 1, this.trials - k, this.mu));
  }
}
