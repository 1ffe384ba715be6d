// Finds the column names below any titles, in delimited text and in worksheets.
import { readNumeral } from "../cells/numerals.js";
import type { RawCell } from "../cells/raw.js";

export type Row = readonly RawCell[];

export const isFilled = (cell: RawCell): boolean =>
  typeof cell === "string" ? cell.trim() !== "" : cell !== null;

/** The commonest of some counts, and how often it occurs. Of equals, the largest. */
export function modeOf(counts: readonly number[]): { mode: number; times: number } {
  const times = new Map<number, number>();
  for (const count of counts) times.set(count, (times.get(count) ?? 0) + 1);
  const [mode = 0, most = 0] = [...times].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { mode, times: most };
}

/** A year may well name a column. */
function isFigure(cell: RawCell): boolean {
  const text = String(cell ?? "").trim();
  const numeral = [readNumeral(text, "."), readNumeral(text, ",")].some((x) => !Number.isNaN(x));
  return numeral && !/^(19|20)\d\d$/.test(text);
}

/**
 * The index of the header among the first rows that are not blank: the first to fill more than half
 * of the columns. If that row holds figures it is data, and the file must start with its header.
 */
export function findHeader(rows: readonly Row[]): number {
  const { mode: length } = modeOf(rows.map((row) => row.length));
  const inUse = Array.from({ length }, (_, j) => j).filter((j) =>
    rows.some((row) => row.length === length && isFilled(row[j])),
  );
  const filled = (row: Row): number => inUse.filter((j) => isFilled(row[j] ?? null)).length;
  // R and pandas leave the title of the row names empty.
  const named = (row: Row): number => filled(row) + Number(!isFilled(row[0]) && filled(row) > 0);
  const isNames = (row: Row | undefined): boolean => row !== undefined && !row.some(isFigure);
  const first = rows.findIndex((row) => named(row) > inUse.length / 2);
  if (first < 0 || !isNames(rows[first])) return 0;
  // Details such as "Exported,Monday", or names of groups of columns, stand above a full header.
  const full = rows.findIndex((row) => row.length === length && named(row) >= inUse.length);
  const above = full > first && rows.slice(first, full + 1).every(isNames);
  const figuresBelow = rows.length > full + 1 && !rows.slice(full + 1).some(isNames);
  return above && figuresBelow && filled(rows[full]) > filled(rows[first]) ? full : first;
}
