// The columns of ordinary terms, coded as R codes them with treatment contrasts.
import { type Coding, type Crossing, InputError, type Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, listLabels } from "@partialpool/tables/internal";
import type { Interaction, LinearSpec } from "../syntax/expand.js";
import { type Expression, formatExpression, labelOf } from "../syntax/expression.js";
import { evaluate, evaluateLabels, evaluateNumbers, freeze } from "../values/evaluate.js";
import { checkNotMistypedNumbers } from "../values/labels.js";

export const INTERCEPT = "(Intercept)";
const MAX_COLUMNS = 10_000;
const MAX_ENTRIES = 2 ** 28;

export interface Variable {
  readonly expression: Expression;
  readonly kind: "number" | "text";
  /** A factor's training levels, or the suffixes of a numeric variable's columns. */
  readonly parts: readonly string[];
}

export interface BasisColumn {
  readonly name: string;
  /** The product of these parts of these variables; none for the intercept. */
  readonly factors: readonly (readonly [variable: number, part: number])[];
}

export interface LinearBasis {
  readonly variables: readonly Variable[];
  readonly columns: readonly BasisColumn[];
}

function learnVariable(node: Expression, table: Table): Variable {
  checkNotMistypedNumbers(node, table);
  const expression = freeze(node, table);
  const value = evaluate(expression, table);
  if (value.kind === "text" && value.levels.length < 2) {
    throw new InputError(
      `${labelOf(node)} is "${value.levels[0]}" in every row used from ${table.name}, so it can have no effect. Remove it from the formula.`,
    );
  }
  return {
    expression,
    kind: value.kind,
    parts: value.kind === "text" ? value.levels : value.suffixes,
  };
}

export function learnBasis({ intercept, interactions }: LinearSpec, table: Table): LinearBasis {
  const nodes = new Map(interactions.flat().map((node) => [formatExpression(node), node]));
  const texts = [...nodes.keys()];
  const variables = [...nodes.values()].map((node) => learnVariable(node, table));
  const numbered = (term: Interaction): number[] =>
    term.map((node) => texts.indexOf(formatExpression(node)));

  const columns: BasisColumn[] = intercept ? [{ name: INTERCEPT, factors: [] }] : [];
  const earlier: number[][] = [];
  let spansConstant = intercept;
  for (const term of interactions.map(numbered)) {
    let products: BasisColumn["factors"][] = [[]];
    for (const v of term) {
      // A factor drops its baseline when the term without it is already in the model.
      const rest = term.filter((other) => other !== v);
      const covered =
        rest.length === 0
          ? spansConstant
          : earlier.some((seen) => rest.every((other) => seen.includes(other)));
      const isFactor = variables[v].kind === "text";
      const parts = [...variables[v].parts.keys()].slice(isFactor && covered ? 1 : 0);
      if (isFactor && rest.length === 0) spansConstant = true;
      if (columns.length + parts.length * products.length > MAX_COLUMNS) {
        throw new InputError(
          `${term.map((k) => texts[k]).join(":")} takes the model past ${MAX_COLUMNS} unpooled coefficients. For many levels use a group term, as in (1 | g).`,
        );
      }
      products = parts.flatMap((part) =>
        products.map((factors) => [...factors, [v, part] as const]),
      );
    }
    for (const factors of products) {
      columns.push({
        name: factors
          .map(([v, part]) => labelOf(variables[v].expression) + variables[v].parts[part])
          .join(":"),
        factors,
      });
    }
    earlier.push(term);
  }
  return { variables, columns };
}

/** A variable on some rows: the codings that tell its values apart, and the value of each part. */
interface BoundVariable {
  readonly codings: readonly Coding[];
  at(part: number, row: number): number;
}

function bindVariable({ expression, kind, parts }: Variable, table: Table): BoundVariable {
  if (kind === "number") {
    const value = parts.length > 1 ? evaluate(expression, table) : undefined;
    const columns = value?.kind === "number" ? value.columns : [evaluateNumbers(expression, table)];
    return { codings: columns.map(codeNumbers), at: (part, row) => columns[part][row] };
  }
  const factor = evaluateLabels(expression, table);
  const known = new Map(parts.map((level, k) => [level, k]));
  const recoded = factor.levels.map((level) => known.get(level) ?? -1);
  const codes = factor.codes.map((code) => recoded[code]);
  if (recoded.includes(-1)) {
    const label = labelOf(expression);
    const unseen = listLabels(factor.levels.filter((level) => !known.has(level)));
    throw new InputError(
      `${label} has ${unseen} (first in ${table.locate(codes.indexOf(-1))}), which the fitted rows lack; they have ${listLabels(parts)}. Correct the labels, or fit a varying intercept, (1 | ${label}), which can predict new levels.`,
    );
  }
  return {
    codings: [{ codes, count: parts.length }],
    at: (part, row) => Number(codes[row] === part),
  };
}

/** The basis at the distinct rows of a table, row after row. Rows that differ in `also` stay apart. */
export function evaluateBasis(
  { variables, columns }: LinearBasis,
  table: Table,
  also: readonly Coding[] = [],
): { distinct: Crossing; values: Float64Array } {
  const bound = variables.map((variable) => bindVariable(variable, table));
  const distinct = crossCodes([...also, ...bound.flatMap(({ codings }) => codings)], table.rows);
  if (distinct.count * columns.length > MAX_ENTRIES) {
    throw new InputError(
      `${columns.length} coefficients on ${distinct.count} distinct rows of ${table.name} would need more than 2 GB. For factors with many levels use group terms, as in (1 | g).`,
    );
  }
  const values = new Float64Array(distinct.count * columns.length).fill(1);
  columns.forEach(({ factors }, j) => {
    for (const [v, part] of factors) {
      for (let d = 0; d < distinct.count; d++)
        values[d * columns.length + j] *= bound[v].at(part, distinct.firstRow[d]);
    }
  });
  return { distinct, values };
}

export interface ColumnMoments {
  readonly mean: number;
  /** The standard deviation over the rows or, for a constant column, its size. */
  readonly spread: number;
}

/** The moments of each column, where distinct row d stands for `counts[d]` rows. */
export function columnMoments(values: Float64Array, counts: Float64Array): ColumnMoments[] {
  const width = values.length / counts.length;
  const rows = counts.reduce((sum, count) => sum + count, 0);
  return Array.from({ length: width }, (_, j) => {
    const mean = counts.reduce((sum, count, d) => sum + count * values[d * width + j], 0) / rows;
    const squares = counts.reduce(
      (sum, count, d) => sum + count * (values[d * width + j] - mean) ** 2,
      0,
    );
    const sd = Math.sqrt(squares / (rows - 1));
    return { mean, spread: sd > 1e-12 * Math.abs(mean) ? sd : Math.abs(mean) || 1 };
  });
}
