import { logGamma, sum } from "@partialpool/numerics";
import { positive } from "../checks.js";
import type { Random } from "../random.js";
import { logGammaDraw } from "../variates.js";
import { checkLength } from "./matrices.js";
import type { VectorDistribution } from "./vector-distribution.js";

/** Shares that sum to 1, with density proportional to Π xᵢ^(αᵢ − 1). */
export class Dirichlet implements VectorDistribution {
  readonly size: number;
  readonly mean: Float64Array;
  readonly alpha: Float64Array;

  constructor({ alpha }: { alpha: ArrayLike<number> }) {
    if (!(alpha.length > 0)) throw new RangeError("alpha must have at least one entry.");
    this.alpha = Float64Array.from(alpha, (value, i) => positive(`alpha[${i}]`, value));
    this.size = alpha.length;
    const total = sum(this.alpha);
    this.mean = this.alpha.map((value) => value / total);
  }

  logDensity(x: ArrayLike<number>): number {
    checkLength("x", x, this.size);
    const shares = Float64Array.from(x);
    if (Math.abs(sum(shares) - 1) > 1e-8 || shares.some((share) => share < 0)) return -Infinity;
    const terms = this.alpha.map((a, i) => (a === 1 ? 0 : (a - 1) * Math.log(x[i]) - logGamma(a)));
    return terms.includes(-Infinity) ? -Infinity : logGamma(sum(this.alpha)) + sum(terms);
  }

  draw(random: Random): Float64Array {
    return this.logDraw(random).map(Math.exp);
  }

  /** The logs of a draw's shares, which underflow themselves when `alpha` is small. */
  logDraw(random: Random): Float64Array {
    const logs = this.alpha.map((a) => logGammaDraw(random, a));
    const largest = logs.reduce((a, b) => Math.max(a, b));
    const logTotal = Math.log(sum(logs.map((value) => Math.exp(value - largest))));
    return logs.map((value) => value - largest - logTotal);
  }
}
