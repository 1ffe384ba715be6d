// Checks on text columns, whose mistakes would otherwise pass as extra levels.
import { InputError, type Table } from "@partialpool/tables";
import { foldLabel } from "@partialpool/tables/internal";
import type { Expression } from "../syntax/expression.js";

/** Refuses to treat a column as a factor when a stray word or number format is all that makes it text. */
export function checkNotMistypedNumbers(node: Expression, table: Table): void {
  if (node.type !== "column") return;
  const column = table.column(node.name);
  if (column.kind === "text" && column.doubt) throw new InputError(column.doubt.message);
}

/** A warning for each of these columns in which two labels are probably one. */
export function nearDuplicateWarnings(table: Table, names: readonly string[]): string[] {
  return names.flatMap((name) => {
    const column = table.column(name);
    const seen = new Map<string, string>();
    for (const level of column.kind === "text" ? column.levels : []) {
      const twin = seen.get(foldLabel(level));
      if (twin !== undefined) {
        return `In column "${name}" of ${table.name}, "${twin}" and "${level}" differ only in case, spacing or zero padding, and count as separate levels. If they are one, spell them alike (--merge-labels).`;
      }
      seen.set(foldLabel(level), level);
    }
    return [];
  });
}
