import { type Matrix, matrix } from "@partialpool/linalg";

/**
 * A design matrix by the few entries of each row that can differ from zero. With `width` the number
 * of offsets, `values[i * width + k]` lies in row i and column `(first[i] + offsets[k]) % columns`.
 */
export interface CompactDesign {
  readonly rows: number;
  readonly columns: number;
  readonly first: Int32Array;
  /** 0, 1, 2, … except in tensor products. */
  readonly offsets: Int32Array;
  readonly values: Float64Array;
  /** Whether a row can run past the last column. Only then is the remainder needed. */
  readonly wraps: boolean;
}

export function emptyDesign(
  rows: number,
  columns: number,
  width: number,
  wraps = false,
): CompactDesign {
  const offsets = Int32Array.from({ length: width }, (_, k) => k);
  const values = new Float64Array(rows * width);
  return { rows, columns, first: new Int32Array(rows), offsets, values, wraps };
}

export function expand({ rows, columns, first, offsets, values }: CompactDesign): Matrix {
  const { data } = matrix(rows, columns);
  for (let i = 0, p = 0; i < rows; i++) {
    for (let k = 0; k < offsets.length; k++) {
      const j = first[i] + offsets[k];
      data[i + (j < columns ? j : j - columns) * rows] = values[p++];
    }
  }
  return matrix(rows, columns, data);
}

/** A dense matrix in compact form, every row at full width. */
export function fullWidth({ rows, columns, data }: Matrix): CompactDesign {
  const design = emptyDesign(rows, columns, columns);
  for (let i = 0, p = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) design.values[p++] = data[i + j * rows];
  }
  return design;
}

/** The design matrix times `map`. */
export function multiplyCompact(design: CompactDesign, map: Matrix): Matrix {
  const { rows, columns, first, offsets, values } = design;
  const result = new Float64Array(rows * map.columns);
  const weights = map.data;
  for (let c = 0; c < map.columns; c++) {
    for (let i = 0, p = 0; i < rows; i++) {
      let sum = 0;
      for (let k = 0; k < offsets.length; k++) {
        const j = first[i] + offsets[k];
        sum += values[p++] * weights[(j < columns ? j : j - columns) + c * columns];
      }
      result[i + c * rows] = sum;
    }
  }
  return matrix(rows, map.columns, result);
}

/** Each row is the Kronecker product of the two rows. */
export function rowKronecker(a: CompactDesign, inner: CompactDesign): CompactDesign {
  // A remainder by the total number of columns cannot wrap the fast index.
  const b = inner.wraps ? fullWidth(expand(inner)) : inner;
  const [widthA, widthB] = [a.offsets.length, b.offsets.length];
  const design = emptyDesign(a.rows, a.columns * b.columns, widthA * widthB, a.wraps);
  const { first, offsets, values } = design;
  for (let k = 0; k < offsets.length; k++) {
    offsets[k] = a.offsets[Math.floor(k / widthB)] * b.columns + b.offsets[k % widthB];
  }
  for (let i = 0, p = 0; i < a.rows; i++) {
    first[i] = a.first[i] * b.columns + b.first[i];
    for (let k = 0; k < widthA; k++) {
      const factor = a.values[i * widthA + k];
      for (let l = 0; l < widthB; l++) values[p++] = factor * b.values[i * widthB + l];
    }
  }
  return design;
}
