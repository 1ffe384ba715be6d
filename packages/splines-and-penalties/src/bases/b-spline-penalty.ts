// Both penalties on B-splines have the form Δᵀ R Δ. For P-splines Δ takes differences and R = I. For
// O'Sullivan splines Δ gives the coefficients of the derivative, itself a spline of lower degree, and
// R holds the integrals of the products of that degree's B-splines.
import { identity, type Matrix, matrix, sparseSymmetric } from "@partialpool/linalg";
import { gaussLegendre } from "@partialpool/numerics";
import { build } from "../algebra.js";
import type { BSplineBasis, Penalty } from "../basis.js";
import { bSplineWriter } from "./b-spline.js";

export type PenalisedBSpline = BSplineBasis & { readonly penalty: object };

export function isPenalised(basis: BSplineBasis): basis is PenalisedBSpline {
  return basis.penalty !== null;
}

/** What difference i is divided by at the given step, counted from 1. */
function spacing({ penalty, knots, degree }: PenalisedBSpline, step: number, i: number): number {
  if (penalty.on === "differences") return 1;
  return (knots[i + degree + 1] - knots[i + step]) / (degree + 1 - step);
}

/** Row i of Δ, from column i on. */
function differenceRows(basis: PenalisedBSpline): number[][] {
  let rows = Array.from({ length: basis.size }, () => [1]);
  for (let step = 1; step <= basis.penalty.order; step++) {
    const before = rows;
    rows = before
      .slice(1)
      .map((next, i) =>
        [0, ...next].map((value, k) => (value - (before[i][k] ?? 0)) / spacing(basis, step, i)),
      );
  }
  return rows;
}

/** Δ */
export function differenceMatrix(basis: PenalisedBSpline): Matrix {
  const rows = differenceRows(basis);
  return build(rows.length, basis.size, (i, j) => rows[i][j - i] ?? 0);
}

/** R, with the number of its diagonals on each side that are not zero. */
export function gramMatrix({ size, knots, degree, penalty }: PenalisedBSpline): {
  gram: Matrix;
  reach: number;
} {
  const n = size - penalty.order;
  if (penalty.on === "differences") return { gram: identity(n), reach: 0 };
  const reach = degree - penalty.order;
  const write = bSplineWriter(knots.slice(penalty.order, knots.length - penalty.order), reach);
  const row = new Float64Array(reach + 1);
  const gram = matrix(n, n);
  for (let interval = degree; interval < size; interval++) {
    const { nodes, weights } = gaussLegendre(reach + 1, knots[interval], knots[interval + 1]);
    for (let node = 0; node <= reach; node++) {
      const corner = write(nodes[node], 0, row) * (n + 1);
      for (let j = 0; j <= reach; j++) {
        for (let i = 0; i <= reach; i++)
          gram.data[corner + i + j * n] += weights[node] * row[i] * row[j];
      }
    }
  }
  return { gram, reach };
}

/** The coefficients of the unpenalised polynomials by rising degree, found by undoing Δ. */
export function polynomialCoefficients(basis: PenalisedBSpline): Matrix {
  const { size, penalty } = basis;
  const result = matrix(size, penalty.order);
  for (let power = 0; power < penalty.order; power++) {
    let coefficients: number[] = new Array(size - power).fill(1);
    for (let step = power; step >= 1; step--) {
      const sums = [0];
      for (const [i, value] of coefficients.entries())
        sums.push(sums[i] + value * spacing(basis, step, i));
      // Centred and scaled, so that the columns are neither collinear nor tied to the units of x.
      const centre = sums.reduce((total, value) => total + value) / sums.length;
      const spread = Math.max(...sums.map((value) => Math.abs(value - centre)));
      coefficients = sums.map((value) => (value - centre) / spread);
    }
    result.data.set(coefficients, power * size);
  }
  return result;
}

export function bSplinePenalty(basis: PenalisedBSpline): Penalty {
  const delta = differenceRows(basis);
  const { gram, reach } = gramMatrix(basis);
  const rank = delta.length;
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let a = 0; a < rank; a++) {
    for (let b = Math.max(0, a - reach); b <= Math.min(rank - 1, a + reach); b++) {
      for (const [k, left] of delta[a].entries()) {
        for (const [l, right] of delta[b].entries()) {
          if (a + k < b + l) continue;
          rows.push(a + k);
          columns.push(b + l);
          values.push(left * gram.data[a + b * rank] * right);
        }
      }
    }
  }
  return { matrix: sparseSymmetric(basis.size, { rows, columns, values }), rank };
}
