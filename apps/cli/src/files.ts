import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import {
  type ColumnType,
  InputError,
  mergeLabels,
  readTable as parseTable,
  type ReadOptions,
  type Table,
} from "@partialpool/tables";
import { listLabels, READ_LIMITS } from "@partialpool/tables/internal";
import { jobBytes, jobFiles, jobTable } from "./batch/job-files.js";
import type { DataFlags } from "./data-flags.js";
import type { OutputFlags } from "./flags.js";
import { declaredTypes, fileOf, readOptions } from "./read-options.js";

const BLOCK = 1 << 16;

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

/** The file's blocks, each read when it is asked for. */
export function* blocksOf(path: string): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (;;) {
      const block = Buffer.allocUnsafe(BLOCK);
      const length = readSync(file, block);
      if (length === 0) return;
      yield block.subarray(0, length);
    }
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Zero for a pipe or within a job, or where reading will fail anyway. */
const sizeOf = (path: string): number =>
  !jobFiles() && existsSync(path) ? statSync(path).size : 0;

/** Above this, a command that can stream a file does. */
const LARGE = 5e7;

/** Gzip is taken to unpack to twenty times its size, or to what its last bytes say, which wraps at 4 GB. */
export function isLarge(path: string): boolean {
  const size = sizeOf(path);
  if (size < 4 || !/\.gz$/i.test(path)) return size > LARGE;
  return 20 * size > LARGE || Buffer.from(readBytes(path)).readUint32LE(size - 4) > LARGE;
}

export function readBytes(path: string): Uint8Array {
  const own = jobBytes(path);
  if (own) return own;
  const refuseAbove = (size: number): void => {
    if (size <= READ_LIMITS.bytes) return;
    throw new InputError(
      `${path} holds more than ${READ_LIMITS.bytes / 1e9} GB, the most that is read whole. Save only the columns that you need; mrp and cells stream delimited text of any size.`,
    );
  };
  refuseAbove(sizeOf(path));
  const blocks: Uint8Array[] = [];
  let size = 0;
  for (const block of blocksOf(path)) {
    size += block.length;
    refuseAbove(size);
    blocks.push(block);
  }
  return Buffer.concat(blocks);
}

type Paths = readonly (string | undefined)[];
type TablesOf<Given extends Paths> = {
  [K in keyof Given]: Given[K] extends string ? Table : Table | undefined;
};
type Known = Readonly<Record<string, ColumnType>>;

/** Reads a file, given the options that the flags make for it. */
export type FileReader = (file: string, options: ReadOptions) => Promise<Table>;

const readWhole: FileReader = (file, options) => parseTable(readBytes(file), options);

/**
 * Reads each file that is named, and says what was assumed of it. The flags override the `known`
 * types. `stream` gives another way to read the first file, which may depend on the others.
 */
export async function readTables<const Given extends Paths>(
  paths: Given,
  flags: DataFlags & Pick<OutputFlags, "quiet">,
  known: Known = {},
  stream?: (others: readonly (Table | undefined)[]) => FileReader,
): Promise<TablesOf<Given>> {
  const read = async (path: string | undefined, reader: FileReader): Promise<Table | undefined> =>
    path === undefined
      ? undefined
      : (jobTable(path) ?? reader(fileOf(path), readOptions(path, flags, known)));
  const others: (Table | undefined)[] = [];
  for (const path of paths.slice(1)) others.push(await read(path, readWhole));
  const tables = [await read(paths[0], stream?.(others) ?? readWhole), ...others];
  const found = tables.filter((table) => table !== undefined);
  const unknown = declaredTypes(flags)
    .map(([name]) => name)
    .filter((name) => !found.some((table) => table.has(name)));
  // A streamed file may have them among the columns that were not kept.
  if (unknown.length > 0 && !stream)
    throw new InputError(`--text or --number names ${listLabels(unknown)}, which no file has.`);
  for (const { name, notes } of flags.quiet ? [] : found)
    for (const note of notes) console.error(`note: ${name}: ${note}`);
  const merged = flags.mergeLabels ? mergeLabels(found) : found;
  return tables.map((table) => table && merged[found.indexOf(table)]) as TablesOf<Given>;
}

export async function readTable(
  path: string,
  flags: DataFlags & Pick<OutputFlags, "quiet">,
  known?: Known,
): Promise<Table> {
  return (await readTables([path], flags, known))[0];
}

const canonical = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Fails now, rather than after the fit, if an output cannot be written or would replace another file of this run. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  if (jobFiles()) return;
  const taken = new Set(
    inputs
      .filter((path) => path !== undefined)
      .map(fileOf)
      .map(canonical),
  );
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
