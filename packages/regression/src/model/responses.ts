// Models with several responses: which formulas are theirs, and which rows bear on each.
import type { Family, Response } from "@partialpool/distributions";
import type { Formula } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { type CompleteRows, completeRows, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Specification } from "./model.js";
import { type Outcome, outcomeColumns, parseOutcome, responseOf, successes } from "./outcome.js";

/** A response is called by its column or, if it shares that with another, by its label's letters and digits. */
function namesOf(outcomes: readonly Outcome[]): string[] {
  const columns = outcomes.map(({ value, label }) => columnsOf(value)[0] ?? label);
  const names = columns.map((column, j) =>
    columns.indexOf(column) === columns.lastIndexOf(column)
      ? column
      : outcomes[j].label.replace(/[^\p{L}\p{N}_]/gu, ""),
  );
  const repeated = names.find((name, j) => names.indexOf(name) < j);
  if (repeated === undefined) return names;
  throw new InputError(`Two responses would be called ${repeated}. Give each a column of its own.`);
}

function checkAdditions({ label, weights, censoring, truncation }: Outcome, index: number): void {
  if (censoring || truncation || weights?.kind === "precision") {
    throw new InputError(
      `In a joint model ${label} cannot take cens(), trunc() or precision(). For precision weights, put offset(-log(w) / 2) in the formula of its sigma. On its own, the reml, ml and mcmc engines fit it with all three.`,
    );
  }
  if (weights && index > 0) {
    throw new InputError(
      `Weights count for a whole row, so write them after the first response, and not after ${label}.`,
    );
  }
}

/**
 * The outcome as it is written, and the formulas. That of each later response comes back with the
 * response's first parameter on its left, so that all but the first formula name a parameter.
 */
export function readResponses(
  formulas: readonly Formula[],
  { joint, parameters }: Family,
  data: Table,
): { parsed: readonly Formula[]; written: Outcome } {
  const [main] = formulas;
  if (!main?.left)
    throw new InputError('The first formula needs an outcome before the "~", as in y ~ x.');
  if (!joint) return { parsed: formulas, written: parseOutcome(main.left) };

  const { margins, selective } = joint;
  const namesParameter = (name: string): boolean =>
    parameters.some((parameter) => parameter.name === name) || !data.has(name);
  const own = formulas
    .flatMap((formula) => {
      const { left } = formula;
      const other = !left || (left.type === "column" && namesParameter(left.name));
      return left && (formula === main || !other) ? { formula, outcome: parseOutcome(left) } : [];
    })
    .slice(0, margins.length);
  const outcomes = own.map(({ outcome }) => outcome);
  if (own.length < margins.length) {
    throw new InputError(
      `The family has ${margins.length} margins, but only ${listLabels(outcomes.map(({ label }) => label))} has a formula. Each response needs one, with a column of ${data.name} before the "~".`,
    );
  }
  outcomes.forEach(checkAdditions);
  const names = namesOf(outcomes);
  const responses = outcomes.map(({ label, value }, j) => ({
    name: names[j],
    label,
    value,
    predictor: margins[j].first,
    ...(selective && j > 0 && { selected: selective }),
  }));
  const parsed = formulas.map((formula): Formula => {
    const j = own.findIndex((entry) => entry.formula === formula);
    if (j <= 0) return formula;
    const name = `${names[j]}.${margins[j].family.parameters[0].name}`;
    return { ...formula, left: { type: "column", name } };
  });
  return { parsed, written: { ...outcomes[0], responses } };
}

/** The outcome with its labels, and with the places of its responses in a family that is sized to them. */
export function settleOutcome(written: Outcome, response: Response, { joint }: Family): Outcome {
  const { parts = [response] } = response;
  const labels = ({ levels }: Response): Pick<Outcome, "levels"> => (levels ? { levels } : {});
  const responses = joint?.margins.flatMap(({ first }, j) =>
    written.responses ? { ...written.responses[j], ...labels(parts[j]), predictor: first } : [],
  );
  return { ...written, ...labels(parts[0]), ...(responses && { responses }) };
}

/** Whether a predictor is that of a further parameter, such as `sigma`, and not of a response's own formula. */
export function isFurther({ outcome }: Pick<Specification, "outcome">, predictor: number): boolean {
  return predictor > 0 && !outcome.responses?.some((response) => response.predictor === predictor);
}

/** What goes before the names of a predictor's coefficients: the left side of its formula. */
export function prefixOf({ joint, parameters }: Family, predictor: number): string {
  const margin = joint?.margins.find(({ first }) => first === predictor);
  if (margin) return `${margin.name}_`;
  return predictor === 0 ? "" : `${parameters[predictor].name}_`;
}

const isSelective = ({ responses }: Outcome): boolean => Boolean(responses?.[1].selected);

/**
 * The rows with a value in all of `columns`. Under sample selection, a row that was not selected
 * needs only what the first formula reads: its outcome and `firstColumns`.
 */
export function usableRows(
  data: Table,
  outcome: Outcome,
  firstColumns: readonly string[],
  columns: readonly string[],
): CompleteRows {
  if (!isSelective(outcome)) return completeRows(data, columns);
  const first = { ...outcome, responses: undefined };
  const always = new Set([...outcomeColumns(first), ...firstColumns]);
  const asked = completeRows(data, [...always]);
  const [selected] = responseOf(first, data.take(asked.rows)).columns;
  const chosen = asked.rows.filter((_, i) => selected[i] === 1);
  if (chosen.length === 0 || chosen.length === asked.rows.length) {
    throw new InputError(
      `${outcome.label} selects ${chosen.length === 0 ? "none" : "all"} of the complete rows of ${data.name}. It must be 1 where the outcome is seen, and 0 in the other rows.`,
    );
  }
  const seen = completeRows(
    data.take(chosen),
    columns.filter((name) => !always.has(name)),
  );
  const complete = new Set(Array.from(seen.rows, (k) => chosen[k]));
  return {
    rows: asked.rows.filter((row, i) => selected[i] !== 1 || complete.has(row)),
    gaps: [...asked.gaps, ...seen.gaps],
  };
}

/** The rows that a predictor's terms are learned on. */
export function informativeRows(
  outcome: Outcome,
  response: Response,
  used: Table,
  predictor: number,
): Table {
  return predictor > 0 && isSelective(outcome) ? used.take(successes(response)) : used;
}

/** The table with a selected row in place of each unselected one, whose later predictors are never read. */
export function standInRows(outcome: Outcome, { columns: [y] }: Response, used: Table): Table {
  if (!isSelective(outcome)) return used;
  const any = y.indexOf(1);
  return used.take(Array.from(y, (value, i) => (value === 1 ? i : any)));
}
