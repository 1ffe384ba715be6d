// The cross products of two wide loadings that meet in one block, such as thin plate splines or many
// covariates. Their rows are gathered in chunks and multiplied on the SIMD kernels.
import { type Matrix, matrix, multiply } from "@partialpool/linalg";
import type { Loading } from "../model/rows.js";
import type { Meetings } from "./outer-products.js";

const CHUNK = 256;

/** Whether gathering and the kernels beat the plain loops, which skip the zeros of `b`. */
export function suitsKernels(a: Loading, b: Loading): boolean {
  const cost = (a.width * b.width) / 8 + 2 * (a.width + b.width);
  if (cost >= a.width * b.width) return false;
  if ([a, b].some(({ start }) => start.some((column) => column !== start[0]))) return false;
  let filled = 0;
  for (let k = 0; k < b.values.length; k++) if (b.values[k] !== 0) filled++;
  return cost < (a.width * filled) / b.start.length;
}

/** A function that copies some distinct rows into the columns of a matrix, which its next call overwrites. */
function gatherer(
  { width, values }: Loading,
  rowOf: Int32Array,
): (from: number, weights?: Float64Array) => Matrix {
  const buffer = new Float64Array(width * CHUNK);
  return (from, weights) => {
    const count = Math.min(CHUNK, rowOf.length - from);
    for (let c = 0, to = 0; c < count; c++) {
      const weight = weights ? weights[from + c] : 1;
      for (let p = rowOf[from + c] * width, end = p + width; p < end; p++)
        buffer[to++] = weight * values[p];
    }
    return matrix(width, count, buffer.subarray(0, width * count));
  };
}

/** As `addOuterProducts`. */
export function addDenseProducts(
  { a, b, rowOfA, rowOfB, corners, strides }: Meetings,
  weights: Float64Array,
  share: number,
  out: Float64Array,
): void {
  const [left, right] = [gatherer(a, rowOfA), gatherer(b, rowOfB)];
  const stride = strides[rowOfB[0]];
  for (let from = 0; from < rowOfA.length; from += CHUNK) {
    const { data } = multiply(left(from), right(from, weights), { transposeB: true });
    for (let j = 0; j < b.width; j++) {
      for (let i = 0; i < a.width; i++)
        out[corners[0] + i + j * stride] += share * data[i + j * a.width];
    }
  }
}

/** As `bilinearForms`. */
export function denseForms(
  { a, b, rowOfA, rowOfB, corners, strides }: Meetings,
  entries: Float64Array,
  out: Float64Array,
): void {
  const { width, values } = a;
  const block = matrix(width, b.width);
  for (let j = 0, top = corners[0]; j < b.width; j++, top += strides[rowOfB[0]])
    block.data.set(entries.subarray(top, top + width), j * width);
  const right = gatherer(b, rowOfB);
  for (let from = 0; from < rowOfA.length; from += CHUNK) {
    const { columns, data } = multiply(block, right(from));
    for (let c = 0; c < columns; c++) {
      const row = rowOfA[from + c] * width;
      let sum = 0;
      for (let i = 0; i < width; i++) sum += data[i + c * width] * values[row + i];
      out[from + c] = sum;
    }
  }
}
