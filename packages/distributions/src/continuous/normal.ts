import {
  normalLogCdf,
  normalLogDensity,
  normalQuantile,
  normalQuantileOfLog,
} from "@partialpool/numerics";
import { finite, positive, probability, tailName } from "../checks.js";
import { Distribution, REAL_LINE, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";

/** The normal law with mean `mu` and standard deviation `sigma`. */
export class Normal extends Distribution {
  readonly support: Support = REAL_LINE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;

  constructor({ mu, sigma }: { mu: number; sigma: number }) {
    super();
    this.mu = finite("mu", mu);
    this.sigma = positive("sigma", sigma);
    this.mean = mu;
    this.variance = sigma * sigma;
  }

  logDensity(x: number): number {
    return normalLogDensity((x - this.mu) / this.sigma) - Math.log(this.sigma);
  }

  logCdf(x: number): number {
    return normalLogCdf((x - this.mu) / this.sigma);
  }

  logSurvival(x: number): number {
    return normalLogCdf((this.mu - x) / this.sigma);
  }

  /** Straight from p, whose log would blur a quantile close to the median. */
  override quantile(p: number, tail: Tail = "lower"): number {
    const z = normalQuantile(probability("p", p));
    return this.mu + (tailName(tail) === "lower" ? z : -z) * this.sigma;
  }

  override draw(random: Random): number {
    return this.mu + this.sigma * random.normal();
  }

  protected override invert(logP: number, tail: Tail): number {
    return this.mu + (tail === "lower" ? 1 : -1) * this.sigma * normalQuantileOfLog(logP);
  }
}
