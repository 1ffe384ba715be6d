// The left side of a formula: the outcome, and after a bar what else is known about each row, as
// in `time | cens(censored) + frequency(n)`.
import type { Family, Response } from "@partialpool/distributions";
import {
  bindArguments,
  type Call,
  type Expression,
  evaluateNumbers,
  formatExpression,
} from "@partialpool/formula";
import { columnsOf, evaluateLabels, evaluateResponse } from "@partialpool/formula/internal";
import { mean } from "@partialpool/numerics";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

const WEIGHT_KINDS = ["frequency", "precision", "sampling"] as const;

/** One of several responses that have a formula each. */
export interface JointResponse extends Pick<Outcome, "label" | "value" | "levels"> {
  /** What its parameters are called by, as in `weeks.sigma`. */
  readonly name: string;
  /** The predictor of its own formula. Those of its further parameters follow. */
  readonly predictor: number;
  /** Set if it is seen only in the rows where the first response is a success. */
  readonly selected?: true;
}

/** Plain data. */
export interface Outcome {
  readonly label: string;
  readonly value: Expression;
  /** For a text outcome: its labels in the training rows. */
  readonly levels?: readonly string[];
  readonly weights?: { readonly kind: (typeof WEIGHT_KINDS)[number]; readonly value: Expression };
  /** `upper` is the upper end of the rows that are censored to an interval. */
  readonly censoring?: { readonly status: Expression; readonly upper?: Expression };
  readonly truncation?: { readonly lower?: Expression; readonly upper?: Expression };
  /** For a joint family: all the responses. The fields above are the first's, whose weights count for the whole row. */
  readonly responses?: readonly JointResponse[];
}

