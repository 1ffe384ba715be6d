// A statement's `key = value` lines. Keywords, keys and choices count by their first three letters.
import { numberIn, type Span } from "./text.js";

export interface Statement {
  readonly head: Span;
  readonly lines: readonly Span[];
}

export function choose<Choice extends string>(
  span: Span,
  choices: readonly Choice[],
  what: string,
): Choice {
  const found = choices.find((choice) => choice.slice(0, 3) === span.word.slice(0, 3));
  return found ?? span.fail(`"${span.text}" is not ${what}. Use ${choices.join(", ")}.`);
}

export function numberOf(span: Span): number {
  const value = numberIn(span.word);
  return Number.isNaN(value) ? span.fail(`"${span.text}" is not a number.`) : value;
}

export function wholeOf(span: Span, least: number, most: number): number {
  const value = numberOf(span);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return span.fail(`"${span.text}" must be a whole number from ${least} to ${most}.`);
}

/** The number in a name such as V3. `undefined` if it is no name with this letter. */
export function labelOf(span: Span, letter: string): number | undefined {
  const [, digits] = new RegExp(`^${letter}\\s*(\\d{1,9})$`, "i").exec(span.text) ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** A data column, written V3 or 3. */
export function variableOf(span: Span, variables: number): number {
  const column = labelOf(span, "v?");
  if (column === undefined) span.fail(`"${span.text}" is not a variable, such as V1.`);
  if (column >= 1 && column <= variables) return column;
  return span.fail(`There is no V${column}: /DATA has variables = ${variables}.`);
}

export class Keys<Key extends string> {
  private readonly values = new Map<Key, Span>();

  constructor(
    private readonly statement: Statement | undefined,
    keys: readonly Key[],
  ) {
    for (const line of statement?.lines ?? []) {
      const [name, value] = line.sides("key = value");
      const key = choose(name, keys, `a key of ${statement?.head.text}`);
      if (this.values.has(key)) name.fail(`"${key}" is given twice. Keep one.`);
      this.values.set(key, value);
    }
  }

  get(key: Key): Span | undefined {
    return this.values.get(key);
  }

  need(key: Key, why = ""): Span {
    const { head } = this.statement as Statement;
    return this.get(key) ?? head.fail(`${head.text} needs the key "${key}"${why}.`);
  }

  /** The first choice is the default. */
  choice<const Choice extends string>(key: Key, choices: readonly Choice[]): Choice {
    const span = this.get(key);
    return span ? choose(span, choices, `a value of "${key}"`) : choices[0];
  }

  whole(key: Key, usual: number, least: number, most = 32767): number {
    const span = this.get(key);
    return span ? wholeOf(span, least, most) : usual;
  }

  /** A number from 0 to 1. */
  fraction(key: Key, usual: number): number {
    const span = this.get(key);
    const value = span ? numberOf(span) : usual;
    if (span && !(value >= 0 && value <= 1)) span.fail(`"${key}" must lie between 0 and 1.`);
    return value;
  }

  list(key: Key): Span[] {
    return this.get(key)?.split(",") ?? [];
  }
}
