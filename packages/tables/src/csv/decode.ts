import { InputError } from "../errors.js";

function markedEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** The text of a file: UTF-16 if a byte-order mark says so, else UTF-8. Nothing is guessed. */
export function decode(source: string | Uint8Array, name: string): string {
  const encoding = typeof source === "string" ? "" : markedEncoding(source);
  const text = typeof source === "string" ? source : new TextDecoder(encoding).decode(source);
  const damage =
    text.indexOf("\0") >= 0 ? text.indexOf("\0") : encoding ? text.indexOf("\uFFFD") : -1;
  if (damage >= 0) {
    const line = text.slice(0, damage).split("\n").length;
    throw new InputError(
      `Line ${line} of ${name} is not UTF-8 text. Save the file as "CSV UTF-8".`,
    );
  }
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}
