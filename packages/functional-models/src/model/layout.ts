// How outcomes and processes become the formulas of one regression on stacked rows. Plain data.
import { type Descriptor, gaussian } from "@partialpool/distributions";
import { type Expression, formatExpression, parseFormula } from "@partialpool/formula";
import { designColumns } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { SplineFunctions } from "../components/face.js";
import type { CurveData, Process } from "./contract.js";
import { FUNCTIONAL_TERMS } from "./terms.js";

/** The columns that stacking adds. */
export const VALUE = ".value";
export const OUTCOME = ".outcome";

export interface OutcomeLayout {
  /** As the user and the data call it. */
  readonly label: string;
  /** As formulas can write it. */
  readonly name: string;
  readonly family: Descriptor;
  readonly parameters: readonly string[];
  readonly formulas: readonly string[];
  readonly value: Expression;
  /** The covariates that its formulas read. */
  readonly columns: readonly string[];
  /** For an outcome of labels. */
  readonly levels?: readonly string[];
}

export interface ProcessLayout {
  readonly group: readonly string[];
  /** Those of the ψ_m in the stacked rows. They are copied from `given`, or else made from `functions`. */
  readonly columns: readonly string[];
  readonly given?: readonly string[];
  readonly functions?: Readonly<Record<string, SplineFunctions>>;
  readonly sumToZero: boolean;
}

export interface Layout {
  readonly time: string;
  readonly outcomeColumn?: string;
  readonly outcomes: readonly OutcomeLayout[];
  readonly processes: readonly ProcessLayout[];
}

export const quoted = (name: string): string => formatExpression({ type: "column", name });

export const groupLabel = (columns: readonly string[]): string => columns.join(":");

function outcomeLayout(
  label: string,
  { formula, family = gaussian() }: CurveData["outcomes"][string],
): OutcomeLayout {
  const formulas = [formula].flat();
  const [main, ...further] = formulas.map(parseFormula);
  const parameters = family.parameters.map(({ name }) => name);
  if (!main?.left || (main.left.type === "binary" && main.left.operator === "|"))
    throw new InputError(
      `The first formula of ${label} needs a plain outcome before the "~", without weights or censoring.`,
    );
  if (family.forResponse || family.jointDistribution)
    throw new InputError(
      `The ${family.id} family of ${label} has no single location for the scores to move. Choose another.`,
    );
  const names = further.map(({ left }) => (left ? formatExpression(left) : ""));
  const odd = further.find(
    (_, k) => !parameters.slice(1).includes(names[k]) || names.indexOf(names[k]) < k,
  );
  if (odd) {
    throw new InputError(
      `"${odd.text}" has no place in the model of ${label}. The further parameters of ${family.id} are ${listLabels(parameters.slice(1)) || "none"}, each with at most one formula.`,
    );
  }
  return {
    label,
    name: label.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^(?=\p{N})/u, "_"),
    family: { id: family.id, options: family.options },
    parameters,
    formulas,
    value: main.left,
    columns: [
      ...new Set([main, ...further].flatMap(({ right }) => designColumns(right, FUNCTIONAL_TERMS))),
    ],
  };
}

function processLayout(process: Process, labels: readonly string[]): ProcessLayout {
  const base = { group: [process.group].flat(), sumToZero: process.sumToZero ?? false };
  const named = (length: number): string[] =>
    Array.from({ length }, (_, m) => `psi${m + 1}.${base.group.join(".")}`);
  if ("columns" in process)
    return { ...base, columns: named(process.columns.length), given: process.columns };
  const sizes = labels.map((label) => process.functions[label]?.coefficients.columns);
  if (sizes.some((size) => size === undefined || size !== sizes[0]))
    throw new InputError(
      `The process of ${groupLabel(base.group)} needs equally many functions for each of ${listLabels(labels)}.`,
    );
  return { ...base, columns: named(sizes[0]), functions: process.functions };
}

export function layoutOf(
  { time, outcomes: given, outcomeColumn }: CurveData,
  processes: readonly Process[],
): Layout {
  const outcomes = Object.entries(given).map(([label, outcome]) => outcomeLayout(label, outcome));
  if (outcomes.length === 0 || new Set(outcomes.map(({ name }) => name)).size < outcomes.length)
    throw new InputError(
      "Give at least one outcome, with names that differ in their letters or digits.",
    );
  const laid = processes.map((process) => processLayout(process, Object.keys(given)));
  if (
    laid.some(({ columns }) => columns.length === 0) ||
    new Set(laid.map(({ group }) => groupLabel(group))).size < laid.length
  )
    throw new InputError("Each process needs a grouping of its own, and at least one function.");
  return { time, outcomeColumn, outcomes, processes: laid };
}

export function findOutcome({ outcomes }: Layout, label: string): OutcomeLayout {
  const found = outcomes.find((outcome) => outcome.label === label);
  if (found) return found;
  throw new InputError(
    `There is no outcome "${label}". Choose from ${listLabels(outcomes.map((outcome) => outcome.label))}.`,
  );
}

/** The stacked family's name for a parameter of this outcome. */
export function parameterName(
  { name, label, parameters }: OutcomeLayout,
  parameter: string = parameters[0],
): string {
  if (parameters.includes(parameter)) return `${name}.${parameter}`;
  throw new InputError(
    `${label} has no parameter "${parameter}". Choose from ${listLabels(parameters)}.`,
  );
}

export function formulasOf({ outcomes, processes }: Layout): string[] {
  const scores = processes.flatMap(({ group, columns, sumToZero }) =>
    sumToZero
      ? columns.map((column) => `centred(${[column, ...group].map(quoted).join(", ")})`)
      : `(0 + ${columns.map(quoted).join(" + ")} || ${group.map(quoted).join(":")})`,
  );
  const own = outcomes.flatMap((outcome) =>
    outcome.formulas.map(parseFormula).map(({ left, right }, k) => {
      const parameter = k > 0 && left ? formatExpression(left) : undefined;
      return `${parameterName(outcome, parameter)} ~ ${formatExpression(right)}`;
    }),
  );
  return [
    `cbind(${VALUE}, ${OUTCOME}) ~ ${["0", ...scores].join(" + ")}`,
    ...own,
    `outcome ~ 0 + offset(${OUTCOME})`,
  ];
}

/** The columns that a process reads from the user's table. */
export function processColumns({ time }: Layout, { group, given }: ProcessLayout): string[] {
  return [...group, ...(given ?? [time])];
}
