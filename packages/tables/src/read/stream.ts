// Reads a file too large to hold, keeping each distinct row once.
import { DelimitedReader } from "../csv/read.js";
import { InputError } from "../errors.js";
import { checkBytes } from "../limits.js";
import type { Table } from "../table.js";
import { assemble } from "./assemble.js";
import { formatOf, HEAD_BYTES } from "./format.js";
import { type Blocks, concatenate, gunzip, isGzip } from "./gzip.js";
import { named, type ReadOptions } from "./options.js";
import { readTable } from "./table.js";

export interface StreamOptions extends ReadOptions {
  /** The columns to keep. Names that the file lacks are ignored. */
  readonly columns: readonly string[];
  /** If given, equal rows are kept once, with their number in a new column of this name. */
  readonly count?: string;
}

/** The first bytes, and all the blocks with those bytes still in them. */
async function peek(blocks: Blocks): Promise<[head: Uint8Array, blocks: Blocks]> {
  const source = (async function* () {
    yield* blocks;
  })();
  let head: Uint8Array = new Uint8Array();
  while (head.length < HEAD_BYTES) {
    const { done, value } = await source.next();
    if (done) break;
    if (!(value instanceof Uint8Array))
      throw new InputError("A stream must give bytes. Open it without an encoding.");
    head = concatenate([head, value]);
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return [head, all()];
}

/**
 * Reads some columns of delimited text, plain or gzip, in memory that grows with the distinct rows
 * alone. Other formats are read whole, with every column and a count of one in each row.
 */
export async function streamTable(source: Blocks, given: StreamOptions): Promise<Table> {
  const options = named(given);
  const { name, columns, count } = options;
  if (count !== undefined && columns.includes(count))
    throw new InputError(`The counts of ${name} need another name than "${count}".`);
  const counted = (table: Table, counts: Float64Array | undefined): Table =>
    count === undefined
      ? table
      : table.with(count, {
          kind: "number",
          values: counts ?? new Float64Array(table.rows).fill(1),
        });
  const [start, packed] = await peek(source);
  const [head, blocks] = isGzip(start) ? await peek(gunzip(packed, name)) : [start, packed];
  if (formatOf(head, name) === "delimited") {
    const reader = new DelimitedReader(options);
    for await (const block of blocks) reader.add(block);
    const contents = reader.finish();
    const table = assemble(contents, options);
    return counted(table, contents.counts);
  }
  const whole: Uint8Array[] = [];
  let size = 0;
  for await (const block of blocks) {
    size += block.length;
    checkBytes(name, size);
    whole.push(block);
  }
  const table = await readTable(concatenate(whole), options);
  return counted(table, undefined);
}
