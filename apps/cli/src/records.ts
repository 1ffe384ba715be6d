import type { Cell } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import type { TableParagraph } from "./paragraphs.js";

/** A cell of a table to read, whose numbers have no common scale. */
export function figure(cell: Cell | boolean | undefined, digits = 4): string {
  if (typeof cell !== "number") return String(cell ?? "–");
  if (Number.isInteger(cell)) return String(cell);
  return figureFormat(Math.min(Math.abs(cell), 10 ** (digits - 3)), digits)(cell);
}

/** Records with the same keys, as a table to read. Their leading text is its labels. */
export function recordsTable(records: readonly object[], digits = 3): TableParagraph {
  const header = Object.keys(records[0]);
  const cells = records.map((record) => header.map((key) => Reflect.get(record, key)));
  const labels = cells[0].findIndex((cell) => typeof cell !== "string");
  return {
    header,
    rows: cells.map((row) => row.map((cell) => figure(cell, digits))),
    labelColumns: labels < 0 ? header.length : Math.max(labels, 1),
  };
}
