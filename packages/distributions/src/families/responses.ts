// Checks and sums that the families share.
import { isCount } from "../checks.js";
import type { Response, ResponseProblem } from "../family.js";

export function checkOneNumber(
  { columns, levels }: Response,
  family: string,
): ResponseProblem | undefined {
  if (levels) {
    return {
      message: `is text, but the ${family} family needs numbers. For two categories use the binomial family`,
    };
  }
  if (columns.length === 1) return undefined;
  return {
    message: `has ${columns.length} columns, but the ${family} family needs one. For cbind(yes, no) use the binomial family`,
  };
}

export function checkCounts({ columns }: Response, family: string): ResponseProblem | undefined {
  for (const column of columns) {
    const row = column.findIndex((value) => !isCount(value));
    if (row >= 0)
      return {
        row,
        message: `is ${column[row]}, but the ${family} family needs whole numbers, zero or more`,
      };
  }
  return undefined;
}

/** The sum of `values` in each cell, or the number of rows if there are no values. */
export function cellSums(
  cellOfRow: Int32Array,
  cells: number,
  values?: Float64Array,
): Float64Array {
  const sums = new Float64Array(cells);
  for (let i = 0; i < cellOfRow.length; i++) sums[cellOfRow[i]] += values ? values[i] : 1;
  return sums;
}
