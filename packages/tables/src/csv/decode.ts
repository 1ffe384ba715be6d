// From bytes to text, block by block.
import { InputError } from "../errors.js";

/** By its byte-order mark, or by the zero bytes of its first two letters. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)
    ? "utf-16be"
    : undefined;
}

/** Node 20 takes Windows-1252 for Latin-1, and so loses € and ’, unless it is streaming. */
export function decoderOf(encoding: string): (bytes: Uint8Array) => string {
  const label = encoding.replace(/^cp(?=125\d$)/i, "windows-").replace(/^latin-1$/i, "latin1");
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes, { stream: true });
  } catch {
    throw new InputError(
      `There is no encoding "${encoding}". Give a name such as utf-8, windows-1252, iso-8859-2, macintosh, shift_jis or gbk.`,
    );
  }
}

const STRICT = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function utf8Of(bytes: Uint8Array): string | undefined {
  try {
    return STRICT.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * What Western text does not have when read as Windows-1252: a letter of UTF-8, four accented
 * letters running, as in Cyrillic or Chinese, or a symbol within a word, as in other Latin code pages.
 */
const NOT_WESTERN =
  /[ÂÃÄÅ][\u0080-\u00BF\u0152-\u2122]|â€|[^\0-\u007F]{4}|[\u0080-\u009F]|[a-z][ƒ„†‡ˆ‰‹›˜¡-©«¬®-±³µ¶¸¹»-¿ŽŸ][a-z]/;

const EMPTY = new Uint8Array();

function joined(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const both = new Uint8Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** So many bytes above 127 at the end of a block wait for the next, lest a letter be cut in two. */
const LONGEST_WAIT = 1 << 20;

/**
 * A byte-order mark decides, and then valid UTF-8, which other text almost never is by chance.
 * After those comes the encoding that was named, or else Windows-1252 if it gives Western text.
 */
export class Decoder {
  /** Set once Windows-1252 has been guessed. */
  guessed = false;
  private readonly named?: (bytes: Uint8Array) => string;
  private other?: (bytes: Uint8Array) => string;
  private waiting: Uint8Array = EMPTY;
  private started = false;
  private sawUtf8 = false;
  private line = 1;

  constructor(
    private readonly name: string,
    private readonly encoding?: string,
  ) {
    this.named = encoding === undefined ? undefined : decoderOf(encoding);
  }

  /** Without a block, it gives what is left. */
  decode(block?: Uint8Array): string {
    const bytes = joined(this.waiting, block ?? EMPTY);
    let end = block && !this.started && bytes.length < 4 ? 0 : bytes.length;
    while (block && end > 0 && bytes[end - 1] > 127 && bytes.length - end < LONGEST_WAIT) end--;
    this.waiting = bytes.slice(end);
    if (end === 0) return "";
    if (!this.started) {
      const wide = /^utf-?16/i.test(this.encoding ?? "") ? this.encoding : undefined;
      const encoding = wideEncoding(bytes) ?? wide;
      this.other = encoding === undefined ? undefined : decoderOf(encoding);
      this.started = true;
    }
    const text = this.textOf(bytes.subarray(0, end));
    const nul = text.indexOf("\0");
    if (nul >= 0)
      this.refuse(text, nul, "holds a zero byte, which text does not. Save the file as CSV.");
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line++;
    return text;
  }

  private textOf(bytes: Uint8Array): string {
    if (!this.other) {
      const text = utf8Of(bytes);
      if (text !== undefined) {
        this.sawUtf8 ||= text.length < bytes.length;
        return text;
      }
      if (this.sawUtf8) this.refuseBytes(bytes);
      this.guessed = !this.named;
      this.other = this.named ?? decoderOf("windows-1252");
    }
    const text = this.other(bytes);
    if (this.guessed && NOT_WESTERN.test(text)) this.refuseBytes(bytes);
    const damage = text.indexOf("\uFFFD");
    if (damage < 0) return text;
    const encoding = this.encoding ?? "UTF-16";
    return this.refuse(text, damage, `is not ${encoding} text. Name its encoding (--encoding).`);
  }

  private refuseBytes(bytes: Uint8Array): never {
    const text = new TextDecoder().decode(bytes);
    return this.refuse(
      text,
      text.indexOf("\uFFFD"),
      'is not UTF-8, and the file is not plain Windows-1252 either. Name its encoding (--encoding), such as windows-1250, windows-1251 or shift_jis, or save it as "CSV UTF-8".',
    );
  }

  private refuse(text: string, at: number, problem: string): never {
    const line = this.line + text.slice(0, Math.max(0, at)).split("\n").length - 1;
    throw new InputError(`Line ${line} of ${this.name} ${problem}`);
  }
}

/** The text of a whole file. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  const decoder = new Decoder(name, encoding);
  return (decoder.decode(bytes) + decoder.decode()).replace(/^\uFEFF/, "");
}
