import { type Coding, codeNumbers, crossCodes } from "./codes.js";

/** NaN marks a missing value. */
export interface NumberColumn {
  readonly kind: "number";
  readonly values: Float64Array;
}

/** Row i holds `levels[codes[i]]`; the code −1 marks a missing value. Every level occurs. */
export interface TextColumn {
  readonly kind: "text";
  readonly codes: Int32Array;
  readonly levels: readonly string[];
}

export type Column = NumberColumn | TextColumn;

export type Cell = number | string | null;

export function lengthOf(column: Column): number {
  return column.kind === "number" ? column.values.length : column.codes.length;
}

export function cellAt(column: Column, row: number): Cell {
  if (column.kind === "text") return column.levels[column.codes[row]] ?? null;
  return Number.isNaN(column.values[row]) ? null : column.values[row];
}

/** Collects labels row by row, storing each distinct one once. */
export class LabelCollector {
  private readonly codeOf = new Map<string, number>();
  private readonly codes: number[] = [];

  add(label: string | null): void {
    let code = label === null ? -1 : this.codeOf.get(label);
    if (code === undefined) {
      code = this.codeOf.size;
      this.codeOf.set(label as string, code);
    }
    this.codes.push(code);
  }

  /** The levels are sorted by character code, as in R's C locale. */
  finish(): TextColumn {
    const levels = [...this.codeOf.keys()].sort();
    const rank = new Int32Array(levels.length);
    levels.forEach((level, k) => {
      rank[this.codeOf.get(level) as number] = k;
    });
    return {
      kind: "text",
      levels,
      codes: new Int32Array(this.codes).map((code) => (code < 0 ? -1 : rank[code])),
    };
  }
}

/** The column as categories. Numbers keep their numerical order. */
export function asText(column: Column): TextColumn {
  if (column.kind === "text") return column;
  const { codes, distinct } = codeNumbers(column.values);
  return { kind: "text", codes, levels: Array.from(distinct, String) };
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
    return { kind: "number", values };
  }
  const taken = rows.map((row) => (row < 0 ? -1 : column.codes[row]));
  const { codes, firstRow } = crossCodes(
    [{ codes: taken, count: column.levels.length }],
    rows.length,
  );
  return { kind: "text", codes, levels: Array.from(firstRow, (row) => column.levels[taken[row]]) };
}

/**
 * What remains of a label when case, spacing, Unicode form and leading zeros are ignored. Labels
 * with the same fold were probably meant to be the same.
 */
export function foldLabel(label: string): string {
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, "")
    .replace(/^0+(?=\d+$)/, "");
}
