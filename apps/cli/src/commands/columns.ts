import { describeColumns, displayText, writeCsv } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { checkOutputs, readTable } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { ColumnsFlags } from "../program/columns.js";

const LONGEST_EXAMPLE = 20;

const shortened = (text: string): string =>
  text.length > LONGEST_EXAMPLE ? `${text.slice(0, LONGEST_EXAMPLE - 1)}…` : text;

export async function runColumns(path: string, flags: ColumnsFlags): Promise<void> {
  checkOutputs([flags.out], [path]);
  const table = await readTable(path, flags);
  const columns = describeColumns(table);
  if (flags.out) writeOutput(flags.out, [writeCsv(table)]);
  const rows = columns.map(({ name, type, examples, distinct, missing }) => [
    name,
    type,
    type === "text" ? listLabels(examples.map(shortened)) : examples.join(", "),
    String(distinct),
    String(missing),
  ]);
  const header = ["column", "type", "examples", "distinct", "missing"];
  const warnings = columns.flatMap(({ doubt }) => doubt ?? []);
  const json = { rows: table.rows, columns, notes: table.notes, warnings };
  print(flags, json, () => [`Rows: ${table.rows}`, displayText({ header, rows }, 3)], []);
}
