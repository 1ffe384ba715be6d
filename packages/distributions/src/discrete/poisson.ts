import { logIncompleteGamma } from "@partialpool/numerics";
import { nonNegative } from "../checks.js";
import { COUNTS, otherTail, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { poissonDraw, poissonLogMass } from "../variates.js";
import { CountLaw } from "./count-law.js";

/** The Poisson law with mean `mu`. */
export class Poisson extends CountLaw {
  readonly support: Support = COUNTS;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;

  constructor({ mu }: { mu: number }) {
    super();
    this.mu = nonNegative("mu", mu);
    this.mean = mu;
    this.variance = mu;
  }

  override draw(random: Random): number {
    return poissonDraw(random, this.mu);
  }

  protected logMassAt(k: number): number {
    return poissonLogMass(k, this.mu);
  }

  protected logTailAt(k: number, tail: Tail): number {
    return logIncompleteGamma(k + 1, this.mu, otherTail(tail));
  }
}
