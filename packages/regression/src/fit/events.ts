// Events such as `lbw == 1 & weeks <= 37`, read as what they say of each response.
import type { Span, Support } from "@partialpool/distributions";
import { type Expression, formatExpression, parseFormula } from "@partialpool/formula";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { JointResponse } from "../model/outcome.js";
import type { Fitted } from "./fitted.js";
import { responseIndex } from "./focus.js";

const COMPARISONS = ["==", "<", "<=", ">", ">="];

function clausesOf(node: Expression): Expression[] {
  if (node.type === "parentheses") return clausesOf(node.inner);
  if (node.type !== "binary" || node.operator !== "&") return [node];
  return [...clausesOf(node.left), ...clausesOf(node.right)];
}

/** A number, or the code of a label. */
function constantOf(node: Expression, { label, levels }: JointResponse): number {
  const text = node.type === "string" ? node.value : formatExpression(node);
  const plain = node.type === "logical" ? Number(node.value) : Number(text || Number.NaN);
  const value = levels ? levels.indexOf(text) : plain;
  if (levels ? value >= 0 : !Number.isNaN(value)) return value;
  throw new InputError(
    `${label} cannot be compared with ${formatExpression(node)}. Give ${levels ? `one of ${listLabels(levels)}, in quotes` : "a number"}.`,
  );
}

/** The largest outcome under `value`, as far as the cdf can tell. */
function justBelow(value: number, { discrete, massAtZero }: Support): number {
  if (discrete) return Math.ceil(value) - 1;
  return massAtZero && value === 0 ? -1 : value;
}

function spanOf(operator: string, value: number, support: Support): Span {
  if (operator === "==") return value;
  const edge = operator === "<" || operator === ">=" ? justBelow(value, support) : value;
  return operator.startsWith("<") ? [-Infinity, edge] : [edge, Infinity];
}

const NEVER: Span = [0, 0];

function intersect(a: Span, b: Span): Span {
  if (a === undefined || b === undefined) return a ?? b;
  if (typeof a === "number")
    return (typeof b === "number" ? a === b : a > b[0] && a <= b[1]) ? a : NEVER;
  return typeof b === "number" ? intersect(b, a) : [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
}

export const both = (a: readonly Span[], b: readonly Span[]): Span[] =>
  a.map((span, j) => intersect(span, b[j]));

/** One span for each response. No text is the event that always happens. */
export function readEvent({ model: { outcome }, family }: Fitted, text?: string): Span[] {
  const { responses } = outcome;
  if (!responses) {
    throw new InputError(
      "Events are for models with several responses. For one, predict its cdf or its probabilities.",
    );
  }
  const spans = responses.map((): Span => undefined);
  for (const clause of text === undefined ? [] : clausesOf(parseFormula(`~${text}`).right)) {
    if (clause.type !== "binary" || !COMPARISONS.includes(clause.operator)) {
      throw new InputError(
        `Cannot read "${formatExpression(clause)}" as an event. Compare a response with a constant by ${COMPARISONS.join(" ")}, and join comparisons by &.`,
      );
    }
    const written = formatExpression(clause.left);
    const j = responseIndex(outcome, clause.left.type === "column" ? clause.left.name : written);
    const { label, value, levels, name } = responses[j];
    const support = family.joint?.margins[j].family.margin?.support as Support;
    // Of a transformed number, "wage > 2" might mean either scale.
    if (written === name && value.type !== "column" && !levels && !support.discrete)
      throw new InputError(
        `The response is ${label}, and not ${name}. Write the event in ${label}.`,
      );
    const span = spanOf(clause.operator, constantOf(clause.right, responses[j]), support);
    spans[j] = intersect(spans[j], span);
  }
  return spans;
}
