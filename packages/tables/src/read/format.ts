// Tells a file's format from its first bytes, since names often mislead.
import { InputError } from "../errors.js";

export type Format = "delimited" | "json" | "zip" | "spss" | "stata" | "parquet" | "arrow";

/** Enough of a file to tell its format. */
export const HEAD_BYTES = 512;

const SIGNATURES: readonly (readonly [RegExp, Format])[] = [
  [/^504b0304/, "zip"],
  [/^24464c3[23]40/, "spss"],
  [/^3c73746174615f6474613e|^(6[e-f]|7[0-3])0[12]01/, "stata"],
  [/^50415231(0|1)/, "parquet"],
  [/^4152524f573100|^ffffffff/, "arrow"],
];

const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^d0cf11e0/, "an Excel workbook in the old .xls format, or one with a password"],
  [/^25504446/, "a PDF document"],
  [/^(5244[5841]3[23]0a|580a0000)/, "an R data file"],
  [/^(00){12}c2ea8160/, "a SAS data set"],
  [/^46454131/, "a Feather file of version 1"],
  [/^53514c69746520666f726d6174/, "an SQLite database"],
  [/^(425a683.314159|fd377a58|28b52ffd|377abcaf)/, "packed with bzip2, xz, zstd or 7-Zip"],
  [/^(fffe0000|0000feff)/, "UTF-32 text"],
];

export function formatOf(bytes: Uint8Array, name: string): Format {
  const head = bytes.subarray(0, HEAD_BYTES);
  const hex = Array.from(head.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );
  const known = SIGNATURES.find(([signature]) => signature.test(hex));
  if (known) return known[1];
  // Zero bytes and marks are dropped, so that UTF-16 is recognised too.
  const text = String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 128));
  const foreign = /^\s*<(!doctype|html|\?xml)/i.test(text)
    ? "a web page or XML"
    : FOREIGN.find(([signature]) => signature.test(hex))?.[1];
  if (foreign)
    throw new InputError(`${name} is ${foreign}, which cannot be read. Save it as CSV or xlsx.`);
  const json = /^\s*(\{\s*["}]|\[\s*[{[\]])/.test(text) || /\.(nd)?jsonl?$/i.test(name);
  return json ? "json" : "delimited";
}
