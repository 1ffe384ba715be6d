// The formulas of a joint model, taken apart by response.
import type { Family } from "@partialpool/distributions";
import { formatExpression, parseFormula } from "@partialpool/formula";
import { columnsOf, designColumns } from "@partialpool/formula/internal";
import type { Fit, FitOptions } from "@partialpool/regression";
import { completeRows, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

export interface Equation {
  readonly name: string;
  /** The left side of its formula, without what follows a bar. */
  readonly label: string;
  /** What follows the first response's bar, such as ` | frequency(n)`, since it counts for every response. */
  readonly weights: string;
  /** The right side of its own formula. */
  readonly right: string;
  /** The right sides of its further parameters, by their own names, such as `sigma`. */
  readonly further: ReadonlyMap<string, string>;
}

export interface Equations {
  readonly responses: readonly Equation[];
  /** The right side of the copula's formula, if it has one. */
  readonly copula?: string;
  /** Every column that a formula reads. */
  readonly columns: readonly string[];
}

export function readEquations(
  { formula, terms }: Pick<FitOptions, "formula" | "terms">,
  data: Table,
): Equations {
  const parsed = [formula].flat().map((text, k) => {
    const { left, right } = parseFormula(text);
    if (!left) throw new InputError(`The formula "${text}" needs a left side.`);
    const names = k > 0 && left.type === "column";
    const isParameter = names && (["theta", "tau"].includes(left.name) || !data.has(left.name));
    return { left, right, text: formatExpression(right), parameter: isParameter ? left.name : "" };
  });
  const own = parsed.filter(({ parameter }) => !parameter);
  const [main] = own.map(({ left }) => left);
  const weights =
    main.type === "binary" && main.operator === "|" ? ` | ${formatExpression(main.right)}` : "";
  const responses = own.map(({ left, text }): Equation => {
    const value = left.type === "binary" && left.operator === "|" ? left.left : left;
    const [name] = columnsOf(value);
    const further = parsed
      .filter(({ parameter }) => parameter.startsWith(`${name}.`))
      .map((other) => [other.parameter.slice(name.length + 1), other.text] as const);
    return {
      name,
      label: formatExpression(value),
      weights,
      right: text,
      further: new Map(further),
    };
  });
  const isCopula = (name: string): boolean => name === "theta" || name === "tau";
  const stray = parsed.find(
    ({ parameter }) =>
      parameter &&
      !isCopula(parameter) &&
      !responses.some(({ name }) => parameter.startsWith(`${name}.`)),
  );
  if (stray || responses.length !== 2 || responses[0].name === responses[1].name) {
    throw new InputError(
      stray
        ? `"${stray.parameter}" is no column of ${data.name} and no parameter. Write a parameter as in ${responses[0].name}.sigma or theta.`
        : `This needs two responses in columns of their own, each with a formula, but there are ${listLabels(responses.map(({ label }) => label))}.`,
    );
  }
  const columns = [
    ...own.flatMap(({ left }) => columnsOf(left)),
    ...parsed.flatMap(({ right }) => designColumns(right, terms)),
  ];
  return {
    responses,
    copula: parsed.find(({ parameter }) => isCopula(parameter))?.text,
    columns: [...new Set(columns)],
  };
}

/** The rows without gaps in these columns, for fits that must all use the same ones. */
export function sharedRows(
  table: Table,
  columns: readonly string[],
): { data: Table; warnings: string[] } {
  const { rows, gaps } = completeRows(table, columns);
  if (gaps.length === 0) return { data: table, warnings: [] };
  const where = listLabels(gaps.map(({ column }) => column));
  return {
    data: table.take(rows),
    warnings: [
      `Left out ${table.rows - rows.length} of ${table.rows} rows of ${table.name} for missing values in ${where}.`,
    ],
  };
}

export const quoted = (name: string): string => formatExpression({ type: "column", name });

/** The formulas of the further parameters that this family has. */
export function furtherFormulas(
  { further }: Equation,
  { parameters }: Family,
  prefix = "",
): string[] {
  return [...further]
    .filter(
      ([name]) => name.startsWith("gap") || parameters.some((parameter) => parameter.name === name),
    )
    .map(([name, right]) => `${quoted(prefix + name)} ~ ${right}`);
}

/** The formulas of one response fitted alone. */
export function marginFormulas(equation: Equation, family: Family): string[] {
  const { label, weights, right } = equation;
  return [`${label}${weights} ~ ${right}`, ...furtherFormulas(equation, family)];
}

/** A response that is a regressor of the other, or that selects it. */
export function endogenousResponse(fit: Fit): { cause: number; outcome: number } {
  const { responses = [] } = fit.model.outcome;
  const reads = (j: number, i: number): boolean =>
    columnsOf(responses[i].value).every((name) =>
      fit.model.designs[responses[j].predictor].columns.includes(name),
    );
  if (responses.length === 2 && (responses[1].selected || reads(1, 0)))
    return { cause: 0, outcome: 1 };
  if (responses.length === 2 && reads(0, 1)) return { cause: 1, outcome: 0 };
  throw new InputError(
    "This needs a model of two responses, one of which is a regressor in the formula of the other.",
  );
}
