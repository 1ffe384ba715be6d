import { columnsOf } from "@partialpool/formula";
import { codeNumbers, crossCodes, InputError, listLabels, type Table } from "@partialpool/tables";
import { responseOf } from "../model/outcome.js";
import { distinctRows, takeRows } from "../model/rows.js";
import { covarianceIntervals } from "./covariance-intervals.js";
import { drawIntervals } from "./draw-intervals.js";
import type { Fitted } from "./fitted.js";
import { type NewRows, newRows, selectGroups, selectTerm } from "./new-rows.js";
import type { CategoryPrediction, Prediction, PredictOptions } from "./prediction.js";
import { lawReader } from "./row-laws.js";
import {
  linkTarget,
  massTarget,
  type RowSettings,
  type Target,
  takeSettings,
  targetOf,
} from "./targets.js";

const GAP: Prediction = Object.freeze({
  estimate: Number.NaN,
  sd: Number.NaN,
  lower: Number.NaN,
  upper: Number.NaN,
});

/** The options that only some types of prediction read. */
const READ_BY = {
  parameter: ["parameter", "link"],
  probability: ["quantile"],
  at: ["density", "cdf"],
  term: ["term"],
} as const;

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
  const own = Object.values(settings).flatMap((values) => (values ? [codeNumbers(values)] : []));
  const { codes, firstRow } = crossCodes(
    [distinctRows(complete.rows), ...own],
    complete.rows.count,
  );
  const distinct = { ...complete, rows: takeRows(complete.rows, firstRow) };
  const compute = method === "draws" ? drawIntervals : covarianceIntervals;
  return compute(fitted, distinct, takeSettings(settings, firstRow), targets, level).map(
    (results) => {
      const predictions = new Array<Prediction>(whole.rows).fill(GAP);
      codes.forEach((code, i) => {
        predictions[complete.positions[i]] = results[code];
      });
      return predictions;
    },
  );
}

/** Where a density or cdf is taken in each row. */
function pointsOf(
  { model: { outcome } }: Fitted,
  table: Table,
  at?: number | string,
): Float64Array {
  if (at === undefined) return responseOf(outcome, table).columns[0];
  const { levels } = outcome;
  const point = levels ? levels.indexOf(String(at)) : at;
  if (typeof point === "number" && !Number.isNaN(point) && !(levels && point < 0))
    return new Float64Array(table.rows).fill(point);
  throw new InputError(
    `${outcome.label} cannot be "${at}". Give ${levels ? `one of ${listLabels(levels)}` : "a number"}.`,
  );
}

export function predict(fitted: Fitted, whole: Table, options: PredictOptions): Prediction[] {
  const { type = "mean", at } = options;
  for (const [option, types] of Object.entries<readonly string[]>(READ_BY)) {
    if (options[option as keyof typeof READ_BY] !== undefined && !types.includes(type))
      throw new InputError(
        `"${option}" is for predictions of type ${types.join(" or ")}, not ${type}.`,
      );
  }
  if (type === "term") {
    const selection = selectTerm(fitted.model, options.term);
    const target = linkTarget(selection.parts[0].block.predictor);
    return intervals(fitted, whole, newRows(fitted, whole, selection), {}, [target], options)[0];
  }
  const target = targetOf(fitted, options);
  const { outcome } = fitted.model;
  const atPoint = type === "density" || type === "cdf";
  const truncatedMean = type === "mean" && outcome.truncation && options.truncated !== false;
  const reader =
    atPoint || truncatedMean || type === "quantile" ? lawReader(fitted, whole, options) : undefined;
  const complete = newRows(fitted, whole, selectGroups(fitted.model, options.groups), [
    ...(reader?.columns ?? []),
    ...(atPoint && at === undefined ? columnsOf(outcome.value) : []),
  ]);
  const settings = {
    ...reader?.read(complete.table),
    ...(atPoint && { at: pointsOf(fitted, complete.table, at) }),
  };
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
  fitted: Fitted,
  whole: Table,
  options: PredictOptions,
): CategoryPrediction[][] {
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
