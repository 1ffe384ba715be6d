import { InputError, Table, type TextColumn } from "@partialpool/tables";
import { asText, listLabels } from "@partialpool/tables/internal";
import { bindArguments, callError, constantOf, constantsOf } from "../syntax/arguments.js";
import {
  type Binary,
  type Call,
  type Expression,
  formatExpression,
  mapChildren,
} from "../syntax/expression.js";
import { frequenciesOf } from "./frequencies.js";
import { ARITHMETIC, CONDITIONS, FUNCTIONS } from "./operators.js";
import { TRANSFORMS, type Transform } from "./transforms.js";
import { numbers, type Value } from "./value.js";

const truth = (values: Float64Array): Value => numbers(values, "TRUE");

/** The value of an expression on rows with no gaps. Every number in it is finite. */
export function evaluate(node: Expression, table: Table): Value {
  const value = compute(node, table);
  const columns = value.kind === "number" ? value.columns : [];
  const row = value.kind === "text" ? value.codes.indexOf(-1) : -1;
  if (row >= 0) throw missingValue(node, table, row);
  for (const column of columns) checkFinite(column, node, table);
  return value;
}

function missingValue(node: Expression, table: Table, row: number): InputError {
  return new InputError(
    `${formatExpression(node)} is missing in ${table.locate(row)}. Fill it in or remove the row.`,
  );
}

function checkFinite(column: Float64Array, node: Expression, table: Table): Float64Array {
  let row = 0;
  while (row < column.length && Number.isFinite(column[row])) row++;
  if (row === column.length) return column;
  if (node.type === "column" && Number.isNaN(column[row])) throw missingValue(node, table, row);
  throw new InputError(
    `${formatExpression(node)} is ${column[row]} in ${table.locate(row)}. Correct the value, or change the formula so that it is finite.`,
  );
}

/** An expression that must give one column of numbers. */
export function evaluateNumbers(node: Expression, table: Table): Float64Array {
  if (node.type === "column") return checkFinite(table.numbers(node.name), node, table);
  const value = evaluate(node, table);
  if (value.kind === "number" && value.columns.length === 1) return value.columns[0];
  if (node.type === "string") {
    const date = Table.from({ date: [node.value] }).column("date");
    if (date.kind === "number") return new Float64Array(table.rows).fill(date.values[0]);
  }
  throw new InputError(
    `${formatExpression(node)} is used as a number, so it must be one column of numbers.`,
  );
}

/** An expression read as categories, whatever its type. */
export function evaluateLabels(node: Expression, table: Table): TextColumn {
  const value = evaluate(node, table);
  if (value.kind === "text") return value;
  // The column itself knows whether its numbers are dates.
  if (node.type === "column") return asText(table.column(node.name));
  if (value.columns.length === 1) return asText({ kind: "number", values: value.columns[0] });
  throw new InputError(
    `${formatExpression(node)} is used as categories, so it must be one column.`,
  );
}

function compute(node: Expression, table: Table): Value {
  switch (node.type) {
    case "number":
    case "logical":
      return numbers(new Float64Array(table.rows).fill(Number(node.value)));
    case "string":
      return { kind: "text", codes: new Int32Array(table.rows), levels: [node.value] };
    case "column": {
      const column = table.column(node.name);
      return column.kind === "text" ? column : numbers(column.values);
    }
    case "parentheses":
      return evaluate(node.inner, table);
    case "unary": {
      const x = evaluateNumbers(node.operand, table);
      if (node.operator === "!") return truth(x.map((value) => Number(value === 0)));
      return numbers(node.operator === "-" ? x.map((value) => -value) : x);
    }
    case "binary":
      return computeBinary(node, table);
    case "call":
      return computeCall(node, table);
  }
}

/** A column of TRUE and FALSE is text, so those constants compare as labels, in any case, when they meet text. */
function labelsBeside(node: Expression, table: Table): TextColumn {
  if (node.type === "logical")
    return evaluateLabels({ type: "string", value: formatExpression(node) }, table);
  const found = evaluateLabels(node, table);
  const spell = (level: string): string =>
    /^(true|false)$/i.test(level) ? level.toUpperCase() : level;
  return { ...found, levels: found.levels.map(spell) };
}

