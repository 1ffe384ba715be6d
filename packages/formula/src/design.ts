import { InputError, type Table } from "@partialpool/tables";
import { checkSize, scalesAmong } from "./limits.js";
import { dropAliased } from "./smooths/aliasing.js";
import { SMOOTH_KINDS } from "./smooths/kinds.js";
import { expandTerms } from "./syntax/expand.js";
import { type Expression, mapChildren } from "./syntax/expression.js";
import type { DesignBlock, Term, TermKind } from "./term.js";
import { evaluateGroupTerm, isGroupTerm, learnGroupTerm } from "./terms/group.js";
import { evaluateLinearTerm, isLinearTerm, learnLinearTerm } from "./terms/linear.js";
import { evaluate, evaluateNumbers, freeze } from "./values/evaluate.js";
import { checkNotMistypedNumbers } from "./values/labels.js";

/** The right side of a formula, frozen on its training rows, as plain data. */
export interface Design {
  /** The unpooled term first, if there is one. */
  readonly terms: readonly Term[];
  readonly offsets: readonly Expression[];
  /** The columns that new rows must have. */
  readonly columns: readonly string[];
}

/**
 * Freezes the right side of a formula on rows with no gaps. `kinds` adds functions that make terms.
 * `keepAliased` is for a prior that can share an effect among columns which the rows cannot tell apart.
 */
export function learnDesign(
  right: Expression,
  table: Table,
  kinds: readonly TermKind[] = [],
  { keepAliased = false }: { readonly keepAliased?: boolean } = {},
): Design {
  const known = kindsWith(kinds);
  const { linear, groups, offsets, specials } = expandTerms(
    right,
    known.map(({ id }) => id),
  );
  const unpooled = linear.intercept || linear.interactions.length > 0;
  checkSize("The formula", { scales: groups.length + specials.length });
  const size = { scales: 0, coefficients: 0 };
  const counted = (term: Term): Term => {
    size.coefficients += term.coefficients.length;
    for (const penalty of term.penalties)
      size.scales += penalty.kind === "covariance" ? scalesAmong(penalty.effects.length, true) : 1;
    checkSize(`Up to ${term.label}, the formula`, size);
    return term;
  };
  const learned = [
    ...(unpooled ? [learnLinearTerm(linear, table, keepAliased)] : []),
    ...groups.map((spec) => counted(learnGroupTerm(spec, table))),
    ...specials.flatMap((call) =>
      [kindOf(call.name, kinds).learn(call, table, known)].flat().map(counted),
    ),
  ];
  const seen = new Set<string>();
  for (const name of learned.flatMap((term) => term.coefficients)) {
    if (seen.has(name)) {
      throw new InputError(
        `Two coefficients would be called ${name}. Remove the repeated effect (a second group term needs "0 +"), or rename a column.`,
      );
    }
    seen.add(name);
  }
  return {
    terms: dropAliased(learned, table),
    offsets: offsets.map((node) => freeze(node, table)),
    columns: designColumns(right, kinds),
  };
}

/** The given kinds of term, then the built-in ones. */
export function kindsWith(kinds: readonly TermKind[]): readonly TermKind[] {
  return [...kinds, ...SMOOTH_KINDS];
}

/** The columns that the right side of a formula reads. */
export function designColumns(right: Expression, kinds: readonly TermKind[] = []): string[] {
  const known = kindsWith(kinds);
  const names = new Set<string>();
  const visit = (node: Expression): Expression => {
    if (node.type === "column") names.add(node.name);
    const own = node.type === "call" && known.find(({ id }) => id === node.name)?.columns?.(node);
    if (!own) return mapChildren(node, visit);
    for (const name of own) names.add(name);
    return node;
  };
  visit(right);
  return [...names];
}

function kindOf(id: string, kinds: readonly TermKind[]): TermKind {
  const kind = kindsWith(kinds).find((candidate) => candidate.id === id);
  if (!kind)
    throw new InputError(
      `The design has a term made by ${id}(). Pass its TermKind to evaluate it.`,
    );
  return kind;
}

export interface DesignRows {
  /** One for each term. */
  readonly blocks: readonly DesignBlock[];
  /** The sum of the offsets, read from these rows. */
  readonly offset?: Float64Array;
}

/** The design on rows with no gaps: the training rows or new ones. */
export function evaluateDesign(
  { terms, offsets }: Design,
  table: Table,
  kinds: readonly TermKind[] = [],
): DesignRows {
  const blocks = terms.map((term) => {
    if (isLinearTerm(term)) return evaluateLinearTerm(term, table);
    return isGroupTerm(term)
      ? evaluateGroupTerm(term, table)
      : kindOf(term.kind, kinds).evaluate(term, table);
  });
  if (offsets.length === 0) return { blocks };
  const offset = offsets
    .map((node) => evaluateNumbers(node, table))
    .reduce((total, next) => total.map((value, i) => value + next[i]));
  return { blocks, offset };
}

/** The left side of a formula on rows with no gaps. A text outcome comes as codes into `levels`. */
export function evaluateResponse(
  left: Expression,
  table: Table,
): { columns: readonly Float64Array[]; levels?: readonly string[] } {
  checkNotMistypedNumbers(left, table);
  const value = evaluate(left, table);
  return value.kind === "text"
    ? { columns: [new Float64Array(value.codes)], levels: value.levels }
    : { columns: value.columns };
}
