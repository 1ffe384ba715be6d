import type { Family } from "@partialpool/distributions";
import {
  type Design,
  type Expression,
  type Formula,
  formatExpression,
  isLinearTerm,
  parseFormula,
  type TermKind,
} from "@partialpool/formula";
import {
  designColumns,
  nearDuplicateWarnings,
  withFrequencies,
} from "@partialpool/formula/internal";
import { type CompleteRows, completeRows, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { equationsByPredictor, splitEquations } from "./equations.js";
import { expandDot } from "./expressions.js";
import { frequenciesOf } from "./frequencies.js";
import { learnLevels } from "./levels.js";
import type { Block, Model } from "./model.js";
import { observe, outcomeColumns, responseOf } from "./outcome.js";
import { isFactor } from "./products.js";
import { equationWarnings } from "./recursion.js";
import {
  informativeRows,
  prefixOf,
  readResponses,
  settleOutcome,
  standInRows,
  usableRows,
} from "./responses.js";
import { evaluateRows } from "./rows.js";
import { startsOf } from "./starts.js";

export interface BuiltModel {
  readonly model: Model;
  /** The family, sized to the outcome. */
  readonly family: Family;
  /** The rows that the model uses. */
  readonly used: Table;
  readonly warnings: readonly string[];
}

/** The right side for each of the family's parameters. */
function assignFormulas([main, ...others]: readonly Formula[], family: Family): Expression[] {
  const names = family.parameters.map(({ name }) => name);
  const sides = new Map([[names[0], main.right]]);
  for (const { left, right, text } of others) {
    const name = left?.type === "column" ? left.name : left ? formatExpression(left) : "";
    if (!names.includes(name) || sides.has(name)) {
      const choice =
        names.length > 1
          ? `A further formula must name one of ${listLabels(names.slice(1))}, once.`
          : `The ${family.id} family has no further parameter: remove it.`;
      throw new InputError(`The formula "${text}" has no place in the model. ${choice}`);
    }
    sides.set(name, right);
  }
  // The predictors of unordered categories are alike, so each takes the first's terms by default.
  return names.map(
    (name) =>
      sides.get(name) ?? (family.id === "categorical" ? main.right : { type: "number", value: 1 }),
  );
}

export function dropIncomplete(
  data: Table,
  { rows, gaps }: CompleteRows,
): { used: Table; warnings: string[] } {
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

/** The rows with a value in all of `columns`, and what the user should know of them. */
export function usableTable(
  data: Table,
  columns: readonly string[],
): { used: Table; warnings: string[] } {
  const names = [...new Set(columns)];
  const { used, warnings } = dropIncomplete(data, completeRows(data, names));
  return { used, warnings: [...warnings, ...nearDuplicateWarnings(used, names)] };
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

function learnBlocks(
  designs: readonly Design[],
  family: Family,
): { blocks: Block[]; size: number } {
  const blocks: Block[] = [];
  let size = 0;
  designs.forEach(({ terms }, predictor) => {
    for (const term of terms) {
      const smooth = blocks.find(
        (block) =>
          block.predictor === predictor && isFactor(term) && block.term.label === term.multiplies,
      );
      blocks.push({
        term,
        first: size,
        predictor,
        prefix: prefixOf(family, predictor) + (smooth ? `${smooth.term.label}:` : ""),
        ...(smooth && { times: smooth.first }),
      });
      size += term.coefficients.length;
    }
  });
  return { blocks, size };
}

export interface BuildOptions {
  readonly fixed?: Readonly<Record<string, number>>;
  readonly keepAliased?: boolean;
}

export function buildModel(
  data: Table,
  formulas: readonly string[],
  given: Family,
  kinds: readonly TermKind[],
  { fixed = {}, keepAliased = false }: BuildOptions = {},
): BuiltModel {
  const { lowest, equations } = splitEquations(expandDot(formulas.map(parseFormula), data));
  const { parsed, written } = readResponses(lowest, given, data);
  const rights = [...parsed, ...equations].map(({ right }) => right);
  const columns = [
    ...new Set([
      ...outcomeColumns(written),
      ...rights.flatMap((right) => designColumns(right, kinds)),
    ]),
  ];
  const { used, warnings } = dropIncomplete(
    data,
    usableRows(data, written, designColumns(rights[0], kinds), columns),
  );

  const response = responseOf(written, used);
  const family = given.forResponse?.(response) ?? given;
  const outcome = settleOutcome(written, response, family);
  const problem = family.check(response);
  if (problem) {
    const { label } = outcome.responses?.[problem.part ?? 0] ?? outcome;
    throw new InputError(
      `The outcome ${label} in ${problem.row === undefined ? used.name : used.locate(problem.row)} ${problem.message}.`,
    );
  }
  const observations = observe(outcome, response, family, used);

  const frequencies = frequenciesOf({ outcome, observations });
  const above = equationsByPredictor(equations, family);
  const designs = assignFormulas(parsed, family).map((right, k) =>
    learnLevels(right, above[k], {
      table: informativeRows(outcome, response, withFrequencies(used, frequencies), k),
      kinds,
      keepAliased,
    }),
  );
  const { blocks, size } = learnBlocks(designs, family);
  if (size === 0)
    throw new InputError(`"${formulas[0]}" has nothing to estimate. Add an intercept or a term.`);
  const { rows } = evaluateRows(
    { designs, blocks, size, outcome },
    used,
    kinds,
    standInRows(outcome, response, used),
  );
  const starts = startsOf(family, response, rows.offsets, frequencies);

  const model = {
    family: { id: family.id, options: family.options },
    formulas,
    outcome,
    designs,
    starts,
    blocks,
    size,
    fixed: Object.entries(fixed),
    observations,
    rows,
  };
  return {
    model,
    family,
    used,
    warnings: [
      ...warnings,
      ...nearDuplicateWarnings(used, columns),
      ...aliasWarnings(blocks),
      ...equationWarnings(model, family),
      ...blocks.flatMap(({ term }) => term.warnings ?? []),
    ],
  };
}
