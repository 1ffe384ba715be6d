import { findRoot, integrate } from "@partialpool/numerics";
import { logCosh } from "../special/plain.js";

/** The integrand is cut where it has fallen to this share of its peak. */
const NEGLIGIBLE = 1e-16;

/**
 * The log of C(ρ) − C(−1) for the t copula, at the scores a and b of `StudentScore`.
 *
 * The derivative of C in ρ is a closed form (Genz 2004). In s = atanh ρ it is
 * (1 + P (1 + e⁻²ˢ) + M (1 + e²ˢ))^(−ν/2) / (2π cosh s), where P and M are the squares of
 * (sinh a ± sinh b) / 2. That is positive and log-concave, so it is integrated outward from its
 * peak, and the result has a small relative error however far out the point lies.
 */
export function logIntegralFromOpposite(a: number, b: number, rho: number, nu: number): number {
  // Where squares would overflow, the 1 is negligible and a common factor comes out.
  const largest = Math.max(Math.abs(a), Math.abs(b));
  const shift = largest > 100 ? largest : 0;
  const sinh = (z: number): number =>
    shift === 0 ? Math.sinh(z) : (Math.exp(z - shift) - Math.exp(-z - shift)) / 2;
  const one = shift === 0 ? 1 : 0;
  const P = (sinh(a) + sinh(b)) ** 2 / 4;
  const M = (sinh(a) - sinh(b)) ** 2 / 4;

  const logSlope = (s: number): number => {
    const growth = Math.exp(2 * s);
    const [left, right] = [P / growth, M * growth];
    return (nu * (left - right)) / (one + P + M + left + right) - Math.tanh(s);
  };
  const end = Math.atanh(rho);
  const peak =
    logSlope(end) >= 0 ? end : findRoot(logSlope, end - 1, end, { extend: true, tolerance: 1e-9 });
  const [left, right] = [P * Math.exp(-2 * peak), M * Math.exp(2 * peak)];
  const form = P + M + left + right;
  const logBase = shift === 0 ? Math.log1p(form) : 2 * shift + Math.log(form);
  const tanh = Math.tanh(peak);
  const relative = (step: number): number => {
    const growth = Math.exp(2 * step);
    const rise = (Math.expm1(2 * step) * (right - left / growth)) / (one + form);
    return (2 * Math.exp(step - (nu / 2) * Math.log1p(rise))) / (1 - tanh + (1 + tanh) * growth);
  };

  // Near the line u + v = 1 the integrand falls off a cliff far from its peak, where ν P e⁻²ˢ is 1.
  const cliff = 0.5 * Math.log((nu * P) / (one + P + M)) - peak;
  const breaks = cliff < -4 ? [0, cliff - 2, cliff, cliff + 2] : [0];
  const reach = (side: number, limit: number): number => {
    let step = Math.min(1, limit);
    while (relative(side * step) < 0.01) step /= 2;
    for (; step < limit && relative(side * step) > NEGLIGIBLE; step *= 2) breaks.push(side * step);
    return side * Math.min(step, limit);
  };
  const [from, to] = [reach(-1, Infinity), reach(1, end - peak)];
  // The tolerance bounds the error of the coarser of two rules; the finer one is far inside it.
  const { value } = integrate(relative, from, to, { breaks, relativeTolerance: 1e-11 });
  return Math.log(value / (2 * Math.PI)) - (nu / 2) * logBase - logCosh(peak);
}
