import {
  bindArguments,
  type Call,
  type Expression,
  evaluateNumbers,
  formatExpression,
  parseFormula,
} from "@partialpool/formula";
import {
  columnsOf,
  designColumns,
  evaluateResponse,
  expandTerms,
} from "@partialpool/formula/internal";
import { completeRows, InputError, type Table } from "@partialpool/tables";

/** A column on the right side of a model. */
export interface Variable {
  readonly name: string;
  /** Whether its values are labels rather than quantities. */
  readonly categorical: boolean;
  /** Whether each label has an unpooled coefficient, so that an unseen one cannot be predicted. */
  readonly unpooled: boolean;
}

export interface Outcome {
  /** The left side of the formula, as written. */
  readonly text: string;
  /** The part before any bar. */
  readonly value: Expression;
  /** The calls after the bar. */
  readonly additions: readonly Call[];
  /** How many respondents each row stands for. */
  readonly frequency?: Expression;
  /** Those in which a row needs a value to be used. */
  readonly columns: readonly string[];
}

function callsIn(node: Expression): Call[] {
  if (node.type === "binary") return [...callsIn(node.left), ...callsIn(node.right)];
  return node.type === "call" ? [node] : [];
}

export function outcomeOf(formulas: readonly string[]): Outcome {
  const { left } = parseFormula(formulas[0] ?? "");
  if (!left)
    throw new InputError('The first formula needs an outcome before the "~", as in y ~ x.');
  const barred = left.type === "binary" && left.operator === "|";
  const value = barred ? left.left : left;
  // The fit checks what follows the bar.
  const additions = barred ? callsIn(left.right) : [];
  // Only rows censored to an interval need its upper end.
  const needed = additions.flatMap((call) =>
    call.name === "cens" ? (bindArguments(call, ["status", "upper"])[0] ?? []) : call,
  );
  return {
    text: formatExpression(left),
    value,
    additions,
    frequency: additions.find(({ name }) => name === "frequency")?.args[0]?.value,
    columns: columnsOf(value, ...needed),
  };
}

/** How many respondents each row stands for, if the formula has frequency weights. */
export function frequenciesOf({ frequency }: Outcome, survey: Table): Float64Array | undefined {
  return frequency && evaluateNumbers(frequency, survey);
}

/** The respondents behind each row: one, unless the outcome is `cbind(yes, no)` or has frequency weights. */
export function sizesOf(formulas: readonly string[], survey: Table): Float64Array {
  const outcome = outcomeOf(formulas);
  const [yes, no] = evaluateResponse(outcome.value, survey).columns;
  const frequencies = frequenciesOf(outcome, survey);
  return yes.map((count, i) => (no ? count + no[i] : 1) * (frequencies?.[i] ?? 1));
}

/** The survey weight of each row, if the formula has them. */
export function samplingWeightsOf(
  formulas: readonly string[],
  survey: Table,
): Float64Array | undefined {
  const weights = outcomeOf(formulas).additions.find(({ name }) => name === "sampling");
  return weights && evaluateNumbers(bindArguments(weights, ["weights"])[0] as Expression, survey);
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
    // The curves of spline() are pooled over their groups.
    ...argumentsOf(
      smooths.filter(({ name }) => name !== "spline"),
      "by",
    ),
  ].flatMap((node) => factorColumn(node));
  const grouping = [
    ...groups.flatMap(({ grouping, by }) => (by ? [...grouping, by] : grouping)),
    ...argumentsOf(smooths.filter(({ name }) => name === "mrf" || name === "rw")),
  ].flatMap((node) => factorColumn(node, true));
  return predictorColumns(formulas).map((name) => ({
    name,
    unpooled: unpooled.includes(name),
    categorical: isText(name) || unpooled.includes(name) || grouping.includes(name),
  }));
}

/** The columns in which a row needs a value to be used. */
export function neededColumns(formulas: readonly string[]): string[] {
  return [...new Set([...outcomeOf(formulas).columns, ...predictorColumns(formulas)])];
}

/** The rows that a fit of these formulas would use. */
export function usedRows(survey: Table, formulas: readonly string[]): Int32Array {
  return completeRows(survey, neededColumns(formulas)).rows;
}

export function completeRespondents(survey: Table, formulas: readonly string[]): Table {
  const rows = usedRows(survey, formulas);
  return rows.length === survey.rows ? survey : survey.take(rows);
}
