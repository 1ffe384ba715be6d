// From the user's table, long or wide, to the stacked rows that the regression reads.
import type { Family } from "@partialpool/distributions";
import { columnsOf, evaluateResponse } from "@partialpool/formula/internal";
import { columnOf } from "@partialpool/linalg";
import { dropIncomplete, responseOf } from "@partialpool/regression/internal";
import { type Cell, completeRows, InputError, type Table } from "@partialpool/tables";
import { asText, listLabels } from "@partialpool/tables/internal";
import { evaluateFunctions } from "../components/face.js";
import {
  type Layout,
  OUTCOME,
  type OutcomeLayout,
  type ProcessLayout,
  processColumns,
  VALUE,
} from "./layout.js";

/** The positions of an outcome's rows: those with its label in long data, and otherwise all. */
export function positionsOf(
  { outcomeColumn }: Layout,
  { label }: OutcomeLayout,
  table: Table,
): number[] {
  const all = Array.from({ length: table.rows }, (_, i) => i);
  if (outcomeColumn === undefined) return all;
  const { codes, levels } = asText(table.column(outcomeColumn));
  return all.filter((i) => levels[codes[i]] === label);
}

/** An outcome's complete rows. A gap costs a row to this outcome only. */
export function outcomeRows(
  layout: Layout,
  outcome: OutcomeLayout,
  table: Table,
  more: readonly string[],
): { positions: number[]; warnings: string[] } {
  const own = positionsOf(layout, outcome, table);
  if (own.length === 0)
    throw new InputError(
      `No row of ${table.name} has the outcome "${outcome.label}". Check its spelling.`,
    );
  const rows = table.take(own);
  const complete = completeRows(rows, [
    ...new Set([...columnsOf(outcome.value), ...outcome.columns, ...more]),
  ]);
  const warnings = dropIncomplete(rows, complete).warnings.map(
    (warning) => `For ${outcome.label}: ${warning}`,
  );
  return { positions: Array.from(complete.rows, (k) => own[k]), warnings };
}

/** An outcome's values in rows with no gaps, checked by its family. With `fitting`, also as a whole. */
export function outcomeValues(
  outcome: OutcomeLayout,
  family: Family,
  table: Table,
  fitting = false,
): Float64Array {
  const response = responseOf(outcome, table);
  if (response.columns.length > 1)
    throw new InputError(
      `The outcome of ${outcome.label} must be one column, with a row for each try.`,
    );
  const problem = family.check(response);
  if (!problem || (problem.row === undefined && !fitting)) return response.columns[0];
  throw new InputError(
    `The outcome ${outcome.label} in ${problem.row === undefined ? table.name : table.locate(problem.row)} ${problem.message}.`,
  );
}

/** Adds the columns of a process's functions, for rows whose outcomes are numbered in `outcomes`. */
export function withFunctions(
  layout: Layout,
  { functions, columns, given = [] }: ProcessLayout,
  table: Table,
  outcomes: readonly number[],
): Table {
  if (!functions)
    return given.reduce((out, name, m) => out.with(columns[m], table.numbers(name)), table);
  const values = layout.outcomes.map(({ label }) =>
    evaluateFunctions(functions[label], table.numbers(layout.time)),
  );
  return columns.reduce((out, name, m) => {
    const own = values.map((matrix) => columnOf(matrix, m));
    return out.with(
      name,
      outcomes.map((k, i) => own[k][i]),
    );
  }, table);
}

export interface Stacked {
  /** With the labels of outcomes that have them. */
  readonly layout: Layout;
  readonly table: Table;
  readonly counts: readonly number[];
  /** A valid value of each column, for rows whose own outcome does not read it. */
  readonly standIns: Readonly<Record<string, Cell>>;
  readonly warnings: readonly string[];
}

export function stack(given: Layout, families: readonly Family[], whole: Table): Stacked {
  const shared = given.processes.flatMap((process) => processColumns(given, process));
  const found = given.outcomes.map((outcome) => outcomeRows(given, outcome, whole, shared));
  const tables = found.map(({ positions }) => whole.take(positions));
  const layout = {
    ...given,
    outcomes: given.outcomes.map((outcome, k) => ({
      ...outcome,
      levels: evaluateResponse(outcome.value, tables[k]).levels,
    })),
  };
  const positions = found.flatMap((own) => own.positions);
  const outcomes = found.flatMap((own, k) => own.positions.map(() => k));
  const values = layout.outcomes.flatMap((outcome, k) => [
    ...outcomeValues(outcome, families[k], tables[k], true),
  ]);
  let table = whole.take(positions).with(VALUE, values).with(OUTCOME, outcomes);

  // Every formula is evaluated on all rows. Rows that do not read a column borrow its values in turn
  // from those that do, so that its knots and centre are those of the rows that count.
  const covariates = [...new Set(layout.outcomes.flatMap(({ columns }) => columns))];
  for (const name of covariates.filter((column) => !shared.includes(column))) {
    const reads = layout.outcomes.map(({ columns }) => columns.includes(name));
    if (reads.every(Boolean)) continue;
    const donors = positions.filter((_, i) => reads[outcomes[i]]);
    table = table.with(
      name,
      whole
        .select([name])
        .take(positions.map((row, i) => (reads[outcomes[i]] ? row : donors[i % donors.length])))
        .column(name),
    );
  }
  for (const process of layout.processes) table = withFunctions(layout, process, table, outcomes);

  const warnings = found.flatMap((own) => own.warnings);
  if (layout.outcomeColumn !== undefined) {
    const { codes, levels } = asText(whole.column(layout.outcomeColumn));
    const others = levels.filter((level) => !layout.outcomes.some(({ label }) => label === level));
    if (others.length > 0 || codes.includes(-1))
      warnings.push(
        `Left out the rows whose ${layout.outcomeColumn} has no model: ${listLabels([...others, ...(codes.includes(-1) ? ["(missing)"] : [])])}.`,
      );
  }
  const standIns = Object.fromEntries(
    [...covariates, ...shared].map((name) => [name, table.cell(name, 0)]),
  );
  return { layout, table, counts: tables.map(({ rows }) => rows), standIns, warnings };
}
