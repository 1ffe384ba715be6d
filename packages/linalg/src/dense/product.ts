import { freshScratch } from "../kernels/runtime.js";
import { type Matrix, matrix } from "./matrix.js";

export interface ProductOptions {
  readonly transposeA?: boolean;
  readonly transposeB?: boolean;
}

/** The product A B, with either operand transposed on request. */
export function multiply(
  a: Matrix,
  b: Matrix,
  { transposeA, transposeB }: ProductOptions = {},
): Matrix {
  const [m, k, aStep, aDepthStep] = transposeA
    ? [a.columns, a.rows, a.rows, 1]
    : [a.rows, a.columns, 1, a.rows];
  const [n, depth, bStep, bDepthStep] = transposeB
    ? [b.rows, b.columns, 1, b.rows]
    : [b.columns, b.rows, b.rows, 1];
  if (k !== depth) throw new RangeError(`Cannot multiply ${m} × ${k} by ${depth} × ${n}.`);
  const scratch = freshScratch();
  const left = scratch.put(a.data);
  const right = b === a ? left : scratch.put(b.data);
  const result = scratch.zeros(m * n);
  scratch.kernels.addProduct(
    m,
    n,
    k,
    1,
    left,
    aStep,
    aDepthStep,
    right,
    bStep,
    bDepthStep,
    result,
    m,
    false,
  );
  return matrix(m, n, scratch.view(result, m * n).slice());
}

/** The product A x. */
export function multiplyVector({ rows, columns, data }: Matrix, x: Float64Array): Float64Array {
  if (x.length !== columns) {
    throw new RangeError(`Cannot multiply ${rows} × ${columns} by a vector of ${x.length}.`);
  }
  const result = new Float64Array(rows);
  let j = 0;
  // Four columns at a time, to pass over the result less often.
  for (; j + 4 <= columns; j += 4) {
    const a = x[j];
    const b = x[j + 1];
    const c = x[j + 2];
    const d = x[j + 3];
    for (let i = 0, p = j * rows; i < rows; i++, p++) {
      result[i] =
        result[i] +
        data[p] * a +
        data[p + rows] * b +
        data[p + 2 * rows] * c +
        data[p + 3 * rows] * d;
    }
  }
  for (; j < columns; j++) {
    for (let i = 0; i < rows; i++) result[i] += data[i + j * rows] * x[j];
  }
  return result;
}
