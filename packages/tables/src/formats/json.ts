// JSON in the shapes that tables take, and JSON Lines.
import { rawCell } from "../cells/raw.js";
import { decodeText } from "../csv/decode.js";
import { InputError, listLabels } from "../errors.js";
import { checkBytes, checkShape, READ_LIMITS } from "../limits.js";
import { type Contents, contentsOf } from "../read/assemble.js";
import { Grid } from "../read/grid.js";
import type { Named, ReadOptions } from "../read/options.js";
import { isRecord, type NamedValues, recordColumns } from "../sources.js";

/** Quotes whole numbers too long for a double, which are codes, and Python's NaN and Infinity. */
function quoteOddNumbers(text: string): string {
  if (!/[:,[]\s*-?(\d{16}|NaN|Infinity)/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|NaN|Infinity)/g, (token) =>
    /^-?(\d{16,}|NaN|Infinity)$/.test(token) ? `"${token}"` : token,
  );
}

function parse(text: string, place: (offset: number) => string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? Number.NaN);
    const reason = message.replace(/ (in JSON )?at position.*/s, "").replace(/\s+/g, " ");
    throw new InputError(`${place(offset)} is not valid JSON: ${reason}.`);
  }
}

/** Each line that is not blank, if the first is a whole value and more follow. */
function jsonLines(text: string): (readonly [text: string, line: number])[] | undefined {
  if (!/^\s*(\{.*\}|\[.*\])[ \t]*[\r\n]\s*[{[]/.test(text)) return undefined;
  return text.split(/\r\n?|\n/).flatMap((line, k) => (line.trim() ? [[line, k + 1] as const] : []));
}

function fromColumns(columns: readonly NamedValues[], rows: number, name: string): Contents {
  checkShape(name, rows, columns.length);
  return contentsOf(columns, false);
}

function fromRows(rows: readonly unknown[], options: Named<ReadOptions>): Contents {
  const { name } = options;
  if (rows.length === 0) throw new InputError(`${name} has no rows.`);
  if (!rows.every(Array.isArray)) return fromColumns(recordColumns(rows, name), rows.length, name);
  // The first holds the names, as the US Census Bureau's API gives them.
  const grid = new Grid({ skip: 0, ...options });
  for (const [i, row] of rows.entries())
    grid.add(
      row.map((value) => rawCell(value) ?? (value && JSON.stringify(value))),
      i + 1,
    );
  return { ...grid.finish(), lines: undefined };
}

function fromObject(value: Record<string, unknown>, options: Named<ReadOptions>): Contents {
  const { name } = options;
  const entries = Object.entries(value);
  const { columns, data } = value;
  // pandas' orient="split".
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return fromRows([columns, ...data], options);
  const lists = entries.filter(([, list]) => Array.isArray(list) && isRecord(list[0]));
  if (lists.length === 1) return fromRows(lists[0][1] as unknown[], options);
  if (lists.length === 0 && entries.every(([, list]) => Array.isArray(list)))
    return fromColumns(entries as [string, unknown[]][], 1, name);
  // pandas' default: each column maps the rows' names to their values.
  if (entries.every(([, column]) => isRecord(column))) {
    const maps = entries as [string, Record<string, unknown>][];
    const rows = [...new Set(maps.flatMap(([, column]) => Object.keys(column)))];
    const valuesOf = (column: Record<string, unknown>): unknown[] =>
      rows.map((row) => (Object.hasOwn(column, row) ? column[row] : null));
    checkShape(name, rows.length, maps.length);
    return contentsOf(
      maps.map(([key, column]) => [key, valuesOf(column)]),
      false,
    );
  }
  if (!entries.some(([, cell]) => Array.isArray(cell))) return fromRows([value], options);
  throw new InputError(
    `${name} has the keys ${listLabels(Object.keys(value))}, which make no single table. Give a list of rows, as in [{"x": 1}, {"x": 2}], or lists by column, as in {"x": [1, 2]}.`,
  );
}

export function readJson(bytes: Uint8Array, options: Named<ReadOptions>): Contents {
  const { name } = options;
  checkBytes(name, bytes.length, READ_LIMITS.textBytes);
  const text = quoteOddNumbers(decodeText(bytes, name, options.encoding));
  const lines = jsonLines(text);
  if (lines) {
    const rows = lines.map(([own, line]) => parse(own, () => `Line ${line} of ${name}`));
    const numbers = Int32Array.from(lines, ([, line]) => line);
    return { lines: numbers, ...fromRows(rows, options) };
  }
  const value = parse(text, (offset) =>
    Number.isNaN(offset) ? name : `Line ${text.slice(0, offset).split("\n").length} of ${name}`,
  );
  return isRecord(value) ? fromObject(value, options) : fromRows([value].flat(), options);
}
