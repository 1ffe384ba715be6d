// Products that are symmetric, at half the arithmetic of a general one.
import { checkLength } from "../factor.js";
import { freshScratch } from "../kernels/runtime.js";
import { type Matrix, matrix, mirrorLower } from "./matrix.js";

/** Rows that `crossProduct` copies at a time. */
const ROW_CHUNK = 256;

/** Aᵀ A, or Aᵀ diag(weights) A. Weights may be negative. A tall matrix is never copied whole. */
export function crossProduct({ rows, columns: n, data }: Matrix, weights?: Float64Array): Matrix {
  if (weights) checkLength(weights, rows);
  const scratch = freshScratch();
  const result = scratch.zeros(n * n);
  const left = scratch.reserve(n * ROW_CHUNK);
  const right = weights ? scratch.reserve(n * ROW_CHUNK) : left;
  const plain = scratch.view(left, n * ROW_CHUNK);
  const weighted = scratch.view(right, n * ROW_CHUNK);
  for (let first = 0; first < rows; first += ROW_CHUNK) {
    const count = Math.min(ROW_CHUNK, rows - first);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < count; i++) {
        const value = data[first + i + j * rows];
        plain[j + i * n] = value;
        if (weights) weighted[j + i * n] = value * weights[first + i];
      }
    }
    scratch.kernels.addProduct(n, n, count, 1, left, 1, n, right, 1, n, result, n, true);
  }
  return mirrorLower(matrix(n, n, scratch.view(result, n * n).slice()));
}

/** Adds `alpha × A Aᵀ` to the symmetric matrix C, in place. Reads C's lower triangle, writes both. */
export function rankUpdate(c: Matrix, alpha: number, a: Matrix): Matrix {
  const n = a.rows;
  if (c.rows !== n || c.columns !== n) {
    throw new RangeError(`Cannot add a ${n} × ${n} update to ${c.rows} × ${c.columns}.`);
  }
  const scratch = freshScratch();
  const source = scratch.put(a.data);
  const result = scratch.put(c.data);
  scratch.kernels.addProduct(n, n, a.columns, alpha, source, 1, n, source, 1, n, result, n, true);
  c.data.set(scratch.view(result, n * n));
  return mirrorLower(c);
}
