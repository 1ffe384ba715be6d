// What a batch writes in its folder: each job's own files as it ends, and at last tables of all jobs.
import { mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { writeAtomically } from "@partialpool/regression/node";
import { type Cell, csvLine } from "@partialpool/tables";
import { writeOutput } from "../outputs.js";
import type { PlannedTask } from "./plan.js";
import { type Outcome, RESULT_FILE } from "./task.js";

type Row = ReadonlyMap<string, Cell>;
type Json = Readonly<Record<string, unknown>>;

/** The lists in a result that become tables. */
const TABLES = ["parameters", "estimates"];

export function writeJob(folder: string, { result, files }: Outcome): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeAtomically(join(folder, basename(name)), [text]);
  writeAtomically(join(folder, RESULT_FILE), [`${JSON.stringify(result, null, 2)}\n`]);
}

const cellOf = (value: unknown): Cell =>
  typeof value === "number" || typeof value === "string" || value === null
    ? value
    : JSON.stringify(value);

/** Columns of the job, then of the subgroup, then the figures. A name that is taken gets a prefix. */
function rowOf({ task, varied }: PlannedTask, { by = {}, ...figures }: Json): Row {
  const row = new Map<string, Cell>([["job", task.name]]);
  for (const [prefix, source] of Object.entries({ job_: varied, by_: by as Json, "": figures }))
    for (const [key, value] of Object.entries(source))
      row.set(row.has(key) || Object.hasOwn(figures, key) ? prefix + key : key, cellOf(value));
  return row;
}

/** Every column, each after the one that precedes it in the first row to have it. */
function headerOf(rows: readonly Row[]): string[] {
  const header: string[] = [];
  for (const row of rows) {
    let next = 0;
    for (const name of row.keys()) {
      if (!header.includes(name)) header.splice(next, 0, name);
      next = header.indexOf(name) + 1;
    }
  }
  return header;
}

function* lines(rows: readonly Row[]): Generator<string> {
  const header = headerOf(rows);
  yield csvLine(header);
  for (const row of rows) yield csvLine(header.map((name) => row.get(name) ?? null));
}

/** In the order of the plan, whatever order the jobs ended in. Returns the files' paths. */
export function writeTables(
  folder: string,
  plan: readonly PlannedTask[],
  outcomes: readonly (Outcome | undefined)[],
  truth?: ReadonlyMap<unknown, number>,
): string[] {
  return TABLES.flatMap((key) => {
    const rows = plan.flatMap((planned, k) => {
      const result: Json = outcomes[k]?.result ?? {};
      const parts = (result.questions ?? [result]) as Json[];
      const records = parts.flatMap((part) =>
        Array.isArray(part[key]) ? (part[key] as Json[]) : [],
      );
      const known = (record: Json): Json =>
        truth?.has(record.name) ? { ...record, truth: truth.get(record.name) } : record;
      return records.map((record) => rowOf(planned, known(record)));
    });
    const path = join(folder, `${key}.csv`);
    if (rows.length > 0) writeOutput(path, lines(rows));
    // One from an earlier batch in this folder would pass for this one's.
    else rmSync(path, { force: true });
    return rows.length > 0 ? [path] : [];
  });
}
