// Where things stand in a Stata file, as its manual documents under "dta". Formats 113 to 115
// (Stata 8 to 12) are a run of sections; 117 and later put tags around them, and a map first.
import { InputError } from "../../errors.js";
import { checkShape } from "../../limits.js";
import { type Cursor, type Decode, textDecoder } from "../bytes.js";

/** A number is the width of fixed text. "long-text" points into a store of its own. */
export type StorageType = "int8" | "int16" | "int32" | "float32" | "float64" | "long-text" | number;

export interface Variable {
  readonly name: string;
  readonly type: StorageType;
  readonly format: string;
  /** The name of its set of value labels. */
  readonly labelSet: string;
  /** Where it starts within a row. */
  readonly offset: number;
}

export interface Layout {
  readonly release: number;
  readonly variables: readonly Variable[];
  readonly rows: number;
  readonly rowBytes: number;
  /** Where the data, the long texts and the value labels start. */
  readonly starts: { readonly data: number; readonly texts?: number; readonly labels: number };
  readonly nameBytes: number;
  readonly decode: Decode;
}

const NUMERIC = ["int8", "int16", "int32", "float32", "float64"] as const;

const bytesOf = (type: StorageType): number =>
  typeof type === "number" ? type : type === "long-text" ? 8 : Number(type.replace(/\D+/, "")) / 8;

function variablesOf(
  types: readonly StorageType[],
  [names, formats, labelSets]: readonly (readonly string[])[],
): Pick<Layout, "variables" | "rowBytes"> {
  let rowBytes = 0;
  const variables = types.map((type, j) => {
    const offset = rowBytes;
    rowBytes += bytesOf(type);
    return { name: names[j], type, format: formats[j], labelSet: labelSets[j], offset };
  });
  return { variables, rowBytes };
}

function plainLayout(file: Cursor, release: number, decode: Decode): Layout {
  file.littleEndian = file.take(4)[1] === 2;
  const [count, rows] = [file.unsigned(2), file.unsigned(4)];
  file.skip(81 + 18);
  const texts = (width: number): string[] => file.repeat(count, () => decode(file.take(width)));
  const types = Array.from(file.take(count), (code): StorageType => NUMERIC[code - 251] ?? code);
  const names = texts(33);
  file.skip(2 * (count + 1));
  const described = variablesOf(types, [names, texts(release === 113 ? 12 : 49), texts(33)]);
  file.skip(81 * count);
  while (file.unsigned(1) !== 0) file.skip(file.unsigned(4));
  const data = file.skip(4) + 4;
  const starts = { data, labels: data + rows * described.rowBytes };
  return { ...described, release, rows, starts, nameBytes: 33, decode };
}

function taggedLayout(file: Cursor, release: number, decode: Decode): Layout {
  const pass = (tags: string): number => file.skip(tags.length);
  pass("<stata_dta><header><release>117</release><byteorder>");
  file.littleEndian = decode(file.take(3)) === "LSF";
  pass("</byteorder><K>");
  const count = file.unsigned(release === 119 ? 4 : 2);
  pass("</K><N>");
  const rows = file.unsigned(release === 117 ? 4 : 8);
  pass("</N><label>");
  file.skip(file.unsigned(release === 117 ? 1 : 2));
  pass("</label><timestamp>");
  file.skip(file.unsigned(1));
  pass("</timestamp></header><map>");
  const map = file.repeat(14, () => file.unsigned(8));
  /** Past the tag that opens a section. */
  const startOf = (section: number): number => file.bytes.indexOf(0x3e, map[section]) + 1;
  if (map[13] > file.bytes.length) throw new RangeError("it ends too early");
  const listAt = <Item>(section: number, read: () => Item): Item[] => {
    file.at = startOf(section);
    return file.repeat(count, read);
  };
  const types = listAt(2, (): StorageType => {
    const code = file.unsigned(2);
    return code === 32_768 ? "long-text" : (NUMERIC[65_530 - code] ?? code);
  });
  const [nameBytes, formatBytes] = release === 117 ? [33, 49] : [129, 57];
  const texts = (section: number, width: number): string[] =>
    listAt(section, () => decode(file.take(width)));
  return {
    ...variablesOf(types, [texts(3, nameBytes), texts(5, formatBytes), texts(6, nameBytes)]),
    release,
    rows,
    starts: { data: startOf(9), texts: startOf(10), labels: startOf(11) },
    nameBytes,
    decode,
  };
}

export function readLayout(file: Cursor, name: string, encoding?: string): Layout {
  const tagged = file.bytes[0] === 0x3c;
  const release = tagged
    ? Number(String.fromCharCode(...file.bytes.subarray(28, 31)))
    : file.bytes[0];
  if (![113, 114, 115, 117, 118, 119].includes(release)) {
    throw new InputError(
      `${name} has Stata's format ${release}, and only 113 to 119 are read. In Stata, save it with saveold.`,
    );
  }
  const decode = textDecoder(release >= 118 ? "utf-8" : encoding);
  const layout = (tagged ? taggedLayout : plainLayout)(file, release, decode);
  if (layout.starts.data + layout.rows * layout.rowBytes > file.bytes.length)
    throw new RangeError("it ends too early");
  checkShape(name, layout.rows, layout.variables.length);
  return layout;
}
