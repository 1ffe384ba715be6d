// Multiplicative group effects (Lang et al. 2014): `s(x) + (0 + s(x) | g)` is (1 + α_g) f(x).
import {
  type Call,
  type Design,
  type Expression,
  formatExpression,
  isLinearTerm,
  type LinearTerm,
  type Term,
  type TermKind,
} from "@partialpool/formula";
import { mapChildren } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { expansionOf, isSpecial } from "./equations.js";
import { binary, joined, ONE } from "./expressions.js";

/** A term of α. */
export interface Factor extends Term {
  /** The label of the smooth f. */
  readonly multiplies: string;
}

export function isFactor(term: Term): term is Factor {
  return "multiplies" in term;
}

/** Takes the group terms that scale a smooth out of a right side. Each smooth gets their sum, as intercepts. */
export function splitFactors(
  right: Expression,
  kinds: readonly TermKind[],
): { additive: Expression; factors: { smooth: Call; groups: Expression }[] } {
  const found = new Map<string, { smooth: Call; groups: Expression[] }>();
  const visit = (node: Expression): Expression => {
    if (node.type === "call") return node;
    const bar =
      node.type === "parentheses" && node.inner.type === "binary" ? node.inner : undefined;
    if (!bar?.operator.startsWith("|")) return mapChildren(node, visit);
    const { intercept, interactions } = expansionOf(node, kinds).groups[0].effects;
    const smooth = interactions.flat().find((effect) => isSpecial(effect, kinds));
    if (!smooth) return node;
    const text = formatExpression(smooth);
    const present = expansionOf(right, kinds).specials.map(formatExpression).includes(text);
    if (!present || intercept || interactions.flat().length > 1) {
      throw new InputError(
        `To scale a smooth by group, write ${text} + (0 + ${text} | ${formatExpression(bar.right)}).`,
      );
    }
    const group: Expression = { type: "parentheses", inner: binary(ONE, "|", bar.right) };
    found.set(text, { smooth, groups: [...(found.get(text)?.groups ?? []), group] });
    // A term that is named twice counts once.
    return smooth;
  };
  const additive = visit(right);
  const factors = [...found.values()].map(({ smooth, groups }) => ({
    smooth,
    groups: joined(groups, "+"),
  }));
  return { additive, factors };
}

/** Only the zero mean of α tells its scale from the smooth's, so it has no intercept. */
function withoutIntercept(term: LinearTerm): LinearTerm[] {
  if (term.tileSize === 1) return [];
  return [
    {
      ...term,
      intercept: false,
      coefficients: term.coefficients.slice(1),
      moments: term.moments.slice(1),
      tileSize: term.tileSize - 1,
      basis: { ...term.basis, columns: term.basis.columns.slice(1) },
    },
  ];
}

/** Marks the terms of α. `alone` is the design of the smooth by itself. */
export function multiplying(alpha: Design, smooth: Call, alone: Design): Design {
  const [{ label }, ...more] = alone.terms.filter((term) => !isLinearTerm(term));
  if (more.length > 0) {
    throw new InputError(
      `${formatExpression(smooth)} is several curves, and only one can be scaled by group. Remove its "by".`,
    );
  }
  const terms = alpha.terms
    .flatMap((term) => (isLinearTerm(term) ? withoutIntercept(term) : [term]))
    .map((term): Factor => ({ ...term, multiplies: label }));
  return { ...alpha, terms };
}
