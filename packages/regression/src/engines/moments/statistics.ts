// The data of y = X γ + Z w + e, reduced once. The scales of w are unknown; γ has a known normal prior.
//
// Greengard et al. (2022) decompose D ZᵀZ D. Here ZᵀZ = RᵀR is first reduced to its rank, and the
// part of [X y] outside Z is taken from the cells, so that no later step subtracts squares or divides
// by a small eigenvalue, however close the fit.
import type { PredictorStart } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  columnOf,
  crossProduct,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  qr,
  symmetricEigen,
  tabulate,
  transpose,
} from "@partialpool/linalg";
import { type Anchor, combine } from "../../algebra/penalisation.js";
import type { Cells } from "../conjugate/cells.js";

export interface Statistics {
  /** The coefficients w, and the group of each. */
  readonly pooled: readonly number[];
  readonly groupOf: readonly number[];
  /** The coefficients γ, and the provisional values about which they are measured. */
  readonly known: readonly number[];
  readonly origin: Float64Array;
  /** Rᵀ, which is pooled × rank. */
  readonly root: Matrix;
  /** [X y] in the orthonormal basis Z R⁺ of the columns of Z. */
  readonly inside: Matrix;
  /** The cross products of what is left of [X y]. */
  readonly outside: Matrix;
  /** The prior is exp(`logConstant` − ½ γᵀ P γ + pullᵀ γ). */
  readonly prior: { readonly precision: Matrix; readonly pull: Float64Array; logConstant: number };
  readonly observations: number;
}

function denseInformation(cells: Cells): Matrix {
  const { size, columnStart, rowIndex } = cells.pattern;
  const values = cells.information(cells.weights);
  const dense = matrix(size, size);
  for (let j = 0; j < size; j++)
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
      dense.data[rowIndex[p] + j * size] = values[p];
  return dense;
}

/** Rᵀ and R⁺, from the eigenvectors of ZᵀZ scaled to a unit diagonal. */
function rootsOf(gram: Matrix): { root: Matrix; inverse: Matrix } {
  const size = gram.rows;
  const norms = Float64Array.from({ length: size }, (_, j) => Math.sqrt(gram.data[j * (size + 1)]));
  const unit = (j: number): number => norms[j] || 1;
  const { values, vectors } = symmetricEigen(
    tabulate(size, size, (i, j) => gram.data[i + j * size] / (unit(i) * unit(j))),
  );
  const rank = values.filter((value) => value > 1e-13 * size * values[0]).length;
  const scaled = (power: number): Matrix =>
    tabulate(
      size,
      rank,
      (i, j) => vectors.data[i + j * size] * (unit(i) * Math.sqrt(values[j])) ** power,
    );
  return { root: scaled(1), inverse: scaled(-1) };
}

function priorOf(
  anchors: readonly Anchor[],
  known: readonly number[],
  origin: Float64Array,
): Statistics["prior"] {
  const rows = matrix(anchors.length, known.length);
  const gaps = Float64Array.from(anchors, (anchor, a) => {
    for (const [k, j] of anchor.coefficients.entries())
      rows.data[a + known.indexOf(j) * anchors.length] = anchor.weights[k] / anchor.sd;
    return (anchor.mean - combine(anchor, origin)) / anchor.sd;
  });
  return {
    precision: crossProduct(rows),
    pull: multiplyVector(transpose(rows), gaps),
    logConstant: anchors.reduce((total, { sd }, a) => total - Math.log(sd) - gaps[a] ** 2 / 2, 0),
  };
}

/** A lightly ridged least-squares fit. Any values would do, but these leave little of y to cancel. */
function provisional(cells: Cells, gram: Matrix, start: Float64Array): Float64Array {
  const size = gram.rows;
  const ridged = tabulate(size, size, (i, j) =>
    i === j ? gram.data[i + j * size] * (1 + 1e-6) || 1 : gram.data[i + j * size],
  );
  const { weights, means } = cells;
  const residuals = cells.predictor(start).map((eta, i) => weights[i] * (means[i] - eta));
  const step = cholesky(ridged)?.solve(cells.transposed(residuals));
  return step ? addScaled(step, 1, start) : start;
}

export function reduce(
  cells: Cells,
  groups: readonly Int32Array[],
  known: readonly number[],
  anchors: readonly Anchor[],
  start: Float64Array,
): Statistics {
  const { weights, means, offset } = cells;
  const pooled = groups.flatMap((group) => [...group]);
  const gram = denseInformation(cells);
  const size = gram.rows;
  const { root, inverse } = rootsOf(
    tabulate(pooled.length, pooled.length, (a, b) => gram.data[pooled[a] + pooled[b] * size]),
  );
  const spread = (indices: readonly number[], values: ArrayLike<number>): Float64Array => {
    const beta = new Float64Array(size);
    for (const [k, j] of indices.entries()) beta[j] = values[k];
    return beta;
  };
  const fitted = (beta: Float64Array): Float64Array =>
    cells.predictor(beta).map((eta, i) => eta - offset[i]);

  const whole = provisional(cells, gram, start);
  const origin = Float64Array.from(known, (j) => whole[j]);
  const residuals = cells.predictor(spread(known, origin)).map((eta, i) => means[i] - eta);
  const score = cells.transposed(residuals.map((value, i) => weights[i] * value));
  const products = tabulate(pooled.length, known.length + 1, (a, b) =>
    b < known.length ? gram.data[pooled[a] + known[b] * size] : score[pooled[a]],
  );
  const inside = multiply(inverse, products, { transposeA: true });
  const regressions = multiply(inverse, inside);
  const left = matrix(weights.length, known.length + 1);
  for (let b = 0; b <= known.length; b++) {
    const column = b < known.length ? fitted(spread([known[b]], [1])) : residuals;
    columnOf(left, b).set(addScaled(column, -1, fitted(spread(pooled, columnOf(regressions, b)))));
  }
  const outside = crossProduct(left, weights);
  outside.data[outside.data.length - 1] += cells.withinSquares;
  return {
    pooled,
    groupOf: groups.flatMap((group, g) => Array.from(group, () => g)),
    known,
    origin,
    root,
    inside,
    outside,
    prior: priorOf(anchors, known, spread(known, origin)),
    observations: cells.observations,
  };
}

/** Whether rows are left over and yet have residuals the size of rounding errors, so that σ has no posterior. */
export function fitsExactly(
  { outside, inside, observations }: Statistics,
  { centre, spread }: PredictorStart,
): boolean {
  const size = outside.rows - 1;
  const leavesNothing = (squares: Matrix): boolean => {
    const products = columnOf(squares, size);
    const solver = qr(tabulate(size, size, (i, j) => squares.data[i + j * (size + 1)]));
    const slopes = solver.solve(products.subarray(0, size));
    const left = slopes.reduce(
      (total, slope, j) => total - (slope || 0) * products[j],
      products[size],
    );
    return (
      left <= observations * (1e-13 * Math.hypot(centre, spread)) ** 2 + 1e-13 * products[size]
    );
  };
  if (observations > inside.rows + size) return leavesNothing(outside);
  // The group effects can fit any rows, but the other coefficients must not do so alone.
  const ungrouped = crossProduct(inside);
  addScaled(ungrouped.data, 1, outside.data);
  return observations > size && leavesNothing(ungrouped);
}
