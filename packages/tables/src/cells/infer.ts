// Settles the type of a column. What is doubtful stays text and carries its doubt, so that a
// column that no model uses never stands in the way.
import type { Column, ColumnType, NumberColumn, TextColumn } from "../column.js";
import { InputError } from "../errors.js";
import { formatDate } from "./dates.js";
import { isCode, undress } from "./numerals.js";
import { CellCollector, type RawColumn, relabel } from "./raw.js";
import {
  type Conventions,
  dateReading,
  numberReading,
  type Reading,
  strictDates,
  strictNumbers,
} from "./readings.js";
import { answerSpelling, isFiller } from "./spellings.js";

export interface Setting {
  /** As in "row 3 of survey.csv". */
  locate(row: number): string;
  readonly type?: ColumnType;
  /** Absent if the source tells text from numbers itself. */
  readonly conventions?: Conventions;
  /** Fillers, such as "-", that are to count as values. */
  readonly notMissing?: readonly string[];
  /** How many rows each one stands for. */
  readonly counts?: ArrayLike<number>;
  note?(text: string): void;
}

/** A column with this share of numbers is taken for a numeric one with mistakes in it. */
const MOSTLY = 0.75;
/** More different numbers than this are hardly categories. */
const MANY = 20;

/** Levels are sorted by character code, as in R's C locale. */
export function textColumn(raw: RawColumn): TextColumn {
  const { numbers, labels, codes } = raw;
  if (numbers) {
    const collector = new CellCollector(raw.name);
    const write = (value: number): string | null =>
      Number.isNaN(value) ? null : raw.dates ? formatDate(value) : String(value);
    for (const [row, code] of codes.entries()) collector.add(labels[code] ?? write(numbers[row]));
    return textColumn(collector.finish());
  }
  const order = [...labels.keys()].sort((a, b) => (labels[a] < labels[b] ? -1 : 1));
  const rank = new Int32Array(labels.length);
  for (const [position, code] of order.entries()) rank[code] = position;
  return {
    kind: "text",
    levels: order.map((code) => labels[code]),
    codes: codes.map((code) => (code < 0 ? -1 : rank[code])),
  };
}

function numberColumn(raw: RawColumn, { values, dates }: Reading): NumberColumn {
  const { codes, numbers } = raw;
  const column = new Float64Array(codes.length);
  for (let i = 0; i < codes.length; i++)
    column[i] = codes[i] >= 0 ? values[codes[i]] : numbers ? numbers[i] : Number.NaN;
  return { kind: "number", values: column, ...((dates || raw.dates) && { dates: true }) };
}

/** Whether the labels that cannot be read are few enough to be mistakes. */
function isMostlyRead(raw: RawColumn, { values }: Reading, { counts }: Setting): boolean {
  let [read, unread] = [0, 0];
  for (let i = 0; i < raw.codes.length; i++) {
    const code = raw.codes[i];
    if (code < 0 && Number.isNaN(raw.numbers?.[i] ?? Number.NaN)) continue;
    if (code >= 0 && Number.isNaN(values[code])) unread += counts?.[i] ?? 1;
    else read += counts?.[i] ?? 1;
  }
  const words = values.filter(Number.isNaN).length;
  const distinct = raw.numbers ? read : values.length - words;
  return read >= MOSTLY * (read + unread) || (words <= 3 && distinct > MANY);
}

/** The reading that leaves fewer labels unread. */
function bestReading(raw: RawColumn, { conventions, type }: Setting): Reading {
  const count = ({ values }: Reading): number => values.filter(Number.isNaN).length;
  const dates = (): Reading =>
    conventions ? dateReading(raw.labels, conventions) : strictDates(raw.labels);
  if (type === "date") return dates();
  const numbers = conventions
    ? numberReading(type ? raw.labels.map(undress) : raw.labels, conventions)
    : strictNumbers(raw.labels);
  if (raw.numbers || count(numbers) === 0) return numbers;
  const other = dates();
  return count(other) < count(numbers) ? other : numbers;
}

/** The start of a message about a label. */
function finding({ name, labels, codes }: RawColumn, level: number, setting: Setting): string {
  return `In column "${name}", ${setting.locate(codes.indexOf(level))} has ${JSON.stringify(labels[level])}`;
}

