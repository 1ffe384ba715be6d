import { addScaled, columnOf, dot, type Matrix, matrix, tabulate } from "@partialpool/linalg";

export function columnList(a: Matrix): Float64Array[] {
  return Array.from({ length: a.columns }, (_, j) => columnOf(a, j));
}

export function fromColumns(rows: number, columns: readonly Float64Array[]): Matrix {
  const result = matrix(rows, columns.length);
  for (const [j, column] of columns.entries()) result.data.set(column, j * rows);
  return result;
}

export function kronecker(a: Matrix, b: Matrix): Matrix {
  return tabulate(
    a.rows * b.rows,
    a.columns * b.columns,
    (i, j) =>
      a.data[Math.floor(i / b.rows) + Math.floor(j / b.columns) * a.rows] *
      b.data[(i % b.rows) + (j % b.columns) * b.rows],
  );
}

/** Removes from `vector`, in place, its part along each of some orthonormal vectors. */
export function projectOut(vector: Float64Array, units: readonly Float64Array[]): Float64Array {
  for (const unit of units) addScaled(vector, -dot(unit, vector), unit);
  return vector;
}

/** Gram-Schmidt, leaving out the vectors that earlier ones span. */
export function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const units: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = projectOut(projectOut(vector.slice(), units), units);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-6 * Math.sqrt(dot(vector, vector)))
      units.push(rest.map((value) => value / length));
  }
  return units;
}
