import { Dual } from "@partialpool/numerics";
import type { Support, Tail } from "./distribution.js";
import type { Margin } from "./family.js";

export type RowLogDensity = (y: number, eta: readonly Dual[], trials: number) => Dual;
export type RowLogTail = (y: number, tail: Tail, eta: readonly Dual[], trials: number) => Dual;

/** The ends of a continuous support are outside it, unless there is a point mass. */
export function isInSupport({ lower, upper, discrete, massAtZero }: Support, y: number): boolean {
  if (discrete) return Number.isInteger(y) && y >= lower && y <= upper;
  return (y > lower && y < upper) || (massAtZero === true && y === 0);
}

/**
 * Completes a margin from formulas that hold inside the support: `logTail` is asked only where both
 * tails have mass, and for a discrete law only at whole numbers.
 */
export function marginOf(
  support: Support,
  logDensity: RowLogDensity,
  logTail: RowLogTail,
  endsAtTrials = false,
): Margin {
  const tailAt = (y: number, tail: Tail, eta: readonly Dual[], trials: number): Dual => {
    if (Number.isNaN(y)) return Dual.constant(y);
    const point = support.discrete ? Math.floor(y) : y;
    const above = point >= (endsAtTrials ? trials : support.upper);
    if (above || !isInSupport(support, point))
      return Dual.constant(above === (tail === "lower") ? 0 : -Infinity);
    // Hurdles and zero truncation ask for the first point in every row, where the mass is quicker.
    const first = point === support.lower ? logDensity(point, eta, trials) : undefined;
    if (first && first.value < -1e-3) return tail === "lower" ? first : first.log1mExp();
    return logTail(point, tail, eta, trials);
  };
  return {
    support,
    logDensity: (y, eta, trials = 1) =>
      isInSupport(support, y) && !(endsAtTrials && y > trials)
        ? logDensity(y, eta, trials)
        : Dual.constant(Number.isNaN(y) ? y : -Infinity),
    logCdf: (y, eta, trials = 1) => tailAt(y, "lower", eta, trials),
    logSurvival: (y, eta, trials = 1) => tailAt(y, "upper", eta, trials),
  };
}

/** log(eᵃ − eᵇ) for a ≥ b */
export function dualLogSubtractExp(a: Dual, b: Dual): Dual {
  if (b.value === -Infinity) return a;
  return b.value >= a.value ? Dual.constant(-Infinity) : a.add(b.sub(a).log1mExp());
}

/** log P(from < Y ≤ to), from the tail in which it cancels least. Either end may be infinite. */
export function marginLogInterval(
  margin: Margin,
  from: number,
  to: number,
  eta: readonly Dual[],
  trials?: number,
): Dual {
  const below = margin.logCdf(from, eta, trials);
  return below.value < -Math.LN2
    ? dualLogSubtractExp(margin.logCdf(to, eta, trials), below)
    : dualLogSubtractExp(
        margin.logSurvival(from, eta, trials),
        margin.logSurvival(to, eta, trials),
      );
}
