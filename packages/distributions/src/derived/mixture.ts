import { logAddExp } from "@partialpool/numerics";
import { Distribution, type Support } from "../distribution.js";

/** Laws of one support, with weights that sum to 1. */
export class Mixture extends Distribution {
  readonly support: Support;
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly laws: readonly Distribution[],
    private readonly weights: readonly number[],
  ) {
    super();
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (
      weights.length !== laws.length ||
      !(Math.abs(total - 1) < 1e-9) ||
      weights.some((w) => w < 0)
    )
      throw new RangeError(
        "Each law's weight must be zero or more, and the weights must sum to 1.",
      );
    const average = (of: (law: Distribution) => number): number =>
      laws.reduce((sum, law, k) => sum + weights[k] * of(law), 0);
    this.support = laws[0].support;
    this.mean = average((law) => law.mean);
    this.variance = average((law) => law.variance + (law.mean - this.mean) ** 2);
  }

  logDensity(x: number): number {
    return this.logAverage((law) => law.logDensity(x));
  }

  logCdf(x: number): number {
    return Math.min(
      this.logAverage((law) => law.logCdf(x)),
      0,
    );
  }

  logSurvival(x: number): number {
    return Math.min(
      this.logAverage((law) => law.logSurvival(x)),
      0,
    );
  }

  private logAverage(logOf: (law: Distribution) => number): number {
    return this.laws.reduce(
      (total, law, k) => logAddExp(total, Math.log(this.weights[k]) + logOf(law)),
      -Infinity,
    );
  }
}
