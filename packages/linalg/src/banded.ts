import { type Matrix, matrix } from "./dense/matrix.js";
import { type CholeskyFactor, checkLength } from "./factor.js";

/** A = L Lᵀ for a banded matrix. */
export class BandedCholesky implements CholeskyFactor {
  readonly size: number;

  /** `bands` holds L in the layout that `bandedCholesky` takes. */
  constructor(readonly bands: Matrix) {
    this.size = bands.columns;
  }

  logDeterminant(): number {
    const { rows: width, data } = this.bands;
    let sum = 0;
    for (let j = 0; j < this.size; j++) sum += Math.log(data[j * width]);
    return 2 * sum;
  }

  solve(b: Float64Array, out?: Float64Array): Float64Array {
    const half = this.solveForward(b, out);
    return this.solveBackward(half, half);
  }

  solveForward(b: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: width, columns: n, data } = this.bands;
    checkLength(b, n);
    out.set(b);
    for (let j = 0; j < n; j++) {
      const value = out[j] / data[j * width];
      out[j] = value;
      for (let d = Math.min(width, n - j) - 1; d > 0; d--)
        out[j + d] -= data[d + j * width] * value;
    }
    return out;
  }

  solveBackward(z: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: width, columns: n, data } = this.bands;
    checkLength(z, n);
    for (let j = n - 1; j >= 0; j--) {
      let sum = z[j];
      for (let d = Math.min(width, n - j) - 1; d > 0; d--) sum -= data[d + j * width] * out[j + d];
      out[j] = sum / data[j * width];
    }
    return out;
  }

  whiten(x: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { rows: width, columns: n, data } = this.bands;
    checkLength(x, n);
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let d = Math.min(width, n - j) - 1; d >= 0; d--) sum += data[d + j * width] * x[j + d];
      out[j] = sum;
    }
    return out;
  }

  /** The entries of A⁻¹ inside the band, in the same layout (Takahashi, Fagan and Chin 1973). */
  selectedInverse(): Matrix {
    const { rows: width, columns: n, data } = this.bands;
    const inverse = new Float64Array(width * n);
    for (let j = n - 1; j >= 0; j--) {
      const reach = Math.min(width, n - j);
      const pivot = data[j * width];
      // The diagonal comes last, because it needs the rest of its column.
      for (let d = reach - 1; d >= 0; d--) {
        let sum = d === 0 ? 1 / pivot : 0;
        for (let k = 1; k < reach; k++) {
          sum -= data[k + j * width] * inverse[Math.abs(k - d) + (j + Math.min(k, d)) * width];
        }
        inverse[d + j * width] = sum / pivot;
      }
    }
    return matrix(width, n, inverse);
  }
}

/**
 * Factors a symmetric banded matrix, given by its diagonals as in LAPACK: entry (d, j) of `bands` is
 * A[j + d, j], so row 0 is the main diagonal. Entries past the matrix's last row are not read. Gives
 * `undefined` when the matrix is not positive definite or holds a non-finite entry.
 */
export function bandedCholesky(bands: Matrix): BandedCholesky | undefined {
  const { rows: width, columns: n } = bands;
  if (width === 0) throw new RangeError("A banded matrix needs at least its main diagonal.");
  const data = bands.data.slice();
  for (let j = 0; j < n; j++) {
    const start = j * width;
    const reach = Math.min(width, n - j);
    if (!(data[start] > 0 && data[start] < Number.POSITIVE_INFINITY)) return undefined;
    const root = Math.sqrt(data[start]);
    data[start] = root;
    for (let d = 1; d < width; d++) data[start + d] = d < reach ? data[start + d] / root : 0;
    for (let k = 1; k < reach; k++) {
      const factor = data[start + k];
      const shift = k * (width - 1);
      for (let p = start + k; p < start + reach; p++) data[p + shift] -= factor * data[p];
    }
  }
  return new BandedCholesky(matrix(width, n, data));
}
