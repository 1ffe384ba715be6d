// The recursion of C- and D-vines (Aas, Czado, Frigessi and Bakken 2009). Variables are counted by
// their place in the vine's order, and trees and edges from 0. Edge e of tree t joins variable
// t + e + 1 to an earlier one: t in a C-vine, e in a D-vine.

export type VineStructure = "c" | "d";

export function checkStructure(structure: VineStructure): VineStructure {
  if (structure === "c" || structure === "d") return structure;
  throw new RangeError(`structure must be "c" or "d", got ${structure}.`);
}

export function checkOrder(order: readonly number[], dimension: number): number[] {
  const sorted = order.toSorted((a, b) => a - b);
  if (order.length === dimension && sorted.every((value, j) => value === j)) return [...order];
  throw new RangeError(
    `order must hold each whole number from 0 to ${dimension - 1} once, got ${order.join(", ")}.`,
  );
}

/** The two variables of an edge, and those on which it conditions. */
export interface EdgeVariables {
  /** In the places of u and v of the pair copula. */
  readonly variables: readonly [number, number];
  readonly given: readonly number[];
}

export function edgeVariables(
  structure: VineStructure,
  order: readonly number[],
  tree: number,
  edge: number,
): EdgeVariables {
  const later = tree + edge + 1;
  return structure === "c"
    ? { variables: [order[tree], order[later]], given: order.slice(0, tree) }
    : { variables: [order[edge], order[later]], given: order.slice(edge + 1, later) };
}

/** What an edge passes up: each of its variables, now also given the other. */
export interface Conditioned<Value> {
  earlier(): Value;
  later(): Value;
}

/**
 * Visits the edges tree by tree, handing each its two conditional values: single numbers for a
 * density, whole columns for a fit. Returns each variable given all that come before it.
 */
export function climb<Value>(
  structure: VineStructure,
  margins: readonly Value[],
  visit: (tree: number, edge: number, earlier: Value, later: Value) => Conditioned<Value>,
): Value[] {
  const later = [...margins];
  const earlier = [...margins];
  for (let tree = 0; tree < margins.length - 1; tree++) {
    for (let edge = 0; tree + edge + 1 < margins.length; edge++) {
      const k = tree + edge + 1;
      const next = visit(tree, edge, structure === "c" ? later[tree] : earlier[edge], later[k]);
      later[k] = next.later();
      if (structure === "d" && k + 1 < margins.length) earlier[edge] = next.earlier();
    }
  }
  return later;
}
