import type { Argument, Expression } from "./expression.js";
import { FormulaSyntaxError, scan, type Token } from "./scanner.js";

export interface Formula {
  readonly text: string;
  /** What stands before the tilde, if anything. */
  readonly left?: Expression;
  readonly right: Expression;
}

// R's operators, from the loosest binding to the tightest.
const LEVELS = [
  ["|", "||"],
  ["&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/"],
  ["%in%"],
  [":"],
  ["^"],
];
const levelOf = (operator: string): number =>
  LEVELS.findIndex((operators) => operators.includes(operator));

/** These limits keep the recursion here and in later stages well inside the stack. */
const MAX_DEPTH = 100;
const MAX_TOKENS = 4000;

class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = scan(text);
    if (this.tokens.length > MAX_TOKENS) {
      throw new FormulaSyntaxError(
        `More than ${MAX_TOKENS} names and operators`,
        text,
        this.tokens[MAX_TOKENS].position,
      );
    }
  }

  formula(): Formula {
    const left = this.sees("~") ? undefined : this.expression(0);
    this.expect("~", 'Expected "~" between the outcome and the terms');
    const right = this.expression(0);
    if (this.tokens[this.next].kind !== "end")
      this.fail(this.sees(")") ? 'Unmatched ")"' : 'Expected an operator such as "+"');
    return { text: this.text, left, right };
  }

  /** Precedence climbing: reads operators that bind at least as tightly as `level`. */
  private expression(level: number): Expression {
    if (++this.depth > MAX_DEPTH) this.fail(`More than ${MAX_DEPTH} levels of nesting`);
    let left = this.operand();
    for (;;) {
      const { kind, text: operator } = this.tokens[this.next];
      const own = kind === "symbol" ? levelOf(operator) : -1;
      if (own < level) break;
      this.next++;
      left = {
        type: "binary",
        operator,
        left,
        right: this.expression(operator === "^" ? own : own + 1),
      };
    }
    this.depth--;
    return left;
  }

  private operand(): Expression {
    const { kind, text } = this.tokens[this.next];
    if (this.accept("-") || this.accept("+") || this.accept("!")) {
      return {
        type: "unary",
        operator: text,
        operand: this.expression(levelOf(text === "!" ? "==" : "^")),
      };
    }
    if (this.accept("(")) {
      const inner = this.expression(0);
      this.expect(")", 'Expected ")"');
      return { type: "parentheses", inner };
    }
    if (kind === "symbol" || kind === "end") this.fail("Expected a column, a number or a function");
    this.next++;
    if (kind === "number") return { type: "number", value: Number(text) };
    if (kind === "string") return { type: "string", value: text };
    if (kind === "name" && this.accept("(")) return { type: "call", name: text, args: this.args() };
    if (kind === "name" && (text === "TRUE" || text === "FALSE"))
      return { type: "logical", value: text === "TRUE" };
    return { type: "column", name: text };
  }

  private args(): Argument[] {
    const args: Argument[] = [];
    if (this.accept(")")) return args;
    do {
      const { kind, text: name } = this.tokens[this.next];
      const named = kind === "name" && this.sees("=", 1);
      if (named) this.next += 2;
      const value = this.expression(0);
      args.push(named ? { name, value } : { value });
    } while (this.accept(","));
    this.expect(")", 'Expected "," or ")"');
    return args;
  }

  private sees(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.tokens[this.next + ahead];
    return kind === "symbol" && text === symbol;
  }

  private accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.next++;
    return seen;
  }

  private expect(symbol: string, problem: string): void {
    if (!this.accept(symbol)) this.fail(problem);
  }

  private fail(problem: string): never {
    throw new FormulaSyntaxError(problem, this.text, this.tokens[this.next].position);
  }
}

/** Reads a formula. The text is only ever parsed; nothing in it runs as code. */
export function parseFormula(text: string): Formula {
  return new Parser(text).formula();
}
