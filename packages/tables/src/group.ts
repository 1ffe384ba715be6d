import { type Crossing, crossCodes } from "./codes.js";
import { asText, codingOf } from "./column.js";
import type { Table } from "./table.js";

/** The groups of a table, in sorted order. A row with a missing key has the code −1. */
export interface Groups extends Crossing {
  /** For each group, its label in each key column. */
  readonly labels: readonly (readonly string[])[];
}

export function groupBy(table: Table, keys: readonly string[]): Groups {
  const columns = keys.map((key) => asText(table.column(key)));
  const crossing = crossCodes(columns.map(codingOf), table.rows);
  const labels = Array.from(crossing.firstRow, (row) =>
    columns.map(({ codes, levels }) => levels[codes[row]]),
  );
  return { ...crossing, labels };
}

/** For each of `wanted`, its index among `known`, or −1. Matching is by label, never by position. */
export function matchLabels(wanted: Groups["labels"], known: Groups["labels"]): Int32Array {
  const index = new Map(known.map((labels, k) => [JSON.stringify(labels), k]));
  return Int32Array.from(wanted, (labels) => index.get(JSON.stringify(labels)) ?? -1);
}

/** The sum of `values` in each group, or its number of rows if there are no values. */
export function sumBy(
  { codes, count }: Pick<Groups, "codes" | "count">,
  values?: Float64Array,
): Float64Array {
  const sums = new Float64Array(count);
  for (let i = 0; i < codes.length; i++)
    if (codes[i] >= 0) sums[codes[i]] += values ? values[i] : 1;
  return sums;
}

export interface CompleteRows {
  readonly rows: Int32Array;
  /** The columns that have gaps, with the number in each. */
  readonly gaps: readonly { readonly column: string; readonly rows: number }[];
}

// One loop for both kinds of array would be compiled for neither.
function markMissingCodes(codes: Int32Array, marks: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < codes.length; i++)
    if (codes[i] < 0) {
      marks[i] = 1;
      count++;
    }
  return count;
}

function markMissingNumbers(values: Float64Array, marks: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++)
    if (Number.isNaN(values[i])) {
      marks[i] = 1;
      count++;
    }
  return count;
}

/** The rows that have a value in every one of `names`. */
export function completeRows(table: Table, names: readonly string[]): CompleteRows {
  const incomplete = new Uint8Array(table.rows);
  const gaps = names.map((name) => {
    const column = table.column(name);
    const rows =
      column.kind === "text"
        ? markMissingCodes(column.codes, incomplete)
        : markMissingNumbers(column.values, incomplete);
    return { column: name, rows };
  });
  const rows = new Int32Array(table.rows);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!incomplete[i]) rows[count++] = i;
  return { rows: rows.slice(0, count), gaps: gaps.filter((gap) => gap.rows > 0) };
}