function strayMessage(raw: RawColumn, { values, dates }: Reading, setting: Setting): string {
  const level = values.findIndex(Number.isNaN);
  const place = setting.locate(raw.codes.indexOf(level));
  const label = JSON.stringify(raw.labels[level]);
  return `Column "${raw.name}" looks ${dates ? "like dates" : "numeric"}, but ${place} has ${label}. Correct it, declare it missing (--missing ${label}), or for categories use factor(${raw.name}) or --text ${raw.name}.`;
}

function declaredColumn(raw: RawColumn, reading: Reading, setting: Setting): NumberColumn {
  const { ambiguity, values, dates } = reading;
  const level = values.findIndex(Number.isNaN);
  if (level >= 0) {
    throw new InputError(
      `${finding(raw, level, setting)}, but it must hold ${dates ? "dates" : "numbers"}. Correct it, or declare it missing (--missing).`,
    );
  }
  if (!ambiguity) return numberColumn(raw, reading);
  throw new InputError(`${finding(raw, ambiguity.level, setting)}, ${ambiguity.advice}.`);
}

/** Why a column in which every label is a number stays text, and may not be meant to. */
function numeralDoubt(raw: RawColumn, setting: Setting): string | undefined {
  const { name, labels, numbers } = raw;
  const choice = `Read the column as numbers (--number ${name}) or as labels (--text ${name}).`;
  const code = labels.findIndex(isCode);
  if (code >= 0) {
    const even = !numbers && labels.every(({ length }) => length === labels[0].length);
    return even ? undefined : `${finding(raw, code, setting)}, which looks like a code. ${choice}`;
  }
  const measured = labels.length > (labels.some((label) => label.includes(".")) ? MANY : 5 * MANY);
  return measured ? `${finding(raw, 0, setting)}, a number stored as text. ${choice}` : undefined;
}

/** Why a column in which some label is no number may have been meant to be numeric. */
function strayDoubt(raw: RawColumn, reading: Reading, setting: Setting): string | undefined {
  const conventions = setting.conventions ?? { marksShown: () => new Set() };
  const bare = reading.dates ? reading : numberReading(raw.labels.map(undress), conventions);
  if (!isMostlyRead(raw, bare, setting)) return undefined;
  if (bare.values.some(Number.isNaN)) return strayMessage(raw, bare, setting);
  const level = reading.values.findIndex(Number.isNaN);
  return `Column "${raw.name}" looks numeric, but ${setting.locate(raw.codes.indexOf(level))} has ${JSON.stringify(raw.labels[level])}. Declare it numeric (--number ${raw.name}) to read that as ${bare.values[level]}, or as labels (--text ${raw.name}).`;
}

function doubted(raw: RawColumn, message: string | undefined, ambiguous = false): TextColumn {
  return { ...textColumn(raw), ...(message && { doubt: { message, ambiguous } }) };
}

/** `given` has no label that means "missing" in every column. */
export function inferColumn(given: RawColumn, setting: Setting): Column {
  const { type, conventions, notMissing = [] } = setting;
  const isGap = (label: string): boolean => isFiller(label) && !notMissing.includes(label);
  const raw = conventions ? relabel(given, (label) => (isGap(label) ? null : label)) : given;
  const spell = conventions && !raw.numbers && raw.labels.length > 0 && answerSpelling(raw.labels);
  if (spell && (type ?? "text") === "text") return textColumn(relabel(raw, spell));
  if (type === "text") return textColumn(given);
  const numeric =
    type === "date" && !raw.dates ? (raw.numbers?.findIndex(Number.isFinite) ?? -1) : -1;
  if (numeric >= 0)
    throw new InputError(
      `In column "${raw.name}", ${setting.locate(numeric)} has a number, but it must hold dates. Write them as 2024-01-31.`,
    );
  if (raw.labels.length === 0) {
    const onlyFillers = !type && !raw.numbers && given.labels.length > 0;
    return onlyFillers ? textColumn(given) : numberColumn(raw, { values: [] });
  }

  const reading = bestReading(raw, setting);
  const { values, ambiguity, dates, note } = reading;
  if (type) return declaredColumn(raw, reading, setting);
  if (values.some(Number.isNaN)) return doubted(given, strayDoubt(raw, reading, setting));
  if (ambiguity)
    return doubted(given, `${finding(raw, ambiguity.level, setting)}, ${ambiguity.advice}.`, true);
  if (!dates && (raw.labels.some(isCode) || !(conventions || raw.numbers)))
    return doubted(raw, numeralDoubt(raw, setting));
  if (note) setting.note?.(`In column "${raw.name}", ${note}`);
  return numberColumn(raw, reading);
}
