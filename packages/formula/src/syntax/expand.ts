// The term algebra of Wilkinson and Rogers (1973), with the group terms of Bates et al. (2015).
import { InputError } from "@partialpool/tables";
import { bindArguments } from "./arguments.js";
import { type Binary, type Call, type Expression, formatExpression } from "./expression.js";

/** A product of variables, such as `a:log(x)`. */
export type Interaction = readonly Expression[];

export interface LinearSpec {
  readonly intercept: boolean;
  /** Main effects first, then two-way interactions, and so on. */
  readonly interactions: readonly Interaction[];
}

export interface GroupSpec {
  readonly effects: LinearSpec;
  readonly grouping: Interaction;
  /** False for `||`. */
  readonly correlated: boolean;
  /** From `gr(g, by = …)`: each of its levels has its own scales. */
  readonly by?: Expression;
}

export interface Expansion {
  readonly linear: LinearSpec;
  readonly groups: readonly GroupSpec[];
  readonly offsets: readonly Expression[];
  /** Calls to the functions named in `specials`. */
  readonly specials: readonly Call[];
}

/** The built-in functions that make terms of their own. */
export const SMOOTH_NAMES: readonly string[] = ["s", "te", "mrf", "kriging", "spline", "rw", "gp"];

const MAX_TERMS = 5000;

const isBar = (node: Expression): node is Binary =>
  node.type === "binary" && (node.operator === "|" || node.operator === "||");

/** Sets of interactions. Variables are numbered as they appear, and an interaction is a sorted list of numbers. */
class Algebra {
  intercept = true;
  readonly variables: Expression[] = [];
  private readonly numbers = new Map<string, number>();

  expand(node: Expression, adding = true): number[][] {
    if (node.type === "number" && (node.value === 0 || node.value === 1)) {
      this.intercept = (node.value === 1) === adding;
      return [];
    }
    if (node.type === "column" || node.type === "call") return [[this.numberOf(node)]];
    if (node.type === "parentheses")
      return isBar(node.inner) ? [[this.numberOf(node.inner)]] : this.expand(node.inner, adding);
    if (node.type === "unary" && node.operator !== "!")
      return this.combine(node.operator, [], node.operand, adding);
    if (node.type === "binary" && ["+", "-", ":", "*", "/", "^", "%in%"].includes(node.operator)) {
      return this.combine(node.operator, this.expand(node.left, adding), node.right, adding);
    }
    const hint = isBar(node)
      ? "Put a group term in parentheses, as in (1 | g)"
      : "Put arithmetic and comparisons inside I(), and unusual column names in backticks";
    throw new InputError(`${formatExpression(node)} is not a term. ${hint}.`);
  }

  private combine(
    operator: string,
    left: number[][],
    other: Expression,
    adding: boolean,
  ): number[][] {
    if (operator === "^") return power(left, other);
    const right = this.expand(other, operator === "-" ? !adding : adding);
    if (operator === "+") return distinct([...left, ...right]);
    if (operator === "-")
      return left.filter((term) => !right.some((removed) => String(removed) === String(term)));
    if (left.length === 0 || right.length === 0) {
      throw new InputError(
        `"${operator}" needs a variable on each side. Put arithmetic inside I().`,
      );
    }
    if (operator === ":") return cross(left, right);
    if (operator === "*") return distinct([...left, ...right, ...cross(left, right)]);
    if (operator === "/") return distinct([...left, ...cross([left.flat()], right)]);
    return cross(left, [right.flat()]);
  }

  private numberOf(node: Expression): number {
    const text = formatExpression(node);
    if (!this.numbers.has(text)) this.numbers.set(text, this.variables.push(node) - 1);
    return this.numbers.get(text) as number;
  }
}

function distinct(terms: number[][]): number[][] {
  const kept = [...new Map(terms.map((term) => [String(term), term])).values()];
  if (kept.length > MAX_TERMS) throw tooManyTerms();
  return kept;
}

const tooManyTerms = (): InputError =>
  new InputError(`The formula expands to more than ${MAX_TERMS} terms. Use fewer interactions.`);

