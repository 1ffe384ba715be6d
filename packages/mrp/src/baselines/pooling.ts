import {
  type Expression,
  formatExpression,
  type GroupSpec,
  type Interaction,
  type LinearSpec,
  parseFormula,
} from "@partialpool/formula";
import { columnsOf, expandTerms } from "@partialpool/formula/internal";

const product = (variables: Interaction): string => variables.map(formatExpression).join(":");

const linearText = ({ intercept, interactions }: LinearSpec): string[] => [
  intercept ? "1" : "0",
  ...interactions.map(product),
];

function groupText({ effects, grouping, correlated, by }: GroupSpec): string {
  const groups = by ? `gr(${product(grouping)}, by = ${formatExpression(by)})` : product(grouping);
  return `(${linearText(effects).join(" + ")} ${correlated ? "|" : "||"} ${groups})`;
}

/** The same effects as unpooled coefficients. */
function unpooledText({ effects, grouping }: GroupSpec): string[] {
  const levels = product(
    grouping.map((value): Expression => ({ type: "call", name: "factor", args: [{ value }] })),
  );
  return [
    ...(effects.intercept ? [levels] : []),
    ...effects.interactions.map((slope) => `${levels}:${product(slope)}`),
  ];
}

/**
 * The formula at one of the two limits of partial pooling (Gelman and Little 1997, section 3.3).
 * Group terms that involve `columns` become unpooled, as if their scale were infinite, or vanish, as
 * if it were zero. Gives `undefined` if there is no such term.
 */
export function atPoolingLimit(
  formula: string,
  columns: readonly string[],
  limit: "no-pooling" | "complete-pooling",
): string | undefined {
  const { left, right } = parseFormula(formula);
  const { linear, groups, offsets, specials } = expandTerms(right);
  const changed = groups.filter(({ grouping }) =>
    columnsOf(...grouping).some((column) => columns.includes(column)),
  );
  if (changed.length === 0) return undefined;
  const [intercept, ...others] = linearText(linear);
  // Going first, the new factors stay in the model, and the area predictors that they determine drop out.
  const terms = [
    intercept,
    ...(limit === "no-pooling" ? changed.flatMap(unpooledText) : []),
    ...others,
    ...groups.filter((group) => !changed.includes(group)).map(groupText),
    ...specials.map(formatExpression),
    ...offsets.map((offset) => `offset(${formatExpression(offset)})`),
  ];
  return `${left ? formatExpression(left) : ""} ~ ${terms.join(" + ")}`;
}
