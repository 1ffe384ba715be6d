// A column as its source holds it, before its type is settled.
import { InputError } from "../errors.js";
import { DAY, formatDate } from "./dates.js";

export type RawCell = string | number | null;

export interface RawColumn {
  readonly name: string;
  /** The distinct texts. */
  readonly labels: readonly string[];
  /** For each row its label, or −1 where it has none. */
  readonly codes: Int32Array;
  /** The cells that came as numbers, with NaN elsewhere. */
  readonly numbers?: Float64Array;
  /** Set if those numbers are days since 1970-01-01. */
  readonly dates?: boolean;
  /** What SPSS or Stata call some of the numbers. */
  readonly valueLabels?: ReadonlyMap<number, string>;
}

export function rawNumbers(name: string, numbers: Float64Array): RawColumn {
  return { name, labels: [], codes: new Int32Array(numbers.length).fill(-1), numbers };
}

/** Undefined for a list, an object or anything else that cannot be a cell. */
export function rawCell(value: unknown): RawCell | undefined {
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "number") return value;
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (!(value instanceof Date)) return undefined;
  return Number.isNaN(value.getTime()) ? null : formatDate(value.getTime() / DAY);
}

/** The most that a `Map` holds. */
const MOST_LABELS = 2 ** 24;

/** Collects cells row by row, storing each distinct text once. */
export class CellCollector {
  private readonly codeOf = new Map<string, number>();
  private codes = new Int32Array(16);
  private numbers?: Float64Array;
  private rows = 0;

  constructor(private readonly name: string) {}

  get distinct(): number {
    return this.codeOf.size;
  }

  add(cell: RawCell): void {
    if (this.rows === this.codes.length) this.grow();
    if (typeof cell === "number") {
      this.numbers ??= new Float64Array(this.codes.length).fill(Number.NaN);
      this.numbers[this.rows] = cell;
    }
    this.codes[this.rows++] =
      typeof cell === "string" ? (this.codeOf.get(cell) ?? this.enter(cell)) : -1;
  }

  finish(): RawColumn {
    const { name, codeOf, codes, numbers, rows } = this;
    return {
      name,
      labels: [...codeOf.keys()],
      codes: codes.subarray(0, rows),
      numbers: numbers?.subarray(0, rows),
    };
  }

  private enter(label: string): number {
    const code = this.codeOf.size;
    if (code === MOST_LABELS)
      throw new InputError(`Column "${this.name}" has over ${code} different labels. Remove it.`);
    this.codeOf.set(label, code);
    return code;
  }

  private grow(): void {
    const { codes, numbers } = this;
    this.codes = new Int32Array(2 * codes.length);
    this.codes.set(codes);
    this.numbers = numbers && new Float64Array(this.codes.length).fill(Number.NaN);
    if (numbers) this.numbers?.set(numbers);
  }
}

/** The column, or else the first row that holds something other than a cell. */
export function collectValues(name: string, values: Iterable<unknown>): RawColumn | number {
  const collector = new CellCollector(name);
  let row = 0;
  for (const value of values) {
    const cell = rawCell(value);
    if (cell === undefined) return row;
    collector.add(cell);
    row++;
  }
  return collector.finish();
}

/** Rewrites each label. Null makes it missing, and labels that become equal are merged. */
export function relabel(raw: RawColumn, rewrite: (label: string) => string | null): RawColumn {
  const rewritten = raw.labels.map(rewrite);
  if (rewritten.every((label, k) => label === raw.labels[k])) return raw;
  const codeOf = new Map<string, number>();
  const recoded = rewritten.map((label) => {
    if (label === null) return -1;
    if (!codeOf.has(label)) codeOf.set(label, codeOf.size);
    return codeOf.get(label) as number;
  });
  const codes = raw.codes.map((code) => (code < 0 ? -1 : recoded[code]));
  return { ...raw, labels: [...codeOf.keys()], codes };
}
