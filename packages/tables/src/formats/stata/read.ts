// Stata's .dta files.
import { DAY } from "../../cells/dates.js";
import { CellCollector, type RawColumn, rawNumbers } from "../../cells/raw.js";
import type { Contents } from "../../read/assemble.js";
import type { Named, ReadOptions } from "../../read/options.js";
import { Cursor } from "../bytes.js";
import { type Layout, readLayout, type Variable } from "./layout.js";

/** How to read each type, and where its 27 missing values, from . to .z, begin. */
const NUMBERS = {
  int8: ["getInt8", 101],
  int16: ["getInt16", 32_741],
  int32: ["getInt32", 2_147_483_621],
  float32: ["getFloat32", 2 ** 127],
  float64: ["getFloat64", 2 ** 1023],
} as const;

/** Stata counts from 1960-01-01. */
const DAYS_TO_1970 = 3653;

function opens(file: Cursor, tag: string): boolean {
  const found = String.fromCharCode(...file.bytes.subarray(file.at, file.at + tag.length)) === tag;
  if (found) file.skip(tag.length);
  return found;
}

function readLabelSets(file: Cursor, layout: Layout): Map<string, Map<number, string>> {
  const { release, decode } = layout;
  const sets = new Map<string, Map<number, string>>();
  file.at = layout.starts.labels;
  while (release >= 117 ? opens(file, "<lbl>") : file.at < file.bytes.length) {
    file.skip(4);
    const name = decode(file.take(layout.nameBytes + 3));
    const [count, textBytes] = [file.int32(), file.int32()];
    const [offsets, values] = [0, 1].map(() => file.repeat(count, () => file.int32()));
    const text = file.take(textBytes);
    sets.set(name, new Map(values.map((value, k) => [value, decode(text.subarray(offsets[k]))])));
    opens(file, "</lbl>");
  }
  return sets;
}

/** Long texts are stored once, under the variable and row where each first occurs. */
function readLongTexts(file: Cursor, { starts, release, decode }: Layout): Map<string, string> {
  const texts = new Map<string, string>();
  if (starts.texts === undefined) return texts;
  for (file.at = starts.texts; opens(file, "GSO"); ) {
    const key = `${file.unsigned(4)} ${file.unsigned(release === 117 ? 4 : 8)}`;
    file.skip(1);
    texts.set(key, decode(file.take(file.unsigned(4))));
  }
  return texts;
}

/** Undefined if one of the cells points nowhere. A cell is a variable's number, in so many of its 8 bytes, and a row's. */
function longTextsOf(
  cells: readonly number[],
  file: Cursor,
  texts: ReadonlyMap<string, string>,
  variableBytes: number,
): string[] | undefined {
  const found = cells.map((start) => {
    file.at = start;
    const key = `${file.unsigned(variableBytes)} ${file.unsigned(8 - variableBytes)}`;
    return key === "0 0" ? "" : texts.get(key);
  });
  return found.every((text) => text !== undefined) ? found : undefined;
}

function textOf(
  { name, type, offset }: Variable,
  file: Cursor,
  { rows, rowBytes, starts, release, decode }: Layout,
  texts: ReadonlyMap<string, string>,
): RawColumn {
  const cells = Array.from({ length: rows }, (_, i) => starts.data + i * rowBytes + offset);
  const values =
    typeof type === "number"
      ? cells.map((start) => decode(file.bytes.subarray(start, start + type)))
      : // ReadStat, and so R's haven, writes format 119 with the two bytes of 118.
        (longTextsOf(cells, file, texts, release === 117 ? 4 : release === 118 ? 2 : 3) ??
        longTextsOf(cells, file, texts, 2));
  if (!values) throw new RangeError(`a text of "${name}" is not in it`);
  const collector = new CellCollector(name);
  for (const value of values) collector.add(value);
  return collector.finish();
}

function numbersOf(
  { name, format, offset }: Variable,
  [get, firstMissing]: (typeof NUMBERS)[keyof typeof NUMBERS],
  { view, littleEndian }: Cursor,
  { rows, rowBytes, starts }: Layout,
): RawColumn {
  const perDay = /^%-?t?d/.test(format) ? 1 : /^%-?tc/i.test(format) ? DAY : undefined;
  const values = new Float64Array(rows).map((_, i) => {
    const value = view[get](starts.data + i * rowBytes + offset, littleEndian);
    if (value >= firstMissing) return Number.NaN;
    return perDay ? value / perDay - DAYS_TO_1970 : value;
  });
  return { ...rawNumbers(name, values), dates: perDay !== undefined };
}

export function readStata(bytes: Uint8Array, { name, encoding }: Named<ReadOptions>): Contents {
  const file = new Cursor(bytes);
  const layout = readLayout(file, name, encoding);
  const [labelSets, longTexts] = [readLabelSets(file, layout), readLongTexts(file, layout)];
  const columns = layout.variables.map((variable) => {
    const { type, labelSet } = variable;
    if (typeof type === "number" || type === "long-text")
      return textOf(variable, file, layout, longTexts);
    return {
      ...numbersOf(variable, NUMBERS[type], file, layout),
      valueLabels: labelSets.get(labelSet),
    };
  });
  return { columns, typed: true, notes: [] };
}
