/**
 * A symmetric positive definite matrix A held as A = R Rᵀ. R is lower triangular, up to a
 * permutation of its rows in the sparse case. Each solve writes to `out`, which may be its input.
 */
export interface CholeskyFactor {
  readonly size: number;
  /** log det A */
  logDeterminant(): number;
  /** A⁻¹ b */
  solve(b: Float64Array, out?: Float64Array): Float64Array;
  /** R⁻¹ b */
  solveForward(b: Float64Array, out?: Float64Array): Float64Array;
  /** R⁻ᵀ z: turns standard normal draws into draws with precision A. */
  solveBackward(z: Float64Array, out?: Float64Array): Float64Array;
  /** Rᵀ x, the inverse of `solveBackward`. */
  whiten(x: Float64Array, out?: Float64Array): Float64Array;
}

export function checkLength(vector: Float64Array, size: number): void {
  if (vector.length !== size) {
    throw new RangeError(`Expected a vector of ${size} entries, got ${vector.length}.`);
  }
}
