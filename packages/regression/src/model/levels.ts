// A predictor with equations on higher levels. Substituting them gives an ordinary additive model
// with the same posterior (Lang et al. 2014), so every engine and every use of a fit serves it.
import {
  type Call,
  type Design,
  type Expression,
  evaluateNumbers,
  formatExpression,
  type GroupSpec,
  isSmoothTerm,
  learnDesign,
  type Term,
  type TermKind,
} from "@partialpool/formula";
import {
  columnsOf,
  designColumns,
  evaluateLabels,
  kindsWith,
  withFrequencies,
} from "@partialpool/formula/internal";
import { dot } from "@partialpool/linalg";
import { InputError, type Table } from "@partialpool/tables";
import { codingOf, crossCodes } from "@partialpool/tables/internal";
import { type Equation, expansionOf, holdsEffect, isSpecial } from "./equations.js";
import { binary, joined, ONE, ZERO } from "./expressions.js";
import { multiplying, splitFactors } from "./products.js";

export interface Context {
  readonly table: Table;
  readonly kinds: readonly TermKind[];
  readonly keepAliased: boolean;
}

/** One row for each group. Whatever the equation reads must be the same in all rows of a group. */
export function groupRows(
  { grouping, right, text }: Equation,
  table: Table,
  kinds: readonly TermKind[],
): Table {
  const codings = grouping.map((node) => codingOf(evaluateLabels(node, table)));
  const { codes, firstRow } = crossCodes(codings, table.rows);
  for (const name of designColumns(right, kinds)) {
    const values = codingOf(table.column(name)).codes;
    const row = values.findIndex((value, i) => value !== values[firstRow[codes[i]]]);
    if (row < 0) continue;
    throw new InputError(
      `In "${text}", ${name} must have one value in each group, but ${table.locate(row)} differs from ${table.locate(firstRow[codes[row]])}. Use its group means, or move it to the outcome's formula.`,
    );
  }
  return withFrequencies(table, undefined).take(firstRow);
}

function groupExpression(
  { effects, grouping, correlated, by }: GroupSpec,
  effect?: Expression,
): Expression {
  const own = effects.interactions.map((term) => joined(effect ? [effect, ...term] : term, ":"));
  const constant = effects.intercept ? [effect ?? ONE] : [];
  const left = joined([ZERO, ...constant, ...own], "+");
  const levels = joined(grouping, ":");
  const right: Expression = by
    ? { type: "call", name: "gr", args: [{ value: levels }, { name: "by", value: by }] }
    : levels;
  return { type: "parentheses", inner: binary(left, correlated ? "|" : "||", right) };
}

/** A smooth of the groups as the slope of `effect`. It stays centred over the groups. */
function times(term: Term, effect: Expression, table: Table): Term {
  const name = formatExpression(effect);
  if (!isSmoothTerm(term) || term.by)
    throw new InputError(`${term.label} cannot be part of the slope of ${name}. Remove its "by".`);
  const values = evaluateNumbers(effect, table);
  const size = Math.sqrt(dot(values, values) / values.length);
  const renamed = (text: string): string => text.replace(term.label, () => `${term.label}:${name}`);
  const multiplied = {
    ...term,
    label: renamed(term.label),
    coefficients: term.coefficients.map(renamed),
    penalties: term.penalties.map((penalty) =>
      penalty.kind === "covariance"
        ? penalty
        : { ...penalty, name: renamed(penalty.name), spread: penalty.spread * size },
    ),
    by: { expression: effect },
  };
  return multiplied;
}

/** Collects the terms of an equation and of those above it, as one right side. */
class Flattening {
  readonly kinds: TermKind[] = [];
  constructor(
    private readonly context: Context,
    private readonly unused: Set<Equation>,
  ) {}

  /** The terms that the equations of these groups add. Those for `smooth` describe its multiplier. */
  above(groups: readonly GroupSpec[], smooth?: Expression): Expression[] {
    const { kinds } = this.context;
    return [...this.unused].flatMap((given) => {
      if (isSpecial(given.effect, kinds) !== (smooth !== undefined)) return [];
      if (smooth && formatExpression(smooth) !== formatExpression(given.effect ?? ONE)) return [];
      const equation = smooth ? { ...given, effect: undefined } : given;
      if (!groups.some((group) => holdsEffect(group, equation)) || !this.unused.delete(given))
        return [];
      const terms = this.termsOf(equation);
      const higher = terms.flatMap((term) => expansionOf(term, kinds).groups);
      return [...terms, ...this.above(higher, smooth)];
    });
  }

  private termsOf(equation: Equation): Expression[] {
    const { table, kinds } = this.context;
    const { effect, right, text } = equation;
    const { linear, groups, specials, offsets } = expansionOf(right, kinds);
    if (offsets.length > 0)
      throw new InputError(`"${text}" cannot have an offset. Put it in the outcome's formula.`);
    if (effect) evaluateNumbers(effect, table);
    const rows = groupRows(equation, table, kinds);
    return [
      // A chain of equations has one constant: the intercept, or the main effect of its slope.
      ...(effect && linear.intercept ? [effect] : []),
      ...linear.interactions.map((term) => joined(effect ? [effect, ...term] : term, ":")),
      ...groups.map((group) => groupExpression(group, effect)),
      ...specials.map((call) => this.learnedOn(rows, call, effect)),
    ];
  }

  /** A stand-in for the call, whose basis and constraint come from one row for each group. */
  private learnedOn(rows: Table, call: Call, effect: Expression | undefined): Call {
    const { table, kinds } = this.context;
    const known = kindsWith(kinds);
    const kind = known.find(({ id }) => id === call.name) as TermKind;
    const id = `${call.name} of groups ${this.kinds.length}`;
    this.kinds.push({
      id,
      columns: () => [...designColumns(call, kinds), ...columnsOf(effect ?? ONE)],
      learn: () =>
        [kind.learn(call, rows, known)]
          .flat()
          .map((term) => (effect ? times(term, effect, table) : term)),
      evaluate: kind.evaluate,
    });
    return { ...call, name: id };
  }
}

/** The design of one predictor, with its equations. One that belongs to none of its groups is refused. */
export function learnLevels(
  right: Expression,
  equations: readonly Equation[],
  context: Context,
): Design {
  const { table, kinds, keepAliased } = context;
  const unused = new Set(equations);
  const flattening = new Flattening(context, unused);
  const learn = (node: Expression, smooth?: Expression): Design => {
    const whole = joined([node, ...flattening.above(expansionOf(node, kinds).groups, smooth)], "+");
    return learnDesign(whole, table, [...kinds, ...flattening.kinds], { keepAliased });
  };
  const { additive, factors } = splitFactors(right, kinds);
  const design = learn(additive);
  const scaled = factors.map(({ smooth, groups }) =>
    multiplying(learn(groups, smooth), smooth, learnDesign(smooth, table, kinds)),
  );
  const [stray] = unused;
  if (stray) {
    throw new InputError(
      `"${stray.text}" describes a group effect that the model lacks. Add that group term to the formula below it.`,
    );
  }
  return {
    ...design,
    terms: [design, ...scaled].flatMap(({ terms }) => terms),
    columns: [...new Set([design, ...scaled].flatMap(({ columns }) => columns))],
  };
}
