import { InputError } from "@partialpool/tables";
import { NAME } from "./expression.js";

/** A formula that cannot be read. `position` is the index of the offending character. */
export class FormulaSyntaxError extends InputError {
  constructor(
    problem: string,
    readonly formula: string,
    readonly position: number,
  ) {
    super(
      `${problem} at character ${position + 1} of the formula:\n  ${formula.replace(/\s/g, " ")}\n  ${" ".repeat(position)}^`,
    );
  }
}

export interface Token {
  readonly kind: "number" | "name" | "backticked" | "string" | "symbol" | "end";
  /** Without the quotes, for a string or a backticked name. */
  readonly text: string;
  readonly position: number;
}

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["number", /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/y],
  ["name", NAME],
  ["backticked", /`([^`\\]|\\.)+`/y],
  ["string", /"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/y],
  ["symbol", /\|\||[<>=!]=|%in%|[-+*/^:~|&(),=<>!]/y],
];

function tokenAt(formula: string, position: number): { token: Token; length: number } {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = position;
    const raw = pattern.exec(formula)?.[0];
    if (raw === undefined) continue;
    const quoted = kind === "string" || kind === "backticked";
    return {
      token: { kind, position, text: quoted ? raw.slice(1, -1).replace(/\\(.)/g, "$1") : raw },
      length: raw.length,
    };
  }
  const character = formula[position];
  const problem = "`\"'".includes(character)
    ? "Unclosed quote"
    : `Unexpected "${character}" (put unusual column names in backticks)`;
  throw new FormulaSyntaxError(problem, formula, position);
}

export function scan(formula: string): Token[] {
  const tokens: Token[] = [];
  for (let position = 0; position < formula.length; ) {
    if (/\s/.test(formula[position])) {
      position++;
      continue;
    }
    const { token, length } = tokenAt(formula, position);
    tokens.push(token);
    position += length;
  }
  return [...tokens, { kind: "end", text: "", position: formula.length }];
}
