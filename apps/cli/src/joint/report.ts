import type { IntervalRow } from "@partialpool/plots";
import type { Fit } from "@partialpool/regression";
import { type Cell, InputError } from "@partialpool/tables";
import { splitList } from "../flags.js";
import type { TableParagraph } from "../paragraphs.js";
import { figure, recordsTable } from "../records.js";

export type Row = Readonly<Record<string, Cell | boolean | undefined>>;

/** What a task found. */
export interface Report {
  /** By their keys in the JSON. The first is the one that `--out` writes. */
  readonly tables: Readonly<Record<string, readonly Row[]>>;
  readonly warnings?: readonly string[];
  /** The fit to save and to summarise. */
  readonly fit?: Fit;
  /** For a model that is no regression: the text to save. */
  readonly saved?: () => string;
}

/** The entries of a repeatable flag, each of which may be a list with commas. */
export const entriesOf = (flag?: string | readonly string[]): string[] | undefined =>
  flag === undefined ? undefined : [flag].flat().flatMap(splitList);

export function pairOf<Value>(flag: string, values?: readonly Value[]): [Value, Value] | undefined {
  if (values === undefined || values.length === 2) return values && [values[0], values[1]];
  throw new InputError(`--${flag} takes two values, but has ${values.length}.`);
}

export function choiceOf<const Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((candidate) => candidate === value);
  if (choice || value === undefined) return choice;
  throw new InputError(`--${flag} cannot be "${value}". Choose from ${choices.join(", ")}.`);
}

/** Under its key, in words. */
export function tableOf(key: string, rows: readonly Row[]): TableParagraph {
  const title = `${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}:`;
  return { title, ...recordsTable(rows, 4) };
}

const MOST_INTERVALS = 60;

/** The rows of a short table of estimates, labelled by the cells that come before the figures. */
export function intervalRows(rows: readonly Row[]): IntervalRow[] {
  const header = Object.keys(rows[0]);
  if (
    rows.length > MOST_INTERVALS ||
    !["estimate", "lower", "upper"].every((name) => header.includes(name))
  )
    return [];
  const names = header.slice(0, header.indexOf("estimate"));
  return rows.map((row) => ({
    label: names.map((name) => figure(row[name])).join(", ") || "all rows",
    estimate: Number(row.estimate),
    lower: Number(row.lower),
    upper: Number(row.upper),
  }));
}
