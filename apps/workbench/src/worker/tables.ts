import { mergeLabels, readTable, type Table } from "@partialpool/tables";
import {
  type Analysis,
  type Reading,
  type Role,
  readOptions,
  rolesUsed,
  type Source,
  sourceOf,
} from "../analysis.js";

export type Tables = Partial<Record<Role, Table>>;

/** The last reading of each file, since the user may type many formulas for one table. */
const known = new Map<string, { key: string; table: Promise<Table> }>();

export function tableOf(source: Source, reading: Reading): Promise<Table> {
  const options = { name: source.file.name, ...readOptions(source, reading) };
  const key = JSON.stringify(options);
  const last = known.get(source.id);
  const table = last?.key === key ? last.table : readTable(source.file, options);
  known.set(source.id, { key, table });
  return table;
}

/** Also lets go of the files that the analysis no longer has. */
export async function tablesOf(analysis: Analysis): Promise<Tables> {
  const { sources, reading } = analysis;
  for (const id of known.keys()) if (!sources.some((source) => source.id === id)) known.delete(id);
  const used = rolesUsed(analysis).flatMap((role) => sourceOf(analysis, role) ?? []);
  const read = await Promise.all(used.map((source) => tableOf(source, reading)));
  const tables = reading.mergeLabels ? mergeLabels(read) : read;
  return Object.fromEntries(used.map(({ role }, k) => [role, tables[k]]));
}
