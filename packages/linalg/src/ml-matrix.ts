// An entry of its own, "@partialpool/linalg/ml-matrix", so that only its users load ml-matrix.
import { type AbstractMatrix, Matrix as MlMatrix } from "ml-matrix";
import { type Matrix, matrix } from "./dense/matrix.js";

/** A copy of an ml-matrix matrix or view. */
export function fromMlMatrix(source: AbstractMatrix): Matrix {
  const { rows, columns } = source;
  const result = matrix(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[i + j * rows] = source.get(i, j);
  }
  return result;
}

/** A copy as an ml-matrix matrix. */
export function toMlMatrix({ rows, columns, data }: Matrix): MlMatrix {
  const result = new MlMatrix(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.set(i, j, data[i + j * rows]);
  }
  return result;
}
