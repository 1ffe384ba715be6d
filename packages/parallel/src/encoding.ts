// Plain data as JSON text, with nothing lost: NaN, typed arrays and maps come back as they were.
// Reading it builds only data, so text from a file or a queue can never run.
import { createHash } from "node:crypto";

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint32Array,
  Uint16Array,
  Uint8Array,
};

/** The key that marks what JSON lacks. An object that has this key itself is written as entries. */
const TAG = "$";
const PART = /\{"\$":"part","value":"([0-9a-f]{64})"\}/g;
const SMALLEST_PART = 4096;

const tagged = (tag: string, value: string): string => `{"${TAG}":"${tag}","value":${value}}`;

export const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

function write(value: unknown, inner: (value: unknown) => string): string {
  const list = (values: Iterable<unknown>): string => `[${Array.from(values, inner).join()}]`;
  if (value === undefined) return tagged("undefined", "null");
  if (Object.is(value, -0)) return "-0";
  if (typeof value === "number" && !Number.isFinite(value)) return tagged("number", `"${value}"`);
  if (typeof value === "bigint") return tagged("bigint", `"${value}"`);
  if (value === null || ["string", "number", "boolean"].includes(typeof value))
    return JSON.stringify(value);
  if (Array.isArray(value)) return list(value);
  if (value instanceof Map) return tagged("Map", list(value));
  if (value instanceof Set) return tagged("Set", list(value));
  if (value instanceof Date) return tagged("Date", inner(value.getTime()));
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (ArrayBuffer.isView(value) && Object.hasOwn(ARRAYS, type)) {
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    return tagged(type, `"${bytes.toString("base64")}"`);
  }
  if (type !== "Object") throw new TypeError(`A job takes and gives plain data, and no ${type}.`);
  const entries = Object.entries(value);
  if (Object.hasOwn(value, TAG)) return tagged("Object", list(entries));
  return `{${entries.map(([key, own]) => `${JSON.stringify(key)}:${inner(own)}`).join()}}`;
}

export function encode(value: unknown): string {
  return write(value, encode);
}

/**
 * Each input as a short text, in which anything large stands as the digest of a part. A table that a
 * thousand inputs hold is thus encoded, hashed and stored once.
 */
export function encodeInputs(inputs: readonly unknown[]): {
  texts: string[];
  parts: Map<string, string>;
} {
  const parts = new Map<string, string>();
  const known = new Map<unknown, string>();
  const shortened = (value: unknown): string => {
    const isLeaf =
      typeof value === "string" ? value.length < SMALLEST_PART : typeof value !== "object";
    if (isLeaf) return encode(value);
    let text = known.get(value) ?? write(value, shortened);
    if (text.length >= SMALLEST_PART) {
      const id = digest(text);
      parts.set(id, text);
      text = tagged("part", `"${id}"`);
    }
    known.set(value, text);
    return text;
  };
  return { texts: inputs.map(shortened), parts };
}

/** The digests of the parts that a text names. These may name further ones. */
export const partsNamed = (text: string): string[] => [...text.matchAll(PART)].map(([, id]) => id);

export function decode(text: string, parts: ReadonlyMap<string, string> = new Map()): unknown {
  const revive = (json: unknown): unknown => {
    if (typeof json !== "object" || json === null) return json;
    if (Array.isArray(json)) return json.map(revive);
    if (!Object.hasOwn(json, TAG))
      return Object.fromEntries(Object.entries(json).map(([key, own]) => [key, revive(own)]));
    const { [TAG]: tag, value } = json as { [TAG]: string; value: string };
    const entries = (): [string, unknown][] => revive(value) as [string, unknown][];
    if (tag === "undefined") return undefined;
    if (tag === "number") return Number(value);
    if (tag === "bigint") return BigInt(value);
    if (tag === "Map") return new Map(entries());
    if (tag === "Set") return new Set(entries());
    if (tag === "Date") return new Date(revive(value) as number);
    if (tag === "Object") return Object.fromEntries(entries());
    if (tag === "part") return decode(parts.get(value) ?? "", parts);
    if (!Object.hasOwn(ARRAYS, tag)) throw new SyntaxError(`"${tag}" is no kind of plain data.`);
    // The copy starts its own buffer, where a Buffer may lie unaligned in a shared one.
    const { buffer } = new Uint8Array(Buffer.from(value, "base64"));
    return new ARRAYS[tag as keyof typeof ARRAYS](buffer);
  };
  return revive(JSON.parse(text));
}
