// The records that describe an SPSS file's variables, as the PSPP Developers Guide documents them
// under "System File Format". Each row of data is a run of 8-byte slots.
import { type Cursor, type Decode, textDecoder } from "../bytes.js";

export interface Variable {
  name: string;
  /** Its first slot in a row. */
  readonly slot: number;
  /** Zero for a number; for text, its bytes. */
  width: number;
  readonly format: number;
  /** Values declared missing: single ones, and a closed range of numbers. */
  readonly missing: Uint8Array[];
  readonly missingRange?: readonly [number, number];
  readonly labels: (readonly [value: Uint8Array, label: Uint8Array])[];
}

export interface Dictionary {
  readonly variables: readonly Variable[];
  readonly slots: number;
  /** −1 if the file does not say. */
  readonly rows: number;
  readonly compression: "none" | "bytecode" | "zlib";
  /** What is added to a small whole number to make its bytecode. */
  readonly bias: number;
  readonly decode: Decode;
}

const RECORD = { variable: 2, labels: 3, document: 6, extension: 7, end: 999 };
const EXTENSION = { machine: 3, names: 13, longText: 14, encoding: 20, labels: 21, missing: 22 };

/** Text wider than 255 bytes is stored as several variables, one for each 252 bytes. */
const SEGMENT = 252;

function readVariable(file: Cursor, slot: number): Omit<Variable, "name"> & { short: Uint8Array } {
  const [width, hasLabel, missingCount, format] = file.repeat(5, () => file.int32());
  const short = file.take(8);
  if (hasLabel) file.skip(4 * Math.ceil(file.int32() / 4));
  const missingRange = missingCount < 0 ? ([file.float64(), file.float64()] as const) : undefined;
  const missing = file.repeat(missingCount < 0 ? -missingCount - 2 : missingCount, () =>
    file.take(8),
  );
  return { short, slot, width, format: (format >> 16) & 0xff, missing, missingRange, labels: [] };
}

function readLabels(file: Cursor, bySlot: readonly Pick<Variable, "labels">[]): void {
  const labels = file.repeat(file.int32(), () => {
    const [value, length] = [file.take(8), file.unsigned(1)];
    return [value, file.take(8 * Math.ceil((length + 1) / 8) - 1).subarray(0, length)] as const;
  });
  file.skip(4);
  for (const slot of file.repeat(file.int32(), () => file.int32()))
    for (const pair of labels) bySlot[slot - 1].labels.push(pair);
}

type Span = { readonly start: number; readonly end: number };

function encodingOf(file: Cursor, extensions: ReadonlyMap<number, Span>): string | undefined {
  const [stated, machine] = [extensions.get(EXTENSION.encoding), extensions.get(EXTENSION.machine)];
  if (stated) return new TextDecoder().decode(file.bytes.subarray(stated.start, stated.end));
  const page = machine ? file.view.getInt32(machine.end - 4, file.littleEndian) : 0;
  return page >= 1250 && page <= 1258 ? `windows-${page}` : undefined;
}

/** Gives variables their long names, and folds the segments of long text into the first. */
function withLongForms(
  short: readonly Variable[],
  pairsOf: (id: number) => Map<string, string>,
): Variable[] {
  const [names, widths] = [pairsOf(EXTENSION.names), pairsOf(EXTENSION.longText)];
  const variables: Variable[] = [];
  for (let k = 0; k < short.length; ) {
    const { name, width } = short[k];
    const full = Number.parseInt(widths.get(name) ?? "", 10) || width;
    variables.push({ ...short[k], name: names.get(name) ?? name, width: full });
    k += full > 255 ? Math.ceil(full / SEGMENT) : 1;
  }
  return variables;
}

/** The labels and missing values of text wider than 8 bytes have records of their own. */
function readWideText(
  file: Cursor,
  extensions: ReadonlyMap<number, Span>,
  find: (name: Uint8Array) => Variable | undefined,
): void {
  const data = file.at;
  const counted = (): Uint8Array => file.take(file.int32());
  for (const id of [EXTENSION.labels, EXTENSION.missing]) {
    const { start, end } = extensions.get(id) ?? { start: 0, end: 0 };
    for (file.at = start; file.at < end; ) {
      const variable = find(counted());
      if (id === EXTENSION.labels) {
        file.skip(4);
        const labels = file.repeat(file.int32(), () => [counted(), counted()] as const);
        for (const pair of labels) variable?.labels.push(pair);
      } else {
        const [count, length] = [file.unsigned(1), file.int32()];
        const missing = file.repeat(count, () => file.take(length));
        variable?.missing.push(...missing);
      }
    }
  }
  file.at = data;
}

/** Leaves the cursor at the data. */
export function readDictionary(file: Cursor, encoding?: string): Dictionary {
  file.skip(64);
  file.littleEndian = file.int32() < 256;
  file.skip(4);
  const [compression, , rows] = file.repeat(3, () => file.int32());
  const bias = file.float64();
  file.skip(84);

  const bySlot: ReturnType<typeof readVariable>[] = [];
  const extensions = new Map<number, Span>();
  for (let type = file.int32(); type !== RECORD.end; type = file.int32()) {
    if (type === RECORD.variable) bySlot.push(readVariable(file, bySlot.length));
    else if (type === RECORD.labels) readLabels(file, bySlot);
    else if (type === RECORD.document) file.skip(80 * file.int32());
    else if (type === RECORD.extension) {
      const [id, size, count] = file.repeat(3, () => file.int32());
      extensions.set(id, { start: file.skip(size * count), end: file.at });
    } else throw new RangeError(`it has a record of type ${type}`);
  }
  file.skip(4);

  const decode = textDecoder(encodingOf(file, extensions) ?? encoding);
  const pairsOf = (id: number): Map<string, string> => {
    const { start, end } = extensions.get(id) ?? { start: 0, end: 0 };
    const text = decode(file.bytes.subarray(start, end).filter((byte) => byte !== 0));
    return new Map(text.split("\t").map((pair) => pair.split("=") as [string, string]));
  };
  // A width of −1 continues the text before it.
  const short = bySlot
    .filter(({ width }) => width >= 0)
    .map(({ short: name, ...rest }) => ({ ...rest, name: decode(name).trimEnd() }));
  const variables = withLongForms(short, pairsOf);
  readWideText(file, extensions, (name) => variables.find((own) => own.name === decode(name)));
  return {
    variables,
    slots: bySlot.length,
    rows,
    compression: (["none", "bytecode", "zlib"] as const)[compression],
    bias,
    decode,
  };
}
