import { isPlainNumber } from "../cells/numerals.js";
import type { Cell } from "../column.js";
import { Table, type TableLike } from "../table.js";

/** A spreadsheet would run text that starts like a formula, so an apostrophe goes before it. */
function formatCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === null || Number.isNaN(cell) ? "" : String(cell);
  const safe =
    /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) && !isPlainNumber(cell) ? `'${cell}` : cell;
  return /[",;|\t\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** One line of CSV, with its line break: for output too large to hold as a table. */
export function csvLine(cells: readonly Cell[]): string {
  // A lone empty cell would read back as a blank line.
  return `${cells.map(formatCell).join(",") || "NA"}\n`;
}

/** Comma-separated text with a header. Numbers keep every digit; missing values are empty. */
export function writeCsv(source: TableLike): string {
  const table = Table.from(source);
  const lines = Array.from({ length: table.rows }, (_, row) =>
    csvLine(table.names.map((name) => table.cell(name, row))),
  );
  return csvLine(table.names) + lines.join("");
}
