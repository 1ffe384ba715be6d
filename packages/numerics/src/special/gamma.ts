import gammaln from "@stdlib/math-base-special-gammaln";

/** log |Γ(x)| */
export function logGamma(x: number): number {
  return gammaln(x);
}

/** The log of the binomial coefficient, for 0 ≤ k ≤ n. */
export function logChoose(n: number, k: number): number {
  return k === 0 || k === n ? 0 : gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1);
}
