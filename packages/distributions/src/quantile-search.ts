// Quantiles of laws that have no formula for them.
import type { Distribution, Tail } from "./distribution.js";
import { scaleOf } from "./scale.js";

/**
 * The root of an increasing function on the whole line, by Newton steps that stay inside the
 * bracket found so far. `slope` is asked at the point that `gap` saw last.
 */
export function increasingRoot(
  gap: (u: number) => number,
  slope: (u: number) => number,
  start: number,
): number {
  let below = -Infinity;
  let above = Infinity;
  let reach = 1;
  let lastGap = Infinity;
  let u = Number.isFinite(start) ? start : 0;
  for (let iteration = 0; iteration < 500; iteration++) {
    const value = gap(u);
    if (value === 0) return u;
    if (Number.isNaN(value)) break;
    if (value < 0) below = u;
    else above = u;
    const step = -value / slope(u);
    const gaining = Math.abs(value) < 0.5 * lastGap;
    lastGap = Math.abs(value);
    if (lastGap < 1e-9 && Math.abs(step) < 1e-9) return u + step;
    if (above - below <= 1e-15 * Math.max(Math.abs(u), 0.1)) return above;
    if (gaining && u + step > below && u + step < above && Math.abs(step) <= reach) u += step;
    else if (above - below < Infinity) u = (below + above) / 2;
    else {
      u -= Math.sign(value) * reach;
      reach *= 2;
    }
  }
  throw new RangeError("The search for a quantile failed: the cdf is NaN or never reaches p.");
}

function continuousQuantile(law: Distribution, logP: number, tail: Tail, start: number): number {
  const scale = scaleOf(law.support);
  let logTail = 0;
  const gap = (u: number): number => {
    logTail = tail === "lower" ? law.logCdf(scale.to(u)) : law.logSurvival(scale.to(u));
    return tail === "lower" ? logTail - logP : logP - logTail;
  };
  const slope = (u: number): number =>
    Math.exp(law.logDensity(scale.to(u)) + scale.logSlope(u) - logTail);
  return scale.to(increasingRoot(gap, slope, scale.from(start)));
}

function discreteQuantile(law: Distribution, logP: number, tail: Tail, start: number): number {
  const { lower, upper } = law.support;
  // The slack lets a probability that came from the cdf find its own point again.
  const slack = 1e-14 * (1 - logP);
  const reached = (x: number): boolean =>
    x >= upper ||
    (tail === "lower" ? law.logCdf(x) >= logP - slack : law.logSurvival(x) <= logP + slack);
  let above = Math.min(Math.max(Number.isFinite(start) ? Math.round(start) : 0, lower), upper);
  let below = above - 1;
  for (let step = 1; !reached(above); step *= 2)
    [below, above] = [above, Math.min(above + step, upper)];
  for (let step = 1; below >= lower && reached(below); step *= 2)
    [below, above] = [Math.max(below - step, lower - 1), below];
  for (;;) {
    const middle = Math.floor(below / 2 + above / 2);
    if (middle <= below || middle >= above) return above;
    if (reached(middle)) above = middle;
    else below = middle;
  }
}

/** Inverts one tail of `law`, searching outward from `start`. */
export function searchQuantile(law: Distribution, logP: number, tail: Tail, start: number): number {
  return (law.support.discrete ? discreteQuantile : continuousQuantile)(law, logP, tail, start);
}
