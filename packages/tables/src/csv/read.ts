import Papa from "papaparse";
import { type Column, LabelCollector } from "../column.js";
import { InputError, listLabels } from "../errors.js";
import { Table } from "../table.js";
import { decode } from "./decode.js";
import { inferType } from "./numbers.js";

export interface CsvOptions {
  /** How messages refer to the source: usually its file name. */
  readonly name?: string;
  /** By default a comma, semicolon, tab or bar: whichever the header has most of. */
  readonly delimiter?: string;
  /** The cells that mean "no value", besides the empty one. Default `NA` and `NaN`. */
  readonly missing?: readonly string[];
  /** Overrides the inferred type of these columns. Names that the file lacks are ignored. */
  readonly types?: Readonly<Record<string, Column["kind"]>>;
}

function detectDelimiter(text: string): string {
  const header = (/^.*\S.*$/m.exec(text)?.[0] ?? "").replace(/"[^"]*"/g, "");
  const count = (delimiter: string): number => header.split(delimiter).length;
  return [";", "\t", "|"].reduce((best, other) => (count(other) > count(best) ? other : best), ",");
}

/** Calls `visit` with the trimmed cells of every record that is not blank. */
function forEachRecord(
  text: string,
  delimiter: string,
  name: string,
  visit: (cells: string[], line: number) => void,
): void {
  let line = 1;
  let offset = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0) {
        throw new InputError(
          `Line ${line} of ${name} has a stray or unclosed quote. Inside a quoted cell, write a quote as "".`,
        );
      }
      const cells = data.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== "")) visit(cells, line);
      for (
        let end = text.indexOf("\n", offset);
        end >= 0 && end < meta.cursor;
        end = text.indexOf("\n", end + 1)
      )
        line++;
      offset = meta.cursor;
    },
  });
}

/**
 * Reads delimited text with a header row. A column holds numbers if every cell is one; codes with
 * leading zeros stay text. Cells are trimmed and blank lines skipped.
 */
export function readCsv(source: string | Uint8Array, options: CsvOptions = {}): Table {
  const { name = "the data", types = {} } = options;
  const text = decode(source, name);
  const delimiter = options.delimiter ?? detectDelimiter(text);
  const missing = new Set(["", ...(options.missing ?? ["NA", "NaN"])]);
  let header: string[] = [];
  let collectors: LabelCollector[] = [];
  const lines: number[] = [];
  forEachRecord(text, delimiter, name, (cells, line) => {
    if (header.length === 0) {
      header = cells;
      collectors = cells.map(() => new LabelCollector());
      return;
    }
    if (cells.length < header.length || cells.slice(header.length).some((cell) => cell !== "")) {
      throw new InputError(
        `Line ${line} of ${name} has ${cells.length} cells, but the header (${listLabels(header, 4)}) has ${header.length}. Start the file with the column names, and quote cells that hold ${JSON.stringify(delimiter)}.`,
      );
    }
    for (let j = 0; j < header.length; j++)
      collectors[j].add(missing.has(cells[j]) ? null : cells[j]);
    lines.push(line);
  });
  if (header.length === 0)
    throw new InputError(`${name} is empty. It needs a header row and data.`);

  const origin = { lines: new Int32Array(lines) };
  const columns = new Map<string, Column>();
  header.forEach((title, j) => {
    const labels = collectors[j].finish();
    if (title === "" && labels.levels.length === 0) return;
    // R and pandas write row numbers under an empty title.
    const key = title || `column ${j + 1}`;
    if (columns.has(key))
      throw new InputError(`${name} has two columns called "${key}". Rename one.`);
    const alone = new Table(new Map([[key, labels]]), name, origin);
    const ambiguous = (level: number): never => {
      throw new InputError(
        `In column "${key}", ${alone.locate(labels.codes.indexOf(level))} has "${labels.levels[level]}", where the point may mark decimals or thousands. Remove thousands separators, or declare the column's type as number to read decimal points.`,
      );
    };
    const type = Object.hasOwn(types, key) ? types[key] : undefined;
    if (type === "number") columns.set(key, { kind: "number", values: alone.numbers(key) });
    else
      columns.set(key, type === "text" ? labels : inferType(labels, delimiter === ";", ambiguous));
  });
  return new Table(columns, name, origin);
}
