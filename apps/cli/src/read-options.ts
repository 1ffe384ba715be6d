// Turns the data flags into the options for one file.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { type ColumnType, InputError, type ReadOptions } from "@partialpool/tables";
import type { DataFlags, OneOrMany } from "./data-flags.js";
import { splitList } from "./flags.js";

const listOf = (given: OneOrMany<string | number> | undefined): string[] =>
  [given ?? []].flat().map(String);

const DELIMITERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
]);

/** A path may name a sheet too, as in book.xlsx#Cells. */
function partsOf(path: string): [file: string, sheet?: string] {
  const [, file, sheet] = /^(.+?\.xls[xm])#(.+)$/i.exec(path) ?? [];
  return file && !existsSync(path) ? [file, sheet] : [path];
}

export const fileOf = (path: string): string => partsOf(path)[0];

/** What a flag says of this file: its FILE=VALUE if it has one, or else the last plain VALUE. */
function valueFor(path: string, given: OneOrMany<string | number> | undefined): string | undefined {
  const entries = listOf(given).map((text) => /^(?:(.+?)=(?=.))?(.*)$/s.exec(text) ?? []);
  const names = [path, fileOf(path)].map((own) => basename(own));
  const own = entries.findLast(([, file]) => file !== undefined && names.includes(basename(file)));
  return (own ?? entries.findLast(([, file]) => file === undefined))?.[2];
}

function choice<const Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const chosen = choices.find((own) => own === value);
  if (chosen || value === undefined) return chosen;
  throw new InputError(`${flag} takes "${choices.join('" or "')}", not "${value}".`);
}

function count(flag: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value)) return Number(value);
  throw new InputError(`${flag} takes a whole number, not "${value}".`);
}

export function declaredTypes(flags: DataFlags): (readonly [name: string, type: ColumnType])[] {
  return (["text", "number"] as const).flatMap((type) =>
    listOf(flags[type])
      .flatMap(splitList)
      .map((name) => [name, type] as const),
  );
}

export function readOptions(
  path: string,
  flags: DataFlags,
  known: Readonly<Record<string, ColumnType>> = {},
): ReadOptions {
  const delimiter = valueFor(path, flags.delimiter);
  return {
    name: path,
    types: { ...known, ...Object.fromEntries(declaredTypes(flags)) },
    missing: listOf(flags.missing),
    notMissing: listOf(flags.notMissing),
    encoding: valueFor(path, flags.encoding),
    delimiter: DELIMITERS.get(delimiter ?? "") ?? delimiter,
    decimal: choice("--decimal", valueFor(path, flags.decimal), [".", ","]),
    dateOrder: choice("--date-order", valueFor(path, flags.dateOrder), ["dmy", "mdy"]),
    skip: count("--skip", valueFor(path, flags.skip)),
    skipEnd: count("--skip-end", valueFor(path, flags.skipEnd)),
    sheet: partsOf(path)[1] ?? valueFor(path, flags.sheet),
  };
}
