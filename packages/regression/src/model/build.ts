import type { Family } from "@partialpool/distributions";
import {
  columnsOf,
  type Expression,
  evaluateResponse,
  type Formula,
  formatExpression,
  isLinearTerm,
  learnDesign,
  nearDuplicateWarnings,
  parseFormula,
  type TermKind,
} from "@partialpool/formula";
import { mean } from "@partialpool/numerics";
import { completeRows, InputError, listLabels, type Table } from "@partialpool/tables";
import type { Block, Model } from "./model.js";
import { evaluateRows } from "./rows.js";

export interface BuiltModel {
  readonly model: Model;
  /** The rows that the model uses. */
  readonly used: Table;
  readonly warnings: readonly string[];
}

/** The outcome, and the right side for each of the family's parameters. */
function assignFormulas(
  texts: readonly string[],
  family: Family,
): { outcome: Expression; sides: Expression[] } {
  const [main, ...others]: Formula[] = texts.map(parseFormula);
  if (!main?.left)
    throw new InputError('The first formula needs an outcome before the "~", as in y ~ x.');
  const names = family.parameters.map(({ name }) => name);
  const sides = new Map([[names[0], main.right]]);
  for (const { left, right, text } of others) {
    const name = left ? formatExpression(left) : "";
    if (!names.includes(name) || sides.has(name)) {
      const choice =
        names.length > 1
          ? `A further formula must name one of ${listLabels(names.slice(1))}, once.`
          : `The ${family.id} family has no further parameter: remove it.`;
      throw new InputError(`The formula "${text}" has no place in the model. ${choice}`);
    }
    sides.set(name, right);
  }
  return {
    outcome: main.left,
    sides: names.map((name) => sides.get(name) ?? { type: "number", value: 1 }),
  };
}

function dropIncomplete(
  data: Table,
  columns: readonly string[],
): { used: Table; warnings: string[] } {
  const { rows, gaps } = completeRows(data, columns);
  const where = gaps.map((gap) => `${gap.rows} in "${gap.column}"`).join(", ");
  if (rows.length === 0) {
    throw new InputError(
      data.rows === 0
        ? `${data.name} has no rows.`
        : `Every row of ${data.name} has a missing value (${where}). Leave the emptiest column out of the formula.`,
    );
  }
  if (gaps.length === 0) return { used: data, warnings: [] };
  return {
    used: data.take(rows),
    warnings: [
      `Left out ${data.rows - rows.length} of ${data.rows} rows of ${data.name} for missing values: ${where}.`,
    ],
  };
}

function aliasWarnings(blocks: readonly Block[]): string[] {
  return blocks.flatMap(({ term, prefix }) => {
    if (!isLinearTerm(term) || term.aliased.length === 0) return [];
    return `Left out ${listLabels(
      term.aliased.map((name) => prefix + name),
      20,
    )}: in these rows each is constant or a combination of earlier columns, so it cannot be estimated. Predictions leave it out too.`;
  });
}

export function buildModel(
  data: Table,
  formulas: readonly string[],
  family: Family,
  kinds: readonly TermKind[],
): BuiltModel {
  const { outcome, sides } = assignFormulas(formulas, family);
  const columns = columnsOf(outcome, ...sides);
  const { used, warnings } = dropIncomplete(data, columns);

  const response = evaluateResponse(outcome, used);
  const label = formatExpression(outcome);
  const problem = family.check(response);
  if (problem) {
    throw new InputError(
      `The outcome ${label} in ${problem.row === undefined ? used.name : used.locate(problem.row)} ${problem.message}.`,
    );
  }

  const designs = sides.map((right) => learnDesign(right, used, kinds));
  const blocks: Block[] = [];
  let size = 0;
  designs.forEach(({ terms }, predictor) => {
    for (const term of terms) {
      blocks.push({
        term,
        first: size,
        predictor,
        prefix: predictor === 0 ? "" : `${family.parameters[predictor].name}_`,
      });
      size += term.coefficients.length;
    }
  });
  if (size === 0)
    throw new InputError(`"${formulas[0]}" has nothing to estimate. Add an intercept or a term.`);
  const { rows } = evaluateRows({ designs, blocks, size }, used, kinds);
  const starts = family
    .start(response)
    .map(({ centre, spread }, k) => ({ centre: centre - mean(rows.offsets[k] ?? [0]), spread }));

  const model = {
    family: { id: family.id, options: family.options },
    formulas,
    outcome: label,
    designs,
    starts,
    blocks,
    size,
    response,
    rows,
  };
  return {
    model,
    used,
    warnings: [...warnings, ...nearDuplicateWarnings(used, columns), ...aliasWarnings(blocks)],
  };
}
