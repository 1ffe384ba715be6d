import { checkSquare, type Matrix, matrix, mirrorLower } from "../dense/matrix.js";
import { type SparseSymmetric, sparseSymmetric } from "./symmetric.js";

/** A dense copy, with both triangles. */
export function toDense({ size, columnStart, rowIndex, values }: SparseSymmetric): Matrix {
  const result = matrix(size, size);
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      result.data[rowIndex[p] + j * size] = values[p];
    }
  }
  return mirrorLower(result);
}

/** The diagonal of a symmetric matrix, and the entries of its lower triangle that are not zero. */
export function toSparse(a: Matrix): SparseSymmetric {
  checkSquare(a, "Sparse symmetric storage");
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let j = 0; j < a.rows; j++) {
    for (let i = j; i < a.rows; i++) {
      if (a.data[i + j * a.rows] === 0) continue;
      rows.push(i);
      columns.push(j);
      values.push(a.data[i + j * a.rows]);
    }
  }
  return sparseSymmetric(a.rows, { rows, columns, values });
}
