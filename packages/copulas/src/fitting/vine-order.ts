// Orders that put strong dependence in a vine's first tree, where it is estimated best.
import { sum } from "@partialpool/numerics";
import type { Columns } from "../checks.js";
import type { VineStructure } from "../multivariate/vine-trees.js";
import { kendallTau } from "./ranks.js";

function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/** Extends `order` to all variables, each time by the one that scores highest among those left. */
function extend(
  order: number[],
  variables: readonly number[],
  score: (variable: number, left: readonly number[]) => number,
): number[] {
  while (order.length < variables.length) {
    const left = variables.filter((variable) => !order.includes(variable));
    order.push(highest(left, (variable) => score(variable, left)));
  }
  return order;
}

/**
 * A greedy order by |τ|. Each root of a C-vine has the most dependence on the variables left. A
 * D-vine is the strongest of the paths that always step to the nearest variable left.
 */
export function chooseOrder(structure: VineStructure, columns: Columns): number[] {
  const variables = columns.map((_, j) => j);
  const triangle = variables.map((i) =>
    variables.slice(0, i).map((j) => Math.abs(kendallTau(columns[i], columns[j]))),
  );
  const strength = (i: number, j: number): number =>
    i === j ? 0 : triangle[Math.max(i, j)][Math.min(i, j)];
  if (structure === "c")
    return extend([], variables, (root, left) => sum(left.map((other) => strength(root, other))));
  const paths = variables.map((first) => {
    const path = [first];
    return extend(path, variables, (next) => strength(path[path.length - 1], next));
  });
  return highest(paths, (path) => sum(path.slice(1).map((next, i) => strength(path[i], next))));
}
