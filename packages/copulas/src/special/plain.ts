// Compositions of exp and log that keep their digits at both ends of the line. Below −37 or above
// 37 the neglected term is under the rounding error.
import { log1mExp, softplus } from "@partialpool/numerics";

/** log log(1 + eˣ). At x = logit p this is log(−log(1 − p)). */
export function logSoftplus(x: number): number {
  return x < -37 ? x : Math.log(softplus(x));
}

/** log(exp(eᵗ) − 1), the inverse of `logSoftplus`. */
export function logExpm1Exp(t: number): number {
  if (t < -37) return t;
  const z = Math.exp(t);
  return z > 37 ? z : Math.log(Math.expm1(z));
}

/** log(1 − exp(−eᵗ)) */
export function log1mExpExp(t: number): number {
  return t < -37 ? t : log1mExp(-Math.exp(t));
}

/** log((eˣ − 1) / x), which is 0 at 0. */
export function logExprel(x: number): number {
  if (x === 0) return 0;
  return x > 37 ? x - Math.log(x) : Math.log(Math.expm1(x) / x);
}

export function logCosh(x: number): number {
  const size = Math.abs(x);
  return size > 37 ? size - Math.LN2 : Math.log1p(2 * Math.sinh(x / 2) ** 2);
}

/** log |sinh x| */
export function logSinh(x: number): number {
  const size = Math.abs(x);
  return size > 37 ? size - Math.LN2 : Math.log(Math.sinh(size));
}

/** asinh(eᵗ) */
export function asinhExp(t: number): number {
  return t > 37 ? t + Math.LN2 : Math.asinh(Math.exp(t));
}
