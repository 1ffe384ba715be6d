import gammainc from "@stdlib/math-base-special-gammainc";

/** The regularised incomplete gamma function P(shape, x), or Q = 1 − P for the upper tail. */
export function incompleteGamma(
  shape: number,
  x: number,
  tail: "lower" | "upper" = "lower",
): number {
  return gammainc(x, shape, true, tail === "upper");
}
