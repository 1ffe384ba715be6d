// Puts a question about the user's rows to the regression, one outcome at a time.
import type { Family } from "@partialpool/distributions";
import { columnsOf } from "@partialpool/formula/internal";
import { columnOf, matrix } from "@partialpool/linalg";
import type { Fit, Prediction } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { type Cell, completeRows, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { FunctionalPredictOptions } from "./contract.js";
import {
  findOutcome,
  groupLabel,
  type Layout,
  OUTCOME,
  type OutcomeLayout,
  type ProcessLayout,
  parameterName,
  processColumns,
  VALUE,
} from "./layout.js";
import { outcomeValues, positionsOf, withFunctions } from "./rows.js";

export interface Fitted {
  readonly layout: Layout;
  readonly families: readonly Family[];
  readonly standIns: Readonly<Record<string, Cell>>;
  readonly regression: Fit;
}

/** Complete rows of one outcome, ready for the regression. */
export interface Rows {
  readonly outcome: OutcomeLayout;
  readonly family: Family;
  readonly table: Table;
}

export interface Needs {
  readonly outcome?: string;
  readonly groups?: FunctionalPredictOptions["groups"];
  /** Whether the outcome's own value is read. */
  readonly values?: boolean;
  /** A process whose functions are read, whatever its scores. */
  readonly functions?: ProcessLayout;
}

export const UNDEFINED: Prediction = {
  estimate: Number.NaN,
  sd: Number.NaN,
  lower: Number.NaN,
  upper: Number.NaN,
};

export function findProcess({ processes }: Layout, label: string): ProcessLayout {
  const found = processes.find(({ group }) => groupLabel(group) === label);
  if (found) return found;
  throw new InputError(
    `There is no process of "${label}". Choose from ${listLabels(processes.map(({ group }) => groupLabel(group))) || "none"}.`,
  );
}

function prepare(
  fitted: Fitted,
  outcome: OutcomeLayout,
  whole: Table,
  needs: Needs,
): Rows & { kept: Int32Array } {
  const { layout, families, standIns } = fitted;
  const { groups = true, values, functions } = needs;
  const k = layout.outcomes.indexOf(outcome);
  const scored =
    groups === true ? layout.processes : (groups || []).map((label) => findProcess(layout, label));
  const read = [
    ...outcome.columns,
    ...scored.flatMap((process) => processColumns(layout, process)),
    ...(functions ? processColumns(layout, functions).slice(functions.group.length) : []),
    ...(values ? columnsOf(outcome.value) : []),
  ];
  const { rows: kept } = completeRows(whole, read);
  const rows = whole.take(kept);
  const filled = (value: Cell): Cell[] => new Array(kept.length).fill(value);
  let table = rows.with(OUTCOME, filled(k));
  for (const [name, value] of Object.entries(standIns))
    if (!read.includes(name)) table = table.with(name, filled(value));
  if (kept.length === 0) return { outcome, family: families[k], table, kept };
  for (const name of layout.processes.flatMap(({ columns }) => columns))
    table = table.with(name, filled(0));
  for (const process of functions ? [functions] : scored)
    table = withFunctions(layout, process, table, filled(k) as number[]);
  if (values) table = table.with(VALUE, outcomeValues(outcome, families[k], rows));
  return { outcome, family: families[k], table, kept };
}

/** One answer for each row of the table, and `gap` where a row has none. */
export function answer<Result>(
  fitted: Fitted,
  whole: Table,
  needs: Needs,
  gap: Result,
  ask: (rows: Rows) => ArrayLike<Result>,
): Result[] {
  const { layout } = fitted;
  const labelled =
    needs.outcome === undefined && layout.outcomeColumn !== undefined && layout.outcomes.length > 1;
  const asked = labelled
    ? layout.outcomes
    : [findOutcome(layout, needs.outcome ?? layout.outcomes[0].label)];
  // A long row's value is that of its own outcome, and says nothing of another.
  const ownRowsOnly = labelled || (needs.values && whole.has(layout.outcomeColumn ?? ""));
  const results = new Array<Result>(whole.rows).fill(gap);
  for (const outcome of asked) {
    const positions = ownRowsOnly ? positionsOf(layout, outcome, whole) : [...results.keys()];
    if (positions.length === 0) continue;
    const { kept, ...rows } = prepare(fitted, outcome, whole.take(positions), needs);
    const found = kept.length > 0 ? ask(rows) : [];
    for (const [i, k] of kept.entries()) results[positions[k]] = found[i];
  }
  return results;
}

export function locationOf({ family }: Fit, outcome: OutcomeLayout): number {
  return family.parameters.findIndex(({ name }) => name === parameterName(outcome));
}

export function predictionOf(draws: Float64Array, level = 0.95, estimate?: number): Prediction {
  const { mean, sd, lower, upper } = summarise(draws, { level });
  return { estimate: estimate ?? mean, sd, lower, upper };
}

const ROWS_AT_ONCE = 500;

/** The location is a sum of two predictors, which the regression does not predict by itself. */
function locations(
  { regression }: Fitted,
  { outcome, table }: Rows,
  transform: (eta: number) => number,
  level?: number,
): Prediction[] {
  const { kind, chains, iterations } = regression.posterior;
  const own = locationOf(regression, outcome);
  const predictions: Prediction[] = [];
  for (let from = 0; from < table.rows; from += ROWS_AT_ONCE) {
    const length = Math.min(ROWS_AT_ONCE, table.rows - from);
    const predictor = regression.predictor(table.take(Array.from({ length }, (_, i) => from + i)));
    const values = matrix(chains * iterations, length);
    let s = 0;
    for (const eta of predictor.atDraws()) {
      for (let i = 0; i < length; i++)
        values.data[s + i * values.rows] = transform(eta[0][i] + eta[own][i]);
      s++;
    }
    const centre = kind === "mcmc" ? undefined : predictor.atEstimate();
    for (let i = 0; i < length; i++)
      predictions.push(
        predictionOf(
          columnOf(values, i),
          level,
          centre && transform(centre[0][i] + centre[own][i]),
        ),
      );
  }
  return predictions;
}

/** A term is read from its own columns alone. */
export function termName(
  layout: Layout,
  {
    response = layout.outcomes[0].label,
    parameter,
    term,
  }: Pick<FunctionalPredictOptions, "response" | "parameter" | "term">,
): string {
  if (term === undefined) throw new InputError('The type "term" needs a term, such as "s(t)".');
  return `${parameterName(findOutcome(layout, response), parameter)}_${term}`;
}

export function predict(
  fitted: Fitted,
  whole: Table,
  options: FunctionalPredictOptions,
): Prediction[] {
  const { layout, regression } = fitted;
  const { type = "mean", response: outcome, parameter, groups = true, term, ...rest } = options;
  if (type === "term")
    return regression.predict(whole, { ...rest, type, term: termName(layout, options) });
  const values = (type === "density" || type === "cdf") && options.at === undefined;
  return answer(fitted, whole, { outcome, groups, values }, UNDEFINED, (rows) => {
    const common = { ...rest, type, term };
    if (type !== "parameter" && type !== "link")
      return regression.predict(rows.table, { ...common, parameter });
    const name = parameterName(rows.outcome, parameter);
    const located =
      name === parameterName(rows.outcome) && (type === "parameter" || groups !== false);
    if (!located) return regression.predict(rows.table, { ...common, parameter: name });
    const [{ link }] = rows.family.parameters;
    return locations(
      fitted,
      rows,
      type === "link" ? (eta) => eta : (eta) => link.inverse(eta),
      options.level,
    );
  });
}
