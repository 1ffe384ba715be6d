// Rows that each stand for several. What a term learns from them must be what it would from the
// rows written out. The numbers travel as a column that no file or formula can name.
import type { Table } from "@partialpool/tables";

const COLUMN = "\0frequency";

export function withFrequencies(table: Table, frequencies: Float64Array | undefined): Table {
  if (frequencies) return table.with(COLUMN, { kind: "number", values: frequencies });
  return table.has(COLUMN) ? table.select(table.names.filter((name) => name !== COLUMN)) : table;
}

export const frequenciesOf = (table: Table): Float64Array | undefined =>
  table.has(COLUMN) ? table.numbers(COLUMN) : undefined;

/** The sum over all the rows that are stood for. */
export function total(
  x: Float64Array,
  frequencies: Float64Array | undefined,
  term: (value: number, row: number) => number,
): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (frequencies ? frequencies[i] : 1) * term(x[i], i);
  return sum;
}
