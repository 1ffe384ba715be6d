import {
  addScaled,
  cholesky,
  columnOf,
  crossProduct,
  dot,
  type Matrix,
  matrix,
  multiply,
  solveTriangular,
  symmetricEigen,
  transpose,
} from "@partialpool/linalg";
import { columnRange, congruence, diagonal, scaleColumns, trace } from "../algebra.js";
import type { Basis, MappedBasis } from "../basis.js";
import { evaluate, evaluateCompact, mapOf } from "../evaluate.js";
import { checkWhole, type Points, rowWeights } from "../input.js";
import type { WeightOptions } from "./constraints.js";
import { densePenalties, mapped } from "./mapped.js";

export interface DemmlerReinschOptions extends WeightOptions {
  /** Keep only this many functions, the smoothest. Default: all. */
  readonly size?: number;
}

/** A basis in which both Xᵀ W X and the penalty are diagonal, smoothest function first. */
export interface DemmlerReinsch {
  readonly basis: MappedBasis;
  /** The diagonal of Xᵀ W X: 1, except for functions that the data do not see, where it is about 0. */
  readonly gram: Float64Array;
  /** The diagonal of the penalty. A fit has Σ gram / (gram + λ roughness) degrees of freedom. */
  readonly roughness: Float64Array;
}

/** A function is unseen when the data give less than this share of its precision. */
const UNSEEN = 1e-11;

/** Xᵀ W X */
function gramOf(basis: Basis, points: Points, options: WeightOptions): Matrix {
  if (basis.kind === "mapped")
    return congruence(gramOf(basis.inner, points, options), mapOf(basis));
  if (basis.kind === "thin-plate" || basis.kind === "kriging" || basis.kind === "cubic") {
    const design = evaluate(basis, points);
    return crossProduct(design, rowWeights(design.rows, options.weights));
  }
  const { rows, columns, first, offsets, values } = evaluateCompact(basis, points);
  const weights = rowWeights(rows, options.weights);
  const width = offsets.length;
  const gram = matrix(columns, columns);
  const place = new Int32Array(width);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < width; k++) place[k] = (first[i] + offsets[k]) % columns;
    for (let k = 0; k < width; k++) {
      const factor = weights[i] * values[i * width + k];
      for (let l = 0; l < width; l++)
        gram.data[place[l] + place[k] * columns] += factor * values[i * width + l];
    }
  }
  return gram;
}

/**
 * The form of Demmler and Reinsch (1975), for a basis with one penalty. It factors the sum of
 * Xᵀ W X and the penalty, so it also serves where some functions have no data.
 */
export function demmlerReinsch(
  basis: Basis,
  points: Points,
  options: DemmlerReinschOptions = {},
): DemmlerReinsch {
  const parts = densePenalties(basis);
  if (parts.length !== 1 || parts[0].rank === 0) {
    const count = parts.filter(({ rank }) => rank > 0).length;
    throw new RangeError(
      `The Demmler-Reinsch form needs a basis with one penalty; this has ${count}.`,
    );
  }
  const { unpenalised } = basis;
  const { size = basis.size } = options;
  checkWhole("size", size, unpenalised + 1, basis.size);
  const penalty = parts[0].matrix;
  const observed = gramOf(basis, points, options);
  const balance = trace(observed) / trace(penalty);
  const sum = matrix(
    basis.size,
    basis.size,
    addScaled(observed.data.slice(), balance, penalty.data),
  );
  const lower = cholesky(sum)?.lower;
  const collapses = (root: Matrix): boolean =>
    Array.from({ length: root.rows }, (_, j) => j * (root.rows + 1)).some(
      (k) => root.data[k] ** 2 < 1e-13 * sum.data[k],
    );
  if (!lower || collapses(lower)) {
    throw new RangeError(
      "The points do not determine the unpenalised functions of this basis. It needs more distinct points, or data in every connected part of its map.",
    );
  }
  const whitened = solveTriangular(lower, transpose(solveTriangular(lower, observed)));
  const { values: shares, vectors } = symmetricEigen(whitened);
  const directions = solveTriangular(lower, columnRange(vectors, 0, size), { transpose: true });
  const map = scaleColumns(directions, (j) => (shares[j] > UNSEEN ? 1 / Math.sqrt(shares[j]) : 1));
  const gram = shares.slice(0, size).map((share) => (share > UNSEEN ? 1 : Math.max(share, 0)));
  // Measured anew: 1 − share would lose the digits of the smoothest functions.
  const images = multiply(penalty, map);
  const roughness = gram.map((_, j) =>
    j < unpenalised ? 0 : dot(columnOf(map, j), columnOf(images, j)),
  );
  const diagonalPenalty = { matrix: diagonal(roughness), rank: size - unpenalised };
  return { basis: mapped(basis, map, [diagonalPenalty], unpenalised), gram, roughness };
}
