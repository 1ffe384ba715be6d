import type { Random } from "./random.js";

export type Tail = "lower" | "upper";

export interface Support {
  readonly lower: number;
  readonly upper: number;
  /** Whether all the mass lies on whole numbers. */
  readonly discrete: boolean;
}

/** A law on the real line at fixed parameters. For a discrete law the density is the mass. */
export abstract class Distribution {
  abstract readonly support: Support;
  abstract readonly mean: number;
  abstract readonly variance: number;

  abstract logDensity(x: number): number;
  /** log P(X ≤ x) */
  abstract logCdf(x: number): number;
  /** log P(X > x) */
  abstract logSurvival(x: number): number;
  /** The smallest x with P(X ≤ x) ≥ p, or with P(X > x) ≤ p for the upper tail. */
  abstract quantile(p: number, tail?: Tail): number;

  density(x: number): number {
    return Math.exp(this.logDensity(x));
  }

  cdf(x: number): number {
    return Math.exp(this.logCdf(x));
  }

  draw(random: Random): number {
    return this.quantile(random.uniform());
  }
}
