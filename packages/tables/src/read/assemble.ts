// From the columns of any format to a table.
import { inferColumn, type Setting } from "../cells/infer.js";
import { type DecimalMark, markShownBy, readNumeral } from "../cells/numerals.js";
import { collectValues, type RawColumn, relabel } from "../cells/raw.js";
import type { Conventions } from "../cells/readings.js";
import { isFiller, MISSING, tidy } from "../cells/spellings.js";
import { asText, type Column } from "../column.js";
import { InputError, listLabels } from "../errors.js";
import type { NamedValues } from "../sources.js";
import { Table } from "../table.js";
import type { CsvOptions, Named } from "./options.js";

/** What the reader of a format finds. */
export interface Contents {
  readonly columns: readonly RawColumn[];
  /** Whether the format tells text from numbers reliably. */
  readonly typed: boolean;
  readonly notes: readonly string[];
  readonly delimiter?: string;
  /** Some cells of the columns that were not kept, which may still show the decimal mark. */
  readonly unread?: readonly RawColumn[];
  /** Where each row stands in the file. */
  readonly rows?: Int32Array;
  readonly lines?: Int32Array;
  /** How many of the file's rows each one stands for. */
  readonly counts?: Float64Array;
}

/** Columns of lists or objects are of no use to a model, and are left out. */
export function contentsOf(sources: readonly NamedValues[], typed: boolean): Contents {
  const collected = sources.map(([name, values]) => collectValues(name, values));
  const nested = sources.filter((_, j) => typeof collected[j] === "number").map(([name]) => name);
  return {
    columns: collected.filter((column) => typeof column !== "number"),
    typed,
    notes:
      nested.length > 0 ? [`Left out ${listLabels(nested)}, for holding lists or objects.`] : [],
  };
}

/** Makes missing what is declared so. A number such as -99 is matched by its value. */
function withGaps(raw: RawColumn, missing: ReadonlySet<string>): RawColumn {
  const values = new Set([...missing].map((label) => readNumeral(label, ".")));
  for (const [value, label] of raw.valueLabels ?? []) if (missing.has(label)) values.add(value);
  values.delete(Number.NaN);
  // Only zero decimals are ignored: 09 may be a code, and 9.000 nine thousand.
  const isGap = (label: string): boolean =>
    missing.has(label) || (values.size > 0 && missing.has(label.replace(/[.,]00?$/, "")));
  const tidied = relabel(raw, (text) => {
    const label = tidy(text);
    return isGap(label) ? null : label;
  });
  if (values.size === 0 || !raw.numbers) return tidied;
  return { ...tidied, numbers: raw.numbers.map((x) => (values.has(x) ? Number.NaN : x)) };
}

/** Labels in the order of their codes, if every value has one or text is asked for. */
function labelledColumn(raw: RawColumn, setting: Setting): Column | undefined {
  const { name, numbers, valueLabels } = raw;
  if (!numbers || !valueLabels || (setting.type ?? "text") !== "text") return undefined;
  const { codes, levels: values } = asText({ kind: "number", values: numbers });
  const labels = values.map((value) => tidy(valueLabels.get(Number(value)) ?? ""));
  const known = values.flatMap((value, k) => (labels[k] ? `${value} = ${labels[k]}` : []));
  if (known.length === 0) return undefined;
  if (known.length < values.length && !setting.type) {
    setting.note?.(
      `Column "${name}" is read as numbers, since only some have labels: ${listLabels(known, 4)}. Declare any that mean no answer (--missing), or read labels (--text ${name}).`,
    );
    return undefined;
  }
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
  const levels = labels.map((label, k) =>
    label === "" ? values[k] : uses.get(label) === 1 ? label : `${label} (${values[k]})`,
  );
  return { kind: "text", codes, levels };
}

function conventionsOf(
  columns: readonly RawColumn[],
  file: Contents,
  given: CsvOptions,
): Conventions {
  let shown: Set<DecimalMark> | undefined;
  const markOf = ({ labels }: RawColumn): DecimalMark | [] =>
    markShownBy(labels.filter((label) => !isFiller(label))) ?? [];
  return {
    decimal: given.decimal,
    dateOrder: given.dateOrder,
    delimiter: file.delimiter,
    marksShown() {
      shown ??= new Set(columns.flatMap(markOf));
      return shown;
    },
  };
}

export function assemble(file: Contents, options: Named<CsvOptions>): Table {
  const { name, types = {}, notMissing = [] } = options;
  const usual = file.typed ? [] : MISSING.filter((label) => !notMissing.includes(label));
  const missing = new Set(["", ...usual, ...(options.missing ?? []).map(tidy)]);
  const [kept, unread] = [file.columns, file.unread ?? []].map((columns) =>
    columns.map((raw) => withGaps(raw, missing)),
  );
  const conventions = conventionsOf([...kept, ...unread], file, options);
  const notes = [...file.notes];
  const origin = { rows: file.rows, lines: file.lines };
  const places = new Table(new Map(), name, origin);
  const columns = new Map<string, Column>();
  for (const [j, untitled] of kept.entries()) {
    if (untitled.name === "" && untitled.labels.length === 0 && !untitled.numbers) continue;
    // R and pandas write row numbers under an empty title.
    const raw = { ...untitled, name: tidy(untitled.name) || `column ${j + 1}` };
    if (columns.has(raw.name))
      throw new InputError(`${name} has two columns called "${raw.name}". Rename one.`);
    const type = Object.hasOwn(types, raw.name) ? types[raw.name] : undefined;
    const setting: Setting = {
      type,
      notMissing,
      conventions: file.typed && (type ?? "text") === "text" ? undefined : conventions,
      counts: file.counts,
      locate: (row) => places.locate(row),
      note: (text) => notes.push(text),
    };
    columns.set(raw.name, labelledColumn(raw, setting) ?? inferColumn(raw, setting));
  }
  const others = unread.map((raw) => raw.name);
  if (columns.size === 0) {
    const wanted =
      others.length > 0
        ? `that are asked for: it has ${listLabels(others, 30)}`
        : "that hold numbers or text";
    throw new InputError(`${name} has no columns ${wanted}.`);
  }
  return new Table(columns, name, { ...origin, notes, unread: others });
}
