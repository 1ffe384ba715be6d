// The incomplete beta function on the log scale, which libraries of plain values cannot give once a
// tail underflows.
import { logBetaKernel, logGammaRatio } from "./gamma.js";
import { log1mExp } from "./logarithms.js";
import { normalLogCdf } from "./normal.js";

/**
 * log Iₓ(a, b) below the centre of the law, by the continued fraction of DiDonato and Morris (1992,
 * eq. 40). Unlike the textbook fraction it does not cancel when a is large and x is close to 1.
 */
function fraction(a: number, b: number, x: number, y: number): number {
  const gap = a * y - b * x + 1;
  let value = (a / (a + 1)) * gap;
  for (let m = 1, c = value, d = 0, change = 0; Math.abs(change - 1) > 1e-15; m++) {
    const middle = a + (2 * m - 1);
    const shared = (m * (b - m) * x) / middle;
    const numerator = ((a + (m - 1)) / middle) * (a + b + (m - 1)) * x * shared;
    const denominator = m + shared + ((a + m) / (middle + 2)) * (gap + m * (1 + y));
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    change = c * d;
    value *= change;
  }
  return logBetaKernel(a, b, x, y) - Math.log(value);
}

/** log Iₓ(a, b) for a small a, where I is close to 1. Every term is of order a, so 1 − I survives. */
function smallShapeSeries(a: number, b: number, x: number): number {
  let sum = 0;
  for (let n = 1, term = 1; Math.abs(term) > 1e-18; n++) {
    term *= ((n - b) * x) / n;
    sum += term / (a + n);
  }
  return a * Math.log(x) + logGammaRatio(b, a) - logGammaRatio(1, a) + Math.log1p(a * sum);
}

function lowerTail(a: number, b: number, x: number, y: number): number {
  return a < 0.1 ? smallShapeSeries(a, b, x) : fraction(a, b, x, y);
}

/** Whether the expansions converge quickly in the lower tail rather than the upper. */
export function isBelowBetaCentre(a: number, b: number, x: number, y: number): boolean {
  return x * (b + 1) < y * (a + 1);
}

/**
 * The log of `incompleteBeta`, with a small relative error in both tails. Pass `y` where 1 − x is
 * known more precisely than x.
 */
export function logIncompleteBeta(
  a: number,
  b: number,
  x: number,
  tail: "lower" | "upper" = "lower",
  y: number = 1 - x,
): number {
  if (!(a > 0 && b > 0 && x >= 0 && y >= 0)) return Number.NaN;
  const lower = tail === "lower";
  if (x === 0 || y === 0) return (x === 0) === lower ? -Infinity : 0;
  if (Math.min(a, b) > 1e12) {
    // The fraction is slow at the very centre of so narrow a law, where only its skewness matters.
    const z = (b * x - a * y) * Math.sqrt(1 / a + 1 / b);
    const skew = (b - a) / (3 * Math.sqrt(a + b) * Math.sqrt(a) * Math.sqrt(b));
    if (Math.abs(z) < 1) return normalLogCdf((lower ? 1 : -1) * (z - skew * (z * z - 1)));
  }
  const below = isBelowBetaCentre(a, b, x, y);
  const near = below ? lowerTail(a, b, x, y) : lowerTail(b, a, y, x);
  return below === lower ? near : log1mExp(near);
}

/** The regularised incomplete beta function Iₓ(a, b), or 1 − Iₓ(a, b) for the upper tail. */
export function incompleteBeta(
  a: number,
  b: number,
  x: number,
  tail: "lower" | "upper" = "lower",
): number {
  return Math.exp(logIncompleteBeta(a, b, x, tail));
}
