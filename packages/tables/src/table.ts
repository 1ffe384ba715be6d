import { pick } from "./codes.js";
import { type Cell, type Column, cellAt, foldLabel, lengthOf, takeColumn } from "./column.js";
import { InputError, listLabels } from "./errors.js";
import { type ArqueroTable, type ArrowTable, columnFrom, valuesByColumn } from "./sources.js";

export type Value = Cell | boolean | bigint | Date | undefined;

/** A table of ours, Arrow's or Arquero's, an array of row objects, or an object of columns. */
export type TableLike =
  | Table
  | readonly object[]
  | Readonly<Record<string, ArrayLike<Value>>>
  | ArrowTable
  | ArqueroTable;

/** Where each row stood in its source, counted from 1, so that messages survive filters and joins. */
interface Origin {
  readonly rows?: Int32Array;
  readonly lines?: Int32Array;
  readonly notes?: readonly string[];
  /** The columns that the source has besides. */
  readonly unread?: readonly string[];
}

/** Named columns of equal length. A table is never changed; its methods give new ones. */
export class Table {
  readonly rows: number;
  readonly names: readonly string[];

  /** `name` is how messages refer to the table: usually its file. */
  constructor(
    private readonly columns: ReadonlyMap<string, Column>,
    readonly name = "the data",
    private readonly origin: Origin = {},
  ) {
    this.names = [...columns.keys()];
    const lengths = [...columns.values()].map(lengthOf);
    this.rows = lengths[0] ?? origin.rows?.length ?? 0;
    const odd = lengths.findIndex((length) => length !== this.rows);
    if (odd >= 0) {
      throw new InputError(
        `Column "${this.names[odd]}" of ${name} has ${lengths[odd]} rows, but "${this.names[0]}" has ${this.rows}.`,
      );
    }
  }

  static from(source: TableLike, name = "the data"): Table {
    if (source instanceof Table) return source;
    const columns = valuesByColumn(source, name).map(([key, values]): [string, Column] => [
      key,
      columnFrom(key, values, (row) => `row ${row + 1} of ${name}`),
    ]);
    const rows = Array.isArray(source) ? Int32Array.from(source, (_, i) => i + 1) : undefined;
    return new Table(new Map(columns), name, { rows });
  }

  /** The choices that were made in reading its file. */
  get notes(): readonly string[] {
    return this.origin.notes ?? [];
  }

  has(name: string): boolean {
    return this.columns.has(name);
  }

  column(name: string): Column {
    const column = this.columns.get(name);
    if (column) return column;
    const names = [...this.names, ...(this.origin.unread ?? [])];
    const near = names.find((other) => foldLabel(other) === foldLabel(name));
    const hint =
      near === name
        ? "It was not among the columns to read."
        : near
          ? `Did you mean "${near}"?`
          : `Its columns are ${listLabels(names, 30)}.`;
    throw new InputError(`There is no column "${name}" in ${this.name}. ${hint}`);
  }

  /** A column that must hold numbers. */
  numbers(name: string): Float64Array {
    const column = this.column(name);
    if (column.kind === "number") return column.values;
    const values = column.levels.map(Number);
    const row = column.codes.findIndex((code) => code >= 0 && Number.isNaN(values[code]));
    if (column.doubt && (row >= 0 || column.doubt.ambiguous))
      throw new InputError(column.doubt.message);
    if (row < 0) return Float64Array.from(column.codes, (code) => values[code] ?? Number.NaN);
    throw new InputError(
      `Column "${name}" must hold numbers, but ${this.locate(row)} has ${JSON.stringify(this.cell(name, row))}. Write it as a plain number, such as 1234.5, or leave it empty.`,
    );
  }

  cell(name: string, row: number): Cell {
    return cellAt(this.column(name), row);
  }

  /** Names a row for a message, as in "row 3 (line 4) of survey.csv". */
  locate(row: number): string {
    const { rows, lines } = this.origin;
    return `row ${rows ? rows[row] : row + 1}${lines ? ` (line ${lines[row]})` : ""} of ${this.name}`;
  }

  /** The rows with these indices, in this order. */
  take(rows: ArrayLike<number>): Table {
    const indices = new Int32Array(rows);
    const outside = indices.find((row) => row < 0 || row >= this.rows);
    if (outside !== undefined)
      throw new RangeError(`${this.name} has ${this.rows} rows, so no index ${outside}.`);
    const { rows: source, lines } = this.origin;
    const columns = new Map(
      this.names.map((name) => [name, takeColumn(this.column(name), indices)]),
    );
    return new Table(columns, this.name, {
      ...this.origin,
      rows: source ? pick(source, indices) : indices.map((row) => row + 1),
      lines: lines && pick(lines, indices),
    });
  }

  filter(keep: (row: number) => boolean): Table {
    return this.take(new Int32Array(this.rows).map((_, row) => row).filter((row) => keep(row)));
  }

  select(names: readonly string[]): Table {
    const rows = this.origin.rows ?? new Int32Array(this.rows).map((_, row) => row + 1);
    return new Table(new Map(names.map((name) => [name, this.column(name)])), this.name, {
      ...this.origin,
      rows,
    });
  }

  /** Adds or replaces a column. */
  with(name: string, values: Column | ArrayLike<Value>): Table {
    const column =
      "kind" in values ? values : columnFrom(name, Array.from(values), (row) => this.locate(row));
    return new Table(new Map(this.columns).set(name, column), this.name, this.origin);
  }

  toRecords(): Record<string, Cell>[] {
    return Array.from({ length: this.rows }, (_, row) =>
      Object.fromEntries(this.names.map((name) => [name, this.cell(name, row)])),
    );
  }
}
