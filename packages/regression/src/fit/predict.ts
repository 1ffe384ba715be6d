import { InputError, type Table } from "@partialpool/tables";
import { covarianceIntervals } from "./covariance-intervals.js";
import { drawIntervals } from "./draw-intervals.js";
import type { Fitted } from "./fitted.js";
import { focusOn, responseIndex } from "./focus.js";
import { type NewRows, newRows, selectGroups } from "./new-rows.js";
import type { CategoryPrediction, Prediction, PredictOptions } from "./prediction.js";
import { distinctQuestion, questionOf } from "./question.js";
import { lawReader } from "./row-laws.js";
import { massTarget, type RowSettings, type Target } from "./targets.js";

const GAP: Prediction = Object.freeze({
  estimate: Number.NaN,
  sd: Number.NaN,
  lower: Number.NaN,
  upper: Number.NaN,
});

/** For each target, a prediction for every row of `whole`. Rows that are alike are worked out once. */
function intervals(
  fitted: Fitted,
  whole: Table,
  complete: NewRows,
  settings: RowSettings,
  targets: readonly Target[],
  {
    level = 0.95,
    method = fitted.posterior.kind === "mcmc" ? "draws" : "covariance",
  }: PredictOptions,
): Prediction[][] {
  if (!(level > 0 && level < 1))
    throw new InputError(
      `The interval level must lie between 0 and 1, as in 0.9, but is ${level}.`,
    );
  if (method !== "draws" && method !== "covariance")
    throw new InputError(`There is no method "${method}". Choose covariance or draws.`);
  const { distinct, settings: own, codes } = distinctQuestion(complete, settings);
  if (method === "covariance" && fitted.model.blocks.some(({ times }) => times !== undefined))
    throw new InputError(
      'A smooth that is scaled by group is not linear in its coefficients. Use the method "draws".',
    );
  const compute = method === "draws" ? drawIntervals : covarianceIntervals;
  return compute(fitted, distinct, own, targets, level).map((results) => {
    const predictions = new Array<Prediction>(whole.rows).fill(GAP);
    codes.forEach((code, i) => {
      predictions[complete.positions[i]] = results[code];
    });
    return predictions;
  });
}

export function predict(fitted: Fitted, whole: Table, options: PredictOptions): Prediction[] {
  const { complete, settings, target } = questionOf(fitted, whole, options);
  return intervals(fitted, whole, complete, settings, [target], options)[0];
}

function categoriesOf({ model, family }: Fitted): readonly string[] {
  const { categories } = family.options;
  if (model.outcome.levels) return model.outcome.levels;
  if (typeof categories === "number") return Array.from({ length: categories }, (_, k) => `${k}`);
  if (family.id === "binomial" || family.id === "bernoulli") return ["0", "1"];
  throw new InputError(
    `The outcome of the ${family.id} family is not one of a few categories. Predict its density or cdf.`,
  );
}

export function probabilities(
  all: Fitted,
  whole: Table,
  options: PredictOptions,
): CategoryPrediction[][] {
  const fitted = focusOn(all, responseIndex(all.model.outcome, options.response));
  const categories = categoriesOf(fitted);
  const reader = fitted.model.outcome.truncation && lawReader(fitted, whole, options);
  const selection = selectGroups(fitted.model, options.groups);
  const complete = newRows(fitted, whole, selection, reader?.columns);
  const targets = categories.map((_, code) => massTarget(fitted.family, code));
  const settings = { ...reader?.read(complete.table), trials: undefined };
  const results = intervals(fitted, whole, complete, settings, targets, options);
  return results[0].map((_, i) =>
    categories.map((category, k) => ({ category, ...results[k][i] })),
  );
}
