import { formatDate } from "./cells/dates.js";
import { type Coding, codeNumbers, crossCodes } from "./codes.js";

/** NaN marks a missing value. */
export interface NumberColumn {
  readonly kind: "number";
  readonly values: Float64Array;
  /** Set if the values are days since 1970-01-01. As cells and labels they are then ISO dates. */
  readonly dates?: true;
}

/** Row i holds `levels[codes[i]]`; the code −1 marks a missing value. Every level occurs. */
export interface TextColumn {
  readonly kind: "text";
  readonly codes: Int32Array;
  readonly levels: readonly string[];
  /** Set if the column may have been meant to hold numbers: the error for a model that depends on which. */
  readonly doubt?: {
    readonly message: string;
    /** Whether the labels can be read as numbers in more than one way. */
    readonly ambiguous: boolean;
  };
}

export type Column = NumberColumn | TextColumn;

export type ColumnType = "number" | "text" | "date";

export type Cell = number | string | null;

export function lengthOf(column: Column): number {
  return column.kind === "number" ? column.values.length : column.codes.length;
}

export function cellAt(column: Column, row: number): Cell {
  if (column.kind === "text") return column.levels[column.codes[row]] ?? null;
  const value = column.values[row];
  return Number.isNaN(value) ? null : column.dates ? formatDate(value) : value;
}

/** The column as categories. Numbers keep their numerical order. */
export function asText(column: Column): TextColumn {
  if (column.kind === "text") return column;
  const { codes, distinct } = codeNumbers(column.values);
  return { kind: "text", codes, levels: Array.from(distinct, column.dates ? formatDate : String) };
}

export function codingOf(column: Column): Coding {
  return column.kind === "text"
    ? { codes: column.codes, count: column.levels.length }
    : codeNumbers(column.values);
}

/** The column at `rows`, where −1 gives a missing value. Levels that no longer occur are dropped. */
export function takeColumn(column: Column, rows: Int32Array): Column {
  if (column.kind === "number") {
    const values = new Float64Array(rows).map((row) => (row < 0 ? Number.NaN : column.values[row]));
    return { ...column, values };
  }
  const taken = rows.map((row) => (row < 0 ? -1 : column.codes[row]));
  const { codes, firstRow } = crossCodes(
    [{ codes: taken, count: column.levels.length }],
    rows.length,
  );
  return { ...column, codes, levels: Array.from(firstRow, (row) => column.levels[taken[row]]) };
}

/**
 * What remains of a label when case, spacing, Unicode form and leading zeros are ignored. Labels
 * with the same fold were probably meant to be the same.
 */
export function foldLabel(label: string): string {
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}]+/gu, "")
    .replace(/^0+(?=\d+$)/, "");
}
