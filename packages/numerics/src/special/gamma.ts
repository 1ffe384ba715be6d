import digammaOf from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigammaOf from "@stdlib/math-base-special-trigamma";
import { log1pMinus } from "./logarithms.js";
import { LOG_SQRT_2PI } from "./normal.js";

/** log |Γ(x)| */
export function logGamma(x: number): number {
  return gammaln(x);
}

/** ψ(x), the derivative of log Γ. */
export function digamma(x: number): number {
  return digammaOf(x);
}

/** ψ′(x) */
export function trigamma(x: number): number {
  return trigammaOf(x);
}

/** Stirling's series after its first term 1/(12x), to full precision from x = 10. */
function stirlingTail(x: number): number {
  const r = 1 / (x * x);
  const late = 1 / 1188 - r * (691 / 360360 - r * (1 / 156 - (r * 3617) / 122400));
  return (-r / x) * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * late)));
}

/** Stirling's series or one of its derivatives, for x ≥ 10. */
function stirlingSeries(x: number, derivative: 0 | 1 | 2): number {
  if (derivative === 0) return 1 / (12 * x) + stirlingTail(x);
  const r = 1 / (x * x);
  if (derivative === 1) {
    const late = 1 / 240 - r * (1 / 132 - r * (691 / 32760 - r / 12));
    return -r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * late)));
  }
  const late = 1 / 30 - r * (5 / 66 - r * (691 / 2730 - (r * 7) / 6));
  return (r / x) * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * late)));
}

/** log Γ(x) − ((x − ½) log x − x + log √(2π)), or its first or second derivative. */
export function stirlingError(x: number, derivative: 0 | 1 | 2 = 0): number {
  if (!(x > 0)) return Number.NaN;
  if (x >= 10) return stirlingSeries(x, derivative);
  // Γ(z) = Γ(x) × product steps up to where the series holds. Then sum / product is Σ 1 / (x + j),
  // or with squared factors Σ 1 / (x + j)².
  let z = x;
  let product = 1;
  let sum = 0;
  for (; z < 10; z++) {
    const factor = derivative === 2 ? z * z : z;
    sum = sum * factor + product;
    product *= factor;
  }
  const far = stirlingSeries(z, derivative);
  if (derivative === 0)
    return far + (z - 0.5) * Math.log(z) - (x - 0.5) * Math.log(x) - (z - x) - Math.log(product);
  if (derivative === 1) return far + Math.log(z / x) - 0.5 / z + 0.5 / x - sum / product;
  return far + (z + 0.5) / (z * z) - (x + 0.5) / (x * x) + sum / product;
}

/** log Γ(x + step) − log Γ(x) for x > 0 and step ≥ 0, also where the two nearly cancel. */
export function logGammaRatio(x: number, step: number): number {
  if (x < 10 && step > 0.1) return gammaln(x + step) - gammaln(x);
  let shifts = 0;
  let z = x;
  for (; z < 10; z++) shifts += Math.log1p(step / z);
  const stirling = stirlingTail(z + step) - stirlingTail(z) - step / (12 * z) / (z + step);
  return (z - 0.5) * Math.log1p(step / z) + step * (Math.log(z + step) - 1) + stirling - shifts;
}

/** log B(a, b) */
export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  return gammaln(small) - logGammaRatio(Math.max(a, b), small);
}

/** The log of the binomial coefficient, for 0 ≤ k ≤ n. */
export function logChoose(n: number, k: number): number {
  return k === 0 || k === n ? 0 : -Math.log1p(n) - logBeta(k + 1, n - k + 1);
}

/** a log(a / x) + x − a, given the difference x − a. */
function deviance(a: number, x: number, difference: number): number {
  if (Math.abs(difference) < 0.5 * a) return -a * log1pMinus(difference / a);
  const ratio = x / a;
  const inRange = ratio > 1e-300 && ratio < 1e300;
  return difference - a * (inRange ? Math.log(ratio) : Math.log(x) - Math.log(a));
}

/**
 * log(xᵃ e⁻ˣ / Γ(a)), the core of the gamma and Poisson densities. The saddle-point form of Loader
 * (2000) keeps large arguments from cancelling.
 */
export function logGammaKernel(a: number, x: number): number {
  if (x === Infinity) return -Infinity;
  if (a < 10) return a * Math.log(x) - x - gammaln(a);
  return 0.5 * Math.log(a) - LOG_SQRT_2PI - stirlingError(a) - deviance(a, x, x - a);
}

/** log(xᵃ yᵇ / B(a, b)) with y = 1 − x, the core of the beta, binomial and t densities. */
export function logBetaKernel(a: number, b: number, x: number, y: number = 1 - x): number {
  if (a < 10 || b < 10) {
    const logs =
      x < y ? a * Math.log(x) + b * Math.log1p(-x) : a * Math.log1p(-y) + b * Math.log(y);
    return logs - logBeta(a, b);
  }
  const n = a + b;
  const excess = x < y ? n * x - a : b - n * y;
  const stirling = stirlingError(n) - stirlingError(a) - stirlingError(b);
  const distance = deviance(a, n * x, excess) + deviance(b, n * y, -excess);
  return 0.5 * Math.log(a * (b / n)) - LOG_SQRT_2PI + stirling - distance;
}
