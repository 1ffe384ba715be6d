import { readCsv } from "../csv/read.js";
import { InputError } from "../errors.js";
import { checkBytes, checkExpansion } from "../limits.js";
import type { Table } from "../table.js";
import { assemble, type Contents } from "./assemble.js";
import { type Format, formatOf } from "./format.js";
import { concatenate, gunzip, isGzip } from "./gzip.js";
import { type Named, named, type ReadOptions } from "./options.js";

type Reader = (bytes: Uint8Array, options: Named<ReadOptions>) => Contents | Promise<Contents>;

/** Each is loaded only when a file needs it. */
const READERS: Readonly<
  Record<Exclude<Format, "delimited">, readonly [kind: string, load: () => Promise<Reader>]>
> = {
  json: ["JSON", async () => (await import("../formats/json.js")).readJson],
  zip: ["xlsx", async () => (await import("../formats/xlsx.js")).readWorkbook],
  spss: ["SPSS", async () => (await import("../formats/spss/read.js")).readSpss],
  stata: ["Stata", async () => (await import("../formats/stata/read.js")).readStata],
  parquet: ["Parquet", async () => (await import("../formats/parquet.js")).readParquet],
  arrow: ["Arrow", async () => (await import("../formats/arrow.js")).readArrow],
};

/** The readers of binary formats meet damage as an index out of range, or any other error. */
async function unlessDamaged<Result>(
  name: string,
  kind: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} cannot be read as ${kind}: it is damaged or incomplete (${(error as Error).message}). Copy or save it again.`,
      { cause: error },
    );
  }
}

/** The one file in a gzip or zip archive, or else the bytes as they are. */
async function unpacked(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  if (isGzip(bytes)) {
    const blocks: Uint8Array[] = [];
    let size = 0;
    for await (const block of gunzip([bytes], name)) {
      size += block.length;
      checkExpansion(name, bytes.length, size);
      checkBytes(name, size);
      blocks.push(block);
    }
    return concatenate(blocks);
  }
  if (formatOf(bytes, name) !== "zip") return bytes;
  const { onlyFileOf } = await import("../formats/zip.js");
  return (await unlessDamaged(name, "xlsx or zip", () => onlyFileOf(bytes, name))) ?? bytes;
}

/**
 * Reads a file of any format that is known: delimited text, xlsx, SPSS, Stata, Parquet, Arrow, JSON
 * or JSON Lines, plain or in a gzip or zip archive.
 */
export async function readTable(
  source: Uint8Array | ArrayBuffer | Blob,
  given: ReadOptions = {},
): Promise<Table> {
  const isBlob = source instanceof Blob;
  const options = named({ name: isBlob ? (source as File).name : undefined, ...given });
  const { name } = options;
  if (typeof source !== "object")
    throw new InputError("readTable takes a file's bytes. For delimited text, use readCsv.");
  checkBytes(name, isBlob ? source.size : source.byteLength);
  const whole = isBlob ? await source.arrayBuffer() : source;
  const bytes = await unpacked(whole instanceof Uint8Array ? whole : new Uint8Array(whole), name);
  const format = formatOf(bytes, name);
  if (format === "delimited") return readCsv(bytes, options);
  const [kind, load] = READERS[format];
  const read = await load();
  return assemble(await unlessDamaged(name, kind, () => read(bytes, options)), options);
}
