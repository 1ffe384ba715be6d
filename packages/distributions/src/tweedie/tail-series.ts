// The tails of the Tweedie law: Σ Poisson(k; ω) × a tail of the gamma law of shape ka at x = y / γ.
import { Dual, dualLogIncompleteGamma, logAddExp, logIncompleteGamma } from "@partialpool/numerics";
import { otherTail, type Tail } from "../distribution.js";
import { poissonLogMass } from "../variates.js";
import { NEGLIGIBLE, strideAt } from "./density-series.js";

interface Series {
  readonly logSum: number;
  /** The k whose terms matter. */
  readonly counts: readonly number[];
}

function sumTail(rate: number, shape: number, x: number, tail: Tail): Series {
  const term = (k: number): number => {
    if (k === 0) return tail === "lower" ? -rate : -Infinity;
    return poissonLogMass(k, rate) + logIncompleteGamma(k * shape, x, tail);
  };
  // The terms peak near the Poisson mean or, in a far tail, where those of the density do.
  const densityPeak = Math.exp((Math.log(rate) + shape * Math.log(x / shape)) / (1 + shape));
  const peak = (tail === "lower" ? Math.min : Math.max)(rate, densityPeak);
  const stride = peak > 100 ? Math.max(strideAt(peak, shape), 1e-15 * peak) : 1;
  const origin = Math.max(1, Math.round(peak));
  const counts = [origin];
  let logSum = term(origin);
  // So far out, the neighbours of the largest term change nothing that a double can hold.
  if (!(logSum > -1e16) && origin > 1) return { logSum, counts };
  for (const step of [-stride, stride]) {
    for (let j = 1; origin + j * step >= 0; j++) {
      const value = term(origin + j * step);
      if (!(value > logSum - NEGLIGIBLE)) break;
      counts.push(origin + j * step);
      logSum = logAddExp(logSum, value);
    }
  }
  return { logSum: logSum + Math.log(stride), counts };
}

/** The log of a tail at y > 0, from the Poisson `rate` ω, the gamma `shape` a and x = y / γ. */
export function tweedieLogTail(rate: Dual, shape: Dual, x: Dual, tail: Tail): Dual {
  if (x.value === Infinity) return Dual.constant(tail === "lower" ? 0 : -Infinity);
  let smaller: Tail =
    x.value < rate.value * shape.value && rate.value > Math.LN2 ? "lower" : "upper";
  let series = sumTail(rate.value, shape.value, x.value, smaller);
  if (series.logSum > -0.1) {
    smaller = otherTail(smaller);
    series = sumTail(rate.value, shape.value, x.value, smaller);
  }
  let logSum = Dual.constant(series.logSum);
  if (rate.size + shape.size + x.size > 0 && series.logSum > -Infinity) {
    const logRate = rate.log();
    const terms = series.counts.map((k) => {
      const mass = logRate.chain(poissonLogMass(k, rate.value), k - rate.value, -rate.value);
      return k === 0 ? mass : mass.add(dualLogIncompleteGamma(shape.mul(k), x, smaller));
    });
    logSum = terms.reduce((sum, term) => sum.logAddExp(term)).chain(series.logSum, 1, 0);
  }
  return smaller === tail ? logSum : logSum.log1mExp();
}
