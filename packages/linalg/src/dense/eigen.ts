import { freshScratch, type Scratch } from "../kernels/runtime.js";
import { checkSquare, columnOf, type Matrix, matrix } from "./matrix.js";

/** Eigenvalues with their orthonormal eigenvectors, one a column. */
export interface Eigen {
  readonly values: Float64Array;
  readonly vectors: Matrix;
}

/** The largest absolute entry of the lower triangle, which must be finite. */
export function largestEntry({ rows: n, data }: Matrix): number {
  let largest = 0;
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const size = Math.abs(data[i + j * n]);
      if (size <= largest) continue;
      if (!Number.isFinite(size)) {
        throw new RangeError(
          `Eigenvalues need finite entries: row ${i}, column ${j} is ${data[i + j * n]}.`,
        );
      }
      largest = size;
    }
  }
  return largest;
}

/** Unordered eigenpairs, computed on top of whatever `scratch` holds. */
export function diagonalise(scratch: Scratch, a: Matrix, withVectors: boolean): Eigen {
  checkSquare(a, "An eigendecomposition");
  const n = a.rows;
  // A power of two rescales without rounding.
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(largestEntry(a) || 1)));
  const start = scratch.put(a.data);
  const values = scratch.reserve(n);
  const work = scratch.reserve(2 * n);
  const entries = scratch.view(start, n * n);
  for (let k = 0; k < entries.length; k++) entries[k] /= unit;
  if (!scratch.kernels.diagonalise(n, start, values, work, withVectors)) {
    throw new Error(`The eigenvalues of this ${n} × ${n} matrix did not converge.`);
  }
  scratch.reset(start);
  return {
    values: scratch.view(values, n).map((value) => value * unit),
    vectors: withVectors ? matrix(n, n, entries.slice()) : matrix(n, 0),
  };
}

/** The first `count` eigenpairs in descending order of `key`. */
export function topPairs(
  { values, vectors }: Eigen,
  count: number,
  key: (value: number) => number,
): Eigen {
  const order = Array.from(values.keys())
    .sort((i, j) => key(values[j]) - key(values[i]))
    .slice(0, count);
  const sorted = matrix(vectors.rows, count);
  for (let k = 0; k < count; k++) columnOf(sorted, k).set(columnOf(vectors, order[k]));
  return { values: Float64Array.from(order, (j) => values[j]), vectors: sorted };
}

/** Flips each eigenvector, in place, so that its entry of largest magnitude is positive. */
export function withFixedSigns(eigen: Eigen): Eigen {
  for (let j = 0; j < eigen.vectors.columns; j++) {
    const vector = columnOf(eigen.vectors, j);
    let largest = 0;
    for (let i = 0; i < vector.length; i++) {
      if (Math.abs(vector[i]) > Math.abs(largest)) largest = vector[i];
    }
    if (largest < 0) for (let i = 0; i < vector.length; i++) vector[i] = -vector[i];
  }
  return eigen;
}

/**
 * A = V diag(values) Vᵀ for a symmetric matrix, reading only its lower triangle. The values descend,
 * and each is accurate to a small multiple of 1e-16 times the largest in magnitude. The entry of
 * largest magnitude in each vector is positive.
 */
export function symmetricEigen(a: Matrix): Eigen {
  return withFixedSigns(topPairs(diagonalise(freshScratch(), a, true), a.rows, (value) => value));
}

/** The values of `symmetricEigen`, at a fraction of its cost. */
export function symmetricEigenvalues(a: Matrix): Float64Array {
  return diagonalise(freshScratch(), a, false).values.sort().reverse();
}