function computeBinary(node: Binary, table: Table): Value {
  const { operator } = node;
  const sides = [node.left, node.right];
  const isText = (side: Expression): boolean =>
    side.type === "column"
      ? table.column(side.name).kind === "text"
      : side.type === "string" ||
        (side.type === "call" && ["factor", "relevel"].includes(side.name));
  // Text beside a number falls through, to be reported with the row that is not a number.
  if (
    (operator === "==" || operator === "!=") &&
    sides.some(isText) &&
    sides.every((side) => side.type !== "number")
  ) {
    const [a, b] = sides.map((side) => labelsBeside(side, table));
    return truth(
      Float64Array.from(a.codes, (code, i) =>
        Number((a.levels[code] === b.levels[b.codes[i]]) === (operator === "==")),
      ),
    );
  }
  const apply = ARITHMETIC.get(operator) ?? CONDITIONS.get(operator);
  if (!apply)
    throw new InputError(
      `"${operator}" cannot be used inside a function, as in ${formatExpression(node)}.`,
    );
  const [a, b] = sides.map((side) => evaluateNumbers(side, table));
  const result = a.map((value, i) => Number(apply(value, b[i])));
  return CONDITIONS.has(operator) ? truth(result) : numbers(result);
}

function computeCall(call: Call, table: Table): Value {
  const only = (): Expression => bindArguments(call, ["x"])[0] as Expression;
  const pointwise = FUNCTIONS.get(call.name);
  if (pointwise) return numbers(evaluateNumbers(only(), table).map(pointwise));
  const transform = TRANSFORMS.get(call.name);
  if (transform) {
    const { x, learned } = transformInput(call, transform, table);
    return transform.apply(learned, x);
  }
  if (call.name === "I") return evaluate(only(), table);
  if (call.name === "factor") return factor(call, bindArguments(call, ["x", "levels"]), table);
  if (call.name === "match") {
    const { codes } = factor(call, bindArguments(call, ["x", "table"], 2), table);
    return numbers(Float64Array.from(codes, (code) => code + 1));
  }
  if (call.name === "relevel") return relevel(call, table);
  if (call.name === "cbind" && call.args.length > 0) {
    return {
      kind: "number",
      columns: call.args.map(({ value }) => evaluateNumbers(value, table)),
      suffixes: call.args.map(({ name, value }) => name ?? formatExpression(value)),
    };
  }
  const known = [
    "I",
    "factor",
    "match",
    "relevel",
    "cbind",
    "offset",
    ...TRANSFORMS.keys(),
    ...FUNCTIONS.keys(),
  ];
  throw callError(call, `${call.name}() cannot be used here. Formulas know ${known.join(", ")}`);
}

function transformInput(
  call: Call,
  transform: Transform,
  table: Table,
): { x: Float64Array; learned: readonly number[] } {
  const [input, ...settings] = bindArguments(call, ["x", ...transform.settings]);
  const x = evaluateNumbers(input as Expression, table);
  return {
    x,
    learned:
      call.learned ??
      transform.learn(
        x,
        settings.map((node) => constantOf(call, node)),
        call,
        frequenciesOf(table),
      ),
  };
}

/** Categories in sorted order, or in that of `listed`, which must then hold them all. */
function factor(call: Call, [input, listed]: (Expression | undefined)[], table: Table): TextColumn {
  const found = evaluateLabels(input as Expression, table);
  if (!listed) return found;
  const levels = constantsOf(call, listed);
  const positions = found.levels.map((level) => levels.indexOf(level));
  const codes = found.codes.map((code) => positions[code]);
  const row = codes.indexOf(-1);
  if (row < 0) return { kind: "text", levels, codes };
  throw callError(
    call,
    `${table.locate(row)} has "${found.levels[found.codes[row]]}", which is not listed; add it`,
  );
}

function relevel(call: Call, table: Table): TextColumn {
  const [input, ref] = bindArguments(call, ["x", "ref"], 2);
  const found = evaluateLabels(input as Expression, table);
  const label = String(constantOf(call, ref));
  const first = found.levels.indexOf(label);
  // New rows need not hold the baseline: they are coded by the training levels.
  if (first < 0 && call.learned) return found;
  if (first < 0)
    throw callError(call, `there is no level "${label}"; choose from ${listLabels(found.levels)}`);
  return {
    kind: "text",
    levels: [label, ...found.levels.toSpliced(first, 1)],
    codes: found.codes.map((code) => (code === first ? 0 : code < first ? code + 1 : code)),
  };
}

/** The expression with every transform in it, nested ones too, fixed at what these rows teach. */
export function freeze(expression: Expression, table: Table): Expression {
  const node = mapChildren(expression, (child) => freeze(child, table));
  if (node.type !== "call") return node;
  if (node.name === "relevel") {
    relevel(node, table);
    return { ...node, learned: [] };
  }
  const transform = TRANSFORMS.get(node.name);
  return transform ? { ...node, learned: transformInput(node, transform, table).learned } : node;
}
