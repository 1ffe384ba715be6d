// Randomised quantile residuals (Dunn and Smyth 1996).
import {
  type Distribution,
  type Family,
  type Joint,
  Random,
  type RowArrays,
  type Span,
} from "@partialpool/distributions";
import { logAddExp, normalQuantileOfLog } from "@partialpool/numerics";
import { completeRows, type Table } from "@partialpool/tables";
import { observe, outcomeColumns, responseOf, successes } from "../model/outcome.js";
import type { Fitted } from "./fitted.js";
import { focusOn, responseIndex } from "./focus.js";
import { newRows, selectGroups, withGaps } from "./new-rows.js";
import { mapLaws } from "./row-laws.js";
import { rowPredictor } from "./row-predictor.js";

type Tails = Pick<Distribution, "logCdf" | "logSurvival">;

/** The normal score of the point a share `u` of the way from F(from) to F(to), worked in the nearer tail. */
function score(law: Tails, from: number, to: number, u: number): number {
  const between = (logTail: (x: number) => number): number =>
    from === to
      ? logTail(to)
      : logAddExp(Math.log1p(-u) + logTail(from), Math.log(u) + logTail(to));
  const below = between((x) => law.logCdf(x));
  return below < -Math.LN2
    ? normalQuantileOfLog(below)
    : -normalQuantileOfLog(between((x) => law.logSurvival(x)));
}

function selectedRows(fitted: Fitted, table: Table): number[] {
  const { outcome } = focusOn(fitted, 0).model;
  const { rows } = completeRows(table, outcomeColumns(outcome));
  return successes(responseOf(outcome, table.take(rows))).map((k) => rows[k]);
}

/** A selected outcome is compared with its law given that it was seen. */
function tailsIfSelected(
  { joint, parameters }: Family,
  eta: RowArrays,
  i: number,
  trials = 1,
): Tails {
  const values = parameters.map(({ link }, k) => link.inverse(eta[k][i]));
  const law = (joint as Joint).distribution(values, [1, trials]);
  const given = (span: Span): number => law.logMeasure([1, span]) - law.logMeasure([1, undefined]);
  return { logCdf: (x) => given([-Infinity, x]), logSurvival: (x) => given([x, Infinity]) };
}

export function residuals(all: Fitted, given: Table, seed: number, name?: string): Float64Array {
  const index = responseIndex(all.model.outcome, name);
  const selected = all.model.outcome.responses?.[index].selected;
  const fitted = selected ? { ...focusOn(all, index), predictors: undefined } : focusOn(all, index);
  const rows = selected ? selectedRows(all, given) : undefined;
  const whole = rows ? given.take(rows) : given;
  const { model, family, posterior } = fitted;
  // Only precision weights change a row's law, and they come with its predictors.
  const { weights: _, ...outcome } = model.outcome;
  const weighted = outcomeColumns(model.outcome).filter((name) => whole.has(name));
  const complete = newRows(fitted, whole, selectGroups(model), [
    ...outcomeColumns(outcome),
    ...weighted,
  ]);
  const { table } = complete;
  const response = responseOf(outcome, table);
  const { censoring, truncation } = observe(outcome, response, family, table);
  const [y] = response.columns;
  const random = new Random(seed, "residuals", ...(index > 0 ? [index] : []));
  const eta = rowPredictor(model, posterior, complete).atEstimate();
  const settings = { trials: family.trials?.(response), ...truncation };
  const scores = mapLaws(family, eta, settings, table, (own, i) => {
    const { discrete, massAtZero } = own.support;
    const law = selected ? tailsIfSelected(all.family, eta, i, settings.trials?.[i]) : own;
    const u = random.uniform();
    if (censoring && !Number.isNaN(censoring.lower[i]))
      return score(law, censoring.lower[i] - Number(discrete), censoring.upper[i], u);
    return score(law, y[i] - Number(discrete || (massAtZero === true && y[i] === 0)), y[i], u);
  });
  const positions = rows ? Array.from(complete.positions, (k) => rows[k]) : complete.positions;
  return withGaps(scores, { ...complete, positions }, given);
}
