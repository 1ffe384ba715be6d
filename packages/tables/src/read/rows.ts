// Keeps the rows of a grid as columns: all or some of them, and each row or each distinct one.
import { isCode, isPlainNumber } from "../cells/numerals.js";
import { CellCollector, type RawCell, type RawColumn } from "../cells/raw.js";
import { checkShape } from "../limits.js";
import type { Contents } from "./assemble.js";
import type { Row } from "./header.js";
import type { CsvOptions, Named } from "./options.js";

export interface Keeping {
  /** The columns to keep. Default: all. */
  readonly columns?: readonly string[];
  /** If given, equal rows are kept once, with their number in a column of this name. */
  readonly count?: string;
}

/** Past this many different cells, a column's numbers are kept without their spelling, in a tenth of the memory. */
const MOST_SPELLINGS = 50_000;
/** Past this many different rows, new ones are no longer looked for among the earlier. */
const MOST_KEYS = 2_000_000;

/** Whether a cell is the same number under either decimal mark, and no code. */
const isSurelyNumber = (cell: string): boolean =>
  isPlainNumber(cell) && !isCode(cell) && !/^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(cell);

export class RowStore {
  private readonly kept: readonly number[];
  private readonly collectors: readonly CellCollector[];
  private readonly spelled: readonly boolean[];
  private readonly indexOf?: Map<string, number>;
  private readonly counts: number[] = [];
  private readonly positions: number[] = [];
  private readonly lines: number[] = [];
  private seen = 0;

  constructor(
    private readonly header: readonly string[],
    private readonly options: Named<CsvOptions> & Keeping,
  ) {
    const { types = {}, columns, count } = options;
    this.kept = [...header.keys()].filter((j) => columns?.includes(header[j]) ?? true);
    checkShape(options.name, 1, this.kept.length);
    this.collectors = this.kept.map((j) => new CellCollector(header[j]));
    this.spelled = this.kept.map((j) => types[header[j]] === "text");
    this.indexOf = count === undefined ? undefined : new Map();
  }

  add(row: Row, line: number): void {
    const { kept, indexOf } = this;
    this.seen++;
    if (!indexOf) {
      for (let k = 0; k < kept.length; k++) this.collect(k, row[kept[k]]);
    } else {
      // Text never holds a NUL.
      let key = "";
      for (let k = 0; k < kept.length; k++) key += `${row[kept[k]]}\0`;
      const index = indexOf.get(key);
      if (index !== undefined) {
        this.counts[index]++;
        return;
      }
      if (indexOf.size < MOST_KEYS) indexOf.set(key, this.counts.length);
      this.counts.push(1);
      this.positions.push(this.seen);
      // A cell of the row would keep the whole block of text that it was cut from in memory.
      const cells = key.split("\0");
      for (let k = 0; k < kept.length; k++) this.collect(k, cells[k]);
    }
    checkShape(this.options.name, this.lines.push(line), kept.length);
  }

  /** `sample` has some rows in full. */
  finish(
    sample: readonly Row[],
  ): Pick<Contents, "columns" | "unread" | "lines" | "rows" | "counts"> {
    const sampled = (j: number): RawColumn => {
      const collector = new CellCollector(this.header[j]);
      for (const row of sample) collector.add(row[j] ?? null);
      return collector.finish();
    };
    const kept = new Set(this.kept);
    return {
      columns: this.collectors.map((collector) => collector.finish()),
      unread: [...this.header.keys()].filter((j) => !kept.has(j)).map(sampled),
      lines: new Int32Array(this.lines),
      ...(this.indexOf && {
        rows: new Int32Array(this.positions),
        counts: new Float64Array(this.counts),
      }),
    };
  }

  private collect(k: number, cell: RawCell): void {
    const collector = this.collectors[k];
    const many = collector.distinct > MOST_SPELLINGS && !this.spelled[k];
    collector.add(many && typeof cell === "string" && isSurelyNumber(cell) ? Number(cell) : cell);
  }
}
