import { type CholeskyFactor, checkLength } from "../factor.js";
import { freshScratch } from "../kernels/runtime.js";
import { checkSquare, identity, type Matrix, matrix } from "./matrix.js";
import { crossProduct } from "./rank-update.js";
import { solveTriangular } from "./triangular.js";

/** A = L Lᵀ for a dense matrix. */
export class DenseCholesky implements CholeskyFactor {
  readonly size: number;

  constructor(readonly lower: Matrix) {
    this.size = lower.rows;
  }

  logDeterminant(): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += Math.log(this.lower.data[i + i * this.size]);
    return 2 * sum;
  }

  solve(b: Float64Array, out?: Float64Array): Float64Array {
    const half = this.solveForward(b, out);
    return this.solveBackward(half, half);
  }

  solveForward(b: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: n, data } = this.lower;
    checkLength(b, n);
    out.set(b);
    for (let j = 0; j < n; j++) {
      out[j] /= data[j + j * n];
      const value = out[j];
      if (value !== 0) for (let i = j + 1; i < n; i++) out[i] -= data[i + j * n] * value;
    }
    return out;
  }

  solveBackward(z: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: n, data } = this.lower;
    checkLength(z, n);
    for (let j = n - 1; j >= 0; j--) {
      let sum = z[j];
      for (let i = j + 1; i < n; i++) sum -= data[i + j * n] * out[i];
      out[j] = sum / data[j + j * n];
    }
    return out;
  }

  whiten(x: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: n, data } = this.lower;
    checkLength(x, n);
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let i = j; i < n; i++) sum += data[i + j * n] * x[i];
      out[j] = sum;
    }
    return out;
  }

  /** A⁻¹ B */
  solveMatrix(b: Matrix): Matrix {
    return solveTriangular(this.lower, solveTriangular(this.lower, b), { transpose: true });
  }

  /** A⁻¹ */
  inverse(): Matrix {
    return crossProduct(solveTriangular(this.lower, identity(this.size)));
  }
}

/**
 * Factors a symmetric matrix, reading only its lower triangle. Gives `undefined` when the matrix
 * is not positive definite or holds a non-finite entry.
 */
export function cholesky(a: Matrix): DenseCholesky | undefined {
  checkSquare(a, "Cholesky");
  const n = a.rows;
  const scratch = freshScratch();
  const start = scratch.put(a.data);
  if (scratch.kernels.factorPanel(n, n, start, n) >= 0) return undefined;
  const lower = scratch.view(start, n * n).slice();
  for (let j = 1; j < n; j++) lower.fill(0, j * n, j * n + j);
  return new DenseCholesky(matrix(n, n, lower));
}
