import { log1mExp } from "@partialpool/numerics";
import { positive } from "../checks.js";
import { Distribution, POSITIVE, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";

/** The exponential law with mean `mu`. */
export class Exponential extends Distribution {
  readonly support: Support = POSITIVE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;

  constructor({ mu }: { mu: number }) {
    super();
    this.mu = positive("mu", mu);
    this.mean = mu;
    this.variance = mu * mu;
  }

  logDensity(x: number): number {
    return x < 0 ? -Infinity : -x / this.mu - Math.log(this.mu);
  }

  logCdf(x: number): number {
    return log1mExp(this.logSurvival(x));
  }

  logSurvival(x: number): number {
    return x <= 0 ? 0 : -x / this.mu;
  }

  override draw(random: Random): number {
    return this.mu * random.exponential();
  }

  protected override invert(logP: number, tail: Tail): number {
    return -this.mu * (tail === "upper" ? logP : log1mExp(logP));
  }
}
