// From blocks of delimited text to rows of cells.
import Papa from "papaparse";
import { InputError } from "../errors.js";
import { READ_LIMITS } from "../limits.js";
import { SAMPLE_ROWS } from "../read/grid.js";
import { isFilled, modeOf } from "../read/header.js";
import type { CsvOptions, Named } from "../read/options.js";

/** In the order in which they win a tie. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** The text from which the delimiter is worked out. */
const SAMPLE_LENGTH = 1 << 18;

function parse(
  text: string,
  delimiter: string,
  more: boolean,
  preview = 0,
): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: "\n", preview }).parse(text, 0, more);
}

/** The delimiter under which most rows have the same number of cells, above one. */
function detectDelimiter(text: string): string {
  const fits = DELIMITERS.filter((delimiter) => text.includes(delimiter)).map((delimiter) => {
    const { data } = parse(text, delimiter, false, SAMPLE_ROWS);
    const lengths = data.filter((row) => row.some(isFilled)).map((row) => row.length);
    const { mode, times } = modeOf(lengths.filter((length) => length > 1));
    const plausible = lengths[0] > 1 || (times > 1 && 2 * times >= lengths.length);
    return { delimiter, mode, times: plausible ? times : 0 };
  });
  const [best] = fits.sort((a, b) => b.times - a.times || b.mode - a.mode);
  return best?.times > 0 ? best.delimiter : ",";
}

function linesIn(row: readonly string[]): number {
  let lines = 1;
  for (const cell of row) if (cell.includes("\n")) lines += cell.split("\n").length - 1;
  return lines;
}

export class Records {
  delimiter?: string;
  /** The start of a row whose end has not come yet. */
  private rest = "";
  /** The length at which it is parsed. It doubles within a long row, which is parsed anew each time. */
  private enough = SAMPLE_LENGTH;
  private line = 1;
  private afterReturn = false;

  constructor(
    private readonly options: Named<CsvOptions>,
    private readonly visit: (row: string[], line: number) => void,
  ) {
    const { delimiter = "," } = options;
    if (delimiter === "" || /["\r\n]/.test(delimiter))
      throw new InputError(`${JSON.stringify(delimiter)} cannot be the delimiter.`);
  }

  add(block: string): void {
    if (block === "") return;
    const text = this.afterReturn && block[0] === "\n" ? block.slice(1) : block;
    this.afterReturn = block.endsWith("\r");
    this.rest += text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    if (this.rest.length >= this.enough) this.parseRest(true);
    if (this.rest.length > READ_LIMITS.rowLength) {
      throw new InputError(
        `Line ${this.line} of ${this.options.name} runs on for over ${READ_LIMITS.rowLength / 1e6} million characters. Look there for a quote that is never closed.`,
      );
    }
  }

  finish(): void {
    this.parseRest(false);
  }

  private start(): string {
    const { delimiter, skip = 0 } = this.options;
    this.rest = this.rest.replace(/^\uFEFF/, "");
    // Excel's way to name the delimiter.
    const [hint, hinted] = /^"?sep=(.)"?\n/i.exec(this.rest) ?? [];
    for (; this.line <= Math.max(skip, hint ? 1 : 0); this.line++) {
      const end = this.rest.indexOf("\n");
      if (end < 0) break;
      this.rest = this.rest.slice(end + 1);
    }
    return delimiter ?? hinted ?? detectDelimiter(this.rest.slice(0, SAMPLE_LENGTH));
  }

  private parseRest(more: boolean): void {
    this.delimiter ??= this.start();
    const quoted = this.rest.includes('"');
    const text = quoted ? withoutPaddedQuotes(this.rest, this.delimiter) : this.rest;
    const { data, errors, meta } = parse(text, this.delimiter, more);
    // The parser also complains of the unfinished row, which it will see again.
    const faulty = errors.find(({ row = 0 }) => row < data.length || !more)?.row;
    for (let i = 0; i < (faulty ?? data.length); i++) {
      this.visit(data[i], this.line);
      this.line += quoted ? linesIn(data[i]) : 1;
    }
    if (faulty !== undefined) {
      throw new InputError(
        `Line ${this.line} of ${this.options.name} has a stray or unclosed quote. Inside a quoted cell, write a quote as "".`,
      );
    }
    this.rest = text.slice(meta.cursor);
    this.enough = Math.min(2 * this.rest.length, READ_LIMITS.rowLength);
  }
}

/** The parser knows a quote only at the very start of a cell, so spaces before one must go. */
function withoutPaddedQuotes(text: string, delimiter: string): string {
  if (delimiter === " " || !text.includes(' "')) return text;
  const start = `(?<=^|\\n|${delimiter.replace(/\W/g, "\\$&")})`;
  return text.replace(new RegExp(`${start} *("[^"]*(?:""[^"]*)*(?:"|$))`, "g"), "$1");
}
