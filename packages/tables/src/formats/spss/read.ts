// SPSS system files, .sav and .zsav.
import { unzlibSync } from "fflate";
import { CellCollector, type RawColumn, rawNumbers } from "../../cells/raw.js";
import { checkBytes, checkExpansion, checkShape } from "../../limits.js";
import type { Contents } from "../../read/assemble.js";
import { concatenate } from "../../read/gzip.js";
import type { Named, ReadOptions } from "../../read/options.js";
import { Cursor } from "../bytes.js";
import { type Dictionary, readDictionary, type Variable } from "./dictionary.js";

const SYSTEM_MISSING = -Number.MAX_VALUE;
const CODE = { padding: 0, end: 252, verbatim: 253, spaces: 254, missing: 255 };
/** The formats of dates, which count seconds from 1582-10-14. */
const DATE_FORMATS = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
const DAYS_TO_1970 = 141_428;

/** The blocks of a .zsav file, which an index at its end locates. */
function inflate(file: Cursor, name: string): Uint8Array {
  file.skip(8);
  file.at = file.unsigned(8);
  file.skip(20);
  let total = 0;
  const blocks = file.repeat(file.int32(), () => {
    file.skip(8);
    const [start, size, packedSize] = [file.unsigned(8), file.unsigned(4), file.unsigned(4)];
    total += size;
    checkExpansion(name, file.bytes.length, total);
    checkBytes(name, total);
    return unzlibSync(file.bytes.subarray(start, start + packedSize), {
      out: new Uint8Array(size),
    });
  });
  return concatenate(blocks);
}

/** Calls `visit` with each slot's code and, for a verbatim one, where its bytes are. */
function forEachCode(packed: Uint8Array, visit: (code: number, at: number) => void): void {
  for (let next = 0; next < packed.length; ) {
    const codes = packed.subarray(next, next + 8);
    next += 8;
    for (const code of codes) {
      if (code === CODE.end) return;
      if (code !== CODE.padding) visit(code, next);
      if (code === CODE.verbatim) next += 8;
    }
    if (next > packed.length) throw new RangeError("it ends too early");
  }
}

/** The rows as they would be without compression. */
function expand(packed: Uint8Array, bias: number, littleEndian: boolean, name: string): Uint8Array {
  let size = 0;
  forEachCode(packed, () => {
    size += 8;
  });
  checkBytes(name, size);
  const data = new Uint8Array(size);
  const view = new DataView(data.buffer);
  let to = 0;
  forEachCode(packed, (code, at) => {
    if (code === CODE.verbatim) for (let k = 0; k < 8; k++) data[to + k] = packed[at + k];
    else if (code === CODE.spaces) data.fill(32, to, to + 8);
    else view.setFloat64(to, code === CODE.missing ? SYSTEM_MISSING : code - bias, littleEndian);
    to += 8;
  });
  return data;
}

function numbersOf(variable: Variable, data: Cursor, rows: number, file: Dictionary): RawColumn {
  const {
    name,
    slot,
    format,
    labels,
    missingRange: [least, most] = [Infinity, -Infinity],
  } = variable;
  const numberOf = (bytes: Uint8Array): number =>
    new Cursor(bytes).view.getFloat64(0, data.littleEndian);
  const missing = [SYSTEM_MISSING, ...variable.missing.map(numberOf)];
  const dates = DATE_FORMATS.includes(format);
  const values = new Float64Array(rows).map((_, i) => {
    const value = data.view.getFloat64(8 * (i * file.slots + slot), data.littleEndian);
    if (missing.includes(value) || (value >= least && value <= most)) return Number.NaN;
    return dates ? value / 86_400 - DAYS_TO_1970 : value;
  });
  const valueLabels = new Map(
    labels.map(([value, label]) => [numberOf(value), file.decode(label)]),
  );
  return { ...rawNumbers(name, values), dates, ...(labels.length > 0 && { valueLabels }) };
}

function textOf(variable: Variable, data: Cursor, rows: number, file: Dictionary): RawColumn {
  const { name, slot, width } = variable;
  const read = (bytes: Uint8Array): string => file.decode(bytes).trimEnd();
  const missing = variable.missing.map(read);
  const labels = new Map(variable.labels.map(([value, label]) => [read(value), read(label)]));
  const collector = new CellCollector(name);
  const bytes = new Uint8Array(width);
  for (let i = 0; i < rows; i++) {
    // Each segment of long text has 255 bytes in 32 slots.
    const start = 8 * (i * file.slots + slot);
    for (let k = 0; k < width; k++) bytes[k] = data.bytes[start + k + Math.floor(k / 255)];
    const text = read(bytes);
    collector.add(missing.includes(text) ? null : (labels.get(text) ?? text));
  }
  return collector.finish();
}

export function readSpss(bytes: Uint8Array, { name, encoding }: Named<ReadOptions>): Contents {
  const file = new Cursor(bytes);
  const dictionary = readDictionary(file, encoding);
  const { variables, slots, compression, bias } = dictionary;
  const stored = compression === "zlib" ? inflate(file, name) : bytes.subarray(file.at);
  const data = new Cursor(
    compression === "none" ? stored : expand(stored, bias, file.littleEndian, name),
  );
  data.littleEndian = file.littleEndian;
  const found = data.bytes.length / (8 * slots);
  const rows = dictionary.rows < 0 ? found : dictionary.rows;
  if (!Number.isInteger(rows) || rows > found) throw new RangeError("it ends too early");
  if (variables.some(({ slot, width }) => 8 * slot + width > 8 * slots))
    throw new RangeError("a text is wider than its row");
  checkShape(name, rows, variables.length);
  const columns = variables.map((variable) =>
    (variable.width === 0 ? numbersOf : textOf)(variable, data, rows, dictionary),
  );
  return { columns, typed: true, notes: [] };
}
