import { logIncompleteBeta } from "@partialpool/numerics";
import { count, probability } from "../checks.js";
import { otherTail, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { binomialDraw, binomialLogMass } from "../variates.js";
import { CountLaw } from "./count-law.js";

/** The number of successes in `trials` tries, each with probability `mu`. */
export class Binomial extends CountLaw {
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

  override draw(random: Random): number {
    return binomialDraw(random, this.trials, this.mu);
  }

  protected logMassAt(k: number): number {
    return this.trials === 0 ? 0 : binomialLogMass(k, this.trials, this.mu);
  }

  protected logTailAt(k: number, tail: Tail): number {
    return logIncompleteBeta(k + 1, this.trials - k, this.mu, otherTail(tail));
  }
}

/** 1 with probability `mu`, else 0. */
export class Bernoulli extends Binomial {
  constructor({ mu }: { mu: number }) {
    super({ mu, trials: 1 });
  }
}
