// Tables that a program holds in other shapes. Those of other libraries are known by their methods,
// so that neither library is needed.
import { inferColumn } from "./cells/infer.js";
import { collectValues, relabel } from "./cells/raw.js";
import type { Column } from "./column.js";
import { InputError } from "./errors.js";

interface ArrowField {
  readonly name: string;
  readonly type: { readonly typeId: number; readonly scale?: number };
}

/** A table of apache-arrow or flechette. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly ArrowField[] };
  getChildAt(index: number): Iterable<unknown> | null;
}

export interface ArqueroTable {
  columnNames(): string[];
  array(name: string): ArrayLike<unknown>;
}

export type NamedValues = readonly [name: string, values: Iterable<unknown>];

/** Type ids of the Arrow format. */
const ARROW = { decimal: 7, date: 8, timestamp: 10 };
/** Lists, structs, unions and maps. */
const NESTED = [12, 13, 14, 16, 17, 21, 25, 26];

function* arrowValues(values: Iterable<unknown>, { type }: ArrowField): Generator<unknown> {
  const timed = type.typeId === ARROW.date || type.typeId === ARROW.timestamp;
  for (const value of values) {
    if (timed && typeof value === "number") yield new Date(value);
    // apache-arrow gives a decimal's digits without their point.
    else if (type.typeId === ARROW.decimal && value !== null && typeof value !== "number")
      yield Number(`${value}e${-(type.scale ?? 0)}`);
    else yield value;
  }
}

export function arrowColumns(table: ArrowTable): NamedValues[] {
  return table.schema.fields.map((field, j) => [
    field.name,
    NESTED.includes(field.type.typeId) ? [[]] : arrowValues(table.getChildAt(j) ?? [], field),
  ]);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function recordColumns(records: readonly unknown[], name: string): NamedValues[] {
  const keys = new Set<string>();
  for (const [row, record] of records.entries()) {
    if (!isRecord(record))
      throw new InputError(
        `Row ${row + 1} of ${name} must be an object, with a key for each column.`,
      );
    for (const key of Object.keys(record)) keys.add(key);
  }
  function* valuesOf(key: string): Generator<unknown> {
    for (const record of records as Record<string, unknown>[])
      yield Object.hasOwn(record, key) ? record[key] : null;
  }
  return [...keys].map((key) => [key, valuesOf(key)]);
}

const hasMethod = (source: object, name: string): boolean =>
  typeof Reflect.get(source, name) === "function";

export function valuesByColumn(source: unknown, name: string): NamedValues[] {
  if (Array.isArray(source)) return recordColumns(source, name);
  if (!isRecord(source) || ArrayBuffer.isView(source) || hasMethod(source, "then")) {
    throw new InputError(
      `Expected ${name} as a table, an array of row objects or an object of columns. Read text with readCsv, and a file's bytes with await readTable.`,
    );
  }
  if (hasMethod(source, "getChildAt")) return arrowColumns(source as unknown as ArrowTable);
  if (hasMethod(source, "columnNames")) {
    const table = source as unknown as ArqueroTable;
    return table.columnNames().map((key) => [key, Array.from(table.array(key))]);
  }
  return Object.entries(source).map(([key, values]) => {
    if (typeof values === "object" && values !== null && "length" in values)
      return [key, Array.from(values as ArrayLike<unknown>)];
    throw new InputError(`Column "${key}" of ${name} must be an array, with a value for each row.`);
  });
}

/** Values are taken as they are: only null, undefined, NaN and "" are missing. */
export function columnFrom(
  name: string,
  values: Iterable<unknown>,
  locate: (row: number) => string,
): Column {
  const raw = collectValues(name, values);
  if (typeof raw === "number") {
    throw new InputError(
      `In column "${name}", ${locate(raw)} holds a list or an object. Use numbers, text, booleans, dates or null.`,
    );
  }
  return inferColumn(
    relabel(raw, (label) => label || null),
    { locate },
  );
}
