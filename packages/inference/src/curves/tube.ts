// The volume-of-tube formula (Sun and Loader 1994; Wiesenfarth 2012, section 2.4).
import { StudentT } from "@partialpool/distributions";
import { columnOf, dot, type Matrix, multiply, transpose } from "@partialpool/linalg";
import { findRoot, normalCdf } from "@partialpool/numerics";

/** A variance this far below the curve's largest is rounding error: the curve is pinned there. */
const PINNED = 1e-14;

function withoutRounding(variances: Float64Array): Float64Array {
  const largest = variances.reduce((most, value) => Math.max(most, value), 0);
  return variances.map((value) => (value > PINNED * largest ? value : 0));
}

/** c V cᵀ between any two rows c of `design`. */
function covariances(design: Matrix, covariance: Matrix): (a: number, b: number) => number {
  const rows = transpose(design);
  const weighted = multiply(covariance, rows);
  return (a, b) => dot(columnOf(rows, a), columnOf(weighted, b));
}

export function standardErrors(design: Matrix, covariance: Matrix): Float64Array {
  const between = covariances(design, covariance);
  return withoutRounding(Float64Array.from({ length: design.rows }, (_, i) => between(i, i))).map(
    Math.sqrt,
  );
}

/**
 * κ, the length of the path that the standardised curve traces on the unit sphere. Steps are
 * angles rather than chords, because the path of a straight line jumps to the far side.
 */
export function tubeLength(design: Matrix, covariance: Matrix): number {
  const between = covariances(design, covariance);
  const sds = standardErrors(design, covariance);
  const free = [...sds.keys()].filter((i) => sds[i] > 0);
  return free.slice(1).reduce((length, i, k) => {
    const correlation = between(free[k], i) / (sds[free[k]] * sds[i]);
    return length + Math.acos(Math.max(-1, Math.min(1, correlation)));
  }, 0);
}

/** The chance that the standardised curve passes ±`c` somewhere. `freedom` gives the t form. */
export function exceedance(c: number, length: number, freedom?: number): number {
  if (freedom === undefined) return (length / Math.PI) * Math.exp((-c * c) / 2) + 2 * normalCdf(-c);
  const crossings = Math.exp((-freedom / 2) * Math.log1p((c * c) / freedom));
  return (length / Math.PI) * crossings + 2 * new StudentT({ nu: freedom }).cdf(-c);
}

export function criticalValue(level: number, length: number, freedom?: number): number {
  const excess = (c: number): number => exceedance(c, length, freedom) - (1 - level);
  let upper = 4;
  while (excess(upper) > 0) upper *= 2;
  return findRoot(excess, 0, upper);
}
