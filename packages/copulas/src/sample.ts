import { rowArrays } from "@partialpool/distributions";
import { wholeNumber } from "./checks.js";

/** Gathers `count` draws into one array for each variable. */
export function sampleColumns(
  count: number,
  dimension: number,
  draw: () => ArrayLike<number>,
): Float64Array[] {
  const columns = rowArrays(dimension, wholeNumber("count", count, 0));
  for (let i = 0; i < count; i++) {
    const row = draw();
    for (let j = 0; j < dimension; j++) columns[j][i] = row[j];
  }
  return columns;
}
