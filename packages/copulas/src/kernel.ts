// The row-level form of a copula, and its construction from formulas, rotations and τ.
import type { Tail } from "@partialpool/distributions";
import { Dual, findRoot } from "@partialpool/numerics";
import type { Formulas } from "./formulas/formulas.js";
import { logLower, logUpper } from "./special/dual.js";

/** The limit, as q tends to 0, of the mass in a corner square of side q, divided by q. */
export interface TailDependence {
  /** Both small. */
  readonly lower: number;
  /** Both large. */
  readonly upper: number;
  /** u small and v large. */
  readonly lowerUpper: number;
  /** u large and v small. */
  readonly upperLower: number;
}

/**
 * A copula family as a likelihood needs it: the parameter is an argument, and nothing is checked.
 * Probabilities go in and out as logits, x = logit u and y = logit v, since one logit holds both
 * p and 1 − p to full precision. Results carry derivatives in whatever the arguments vary with.
 */
export interface CopulaKernel {
  /** log P(U ≤ u, V ≤ v), with > in place of ≤ for an upper tail. Logits may be infinite. */
  logCdf(x: Dual, y: Dual, parameter: Dual, uTail?: Tail, vTail?: Tail): Dual;
  logDensity(x: Dual, y: Dual, parameter: Dual): Dual;
  /** logit P(V ≤ v | U = u). y may be infinite. */
  logitH1(x: Dual, y: Dual, parameter: Dual): Dual;
  /** logit P(U ≤ u | V = v). x may be infinite. */
  logitH2(x: Dual, y: Dual, parameter: Dual): Dual;
  /** The y at which `logitH1` is w. */
  logitH1Inverse(x: number, w: number, parameter: number): number;
  /** The x at which `logitH2` is w. */
  logitH2Inverse(w: number, y: number, parameter: number): number;
  tau(parameter: number): number;
  tailDependence(parameter: number): TailDependence;
}

/** 90 reverses U, 270 reverses V, and 180 reverses both. */
export type Rotation = 0 | 90 | 180 | 270;

const reversed = (x: Dual, reverse: boolean): Dual => (reverse ? x.neg() : x);

function logQuadrant(
  formulas: Formulas,
  x: Dual,
  y: Dual,
  theta: Dual,
  uAbove: boolean,
  vAbove: boolean,
): Dual {
  if (Math.abs(x.value) === Infinity) {
    if (x.value > 0 === uAbove || y.value === (vAbove ? Infinity : -Infinity))
      return Dual.constant(-Infinity);
    if (Math.abs(y.value) === Infinity) return Dual.constant(0);
    return vAbove ? logUpper(y) : logLower(y);
  }
  if (Math.abs(y.value) === Infinity) return logQuadrant(formulas, y, x, theta, vAbove, uAbove);
  if (uAbove !== vAbove)
    return uAbove ? formulas.logFirstAbove(x, y, theta) : formulas.logFirstAbove(y, x, theta);
  return uAbove ? formulas.logBothAbove(x, y, theta) : formulas.logBothBelow(x, y, theta);
}

function logitHInverse(formulas: Formulas, w: number, y: number, theta: number): number {
  if (!Number.isFinite(w)) return w;
  if (formulas.logitHInverse) return formulas.logitHInverse(w, y, theta);
  const [given, parameter] = [Dual.constant(y), Dual.constant(theta)];
  const gap = (x: number): number => formulas.logitH(Dual.constant(x), given, parameter).value - w;
  // Independence puts the root at w, and strong dependence near ±y.
  const reach = Math.abs(y) + 0.5;
  return findRoot(gap, Math.min(w, -reach), Math.max(w, reach), { extend: true, tolerance: 1e-15 });
}

export function rotatedKernel(formulas: Formulas, rotation: Rotation): CopulaKernel {
  const flipU = rotation === 90 || rotation === 180;
  const flipV = rotation === 270 || rotation === 180;
  const [signU, signV] = [flipU ? -1 : 1, flipV ? -1 : 1];
  const logitH = (x: Dual, flip: boolean, given: Dual, theta: Dual): Dual =>
    Math.abs(x.value) === Infinity
      ? Dual.constant(x.value)
      : reversed(formulas.logitH(reversed(x, flip), given, theta), flip);
  return {
    logCdf(x, y, theta, uTail, vTail) {
      const [uAbove, vAbove] = [(uTail === "upper") !== flipU, (vTail === "upper") !== flipV];
      return logQuadrant(formulas, reversed(x, flipU), reversed(y, flipV), theta, uAbove, vAbove);
    },
    logDensity: (x, y, theta) => formulas.logDensity(reversed(x, flipU), reversed(y, flipV), theta),
    logitH1: (x, y, theta) => logitH(y, flipV, reversed(x, flipU), theta),
    logitH2: (x, y, theta) => logitH(x, flipU, reversed(y, flipV), theta),
    logitH1Inverse: (x, w, theta) => signV * logitHInverse(formulas, signV * w, signU * x, theta),
    logitH2Inverse: (w, y, theta) => signU * logitHInverse(formulas, signU * w, signV * y, theta),
    tau: (theta) => (flipU === flipV ? formulas.tau(theta) : 0 - formulas.tau(theta)),
    tailDependence(theta) {
      const { lower = 0, upper = 0, mixed = 0 } = formulas.tails?.(theta) ?? {};
      const corner = (uLarge: boolean, vLarge: boolean): number => {
        if ((uLarge !== flipU) !== (vLarge !== flipV)) return mixed;
        return uLarge !== flipU ? upper : lower;
      };
      return {
        lower: corner(false, false),
        upper: corner(true, true),
        lowerUpper: corner(false, true),
        upperLower: corner(true, false),
      };
    },
  };
}

/** A kernel whose parameter is Kendall's τ. It is `positive` from 0 up, and `negative` below. */
export function kernelByTau(
  thetaOf: (tau: Dual) => Dual,
  positive: CopulaKernel,
  negative: CopulaKernel = positive,
): CopulaKernel {
  const side = (tau: number): CopulaKernel => (tau < 0 ? negative : positive);
  const theta = (tau: number): number => thetaOf(Dual.constant(tau)).value;
  return {
    logCdf: (x, y, tau, uTail, vTail) => side(tau.value).logCdf(x, y, thetaOf(tau), uTail, vTail),
    logDensity: (x, y, tau) => side(tau.value).logDensity(x, y, thetaOf(tau)),
    logitH1: (x, y, tau) => side(tau.value).logitH1(x, y, thetaOf(tau)),
    logitH2: (x, y, tau) => side(tau.value).logitH2(x, y, thetaOf(tau)),
    logitH1Inverse: (x, w, tau) => side(tau).logitH1Inverse(x, w, theta(tau)),
    logitH2Inverse: (w, y, tau) => side(tau).logitH2Inverse(w, y, theta(tau)),
    tau: (tau) => tau,
    tailDependence: (tau) => side(tau).tailDependence(theta(tau)),
  };
}
