// Arithmetic on the log scale, accurate where the direct formula overflows or cancels.

/** log(1 + eˣ) */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** 1 / (1 + e⁻ˣ) */
export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

export function logit(p: number): number {
  return Math.log(p) - Math.log1p(-p);
}

/** log(1 − eˣ) for x ≤ 0. The switch at −ln 2 is from Mächler (2012). */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log(eᵃ + eᵇ) */
export function logAddExp(a: number, b: number): number {
  return a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** log(eᵃ − eᵇ) for a ≥ b */
export function logSubtractExp(a: number, b: number): number {
  return b === -Infinity ? a : a + log1mExp(Math.min(b - a, 0));
}

/** log(1 + x) − x */
export function log1pMinus(x: number): number {
  if (!(Math.abs(x) < 0.25)) return Math.log1p(x) - x;
  // log(1 + x) = 2 atanh r, and 2r − x = −rx.
  const r = x / (2 + x);
  let series = 0;
  for (let odd = 21; odd > 1; odd -= 2) series = (series + 2 / odd) * r * r;
  return r * (series - x);
}
