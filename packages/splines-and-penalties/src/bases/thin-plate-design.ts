import { columnOf, type Matrix, matrix, multiply } from "@partialpool/linalg";
import type { ThinPlateBasis } from "../basis.js";
import { intervalOf } from "../knots.js";
import { fallingFactorial, polynomialValues, radialValues } from "./radial.js";

/** Points and knots that meet in one product: small enough for the processor's cache. */
const POINT_CHUNK = 1024;
const KNOT_CHUNK = 64;

/**
 * On a line, Σ wⱼ |x − κⱼ|^q is a polynomial between neighbouring knots. These are the coefficients
 * of each piece in powers of x − centre, so that a point costs a search and not a pass over the knots.
 */
function polynomialPieces(
  knots: readonly number[],
  centre: number,
  weights: Float64Array,
  m: number,
): Float64Array {
  const q = 2 * m - 1;
  const pieces = new Float64Array((knots.length + 1) * (q + 1));
  for (let power = 0; power <= q; power++) {
    const binomial = fallingFactorial(q, power) / fallingFactorial(power, power);
    const terms = weights.map((weight, j) => {
      let term = binomial * weight;
      for (let k = power; k < q; k++) term *= centre - knots[j];
      return term;
    });
    // The high powers cancel beyond the knots, and rounding error in them would grow without bound.
    const total = power < m ? terms.reduce((sum, term) => sum + term) : 0;
    let coefficient = -total;
    for (let piece = 0; piece < knots.length; piece++) {
      pieces[piece * (q + 1) + power] = coefficient;
      coefficient += 2 * terms[piece];
    }
    pieces[knots.length * (q + 1) + power] = total;
  }
  return pieces;
}

function fillOnLine(
  basis: ThinPlateBasis,
  weights: Matrix,
  x: Float64Array,
  derivative: number,
  out: Matrix,
): void {
  const [knots] = basis.knots;
  const centre = knots[knots.length >> 1];
  const terms = 2 * basis.order;
  const factors = Float64Array.from({ length: terms }, (_, power) =>
    fallingFactorial(power, derivative),
  );
  const starts = new Int32Array(x.length);
  for (let i = 0; i < x.length; i++)
    starts[i] = terms * (1 + intervalOf(knots, x[i], -1, knots.length - 1));
  for (let j = 0; j < weights.columns; j++) {
    const pieces = polynomialPieces(knots, centre, columnOf(weights, j), basis.order);
    const column = columnOf(out, j);
    for (let i = 0; i < x.length; i++) {
      let value = 0;
      for (let power = terms - 1; power >= derivative; power--) {
        value = value * (x[i] - centre) + factors[power] * pieces[starts[i] + power];
      }
      column[i] = value;
    }
  }
}

function fillInSpace(
  basis: ThinPlateBasis,
  weights: Matrix,
  points: readonly Float64Array[],
  out: Matrix,
): void {
  const buffer = new Float64Array(Math.min(POINT_CHUNK, out.rows) * KNOT_CHUNK);
  for (let first = 0; first < weights.rows; first += KNOT_CHUNK) {
    const knots = basis.knots.map((x) => x.slice(first, first + KNOT_CHUNK));
    const count = knots[0].length;
    const part = matrix(count, weights.columns);
    for (let j = 0; j < weights.columns; j++) {
      columnOf(part, j).set(columnOf(weights, j).subarray(first, first + count));
    }
    for (let from = 0; from < out.rows; from += POINT_CHUNK) {
      const rows = Math.min(POINT_CHUNK, out.rows - from);
      const radial = matrix(rows, count, buffer.subarray(0, rows * count));
      const { data } = multiply(radialValues(knots, basis.order, points, from, radial), part);
      for (let j = 0; j < weights.columns; j++) {
        const column = columnOf(out, j);
        for (let i = 0; i < rows; i++) column[from + i] += data[i + j * rows];
      }
    }
  }
}

/** A derivative needs a basis of one covariate. */
export function thinPlateDesign(
  basis: ThinPlateBasis,
  points: readonly Float64Array[],
  derivative: number,
): Matrix {
  const rows = points[0].length;
  const penalised = basis.roughness.length;
  const weights = matrix(basis.knots[0].length, penalised, Float64Array.from(basis.weights));
  const design = matrix(rows, basis.size);
  if (basis.covariates === 1) fillOnLine(basis, weights, points[0], derivative, design);
  else fillInSpace(basis, weights, points, design);
  design.data.set(
    polynomialValues(basis.ranges, basis.order, points, derivative).data,
    rows * penalised,
  );
  return design;
}
