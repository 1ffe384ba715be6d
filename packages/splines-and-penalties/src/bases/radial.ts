// The pieces of a thin plate spline of order m in d dimensions (Wood 2003): the radial function,
// and the polynomials of degree below m that its penalty ignores.
import { logEach, type Matrix, matrix } from "@partialpool/linalg";
import { logGamma } from "@partialpool/numerics";
import type { Range } from "../basis.js";
import { type Sites, squaredDistances } from "../sites.js";

/** The factor on the radial function that makes δᵀ E δ the integral of the squared derivatives. */
export function radialConstant(m: number, d: number): number {
  const common = 1 / (4 ** m * Math.PI ** (d / 2) * Math.exp(logGamma(m)));
  if (d % 2 === 0)
    return (2 * (-1) ** (m + 1 + d / 2) * common) / Math.exp(logGamma(m - d / 2 + 1));
  // Γ(d/2 − m), by reflection.
  return ((-1) ** (m - (d - 1) / 2) * Math.PI * common) / Math.exp(logGamma(m - d / 2 + 1));
}

/**
 * Writes r^(2m − d), times log r if d is even, for the distance r from each knot (a column of `out`)
 * to each point from `from` on (a row).
 */
export function radialValues(
  knots: Sites,
  m: number,
  points: readonly Float64Array[],
  from: number,
  out: Matrix,
): Matrix {
  const d = knots.length;
  const power = Math.floor(m - d / 2);
  const squares = new Float64Array(out.rows);
  for (let j = 0; j < out.columns; j++) {
    squaredDistances(knots, j, points, from, squares);
    const column = out.data.subarray(j * out.rows, (j + 1) * out.rows);
    if (d % 2 === 0) logEach(squares, column);
    else for (let i = 0; i < squares.length; i++) column[i] = Math.sqrt(squares[i]);
    for (let k = 0; k < power; k++) multiplyBy(column, squares, k === 0 && d % 2 === 0 ? 0.5 : 1);
  }
  return out;
}

/** A factor of zero gives zero, which is the limit of r² log r. */
function multiplyBy(values: Float64Array, factors: Float64Array, scale: number): void {
  for (let i = 0; i < values.length; i++) {
    const factor = factors[i];
    values[i] = factor === 0 ? 0 : scale * factor * values[i];
  }
}

/** The exponents of all monomials in d variables of degree below m, by rising degree. */
export function monomials(m: number, d: number): number[][] {
  const ofDegree = (degree: number, variables: number): number[][] =>
    variables === 1
      ? [[degree]]
      : Array.from({ length: degree + 1 }, (_, rest) =>
          ofDegree(rest, variables - 1).map((tail) => [degree - rest, ...tail]),
        ).flat();
  return Array.from({ length: m }, (_, degree) => ofDegree(degree, d)).flat();
}

/** n (n − 1) … with `count` factors. */
export function fallingFactorial(n: number, count: number): number {
  let product = 1;
  for (let k = 0; k < count; k++) product *= n - k;
  return product;
}

/** The monomials in coordinates that run from −1 to 1 over the ranges, differentiated in the first. */
export function polynomialValues(
  ranges: readonly Range[],
  m: number,
  points: readonly Float64Array[],
  derivative = 0,
): Matrix {
  const rows = points[0].length;
  const terms = monomials(m, ranges.length);
  const { data } = matrix(rows, terms.length);
  for (const [j, exponents] of terms.entries()) {
    const column = data.subarray(j * rows, (j + 1) * rows);
    const unit = (ranges[0][1] - ranges[0][0]) / 2;
    column.fill(fallingFactorial(exponents[0], derivative) / unit ** derivative);
    for (const [c, [lower, upper]] of ranges.entries()) {
      const x = points[c];
      for (let k = c === 0 ? derivative : 0; k < exponents[c]; k++) {
        for (let i = 0; i < rows; i++) column[i] *= (2 * (x[i] - lower)) / (upper - lower) - 1;
      }
    }
  }
  return matrix(rows, terms.length, data);
}
