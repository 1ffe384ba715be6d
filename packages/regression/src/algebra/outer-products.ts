// The two inner loops of the cross products. For combination c, the distinct rows of two loadings
// meet in a small block of a matrix, whose top left entry is at `corners[c]`.
import type { Loading } from "../model/rows.js";

export interface Meetings {
  readonly a: Loading;
  readonly b: Loading;
  readonly rowOfA: Int32Array;
  readonly rowOfB: Int32Array;
  readonly corners: Int32Array;
  /** For each distinct row of `b`, the distance between the block's columns. */
  readonly strides: Int32Array;
}

/** The values a row of a cubic B-spline, which is common enough to have its loops unrolled. */
export const CUBIC = 4;

/** Adds `share` × weight × a bᵀ for every combination. */
export function addOuterProducts(
  { a, b, rowOfA, rowOfB, corners, strides }: Meetings,
  weights: Float64Array,
  share: number,
  out: Float64Array,
): void {
  const { width, values } = a;
  const { width: columns, values: factors } = b;
  for (let c = 0; c < corners.length; c++) {
    const weight = share * weights[c];
    if (weight === 0) continue;
    const from = rowOfA[c] * width;
    const stride = strides[rowOfB[c]];
    const end = (rowOfB[c] + 1) * columns;
    let top = corners[c];
    if (width === CUBIC) {
      const v0 = weight * values[from];
      const v1 = weight * values[from + 1];
      const v2 = weight * values[from + 2];
      const v3 = weight * values[from + 3];
      for (let j = end - columns; j < end; j++, top += stride) {
        const factor = factors[j];
        out[top] += v0 * factor;
        out[top + 1] += v1 * factor;
        out[top + 2] += v2 * factor;
        out[top + 3] += v3 * factor;
      }
      continue;
    }
    for (let j = end - columns; j < end; j++, top += stride) {
      const factor = weight * factors[j];
      if (factor !== 0) for (let i = 0; i < width; i++) out[top + i] += factor * values[from + i];
    }
  }
}

/** aᵀ M b for every combination. */
export function bilinearForms(
  { a, b, rowOfA, rowOfB, corners, strides }: Meetings,
  entries: Float64Array,
  out: Float64Array,
): void {
  const { width, values } = a;
  const { width: columns, values: factors } = b;
  for (let c = 0; c < corners.length; c++) {
    const from = rowOfA[c] * width;
    const stride = strides[rowOfB[c]];
    const end = (rowOfB[c] + 1) * columns;
    let total = 0;
    for (let j = end - columns, top = corners[c]; j < end; j++, top += stride) {
      let sum = 0;
      if (width === CUBIC) {
        sum =
          entries[top] * values[from] +
          entries[top + 1] * values[from + 1] +
          (entries[top + 2] * values[from + 2] + entries[top + 3] * values[from + 3]);
      } else if (factors[j] !== 0) {
        for (let i = 0; i < width; i++) sum += entries[top + i] * values[from + i];
      }
      total += factors[j] * sum;
    }
    out[c] = total;
  }
}
