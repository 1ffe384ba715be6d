import { freshScratch } from "../kernels/runtime.js";
import { checkSquare, type Matrix, matrix } from "./matrix.js";

export interface TriangularOptions {
  /** Read the upper triangle of T instead of the lower. */
  readonly upper?: boolean;
  /** Solve with Tᵀ. */
  readonly transpose?: boolean;
}

/** Right-hand sides solved together. */
const COLUMN_CHUNK = 256;

/** T⁻¹ B for a triangular matrix T. The other triangle is not read. */
export function solveTriangular(
  t: Matrix,
  b: Matrix,
  { upper = false, transpose = false }: TriangularOptions = {},
): Matrix {
  checkSquare(t, "A triangular solve");
  const n = t.rows;
  if (b.rows !== n) {
    throw new RangeError(`Cannot solve a ${n} × ${n} system for ${b.rows} × ${b.columns}.`);
  }
  const scratch = freshScratch();
  const triangle = scratch.reserve(n * n);
  const sides = scratch.reserve(n * COLUMN_CHUNK);
  // The kernel solves X L = Bᵀ with L lower triangular. A system that needs an upper triangle there
  // becomes such a one when its unknowns are taken in reverse.
  const [origin, direction] = upper === transpose ? [n - 1, -1] : [0, 1];
  const [rowStep, columnStep] = transpose ? [1, n] : [n, 1];
  const lower = scratch.view(triangle, n * n);
  for (let j = 0; j < n; j++) {
    const column = origin + direction * j;
    if (t.data[column * (n + 1)] === 0) {
      throw new RangeError(`The triangular matrix is singular: diagonal entry ${column} is 0.`);
    }
    for (let i = j; i < n; i++) {
      lower[i + j * n] = t.data[(origin + direction * i) * rowStep + column * columnStep];
    }
  }

  const result = matrix(n, b.columns);
  const chunk = scratch.view(sides, n * COLUMN_CHUNK);
  for (let first = 0; first < b.columns; first += COLUMN_CHUNK) {
    const count = Math.min(COLUMN_CHUNK, b.columns - first);
    for (let j = 0; j < count; j++) {
      const start = origin + (first + j) * n;
      for (let i = 0; i < n; i++) chunk[j + i * count] = b.data[start + direction * i];
    }
    scratch.kernels.solveRightLower(count, n, triangle, n, sides, count);
    for (let j = 0; j < count; j++) {
      const start = origin + (first + j) * n;
      for (let i = 0; i < n; i++) result.data[start + direction * i] = chunk[j + i * count];
    }
  }
  return result;
}
