import type { TextColumn } from "@partialpool/tables";

/** One or more columns of numbers. Each suffix tells its column apart in coefficient names. */
export interface Numbers {
  readonly kind: "number";
  readonly columns: readonly Float64Array[];
  readonly suffixes: readonly string[];
}

/** What an expression comes to on the rows of a table. A factor's first level is its baseline. */
export type Value = Numbers | TextColumn;

export function numbers(column: Float64Array, suffix = ""): Numbers {
  return { kind: "number", columns: [column], suffixes: [suffix] };
}
