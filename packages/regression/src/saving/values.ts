// Plain data to JSON and back, with what JSON lacks written as objects tagged by "$".
import type { Json } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";

const ARRAYS = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
} as const;

/** A multiple of 3, so that the pieces of base 64 join without padding, and few enough to be a call's arguments. */
const PIECE = 3 * 2 ** 12;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; from += PIECE)
    pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(from, from + PIECE))));
  return pieces.join("");
}

function fromBase64(text: string): ArrayBuffer {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes.buffer;
}

/** `path` names the value in a message. */
export function encode(value: unknown, path: string): Json {
  if (value === undefined) return { $: "undefined" };
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") {
    if (Object.is(value, -0)) return { $: "number", value: "-0" };
    return Number.isFinite(value) ? value : { $: "number", value: String(value) };
  }
  if (Array.isArray(value)) return Array.from(value, (entry) => encode(entry, path));
  // By name, since an array from another realm, such as a frame, is no instance of ours.
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  const tag = type.replace(/Array$/, "").toLowerCase();
  if (Object.hasOwn(ARRAYS, tag)) return { $: tag, value: toBase64(value as ArrayBufferView) };
  if (type !== "Object" || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) !== null) {
    throw new InputError(
      `${path} is not plain data, so it cannot be saved. Terms may hold only numbers, text, arrays, typed arrays and plain objects.`,
    );
  }
  const entries = Object.entries(value as object)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]): [string, Json] => [key, encode(entry, `${path}.${key}`)]);
  return Object.hasOwn(value as object, "$")
    ? { $: "object", value: entries }
    : Object.fromEntries(entries);
}

export function decode(json: unknown): unknown {
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!("$" in json))
    return Object.fromEntries(Object.entries(json).map(([key, entry]) => [key, decode(entry)]));
  const { $: tag, value } = json as { $: string; value: unknown };
  if (tag === "undefined") return undefined;
  if (tag === "number") return Number(value);
  if (tag === "object") return Object.fromEntries(decode(value) as [string, unknown][]);
  if (!Object.hasOwn(ARRAYS, tag)) throw new RangeError(`it has a value of unknown type "${tag}"`);
  return new ARRAYS[tag as keyof typeof ARRAYS](fromBase64(String(value)));
}
