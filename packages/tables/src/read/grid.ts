// Rows of cells, as delimited text and worksheets give them: titles, a header, data and footnotes.
import { tidy } from "../cells/spellings.js";
import { InputError, listLabels } from "../errors.js";
import type { Contents } from "./assemble.js";
import { findHeader, isFilled, type Row } from "./header.js";
import type { CsvOptions, Named } from "./options.js";
import { type Keeping, RowStore } from "./rows.js";

interface Line {
  readonly row: Row;
  readonly line: number;
}

/** The rows from which the layout is worked out. */
export const SAMPLE_ROWS = 200;

const TOTAL = /^((grand )?totals?|sum|summe|gesamt|insgesamt|totaal|totale):?$/i;

const isTotal = (row: Row): boolean => TOTAL.test(String(row.find(isFilled)).trim());

export class Grid {
  private readonly first: Line[] = [];
  /** The latest rows, until it is known that they are not among the last. */
  private readonly held: Line[] = [];
  private readonly notes: string[] = [];
  private header: readonly string[] = [];
  private store?: RowStore;
  private sample: readonly Row[] = [];
  private last?: Line;
  private beforeLast?: Line;

  constructor(private readonly options: Named<CsvOptions> & Keeping) {
    for (const key of ["skip", "skipEnd"] as const) {
      const count = options[key] ?? 0;
      if (!Number.isInteger(count) || count < 0)
        throw new InputError(`The number of lines to skip must be 0 or more, not ${count}.`);
    }
  }

  /** `line` counts from 1. */
  add(row: Row, line: number): void {
    const { skip = 0, skipEnd = 0 } = this.options;
    if (line <= skip || !row.some(isFilled)) return;
    const next = skipEnd === 0 ? { row, line } : this.delay({ row, line }, skipEnd);
    if (!next) return;
    if (this.store) this.keep(this.store, next);
    else if (this.first.push(next) === SAMPLE_ROWS) this.start();
  }

  finish(): Contents {
    const store = this.store ?? this.start();
    this.checkLastRow();
    return { ...store.finish(this.sample), typed: false, notes: this.notes };
  }

  private delay(line: Line, by: number): Line | undefined {
    return this.held.push(line) > by ? this.held.shift() : undefined;
  }

  private start(): RowStore {
    const { name, skip } = this.options;
    const rows = this.first.map(({ row }) => row);
    if (rows.length === 0)
      throw new InputError(`${name} is empty. It needs a header row and data.`);
    const at = skip === undefined ? findHeader(rows) : 0;
    if (at > 0) {
      this.notes.push(
        `The column names are taken from line ${this.first[at].line}, and what is above is skipped. If they are elsewhere, say how many lines to skip (--skip).`,
      );
    }
    this.header = rows[at].map((cell) => tidy(String(cell ?? "")));
    this.sample = rows.slice(at + 1);
    const store = new RowStore(this.header, this.options);
    for (const line of this.first.slice(at + 1)) this.keep(store, line);
    this.store = store;
    return store;
  }

  private keep(store: RowStore, next: Line): void {
    const { header } = this;
    const { row, line } = next;
    const fits =
      row.length === header.length ||
      (row.length > header.length
        ? !row.slice(header.length).some(isFilled)
        : !header.slice(row.length).some(isFilled));
    if (!fits) {
      const advice =
        row.length > header.length
          ? "Quote cells that hold the delimiter, or name the delimiter (--delimiter) or the lines above the header (--skip)."
          : "Complete the row or, if the data end above it, say how many rows at the end to leave out (--skip-end).";
      throw new InputError(
        `Line ${line} of ${this.options.name} has ${row.length} cells, but the header (${listLabels(header, 4)}) has ${header.length}. ${advice}`,
      );
    }
    store.add(row.length < header.length ? header.map((_, j) => row[j] ?? "") : row, line);
    this.beforeLast = this.last;
    this.last = next;
  }

  /** A row of totals would count as one more respondent, or double a population. */
  private checkLastRow(): void {
    const { last, beforeLast, sample, options } = this;
    if (!last || !beforeLast || options.skipEnd !== undefined || !isTotal(last.row)) return;
    if ([beforeLast.row, ...sample].some((row) => row !== last.row && isTotal(row))) return;
    throw new InputError(
      `Line ${last.line} of ${options.name} looks like a row of totals. Leave it out (--skip-end 1), or keep it as data (--skip-end 0).`,
    );
  }
}
