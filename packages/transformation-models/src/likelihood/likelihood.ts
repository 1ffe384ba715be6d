import { type Matrix, matrix, multiply } from "@partialpool/linalg";
import type { Table } from "@partialpool/tables";
import type { Observed } from "../model/observed.js";

/** Rows with no gaps, with what they say of each response. */
export interface Sample {
  readonly table: Table;
  readonly observed: readonly Observed[];
  readonly frequencies: Float64Array;
}

/** The columns of one predictor, for the coefficients from `first` on. */
export interface Columns extends Matrix {
  readonly first: number;
}

/** Subtracts Aᵀ diag(`curvature`) B from `information`, and its transpose too unless A is B. */
export function subtractCurvature(
  information: Matrix,
  a: Columns,
  b: Columns,
  curvature: Float64Array,
): void {
  const weighted = matrix(b.rows, b.columns);
  for (let c = 0, p = 0; c < b.columns; c++)
    for (let i = 0; i < b.rows; i++, p++) weighted.data[p] = b.data[p] * curvature[i];
  const block = multiply(a, weighted, { transposeA: true }).data;
  const { rows: size, data } = information;
  for (let c = 0, p = 0; c < b.columns; c++) {
    for (let r = 0; r < a.columns; r++, p++) {
      data[a.first + r + (b.first + c) * size] -= block[p];
      if (a !== b) data[b.first + c + (a.first + r) * size] -= block[p];
    }
  }
}

export function takeSample(
  { table, observed, frequencies }: Sample,
  rows: readonly number[],
): Sample {
  const take = (values: Float64Array): Float64Array => Float64Array.from(rows, (i) => values[i]);
  return {
    table: table.take(rows),
    observed: observed.map(({ lower, upper }) => ({ lower: take(lower), upper: take(upper) })),
    frequencies: take(frequencies),
  };
}

/** The indices below `count`, in runs of at most `length`. */
export function runsOf(count: number, length: number): number[][] {
  return Array.from({ length: Math.ceil(count / length) }, (_, k) =>
    Array.from({ length: Math.min(length, count - k * length) }, (_, i) => k * length + i),
  );
}
