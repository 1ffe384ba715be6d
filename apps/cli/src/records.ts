import { figureFormat } from "@partialpool/tables";
import type { TableParagraph } from "./paragraphs.js";

/** Records as a table whose header is their keys. Labels come first, and are aligned left. */
export function recordsTable(
  records: readonly Readonly<Record<string, string | number>>[],
): TableParagraph {
  const header = Object.keys(records[0]);
  const figure = (value: number): string =>
    Number.isInteger(value)
      ? String(value)
      : figureFormat(Math.min(1, Math.abs(value)) || 1, 3)(value);
  const rows = records.map((record) =>
    header.map((key) =>
      typeof record[key] === "number" ? figure(record[key]) : (record[key] ?? ""),
    ),
  );
  return {
    header,
    rows,
    labelColumns: header.filter((key) => typeof records[0][key] === "string").length,
  };
}
