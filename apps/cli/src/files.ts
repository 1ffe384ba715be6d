import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, listLabels, readCsv, type Table } from "@partialpool/tables";
import type { DataFlags } from "./data-flags.js";
import { splitList } from "./flags.js";

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EACCES", "permission is denied"],
]);

function fileError(verb: string, path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${verb} ${path}: ${REASONS.get(code) ?? message}.`);
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

type TablesOf<Paths extends readonly (string | undefined)[]> = {
  [K in keyof Paths]: Paths[K] extends string ? Table : Table | undefined;
};

/** Reads each file that is named, with the same column types and missing values. The flags override the `known` types. */
export async function readTables<const Paths extends readonly (string | undefined)[]>(
  paths: Paths,
  flags: DataFlags,
  known: Readonly<Record<string, "text" | "number">> = {},
): Promise<TablesOf<Paths>> {
  const declared = (["text", "number"] as const).flatMap((kind) =>
    [flags[kind] ?? []]
      .flat()
      .flatMap(splitList)
      .map((name) => [name, kind] as const),
  );
  const options = {
    types: { ...known, ...Object.fromEntries(declared) },
    missing: ["NA", "NaN", ...[flags.missing ?? []].flat().map(String)],
  };
  const tables = paths.map((path) =>
    path === undefined ? undefined : readCsv(readBytes(path), { ...options, name: path }),
  );
  const unknown = declared
    .map(([name]) => name)
    .filter((name) => !tables.some((table) => table?.has(name)));
  if (unknown.length > 0)
    throw new InputError(`--text or --number names ${listLabels(unknown)}, which no file has.`);
  return tables as TablesOf<Paths>;
}

export async function readTable(
  path: string,
  flags: DataFlags,
  known?: Readonly<Record<string, "text" | "number">>,
): Promise<Table> {
  return (await readTables([path], flags, known))[0];
}

const canonical = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Fails now, rather than after the fit, if an output cannot be written or would replace another file of this run. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map(canonical));
  for (const path of outputs.filter((output) => output !== undefined)) {
    if (taken.has(canonical(path)))
      throw new InputError(
        `${path} is already an input or output of this command. Choose another name.`,
      );
    taken.add(canonical(path));
    try {
      accessSync(existsSync(path) ? path : `${dirname(path)}/`, constants.W_OK);
    } catch (error) {
      throw fileError("write", path, error);
    }
    if (existsSync(path) && statSync(path).isDirectory())
      throw fileError("write", path, { code: "EISDIR" });
  }
}
