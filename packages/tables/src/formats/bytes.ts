// What the readers of SPSS and Stata files share.
import { decoderOf, utf8Of } from "../csv/decode.js";

/** Reads on through a file, and throws a RangeError at its end. */
export class Cursor {
  readonly view: DataView;
  at = 0;
  littleEndian = true;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Moves on, and gives where it was. */
  skip(length: number): number {
    if (!(length >= 0 && this.at + length <= this.bytes.length))
      throw new RangeError("it ends too early");
    this.at += length;
    return this.at - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  unsigned(length: number): number {
    const add = (total: number, byte: number): number => 256 * total + byte;
    const bytes = this.take(length);
    return this.littleEndian ? bytes.reduceRight(add, 0) : bytes.reduce(add, 0);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** Calls `read` so many times. Each call must move on, so that a wrong count soon meets the end. */
  repeat<Item>(count: number, read: (index: number) => Item): Item[] {
    const items: Item[] = [];
    for (let k = 0; k < count; k++) items.push(read(k));
    return items;
  }
}

export type Decode = (bytes: Uint8Array) => string;

/** Decodes up to any zero byte. Old files do not name their encoding: each text is then UTF-8 if it can be. */
export function textDecoder(encoding: string | undefined): Decode {
  const other = decoderOf(encoding ?? "windows-1252");
  const unsure = encoding === undefined;
  const isUtf8 = /^utf-?8$/i.test(encoding ?? "");
  const lenient = new TextDecoder();
  return (padded) => {
    const end = padded.indexOf(0);
    const bytes = end < 0 ? padded : padded.subarray(0, end);
    if (isUtf8) return lenient.decode(bytes);
    return (unsure ? utf8Of(bytes) : undefined) ?? other(bytes);
  };
}
