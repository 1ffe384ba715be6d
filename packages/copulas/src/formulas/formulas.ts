import type { Dual } from "@partialpool/numerics";

/** A function of x = logit u, y = logit v and the parameter θ. */
export type Formula = (x: Dual, y: Dual, theta: Dual) => Dual;

/**
 * The mathematics of one unrotated copula that is symmetric in u and v. The formulas are arranged
 * as sums of positive terms on the log scale, so none subtracts a probability from a nearby one.
 * In their comments ū is 1 − u.
 */
export interface Formulas {
  /** log P(U ≤ u, V ≤ v) */
  readonly logBothBelow: Formula;
  /** log P(U > u, V ≤ v) */
  readonly logFirstAbove: Formula;
  /** log P(U > u, V > v) */
  readonly logBothAbove: Formula;
  readonly logDensity: Formula;
  /** logit P(U ≤ u | V = v) */
  readonly logitH: Formula;
  /** The x at which `logitH` is w, where that has a closed form. */
  logitHInverse?(w: number, y: number, theta: number): number;
  tau(theta: number): number;
  /** The inverse of `tau`, where that has a closed form or a fast search. */
  thetaOfTau?(tau: number): number;
  /** The tail dependence at (0, 0), at (1, 1) and at either other corner, where there is any. */
  tails?(theta: number): { lower?: number; upper?: number; mixed?: number };
}

/** The three quadrants of a copula for which reversing one variable only changes θ. */
export function reflectedQuadrants(
  logBothBelow: Formula,
  reflect: (theta: Dual) => Dual = (theta) => theta.neg(),
): Pick<Formulas, "logBothBelow" | "logFirstAbove" | "logBothAbove"> {
  return {
    logBothBelow,
    logFirstAbove: (x, y, theta) => logBothBelow(x.neg(), y, reflect(theta)),
    logBothAbove: (x, y, theta) => logBothBelow(x.neg(), y.neg(), theta),
  };
}
