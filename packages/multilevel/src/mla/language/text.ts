// Text that remembers where in its file each character stood.
import { InputError } from "@partialpool/tables";

/** UTF-16 if a byte-order mark says so, else UTF-8. DOS ended its files with Ctrl-Z. */
export function linesOf(source: string | Uint8Array): string[] {
  const [first, second] = typeof source === "string" ? [] : source;
  const encoding =
    first + second !== 0xfe + 0xff ? "utf-8" : first === 0xff ? "utf-16le" : "utf-16be";
  const text = typeof source === "string" ? source : new TextDecoder(encoding).decode(source);
  return text
    .replace(/^\uFEFF/, "")
    .split("\u001a")[0]
    .split(/\r\n?|\n/);
}

export function placeOf(file: string, line: number, column: number): string {
  return `${file}, line ${line}, column ${column}`;
}

/** Fortran may write the exponent with a D. NaN if it is no number. */
export function numberIn(text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text)
    ? Number(text.replace(/d/i, "e"))
    : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Part of a line, with no blanks at either end. */
export class Span {
  readonly text: string;
  /** One for each character, and one for the end. */
  private readonly places: readonly string[];

  constructor(text: string, places: readonly string[]) {
    this.text = text.trim();
    this.places = places.slice(this.text ? text.indexOf(this.text) : 0);
  }

  /** In lower case and without blanks, as the language reads everything but titles and file names. */
  get word(): string {
    return this.text.replace(/\s/g, "").toLowerCase();
  }

  slice(from: number, to?: number): Span {
    return new Span(this.text.slice(from, to), this.places.slice(from));
  }

  split(separator: string): Span[] {
    let from = 0;
    return this.text.split(separator).map((part) => {
      const span = this.slice(from, from + part.length);
      from += part.length + separator.length;
      return span;
    });
  }

  /** The two sides of the first "=". */
  sides(example: string): [Span, Span] {
    const at = this.text.indexOf("=");
    if (at <= 0 || at === this.text.length - 1)
      this.fail(`"${this.text}" needs something on each side of an "=", as in "${example}".`);
    return [this.slice(0, at), this.slice(at + 1)];
  }

  fail(message: string): never {
    throw new InputError(`${this.places[0]}: ${message}`);
  }
}

/** The lines that are not blank, with comments removed and continuations joined. */
export function logicalLines(lines: readonly string[], file: string): Span[] {
  const spans: Span[] = [];
  let [text, places] = ["", [] as string[]];
  lines.forEach((line, k) => {
    const code = line.split("%")[0].trimEnd();
    const continued = code.endsWith("\\\\") && k + 1 < lines.length;
    const own = `${continued ? code.slice(0, -2) : code} `;
    text += own;
    places = places.concat(
      Array.from({ length: own.length }, (_, c) => placeOf(file, k + 1, c + 1)),
    );
    if (continued) return;
    if (text.trim()) spans.push(new Span(text, places));
    [text, places] = ["", []];
  });
  return spans;
}
