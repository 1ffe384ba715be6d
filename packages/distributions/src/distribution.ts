import { log1mExp } from "@partialpool/numerics";
import { logProbability, probability, tailName } from "./checks.js";
import { searchQuantile } from "./quantile-search.js";
import type { Random } from "./random.js";

export type Tail = "lower" | "upper";

export interface Support {
  readonly lower: number;
  readonly upper: number;
  /** Whether all the mass lies on whole numbers. */
  readonly discrete: boolean;
}

export const REAL_LINE: Support = { lower: -Infinity, upper: Infinity, discrete: false };
export const POSITIVE: Support = { lower: 0, upper: Infinity, discrete: false };
export const COUNTS: Support = { lower: 0, upper: Infinity, discrete: true };

export const otherTail = (tail: Tail): Tail => (tail === "lower" ? "upper" : "lower");

/** A law on the real line at fixed parameters. For a discrete law the density is the mass. */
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
    return this.support.discrete ? this.logDensity(x) : -Infinity;
  }

  /** The smallest x with P(X ≤ x) ≥ p, or with P(X > x) ≤ p for the upper tail. */
  quantile(p: number, tail: Tail = "lower"): number {
    return this.quantileOfLog(Math.log(probability("p", p)), tail);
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

  draw(random: Random): number {
    return this.quantile(random.uniform());
  }

  /** The quantile for 0 < p ≤ ½. A law overrides this search with a formula or a better start. */
  protected invert(logP: number, tail: Tail): number {
    return searchQuantile(this, logP, tail, this.mean);
  }
}
