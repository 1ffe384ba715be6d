// The equations of /MODEL, and the /CONSTRAINTS on their parameters.
import { type Entry, entriesOf } from "../../two-level/matrices.js";
import { labelOf, numberOf, type Statement, variableOf } from "./statement.js";
import type { Span } from "./text.js";

/** A B or a G, and the data column that it multiplies, counted from 1. */
export interface Product {
  readonly name: string;
  readonly variable?: number;
}

export interface Equations {
  readonly outcome: number;
  /** The level-1 terms. */
  readonly betas: readonly Product[];
  /** In the order of their numbers, each with the index of its B. */
  readonly gammas: readonly (Product & { readonly beta: number })[];
  readonly effects: readonly { readonly name: string; readonly beta: number }[];
}

interface Term extends Product {
  readonly span: Span;
}

const numberIn = ({ name }: Product): number => Number(name.slice(1));
const byNumber = <Named extends Product>(all: Named[]): Named[] =>
  all.sort((a, b) => numberIn(a) - numberIn(b));

/** `letter` is that of the equation's coefficients. A U or E stands alone. */
function termOf(span: Span, letter: "B" | "G", variables: number): Term {
  if (letter === "B" && span.word === "e") return { name: "E", span };
  const effect = letter === "G" ? labelOf(span, "U") : undefined;
  if (effect !== undefined) return { name: `U${effect}`, span };
  const factors = span.split("*");
  const coefficient = factors.find((factor) => labelOf(factor, letter) !== undefined);
  const others = factors.filter((factor) => factor !== coefficient);
  if (!coefficient || others.length > 1 || (others[0] && labelOf(others[0], "V") === undefined)) {
    const forms = `${letter}1, ${letter}1*V2 or ${letter === "B" ? "E" : "U1"}`;
    span.fail(
      `${span.text ? `"${span.text}" is no term of this equation` : "A term is missing"}. Write ${forms}, joined by "+".`,
    );
  }
  const name = `${letter}${labelOf(coefficient, letter)}`;
  return { name, span, ...(others[0] && { variable: variableOf(others[0], variables) }) };
}

function checkDistinct(terms: readonly Term[]): void {
  const again = terms.find(({ name }, k) => terms.findIndex((term) => term.name === name) < k);
  again?.span.fail(`${again.name} is used twice. Give each term a number of its own.`);
}

export function parseEquations({ head, lines }: Statement, variables: number): Equations {
  const equations = lines.map((line) => {
    const [left, right] = line.sides("V2 = B1 + E");
    const level1 = labelOf(left, "V") !== undefined;
    if (!level1 && labelOf(left, "B") === undefined)
      left.fail(`An equation defines a V or a B, and not "${left.text}".`);
    const terms = right.split("+").map((span) => termOf(span, level1 ? "B" : "G", variables));
    return { left, level1, name: `B${labelOf(left, "B")}`, terms };
  });
  const [main, second] = equations.filter(({ level1 }) => level1);
  if (!main) head.fail('The model needs a level-1 equation, as in "V2 = B1 + E".');
  second?.left.fail("There can be only one level-1 equation.");
  if (!main.terms.some(({ name }) => name === "E"))
    main.left.fail('The level-1 equation needs its error: add "+ E".');
  const betas = main.terms.filter(({ name }) => name !== "E");
  if (betas.length === 0)
    main.left.fail('The level-1 equation needs a coefficient, as in "B1 + E".');
  const level2 = equations.filter(({ level1 }) => !level1);
  checkDistinct(equations.flatMap(({ terms }) => terms));

  const owned = level2.flatMap(({ left, name, terms }, k) => {
    const beta = betas.findIndex((term) => term.name === name);
    if (beta < 0)
      left.fail(`${name} is not in the level-1 equation. Add it there, or remove this line.`);
    if (level2.findIndex((other) => other.name === name) < k)
      left.fail(`${name} has two equations. Keep one.`);
    terms
      .filter((term) => term.name.startsWith("U"))[1]
      ?.span.fail("An equation can have only one U.");
    return terms.map(({ span: _, ...term }) => ({ ...term, beta }));
  });
  const lacking = betas.find(({ name }) => !level2.some((equation) => equation.name === name));
  lacking?.span.fail(`${lacking.name} has no equation. Add one, as in "${lacking.name} = G9".`);
  return {
    outcome: variableOf(main.left, variables),
    betas: betas.map(({ span: _, ...term }) => term),
    gammas: byNumber(owned.filter(({ name }) => name.startsWith("G"))),
    effects: byNumber(owned.filter(({ name }) => name.startsWith("U"))),
  };
}

/** The G's, the lower triangle of the U's covariance by rows, and E. */
export function parameterNames({ gammas, effects }: Equations): string[] {
  const nameOf = ([a, b]: Entry): string => `${effects[a].name}*${effects[b].name}`;
  return [...gammas.map(({ name }) => name), ...entriesOf(effects.length).map(nameOf), "E"];
}

/** The name of a parameter, whichever U comes first. */
export function parameterOf(span: Span, equations: Equations): string {
  const names = parameterNames(equations);
  const written = span.word.toUpperCase();
  const found = [written, written.split("*").reverse().join("*")].find((name) =>
    names.includes(name),
  );
  return (
    found ?? span.fail(`The model has no parameter "${span.text}". It has ${names.join(", ")}.`)
  );
}

export function parseConstraints(
  statement: Statement | undefined,
  equations: Equations,
): Map<string, number> {
  const held = new Map<string, number>();
  for (const line of statement?.lines ?? []) {
    const [left, right] = line.sides("G1 = 1.0");
    const [name, value] = [parameterOf(left, equations), numberOf(right)];
    if (held.has(name)) left.fail(`${name} is constrained twice. Keep one.`);
    const [first, second] = name.split("*");
    if ((name === "E" && value <= 0) || (first === second && value < 0))
      right.fail(`The variance ${name} cannot be ${value}.`);
    held.set(name, value);
  }
  return held;
}
