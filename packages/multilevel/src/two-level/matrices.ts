// Small symmetric matrices, which may be singular.
import { type Matrix, matrix, multiply, symmetricEigen } from "@partialpool/linalg";

/** An entry of a symmetric matrix, with a ≥ b. */
export type Entry = readonly [a: number, b: number];

/** The lower triangle, by rows. */
export function entriesOf(size: number): Entry[] {
  return Array.from({ length: size }, (_, a) =>
    Array.from({ length: a + 1 }, (_, b): Entry => [a, b]),
  ).flat();
}

export const entryOf = ({ rows, data }: Matrix, [a, b]: Entry): number => data[a + b * rows];

/** Zero in the other entries. */
export function fromEntries(
  size: number,
  entries: readonly Entry[],
  values: ArrayLike<number>,
): Matrix {
  const result = matrix(size, size);
  for (const [k, [a, b]] of entries.entries())
    result.data[a + b * size] = result.data[b + a * size] = values[k];
  return result;
}

export const scaled = (a: Matrix, factor: number): Matrix => ({
  ...a,
  data: a.data.map((value) => value * factor),
});

export const product = (...factors: readonly Matrix[]): Matrix =>
  factors.reduce((left, right) => multiply(left, right));

/** The matrix with a function applied to its eigenvalues, of which the first is the largest. */
export function mapSpectrum(a: Matrix, map: (value: number, largest: number) => number): Matrix {
  const { values, vectors } = symmetricEigen(a);
  const mapped = values.map((value) => map(value, values[0]));
  const data = vectors.data.map((entry, k) => entry * mapped[Math.floor(k / a.rows)]);
  return multiply({ ...vectors, data }, vectors, { transposeB: true });
}

/** The symmetric power, which is zero where the matrix is. */
export const power = (a: Matrix, exponent: number): Matrix =>
  mapSpectrum(a, (value, largest) => (value > 1e-13 * largest ? value ** exponent : 0));

/** D A D, for the diagonal D that has `sizes` to this power. */
export function rescaled(a: Matrix, sizes: ArrayLike<number>, exponent: number): Matrix {
  const factor = (k: number): number =>
    (sizes[k % a.rows] * sizes[Math.floor(k / a.rows)]) ** exponent;
  return { ...a, data: a.data.map((value, k) => value * factor(k)) };
}

/** With no variance below `floor` in any direction, in units of `sizes`. */
export function floored(a: Matrix, sizes: ArrayLike<number>, floor: number): Matrix {
  const lifted = mapSpectrum(rescaled(a, sizes, -1), (value) => Math.max(value, floor));
  const entries = entriesOf(a.rows);
  const restored = rescaled(lifted, sizes, 1);
  return fromEntries(
    a.rows,
    entries,
    entries.map((entry) => entryOf(restored, entry)),
  );
}

/** The least eigenvalue in units of `sizes`; Infinity for a matrix with no rows. */
export const leastVariance = (a: Matrix, sizes: ArrayLike<number>): number =>
  Math.min(...symmetricEigen(rescaled(a, sizes, -1)).values);

export function columnsOfMatrix({ rows, columns, data }: Matrix): Float64Array[] {
  return Array.from({ length: columns }, (_, j) => data.subarray(j * rows, (j + 1) * rows));
}

export function fromColumns(rows: number, columns: readonly Float64Array[]): Matrix {
  const result = matrix(rows, columns.length);
  for (const [j, column] of columns.entries()) result.data.set(column, j * rows);
  return result;
}
