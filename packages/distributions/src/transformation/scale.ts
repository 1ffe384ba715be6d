// The basis a(y) in which a response's transformation is written. Its functions sum to one, and
// increasing coefficients give an increasing transformation.
import { type Matrix, tabulate } from "@partialpool/linalg";
import { type BSplineBasis, evaluate } from "@partialpool/splines-and-penalties";

export interface ContinuousScale {
  readonly kind: "continuous";
  readonly basis: BSplineBasis;
}

export interface CountScale {
  readonly kind: "count";
  readonly basis: BSplineBasis;
  /** Whether the basis is in log(y + 1). */
  readonly logged: boolean;
  /** The largest count that was fitted. */
  readonly largest: number;
}

/** Outcomes are the codes 0, 1, … of `levels`. */
export interface OrdinalScale {
  readonly kind: "ordinal";
  readonly levels: readonly string[];
  /** Set if the levels are numbers. */
  readonly values?: readonly number[];
  /**
   * For each level, the coefficient of the threshold above it: −1 for −∞, and `size` for +∞. A level
   * that shares the threshold of the one below has probability zero.
   */
  readonly cuts: readonly number[];
  readonly size: number;
}

export type DiscreteScale = CountScale | OrdinalScale;
export type Scale = ContinuousScale | DiscreteScale;

export function sizeOf(scale: Scale): number {
  return scale.kind === "ordinal" ? scale.size : scale.basis.size;
}

export function basisNames(scale: Scale): string[] {
  return Array.from({ length: sizeOf(scale) }, (_, d) =>
    scale.kind === "ordinal" ? `threshold${scale.cuts.indexOf(d) + 1}` : `theta${d}`,
  );
}

/** ±Infinity where the transformation is infinite at all coefficients, and otherwise 0. */
export function edgeAt(scale: Scale, y: number): number {
  if (!Number.isFinite(y)) return y;
  if (scale.kind !== "continuous" && y < 0) return -Infinity;
  if (scale.kind !== "ordinal") return 0;
  const cut = scale.cuts[Math.floor(y)] ?? scale.size;
  return cut < 0 ? -Infinity : cut === scale.size ? Infinity : 0;
}

/** Where a count lies on the axis of its basis. */
export function countPosition({ logged }: Pick<CountScale, "logged">, y: number): number {
  return logged ? Math.log1p(y) : y;
}

/** a(y), or its derivative, with a row for each point. Rows at an edge are of no use, but finite. */
export function basisAt(scale: Scale, y: Float64Array, derivative = 0): Matrix {
  if (scale.kind === "ordinal")
    return tabulate(y.length, scale.size, (i, d) => Number(scale.cuts[Math.floor(y[i])] === d));
  const points = y.map((value) => {
    if (edgeAt(scale, value) !== 0) return scale.basis.range[0];
    return scale.kind === "count" ? countPosition(scale, Math.floor(value)) : value;
  });
  return evaluate(scale.basis, points, { derivative });
}

/** For each coefficient, the outcome at which the transformation is about equal to it. */
export function anchorsOf(scale: Scale): number[] {
  if (scale.kind === "ordinal")
    return Array.from({ length: scale.size }, (_, d) => scale.cuts.indexOf(d));
  const { size, degree, knots } = scale.basis;
  return Array.from({ length: size }, (_, d) => {
    const greville = knots.slice(d + 1, d + 1 + degree).reduce((a, b) => a + b) / degree;
    return scale.kind === "count" && scale.logged ? Math.expm1(greville) : greville;
  });
}
