import { log1mExp, logChoose, logGammaRatio, logistic } from "@partialpool/numerics";
import { between, count, positive } from "../checks.js";
import { otherTail, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { binomialDraw, logGammaDraw } from "../variates.js";
import { CountLaw } from "./count-law.js";

/** Successes in `trials` tries that share a beta probability, with shapes μ / σ and (1 − μ) / σ. */
export class BetaBinomial extends CountLaw {
  readonly support: Support;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;
  readonly trials: number;
  private readonly a: number;
  private readonly b: number;

  constructor({ mu, sigma, trials }: { mu: number; sigma: number; trials: number }) {
    super();
    this.mu = between("mu", mu, 0, 1);
    this.sigma = positive("sigma", sigma);
    this.trials = count("trials", trials);
    this.support = { lower: 0, upper: trials, discrete: true };
    this.mean = trials * mu;
    this.variance = (trials * mu * (1 - mu) * (1 + trials * sigma)) / (1 + sigma);
    this.a = mu / sigma;
    this.b = (1 - mu) / sigma;
  }

  override draw(random: Random): number {
    const p = logistic(logGammaDraw(random, this.a) - logGammaDraw(random, this.b));
    return binomialDraw(random, this.trials, p);
  }

  protected logMassAt(k: number): number {
    const { a, b, trials: n } = this;
    return (
      logChoose(n, k) + logGammaRatio(a, k) + logGammaRatio(b, n - k) - logGammaRatio(a + b, n)
    );
  }

  protected logTailAt(k: number, tail: Tail): number {
    const direct = this.logSum(k, tail);
    return direct < -Math.LN2 ? direct : log1mExp(this.logSum(k, otherTail(tail)));
  }

  /** Adds up a tail from its inner end, by the ratios of neighbouring masses. */
  private logSum(k: number, tail: Tail): number {
    const { a, b, trials: n } = this;
    const step = tail === "lower" ? -1 : 1;
    const first = tail === "lower" ? k : k + 1;
    let logScale = this.logMassAt(first);
    let sum = 1;
    for (let j = first, term = 1; j + step >= 0 && j + step <= n; j += step) {
      const low = Math.min(j, j + step);
      const ratio = ((n - low) / (low + 1)) * ((a + low) / (b + (n - low - 1)));
      term = step > 0 ? term * ratio : term / ratio;
      sum += term;
      if (sum > 1e100) [logScale, term, sum] = [logScale + Math.log(sum), term / sum, 1];
    }
    return logScale + Math.log(sum);
  }
}
