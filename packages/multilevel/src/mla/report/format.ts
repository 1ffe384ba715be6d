import { displayText } from "@partialpool/tables";

/** One part of the report, as paragraphs. */
export interface Part {
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

/** To so many decimals, unless that would hide a small number or bloat a large one. */
export function figure(value: number, decimals = 6): string {
  if (!Number.isFinite(value)) return "-";
  const size = Math.abs(value);
  const extreme = size >= 1e12 || (decimals >= 6 && size > 0 && size < 1e-4);
  return extreme
    ? value.toExponential(decimals - 2)
    : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  labels = 1,
): string {
  return displayText({ header, rows }, labels);
}

/** Lines of a name and its value, aligned. */
export function facts(pairs: readonly (readonly [string, string | number])[]): string {
  const width = Math.max(...pairs.map(([name]) => name.length));
  return pairs.map(([name, value]) => `${name.padEnd(width)} = ${value}`).join("\n");
}

/** The G's in one table, and the variances in another. */
export function parameterTables<Row extends { readonly name: string }>(
  rows: readonly Row[],
  header: readonly string[],
  cells: (row: Row) => string[],
): string[] {
  return ["Fixed", "Random"].flatMap((kind) => {
    const own = rows.filter(({ name }) => name.startsWith("G") === (kind === "Fixed"));
    const body = own.map((row) => [row.name, ...cells(row)]);
    return own.length > 0 ? `${kind} parameters\n${table(["Label", ...header], body)}` : [];
  });
}