/** Closed intervals, one for each row. */
export interface Ranges {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The outcome on some rows. */
export interface Observations {
  readonly response: Response;
  /** What each row's log-likelihood is multiplied by. Sampling weights have mean 1. */
  readonly multipliers?: Float64Array;
  /** Where a censored row's outcome lies; NaN for a row that was observed. */
  readonly censoring?: Ranges;
  /** Where a row's outcome had to lie for the row to be recorded. */
  readonly truncation?: Ranges;
}

function addition(outcome: Outcome, call: Call): Outcome {
  const kind = WEIGHT_KINDS.find((name) => name === call.name);
  if (kind && !outcome.weights)
    return {
      ...outcome,
      weights: { kind, value: bindArguments(call, ["weights"])[0] as Expression },
    };
  if (call.name === "cens" && !outcome.censoring) {
    const [status, upper] = bindArguments(call, ["status", "upper"]);
    return { ...outcome, censoring: { status: status as Expression, ...(upper && { upper }) } };
  }
  if (call.name === "trunc" && !outcome.truncation) {
    const [lower, upper] = bindArguments(call, ["lb", "ub"], 0);
    return { ...outcome, truncation: { ...(lower && { lower }), ...(upper && { upper }) } };
  }
  if (call.name === "weights") {
    throw new InputError(
      `Say what kind of weights ${formatExpression(call)} are: frequency() if a row stands for that many identical ones, precision() if its variance is divided by the weight, or sampling() for survey weights.`,
    );
  }
  throw new InputError(
    `${formatExpression(call)} cannot follow the outcome here. Use cens(), trunc() and one of frequency(), precision() and sampling(), each at most once.`,
  );
}

export function parseOutcome(left: Expression): Outcome {
  const barred = left.type === "binary" && left.operator === "|";
  const value = barred ? left.left : left;
  const calls = (node: Expression): Call[] => {
    if (node.type === "binary" && node.operator === "+")
      return [...calls(node.left), ...calls(node.right)];
    if (node.type === "call") return [node];
    throw new InputError(
      `After the outcome and its bar, ${formatExpression(node)} should be a call such as cens(status). For a logical "or", write I(a | b).`,
    );
  };
  return (barred ? calls(left.right) : []).reduce<Outcome>(addition, {
    label: formatExpression(value),
    value,
  });
}

/** The columns in which a row needs a value for its outcome to be used. */
export function outcomeColumns(outcome: Outcome): string[] {
  const { value, responses = [], weights, censoring, truncation } = outcome;
  return columnsOf(
    ...[
      value,
      ...responses.map((response) => response.value),
      weights?.value,
      censoring?.status,
      truncation?.lower,
      truncation?.upper,
    ].filter((node) => node !== undefined),
  );
}

export function weightsOf(
  { kind, value }: NonNullable<Outcome["weights"]>,
  table: Table,
): Float64Array {
  const weights = evaluateNumbers(value, table);
  const row = weights.findIndex(
    (weight) => !(weight > 0) || (kind === "frequency" && !Number.isInteger(weight)),
  );
  if (row < 0) return weights;
  const need =
    kind === "frequency"
      ? "whole numbers above zero; for survey weights use sampling()"
      : "above zero";
  throw new InputError(
    `The ${kind} weight ${formatExpression(value)} is ${weights[row]} in ${table.locate(row)}. These weights must be ${need}. Remove rows that should not count.`,
  );
}

/** The families whose variance is σ² times something that does not depend on σ. */
const DISPERSION_FAMILIES = [
  "gaussian",
  "student-t",
  "logistic",
  "log-normal",
  "gamma",
  "inverse-gaussian",
];

/** Precision weights divide σ², so they are an offset of log σ. New rows without their columns have weight 1. */
export function withPrecision(
  offsets: (Float64Array | undefined)[],
  { weights }: Outcome,
  table: Table,
): (Float64Array | undefined)[] {
  if (weights?.kind !== "precision" || !columnsOf(weights.value).every((name) => table.has(name)))
    return offsets;
  return offsets.with(
    1,
    weightsOf(weights, table).map((weight, i) => (offsets[1]?.[i] ?? 0) - 0.5 * Math.log(weight)),
  );
}

/** The codes of brms, and TRUE for right-censored. */
const STATUS = new Map([
  ...["none", "0", "FALSE"].map((label) => [label, "none"] as const),
  ...["right", "1", "TRUE"].map((label) => [label, "right"] as const),
  ...["left", "-1"].map((label) => [label, "left"] as const),
  ...["interval", "2"].map((label) => [label, "interval"] as const),
]);

/** As in brms, right-censored means above the value, left-censored at or below it, and an interval is open on the left. */
export function censoringOf(
  { status, upper: end }: NonNullable<Outcome["censoring"]>,
  y: Float64Array,
  discrete: boolean,
  table: Table,
): Ranges {
  const { codes, levels } = evaluateLabels(status, table);
  const kinds = levels.map((level) => STATUS.get(level));
  const odd = codes.findIndex((code) => !kinds[code] || (kinds[code] === "interval" && !end));
  if (odd >= 0) {
    throw new InputError(
      `The censoring status is "${levels[codes[odd]]}" in ${table.locate(odd)}. Use ${listLabels([...STATUS.keys()], 10)}; intervals also need their upper end, as in cens(status, upper).`,
    );
  }
  // Other rows may leave the upper end empty.
  const intervals = codes.map((_, i) => i).filter((i) => kinds[codes[i]] === "interval");
  const ends = new Float64Array(y.length);
  if (end)
    for (const [k, value] of evaluateNumbers(end, table.take(intervals)).entries())
      ends[intervals[k]] = value;
  const above = (i: number): number => y[i] + Number(discrete);
  const range = (i: number): number[] =>
    ({
      none: [Number.NaN, Number.NaN],
      right: [above(i), Infinity],
      left: [-Infinity, y[i]],
      interval: [above(i), ends[i]],
    })[kinds[codes[i]] ?? "none"];
  const [lower, upper] = [0, 1].map((side) => y.map((_, i) => range(i)[side]));
  const empty = y.findIndex((value, i) => kinds[codes[i]] === "interval" && !(upper[i] > value));
  if (empty >= 0)
    throw new InputError(
      `The censoring interval in ${table.locate(empty)} runs from ${y[empty]} to ${upper[empty]}. Its upper end must be the larger.`,
    );
  return { lower, upper };
}

function truncationOf(
  bounds: NonNullable<Outcome["truncation"]>,
  y: Float64Array,
  table: Table,
): Ranges {
  const side = (node: Expression | undefined, absent: number): Float64Array =>
    node ? evaluateNumbers(node, table) : y.map(() => absent);
  const [lower, upper] = [side(bounds.lower, -Infinity), side(bounds.upper, Infinity)];
  const row = y.findIndex((value, i) => value < lower[i] || value > upper[i]);
  if (row < 0) return { lower, upper };
  throw new InputError(
    `The outcome is ${y[row]} in ${table.locate(row)}, outside its truncation bounds, ${lower[row]} and ${upper[row]}. Correct the bounds or remove the row.`,
  );
}

function singleResponse({ value, label, levels: known }: Outcome, table: Table): Response {
  const response = evaluateResponse(value, table);
  if (!known || !response.levels) return response;
  const recoded = response.levels.map((level) => known.indexOf(level));
  const codes = response.columns[0].map((code) => recoded[code]);
  const row = codes.indexOf(-1);
  if (row < 0) return { columns: [codes], levels: known };
  throw new InputError(
    `The outcome ${label} in ${table.locate(row)} is none of the fitted labels, ${listLabels(known)}.`,
  );
}

/** The rows in which the first response is a success. */
export function successes({ columns: [y] }: Response): number[] {
  return [...y.keys()].filter((i) => y[i] === 1);
}

/** NaN in the rows that were not selected. */
function selectedResponse(outcome: Outcome, table: Table, selection: Response): Response {
  const rows = successes(selection);
  const { columns, levels } = singleResponse(outcome, table.take(rows));
  const spread = (values: Float64Array): Float64Array => {
    const all = new Float64Array(table.rows).fill(Number.NaN);
    for (const [k, row] of rows.entries()) all[row] = values[k];
    return all;
  };
  return { columns: columns.map(spread), ...(levels && { levels }) };
}

/** The outcome of rows with no gaps. Labels are coded by the outcome's `levels`, once it has them. */
export function responseOf(outcome: Outcome, table: Table): Response {
  const first = singleResponse(outcome, table);
  const parts = outcome.responses?.map((response, j) => {
    const { name, selected } = response;
    if (selected) return { ...selectedResponse(response, table, first), name };
    return { ...(j === 0 ? first : singleResponse(response, table)), name };
  });
  return parts ? { columns: parts.flatMap(({ columns }) => columns), parts } : first;
}

export function observe(
  outcome: Outcome,
  response: Response,
  family: Family,
  table: Table,
): Observations {
  const { weights, censoring, truncation } = outcome;
  if (weights?.kind === "precision" && !DISPERSION_FAMILIES.includes(family.id)) {
    throw new InputError(
      `The ${family.id} family has no variance for precision weights to divide. They suit ${DISPERSION_FAMILIES.join(", ")}; otherwise use frequency() or sampling().`,
    );
  }
  if ((censoring || truncation) && !family.margin) {
    throw new InputError(
      `The ${family.id} family has no cdf, so its outcome cannot be censored or truncated.`,
    );
  }
  const given = weights && weights.kind !== "precision" ? weightsOf(weights, table) : undefined;
  const unit = given && weights?.kind === "sampling" ? mean(given) : 1;
  const [y] = response.columns;
  return {
    response,
    ...(given && { multipliers: given.map((weight) => weight / unit) }),
    ...(censoring && {
      censoring: censoringOf(censoring, y, Boolean(family.margin?.support.discrete), table),
    }),
    ...(truncation && { truncation: truncationOf(truncation, y, table) }),
  };
}
