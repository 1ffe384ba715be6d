// Checks of the vector and matrix parameters of multivariate laws.
import { cholesky, type DenseCholesky, fromRows, type Matrix } from "@partialpool/linalg";
import { finite } from "../checks.js";

/** A matrix of the linalg package, or an array of rows. */
export type MatrixLike = Matrix | readonly ArrayLike<number>[];

export const toMatrix = (value: MatrixLike): Matrix => ("data" in value ? value : fromRows(value));

export function checkLength(name: string, values: ArrayLike<number>, size: number): void {
  if (values.length !== size)
    throw new RangeError(`${name} must have ${size} entries, got ${values.length}.`);
}

export function finiteVector(name: string, values: ArrayLike<number>, size: number): Float64Array {
  checkLength(name, values, size);
  return Float64Array.from(values, (value, i) => finite(`${name}[${i}]`, value));
}

/** Allows differences between the two triangles that rounding can explain. */
export function isSymmetric({ rows, columns, data }: Matrix): boolean {
  if (rows !== columns) return false;
  for (let j = 0; j < rows; j++)
    for (let i = j + 1; i < rows; i++) {
      const scale = Math.sqrt(Math.abs(data[i + i * rows] * data[j + j * rows]));
      if (Math.abs(data[i + j * rows] - data[j + i * rows]) > 1e-8 * scale) return false;
    }
  return true;
}

export function positiveDefinite(name: string, value: Matrix): DenseCholesky {
  if (value.rows === 0 || !isSymmetric(value))
    throw new RangeError(`${name} must be a symmetric matrix with at least one row.`);
  const factor = cholesky(value);
  if (!factor) throw new RangeError(`${name} must be finite and positive definite.`);
  return factor;
}

/** The factor of a matrix at which a density is asked, if it is symmetric and positive definite. */
export function factorOfPoint(x: MatrixLike, size: number): DenseCholesky | undefined {
  const point = toMatrix(x);
  if (point.rows !== size || point.columns !== size)
    throw new RangeError(`x must be ${size} × ${size}, got ${point.rows} × ${point.columns}.`);
  return isSymmetric(point) ? cholesky(point) : undefined;
}
