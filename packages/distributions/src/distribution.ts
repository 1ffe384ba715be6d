import { log1mExp, softplus } from "@partialpool/numerics";
import { logProbability, probability, tailName } from "./checks.js";
import { searchQuantile } from "./quantile-search.js";
import type { Random } from "./random.js";

export type Tail = "lower" | "upper";

export interface Support {
  readonly lower: number;
  readonly upper: number;
  /** Whether all the mass lies on whole numbers. */
  readonly discrete: boolean;
  /** Set for a law with a point mass at 0 and a density above it. */
  readonly massAtZero?: true;
}

export const REAL_LINE: Support = { lower: -Infinity, upper: Infinity, discrete: false };
export const POSITIVE: Support = { lower: 0, upper: Infinity, discrete: false };
export const NON_NEGATIVE: Support = {
  lower: 0,
  upper: Infinity,
  discrete: false,
  massAtZero: true,
};
export const UNIT_INTERVAL: Support = { lower: 0, upper: 1, discrete: false };
export const COUNTS: Support = { lower: 0, upper: Infinity, discrete: true };

export const otherTail = (tail: Tail): Tail => (tail === "lower" ? "upper" : "lower");

/** A law on the real line at fixed parameters. Where it has a point mass, that is its density. */
export abstract class Distribution {
  abstract readonly support: Support;
  /** Infinity where the integral diverges, NaN where it does so on both sides. */
  abstract readonly mean: number;
  abstract readonly variance: number;

  abstract logDensity(x: number): number;
  /** log P(X ≤ x) */
  abstract logCdf(x: number): number;
  /** log P(X > x) */
  abstract logSurvival(x: number): number;

  density(x: number): number {
    return Math.exp(this.logDensity(x));
  }

  cdf(x: number): number {
    return Math.exp(this.logCdf(x));
  }

  survival(x: number): number {
    return Math.exp(this.logSurvival(x));
  }

  /** log P(X = x): −Infinity wherever the law is continuous. */
  logMass(x: number): number {
    const { discrete, massAtZero } = this.support;
    return discrete || (massAtZero && x === 0) ? this.logDensity(x) : -Infinity;
  }

  /** The smallest x with P(X ≤ x) ≥ p, or with P(X > x) ≤ p for the upper tail. */
  quantile(p: number, tail: Tail = "lower"): number {
    const logP = Math.log(probability("p", p));
    if (!this.support.discrete || p === 1) return this.quantileOfLog(logP, tail);
    // A p that came from the cdf was rounded, and must still find its own point.
    const slack = tail === "lower" ? -Number.EPSILON : Math.min(Number.EPSILON, -logP / 2);
    return this.quantileOfLog(logP + slack, tail);
  }

  /** `quantile` of a probability given as its log, which reaches beyond 1e-308. */
  quantileOfLog(logP: number, tail: Tail = "lower"): number {
    logProbability("logP", logP);
    const lower = tailName(tail) === "lower";
    if (logP === 0 || logP === -Infinity)
      return (logP === 0) === lower ? this.support.upper : this.support.lower;
    return logP > -Math.LN2
      ? this.invert(log1mExp(logP), otherTail(tail))
      : this.invert(logP, tail);
  }

  /** `quantile` of a probability given as its logit, which is precise in both tails. */
  quantileOfLogit(logit: number): number {
    return this.quantileOfLog(-softplus(Math.abs(logit)), logit < 0 ? "lower" : "upper");
  }

  draw(random: Random): number {
    return this.quantile(random.uniform());
  }

  /** The quantile for 0 < p ≤ ½. A law overrides this search with a formula or a better start. */
  protected invert(logP: number, tail: Tail): number {
    return searchQuantile(this, logP, tail, this.mean);
  }
}
