import betainc from "@stdlib/math-base-special-betainc";

/** The regularised incomplete beta function Iₓ(a, b), or 1 − Iₓ(a, b) for the upper tail. */
export function incompleteBeta(
  a: number,
  b: number,
  x: number,
  tail: "lower" | "upper" = "lower",
): number {
  return betainc(x, a, b, true, tail === "upper");
}
