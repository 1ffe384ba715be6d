import { probability } from "../checks.js";
import { Distribution, type Tail } from "../distribution.js";

/** A law on whole numbers, whose quantile is found by bracketing and bisection. */
export abstract class CountDistribution extends Distribution {
  quantile(p: number, tail: Tail = "lower"): number {
    const { lower, upper } = this.support;
    probability("p", p);
    if (p === 0 || p === 1) return (p === 1) === (tail === "lower") ? upper : lower;
    // The slack lets a probability that came from the cdf find its own point again.
    const reached = (x: number): boolean =>
      tail === "lower"
        ? this.logCdf(x) >= Math.log(p) * (1 + 1e-13)
        : this.logSurvival(x) <= Math.log(p) * (1 - 1e-13);
    let below = lower - 1;
    let above = Math.min(Math.ceil(this.mean), upper);
    while (!reached(above)) [below, above] = [above, Math.min(2 * above + 1, upper)];
    while (above - below > 1) {
      const middle = Math.floor((below + above) / 2);
      if (reached(middle)) above = middle;
      else below = middle;
    }
    return above;
  }
}
