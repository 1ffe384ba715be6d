// Compound priors (Lang et al. 2014): formulas such as `(1 | district) ~ s(x) + (1 | region)`, in
// which a group's effect has a predictor of its own.
import type { Family } from "@partialpool/distributions";
import {
  type Call,
  type Expansion,
  type Expression,
  type Formula,
  formatExpression,
  type GroupSpec,
  type Interaction,
  type TermKind,
} from "@partialpool/formula";
import { expandTerms, kindsWith } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

export interface Equation {
  readonly text: string;
  /** The family's parameter, if it is not the first: `sigma(1 | g) ~ …`. */
  readonly parameter?: string;
  /** What the group's effect multiplies. Absent for an intercept. */
  readonly effect?: Expression;
  readonly grouping: Interaction;
  readonly right: Expression;
}

const isBar = (node: Expression): boolean => node.type === "binary" && node.operator === "|";

export function expansionOf(right: Expression, kinds: readonly TermKind[]): Expansion {
  return expandTerms(
    right,
    kindsWith(kinds).map(({ id }) => id),
  );
}

export function isSpecial(node: Expression | undefined, kinds: readonly TermKind[]): node is Call {
  return node?.type === "call" && kindsWith(kinds).some(({ id }) => id === node.name);
}

/** Reads a formula whose left side is a group's effect, and leaves any other alone. */
function equationOf({ left, right, text }: Formula): Equation | undefined {
  const inner = left?.type === "parentheses" ? left.inner : undefined;
  const named = left?.type === "call" && left.args.length === 1 ? left : undefined;
  const bar = inner ?? named?.args[0].value;
  if (!bar || !isBar(bar)) return undefined;
  const { groups } = expandTerms({ type: "parentheses", inner: bar });
  const [{ effects, grouping }] = groups;
  if (groups.length > 1 || effects.interactions.flat().length > 1) {
    throw new InputError(
      `The left side of "${text}" must be one effect of one grouping, as in (1 | g) or (x | g). Give each effect a formula of its own.`,
    );
  }
  return { text, parameter: named?.name, effect: effects.interactions[0]?.[0], grouping, right };
}

/** Parts the formulas of outcomes and parameters from the equations above them. */
export function splitEquations(formulas: readonly Formula[]): {
  lowest: Formula[];
  equations: Equation[];
} {
  const equations = formulas.map(equationOf);
  return {
    lowest: formulas.filter((_, k) => !equations[k]),
    equations: equations.filter((equation) => equation !== undefined),
  };
}

export function equationsByPredictor(
  equations: readonly Equation[],
  { parameters, joint }: Family,
): Equation[][] {
  const predictors = equations.map(({ parameter, text }) => {
    const predictor =
      joint?.margins.find(({ name }) => name === parameter)?.first ??
      parameters.findIndex(({ name }) => name === (parameter ?? name));
    if (predictor >= 0) return predictor;
    throw new InputError(
      `In "${text}", ${parameter} is none of the family's parameters, ${listLabels(parameters.map(({ name }) => name))}.`,
    );
  });
  return parameters.map((_, k) => equations.filter((_, e) => predictors[e] === k));
}

const textOf = (nodes: readonly Expression[]): string => nodes.map(formatExpression).join(":");

export function holdsEffect(group: GroupSpec, { effect, grouping }: Equation): boolean {
  const { intercept, interactions } = group.effects;
  return (
    textOf(group.grouping) === textOf(grouping) &&
    (effect ? interactions.some((term) => textOf(term) === textOf([effect])) : intercept)
  );
}
