import { Distribution, type Tail } from "../distribution.js";

/** A law on whole numbers, from formulas that need only hold inside its support. */
export abstract class CountLaw extends Distribution {
  protected abstract logMassAt(k: number): number;
  /** Asked only below the last point of the support. */
  protected abstract logTailAt(k: number, tail: Tail): number;

  logDensity(x: number): number {
    const { lower, upper } = this.support;
    if (Number.isInteger(x) && x >= lower && x <= upper) return this.logMassAt(x);
    return Number.isNaN(x) ? x : -Infinity;
  }

  logCdf(x: number): number {
    return this.logTail(Math.floor(x), "lower");
  }

  logSurvival(x: number): number {
    return this.logTail(Math.floor(x), "upper");
  }

  private logTail(k: number, tail: Tail): number {
    const { lower, upper } = this.support;
    if (k < lower || k >= upper) return k < lower === (tail === "lower") ? -Infinity : 0;
    return Number.isNaN(k) ? k : this.logTailAt(k, tail);
  }
}
