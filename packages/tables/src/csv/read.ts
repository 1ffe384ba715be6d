import { checkBytes } from "../limits.js";
import { assemble, type Contents } from "../read/assemble.js";
import { Grid } from "../read/grid.js";
import { type CsvOptions, type Named, named } from "../read/options.js";
import type { Keeping } from "../read/rows.js";
import type { Table } from "../table.js";
import { Decoder } from "./decode.js";
import { Records } from "./records.js";

/** Small enough that a block's cells are collected as garbage while they are young. */
const BLOCK = 1 << 16;

const GUESSED =
  "The file is not UTF-8, and is read as Windows-1252. If accents look wrong, name its encoding (--encoding).";

/** Reads delimited text piece by piece, holding only what it is to keep. */
export class DelimitedReader {
  private readonly decoder: Decoder;
  private readonly grid: Grid;
  private readonly records: Records;

  constructor(options: Named<CsvOptions> & Keeping) {
    this.decoder = new Decoder(options.name, options.encoding);
    this.grid = new Grid(options);
    this.records = new Records(options, (row, line) => this.grid.add(row, line));
  }

  add(piece: string | Uint8Array): void {
    for (let at = 0; at < piece.length; at += BLOCK) {
      this.records.add(
        typeof piece === "string"
          ? piece.slice(at, at + BLOCK)
          : this.decoder.decode(piece.subarray(at, at + BLOCK)),
      );
    }
  }

  finish(): Contents {
    this.records.add(this.decoder.decode());
    this.records.finish();
    const contents = this.grid.finish();
    const notes = [...(this.decoder.guessed ? [GUESSED] : []), ...contents.notes];
    return { ...contents, notes, delimiter: this.records.delimiter };
  }
}

/** Reads delimited text with a header row. For other formats and gzip, see `readTable`. */
export function readCsv(source: string | Uint8Array, given: CsvOptions = {}): Table {
  const options = named(given);
  checkBytes(options.name, source.length);
  const reader = new DelimitedReader(options);
  reader.add(source);
  return assemble(reader.finish(), options);
}
