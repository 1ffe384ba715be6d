export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export interface Call {
  readonly type: "call";
  readonly name: string;
  readonly args: readonly Argument[];
  /** What a transform such as `scale()` learned from the training rows. */
  readonly learned?: readonly number[];
}

export interface Binary {
  readonly type: "binary";
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

/** A parsed expression, as plain data. */
export type Expression =
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "logical"; readonly value: boolean }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "column"; readonly name: string }
  | { readonly type: "parentheses"; readonly inner: Expression }
  | { readonly type: "unary"; readonly operator: string; readonly operand: Expression }
  | Binary
  | Call;

export const NAME: RegExp = /[\p{L}._][\p{L}\p{M}\p{N}._]*/uy;

function isPlainName(name: string): boolean {
  NAME.lastIndex = 0;
  return NAME.exec(name)?.[0] === name && !/^(\.\d|TRUE$|FALSE$)/.test(name);
}

/** The expression as text that parses back to it, spaced as R prints it. */
export function formatExpression(node: Expression): string {
  switch (node.type) {
    case "number":
      return String(node.value);
    case "logical":
      return node.value ? "TRUE" : "FALSE";
    case "string":
      return `"${node.value.replace(/["\\]/g, "\\$&")}"`;
    case "column":
      return isPlainName(node.name) ? node.name : `\`${node.name.replace(/[`\\]/g, "\\$&")}\``;
    case "parentheses":
      return `(${formatExpression(node.inner)})`;
    case "unary":
      return node.operator + formatExpression(node.operand);
    case "binary": {
      const space = "^:/".includes(node.operator) ? "" : " ";
      return [formatExpression(node.left), node.operator, formatExpression(node.right)].join(space);
    }
    case "call": {
      const args = node.args.map(
        ({ name, value }) => (name ? `${name} = ` : "") + formatExpression(value),
      );
      return `${node.name}(${args.join(", ")})`;
    }
  }
}

/** How a variable appears in coefficient names. Choosing a baseline does not rename a factor. */
export function labelOf(node: Expression): string {
  if (node.type === "call" && node.name === "relevel" && node.args.length > 0)
    return labelOf(node.args[0].value);
  return node.type === "column" ? node.name : formatExpression(node);
}

/** A copy of the node with `change` applied to each of its children. */
export function mapChildren(
  node: Expression,
  change: (child: Expression) => Expression,
): Expression {
  switch (node.type) {
    case "parentheses":
      return { ...node, inner: change(node.inner) };
    case "unary":
      return { ...node, operand: change(node.operand) };
    case "binary":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "call":
      return { ...node, args: node.args.map((arg) => ({ ...arg, value: change(arg.value) })) };
    default:
      return node;
  }
}

/** The columns that the expressions read, in order of appearance. */
export function columnsOf(...nodes: readonly Expression[]): string[] {
  const names = new Set<string>();
  const visit = (node: Expression): Expression => {
    if (node.type === "column") names.add(node.name);
    return mapChildren(node, visit);
  };
  nodes.forEach(visit);
  return [...names];
}