function cross(left: number[][], right: number[][]): number[][] {
  if (left.length * right.length > 20 * MAX_TERMS) throw tooManyTerms();
  return distinct(
    left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])].sort((x, y) => x - y))),
  );
}

function power(terms: number[][], exponent: Expression): number[][] {
  if (exponent.type !== "number" || !Number.isInteger(exponent.value) || exponent.value < 1) {
    throw new InputError(
      `The power of terms must be a whole number, not ${formatExpression(exponent)}. For the power of a variable write I(x^0.5).`,
    );
  }
  let result = terms;
  for (let k = 1; k < Math.min(exponent.value, terms.length); k++) result = cross(result, terms);
  return result;
}

function interactionsOf(node: Expression): LinearSpec {
  const algebra = new Algebra();
  const terms = algebra.expand(node).toSorted((a, b) => a.length - b.length);
  return {
    intercept: algebra.intercept,
    interactions: terms.map((term) => term.map((v) => algebra.variables[v])),
  };
}

function groupSpecs(bar: Binary): GroupSpec[] {
  const wrapped = bar.right.type === "call" && bar.right.name === "gr";
  const [groups = bar.right, by] = wrapped ? bindArguments(bar.right as Call, ["group", "by"]) : [];
  const effects = interactionsOf(bar.left);
  const groupings = interactionsOf(groups).interactions;
  const empty = groupings.length === 0 || (!effects.intercept && effects.interactions.length === 0);
  if (empty || [...effects.interactions, ...groupings].flat().some(isBar)) {
    throw new InputError(
      `(${formatExpression(bar)}) needs effects before the bar and a grouping column after it, as in (1 + x | g).`,
    );
  }
  return groupings.map((grouping) => ({
    effects,
    grouping,
    correlated: bar.operator === "|",
    ...(by && { by }),
  }));
}

/** `spline(x, by = g)` brings `(1 + x | g)` with it, or joins a term of that grouping that has an intercept. */
function withCurveSlopes(groups: readonly GroupSpec[], call: Call): readonly GroupSpec[] {
  const [x, by] = [undefined, "by"].map((key) => call.args.find(({ name }) => name === key)?.value);
  if (call.name !== "spline" || !x || !by) return groups;
  const is = (node: Expression, term: Interaction): boolean =>
    term.length === 1 && formatExpression(term[0]) === formatExpression(node);
  const own = groups.filter(({ grouping }) => is(by, grouping));
  if (own.some(({ effects }) => effects.interactions.some((term) => is(x, term)))) return groups;
  const host = own.find(({ effects }) => effects.intercept);
  const interactions = [...(host?.effects.interactions ?? []), [x]];
  const spec = {
    ...(host ?? { grouping: [by], correlated: true }),
    effects: { intercept: true, interactions },
  };
  return host ? groups.with(groups.indexOf(host), spec) : [...groups, spec];
}

/** Multiplies out the right side of a formula and sorts its terms by kind. */
export function expandTerms(
  right: Expression,
  specialNames: readonly string[] = SMOOTH_NAMES,
): Expansion {
  const { intercept, interactions } = interactionsOf(right);
  const isCall = (node: Expression, names: readonly string[]): node is Call =>
    node.type === "call" && names.includes(node.name);
  const standsAlone = (node: Expression): boolean =>
    isBar(node) || isCall(node, ["offset", ...specialNames]);
  const misplaced = interactions
    .find((term) => term.length > 1 && term.some(standsAlone))
    ?.find(standsAlone);
  if (misplaced)
    throw new InputError(
      `${formatExpression(misplaced)} cannot be part of an interaction. Add it with "+".`,
    );
  const leading = interactions.map(([first]) => first);
  const specials = leading.filter((node) => isCall(node, specialNames));
  return {
    linear: { intercept, interactions: interactions.filter(([first]) => !standsAlone(first)) },
    groups: specials.reduce(withCurveSlopes, leading.filter(isBar).flatMap(groupSpecs)),
    offsets: leading
      .filter((node) => isCall(node, ["offset"]))
      .map((call) => bindArguments(call, ["x"])[0] as Expression),
    specials,
  };
}
