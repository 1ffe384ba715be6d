// Building the right sides of formulas.
import type { Expression, Formula } from "@partialpool/formula";
import { columnsOf, mapChildren } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";

export const ZERO: Expression = { type: "number", value: 0 };
export const ONE: Expression = { type: "number", value: 1 };

export function binary(left: Expression, operator: string, right: Expression): Expression {
  return { type: "binary", operator, left, right };
}

/** A balanced tree, since thousands of terms in a chain would exhaust the stack. */
export function joined(nodes: readonly Expression[], operator: string): Expression {
  if (nodes.length === 1) return nodes[0];
  const half = nodes.length >> 1;
  return binary(
    joined(nodes.slice(0, half), operator),
    operator,
    joined(nodes.slice(half), operator),
  );
}

/** As in R, `.` stands for every column that the formulas do not otherwise name. */
export function expandDot(formulas: readonly Formula[], table: Table): readonly Formula[] {
  const rights = formulas.map(({ right }) => right);
  if (table.has(".") || !columnsOf(...rights).includes(".")) return formulas;
  const named = new Set(columnsOf(...rights, ...formulas.flatMap(({ left }) => left ?? [])));
  const others = table.names.filter((name) => !named.has(name));
  if (others.length === 0)
    throw new InputError(`"." stands for the other columns of ${table.name}, and it has none.`);
  const inner = joined(
    others.map((name) => ({ type: "column", name })),
    "+",
  );
  const expand = (node: Expression): Expression =>
    node.type === "column" && node.name === "."
      ? { type: "parentheses", inner }
      : mapChildren(node, expand);
  return formulas.map((formula) => ({ ...formula, right: expand(formula.right) }));
}
