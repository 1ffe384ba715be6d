import { InputError } from "@partialpool/tables";
import { type Call, type Expression, formatExpression } from "./expression.js";

export function callError(call: Call, problem: string): InputError {
  return new InputError(`In ${formatExpression(call)}: ${problem}.`);
}

/** A call's arguments in the order of `names`, given by name or by position. */
export function bindArguments(
  call: Call,
  names: readonly string[],
  required = 1,
): (Expression | undefined)[] {
  const usage = `write ${call.name}(${names.join(", ")})`;
  const bound: (Expression | undefined)[] = names.map(() => undefined);
  const namedFirst = call.args.toSorted((a, b) => Number(!a.name) - Number(!b.name));
  for (const { name, value } of namedFirst) {
    const slot = name ? names.indexOf(name) : bound.indexOf(undefined);
    if (slot < 0 || bound[slot])
      throw callError(call, `unexpected argument ${name ?? formatExpression(value)}; ${usage}`);
    bound[slot] = value;
  }
  const absent = bound.indexOf(undefined);
  if (absent >= 0 && absent < required)
    throw callError(call, `${names[absent]} is missing; ${usage}`);
  return bound;
}

/** The value of an argument that must be written out, such as a degree or a label. */
export function constantOf(
  call: Call,
  node: Expression | undefined,
): number | string | boolean | undefined {
  if (node === undefined) return undefined;
  if (node.type === "number" || node.type === "string" || node.type === "logical")
    return node.value;
  if (node.type === "unary" && node.operator === "-" && node.operand.type === "number")
    return -node.operand.value;
  throw callError(
    call,
    `${formatExpression(node)} must be a number, a quoted label, TRUE or FALSE`,
  );
}

/** The distinct labels in an argument such as `c("low", "high")`. */
export function constantsOf(call: Call, node: Expression): string[] {
  const items = node.type === "call" && node.name === "c" ? node.args : [{ value: node }];
  const labels = items.map(({ value }) =>
    value.type === "logical" ? formatExpression(value) : String(constantOf(call, value)),
  );
  const repeated = labels.find((label, k) => labels.indexOf(label) < k);
  if (repeated !== undefined) throw callError(call, `"${repeated}" is listed twice`);
  return labels;
}
