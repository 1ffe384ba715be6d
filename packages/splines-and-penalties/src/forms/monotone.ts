import { build } from "../algebra.js";
import type { BSplineBasis, MappedBasis } from "../basis.js";
import { checkChoice } from "../input.js";
import { reparameterised } from "./mapped.js";

export interface MonotoneOptions {
  /** Default "increasing". */
  readonly direction?: "increasing" | "decreasing";
}

/**
 * The same B-splines with a level and steps as coefficients (Pya and Wood 2015). The function is
 * monotone everywhere, also outside the range, if no coefficient after the first is negative: bound
 * them, or write them as exponentials. The second differences of a P-spline become first
 * differences of the steps, so the penalty serves for their logarithms too.
 */
export function monotone(
  basis: BSplineBasis,
  { direction = "increasing" }: MonotoneOptions = {},
): MappedBasis {
  if (basis.kind !== "b-spline") {
    throw new RangeError("monotone needs a basis from pSpline, bSpline, oSullivan or bernstein.");
  }
  const sign =
    checkChoice("direction", direction, ["increasing", "decreasing"]) === "increasing" ? 1 : -1;
  return reparameterised(
    basis,
    build(basis.size, basis.size, (i, j) => (j === 0 ? 1 : i >= j ? sign : 0)),
  );
}
