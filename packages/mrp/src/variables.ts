import {
  type Call,
  columnsOf,
  designColumns,
  type Expression,
  expandTerms,
  parseFormula,
} from "@partialpool/formula";
import { completeRows, InputError, type Table } from "@partialpool/tables";

/** A column on the right side of a model. */
export interface Variable {
  readonly name: string;
  /** Whether its values are labels rather than quantities. */
  readonly categorical: boolean;
  /** Whether each label has an unpooled coefficient, so that an unseen one cannot be predicted. */
  readonly unpooled: boolean;
}

export function outcomeOf(formulas: readonly string[]): Expression {
  const { left } = parseFormula(formulas[0] ?? "");
  if (!left)
    throw new InputError('The first formula needs an outcome before the "~", as in y ~ x.');
  return left;
}

function predictorColumns(formulas: readonly string[]): string[] {
  return [...new Set(formulas.flatMap((formula) => designColumns(parseFormula(formula).right)))];
}

export function variablesOf(formulas: readonly string[], survey: Table): Variable[] {
  const sides = formulas.map((formula) => parseFormula(formula).right);
  const expansions = sides.map((side) => expandTerms(side));
  const groups = expansions.flatMap((expansion) => expansion.groups);
  const isText = (name: string): boolean => survey.column(name).kind === "text";
  const factorColumn = (node: Expression, wrapped = false): string[] => {
    if (node.type === "column") return wrapped || isText(node.name) ? [node.name] : [];
    const wraps = node.type === "call" && ["factor", "relevel"].includes(node.name);
    return wraps ? node.args.flatMap(({ value }) => factorColumn(value, true)) : [];
  };
  const specs = [
    ...expansions.map(({ linear }) => linear),
    ...groups.map(({ effects }) => effects),
  ];
  const smooths = expansions.flatMap(({ specials }) => specials);
  const argumentsOf = (calls: readonly Call[], name?: string): Expression[] =>
    calls.flatMap(({ args }) => args.filter((arg) => arg.name === name).map(({ value }) => value));
  const unpooled = [
    ...specs.flatMap(({ interactions }) => interactions.flat()),
    ...argumentsOf(smooths, "by"),
  ].flatMap((node) => factorColumn(node));
  const grouping = [
    ...groups.flatMap(({ grouping, by }) => (by ? [...grouping, by] : grouping)),
    ...argumentsOf(smooths.filter(({ name }) => name === "mrf")),
  ].flatMap((node) => factorColumn(node, true));
  return predictorColumns(formulas).map((name) => ({
    name,
    unpooled: unpooled.includes(name),
    categorical: isText(name) || unpooled.includes(name) || grouping.includes(name),
  }));
}

/** The respondents whom a fit of these formulas would use. */
export function completeRespondents(survey: Table, formulas: readonly string[]): Table {
  const { rows, gaps } = completeRows(survey, [
    ...new Set([...columnsOf(outcomeOf(formulas)), ...predictorColumns(formulas)]),
  ]);
  return gaps.length === 0 ? survey : survey.take(rows);
}
