// The incomplete gamma function on the log scale, which libraries of plain values cannot give once
// a tail underflows. Section numbers are those of the NIST Digital Library (DLMF).
import { logGammaKernel, logGammaRatio } from "./gamma.js";
import { log1mExp, log1pMinus } from "./logarithms.js";
import { normalHazard, normalLogCdf } from "./normal.js";

/** log P by the series 8.7.1, for x < a + 1. */
function lowerSeries(a: number, x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17 * sum; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return logGammaKernel(a, x) + Math.log(sum / a);
}

/** log P for a small shape, where P is close to 1. Every term is of order a, so 1 − P survives. */
function smallShapeSeries(a: number, x: number): number {
  let sum = 0;
  for (let n = 1, term = 1; Math.abs(term) > 1e-18; n++) {
    term *= -x / n;
    sum += term / (a + n);
  }
  return a * Math.log(x) - logGammaRatio(1, a) + Math.log1p(a * sum);
}

/** log Q by Legendre's continued fraction 8.9.2 and the method of Lentz, for x ≥ a + 1. */
function upperFraction(a: number, x: number): number {
  let b = x - a + 1;
  let fraction = b;
  for (let n = 1, c = b, d = 0, change = 0; Math.abs(change - 1) > 1e-15; n++) {
    b += 2;
    d = 1 / (b + n * (a - n) * d);
    c = b + (n * (a - n)) / c;
    change = c * d;
    fraction *= change;
  }
  return logGammaKernel(a, x) - Math.log(fraction);
}

/** Temme's uniform expansion 8.12, for a large shape with x close to it. `side` is +1 for Q. */
function uniformExpansion(a: number, x: number, side: number): number {
  const eta = Math.sign(x - a) * Math.sqrt(-2 * log1pMinus((x - a) / a));
  const late = 1 / 864 + eta * (1 / 2835 - (eta * 139) / 777600);
  const c0 = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * late));
  const c1 = -1 / 540 + eta * (-1 / 288 + eta / 378);
  const z = side * eta * Math.sqrt(a);
  return normalLogCdf(-z) + Math.log1p((side * normalHazard(z) * (c0 + c1 / a)) / Math.sqrt(a));
}

/** The log of `incompleteGamma`, with a small relative error in both tails. */
export function logIncompleteGamma(
  shape: number,
  x: number,
  tail: "lower" | "upper" = "lower",
): number {
  if (!(shape > 0 && x >= 0)) return Number.NaN;
  const lower = tail === "lower";
  if (x === 0 || x === Infinity) return (x === 0) === lower ? -Infinity : 0;
  const below = x < shape + 1;
  let near: number;
  if (shape > 1e5 && Math.abs(x / shape - 1) < 0.02)
    near = uniformExpansion(shape, x, below ? -1 : 1);
  else if (!below) near = upperFraction(shape, x);
  else near = shape < 0.1 ? smallShapeSeries(shape, x) : lowerSeries(shape, x);
  return below === lower ? near : log1mExp(near);
}

/** The regularised incomplete gamma function P(shape, x), or Q = 1 − P for the upper tail. */
export function incompleteGamma(
  shape: number,
  x: number,
  tail: "lower" | "upper" = "lower",
): number {
  return Math.exp(logIncompleteGamma(shape, x, tail));
}
