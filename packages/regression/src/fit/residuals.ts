// Randomised quantile residuals (Dunn and Smyth 1996).
import { type Distribution, Random } from "@partialpool/distributions";
import { logAddExp, normalQuantileOfLog } from "@partialpool/numerics";
import type { Table } from "@partialpool/tables";
import { observe, outcomeColumns, responseOf } from "../model/outcome.js";
import type { Fitted } from "./fitted.js";
import { newRows, selectGroups, withGaps } from "./new-rows.js";
import { mapLaws } from "./row-laws.js";
import { rowPredictor } from "./row-predictor.js";

/** The normal score of the point a share `u` of the way from F(from) to F(to), worked in the nearer tail. */
function score(law: Distribution, from: number, to: number, u: number): number {
  const between = (logTail: (x: number) => number): number =>
    from === to
      ? logTail(to)
      : logAddExp(Math.log1p(-u) + logTail(from), Math.log(u) + logTail(to));
  const below = between((x) => law.logCdf(x));
  return below < -Math.LN2
    ? normalQuantileOfLog(below)
    : -normalQuantileOfLog(between((x) => law.logSurvival(x)));
}

export function residuals(fitted: Fitted, whole: Table, seed: number): Float64Array {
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
  const random = new Random(seed, "residuals");
  const eta = rowPredictor(model, posterior, complete).atEstimate();
  const settings = { trials: family.trials?.(response), ...truncation };
  const scores = mapLaws(family, eta, settings, table, (law, i) => {
    const { discrete, massAtZero } = law.support;
    const u = random.uniform();
    if (censoring && !Number.isNaN(censoring.lower[i]))
      return score(law, censoring.lower[i] - Number(discrete), censoring.upper[i], u);
    return score(law, y[i] - Number(discrete || (massAtZero === true && y[i] === 0)), y[i], u);
  });
  return withGaps(scores, complete, whole);
}
