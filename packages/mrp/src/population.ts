import { sum } from "@partialpool/numerics";
import { completeRows, InputError, type Table } from "@partialpool/tables";

/** The number of people in each cell. */
export function countsOf(population: Table, column = "n"): Float64Array {
  if (!population.has(column)) {
    const numeric = population.names.filter((name) => population.column(name).kind === "number");
    throw new InputError(
      `${population.name} has no column "${column}" of cell counts. Name the count column (--count); its numeric columns are ${numeric.join(", ") || "none"}.`,
    );
  }
  const counts = population.numbers(column);
  const row = counts.findIndex((count) => !(count >= 0 && Number.isFinite(count)));
  if (row >= 0) {
    throw new InputError(
      `The count "${column}" is ${Number.isNaN(counts[row]) ? "missing" : counts[row]} in ${population.locate(row)}. Every cell needs a count, zero or more.`,
    );
  }
  if (sum(counts) === 0)
    throw new InputError(`${population.name} has no cell with a count above zero.`);
  return counts;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

/** A cell that holds people cannot be left out, so it must be complete. */
export function checkCellsComplete(
  population: Table,
  counts: Float64Array,
  columns: readonly string[],
): void {
  for (const { column } of completeRows(population, columns).gaps) {
    const gaps = counts.map((count, row) => (population.cell(column, row) === null ? count : 0));
    const row = gaps.findIndex((count) => count > 0);
    if (row < 0) continue;
    throw new InputError(
      `"${column}" is missing for ${percent(sum(gaps) / sum(counts))} of the population, first in ${population.locate(row)}. Fill it in, or remove those cells.`,
    );
  }
}
