import { asText, type ColumnType } from "./column.js";
import { Table, type TableLike } from "./table.js";

export interface ColumnDescription {
  readonly name: string;
  /** What the option `types` of the readers overrides. */
  readonly type: ColumnType;
  /** The rows without a value. */
  readonly missing: number;
  readonly distinct: number;
  /** Up to five of its values, in order, with the least and the greatest. */
  readonly examples: readonly string[];
  /** For text that may have been meant as numbers: the error that a model would give. */
  readonly doubt?: string;
}

const EXAMPLES = 5;

/** How each column was read. */
export function describeColumns(source: TableLike): ColumnDescription[] {
  const table = Table.from(source);
  return table.names.map((name) => {
    const column = table.column(name);
    const { codes, levels, doubt } = asText(column);
    const shown = Math.min(EXAMPLES, levels.length);
    const step = (levels.length - 1) / Math.max(1, shown - 1);
    return {
      name,
      type: column.kind === "number" && column.dates ? "date" : column.kind,
      missing: codes.reduce((count, code) => count + Number(code < 0), 0),
      distinct: levels.length,
      examples: Array.from({ length: shown }, (_, k) => levels[Math.round(k * step)]),
      ...(doubt && { doubt: doubt.message }),
    };
  });
}
