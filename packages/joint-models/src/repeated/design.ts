// Formulas of unpooled terms, as dense columns.
import {
  type Design,
  type Expression,
  evaluateDesign,
  formatExpression,
  isLinearTerm,
  learnDesign,
  parseFormula,
} from "@partialpool/formula";
import { columnsOf, evaluateResponse } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";
import { asText, listLabels } from "@partialpool/tables/internal";

export interface PlainDesign {
  readonly design: Design;
  /** The columns after the intercept. */
  readonly names: readonly string[];
  /** The types of the table's columns, for reading new rows alike. */
  readonly kinds: Readonly<Record<string, "text" | "number">>;
}

export function learnPlainDesign(right: Expression, table: Table, warnings: string[]): PlainDesign {
  const design = learnDesign(right, table);
  const penalised = design.terms.find((term) => !isLinearTerm(term));
  if (penalised) {
    throw new InputError(
      `This model takes unpooled terms only, and not ${penalised.label}. Use poly() for a curve, or fit() for smooths and group effects.`,
    );
  }
  const [term] = design.terms.filter(isLinearTerm);
  if (!term?.intercept)
    throw new InputError(
      'This model always has an intercept. Remove "0 +" or "- 1" from the formula.',
    );
  if (term.aliased.length > 0) {
    warnings.push(
      `Left out ${listLabels(term.aliased, 20)}: each is constant or a combination of earlier columns.`,
    );
  }
  const kinds = Object.fromEntries(design.columns.map((name) => [name, table.column(name).kind]));
  return { design, names: term.coefficients.slice(1), kinds };
}

export interface Covariates {
  readonly columns: readonly Float64Array[];
  readonly offset?: Float64Array;
}

/** On rows with no gaps. */
export function covariatesOf({ design, names }: PlainDesign, table: Table): Covariates {
  const { blocks, offset } = evaluateDesign(design, table);
  const [{ values, index, width }] = blocks;
  const columns = names.map((_, j) => {
    const column = new Float64Array(index.length);
    for (let row = 0; row < index.length; row++) column[row] = values[index[row] * width + j + 1];
    return column;
  });
  return { columns, offset };
}

/** A formula's two sides, and the columns that its outcome reads. */
export function sidesOf(formula: string): { left: Expression; right: Expression; reads: string[] } {
  const { left, right } = parseFormula(formula);
  if (!left) throw new InputError(`The formula ${formula} needs an outcome before its tilde.`);
  return { left, right, reads: columnsOf(left) };
}

/** An outcome as codes from 0 into its ordered labels. `given` sets the order. */
export function categoriesOf(
  left: Expression,
  table: Table,
  given?: readonly (string | number)[],
): { codes: Int32Array; levels: readonly string[]; text: boolean } {
  const name = formatExpression(left);
  const { columns, levels: labels } = evaluateResponse(left, table);
  if (columns.length !== 1) throw new InputError(`The outcome ${name} must be a single column.`);
  const found = labels
    ? { codes: columns[0], levels: labels }
    : asText({ kind: "number", values: columns[0] });
  const levels =
    given?.map(String) ??
    [...new Set(found.codes)].sort((a, b) => a - b).map((code) => found.levels[code]);
  const position = found.levels.map((label) => levels.indexOf(label));
  const codes = new Int32Array(found.codes).map((code) => position[code]);
  const unknown = codes.indexOf(-1);
  if (unknown >= 0) {
    throw new InputError(
      `${name} is "${found.levels[found.codes[unknown]]}" in ${table.locate(unknown)}, which is not among the levels ${listLabels(levels)}.`,
    );
  }
  return { codes, levels, text: labels !== undefined };
}
