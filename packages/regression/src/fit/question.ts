// From the options of a prediction to what it needs: the rows, their settings and the target.
import { columnsOf } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, listLabels } from "@partialpool/tables/internal";
import { responseOf } from "../model/outcome.js";
import { distinctRows, takeRows } from "../model/rows.js";
import type { Fitted } from "./fitted.js";
import { focusOn, responseIndex } from "./focus.js";
import { jointQuestion } from "./joint-targets.js";
import { withMeanLevel } from "./mean-level.js";
import { type NewRows, newRows, selectGroups, selectTerm } from "./new-rows.js";
import type { PredictOptions } from "./prediction.js";
import { lawReader } from "./row-laws.js";
import type { EvaluatedRows } from "./row-predictor.js";
import {
  lawTarget,
  linkTarget,
  parameterTarget,
  type RowSettings,
  type Target,
  takeSettings,
} from "./targets.js";

export interface Question {
  /** The rows with no gaps in what the target reads. */
  readonly complete: NewRows;
  readonly settings: RowSettings;
  readonly target: Target;
}

/** The options that only some types of prediction read. */
const READ_BY = {
  parameter: ["parameter", "link"],
  probability: ["quantile"],
  at: ["density", "cdf"],
  term: ["term"],
  withMean: ["term"],
  event: ["probability", "density"],
  given: ["probability", "density", "mean"],
  independent: ["probability", "density", "mean"],
} as const;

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

function aboutLaw(fitted: Fitted, whole: Table, options: PredictOptions): Question {
  const { type, at } = options;
  const target = lawTarget(fitted, options);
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
  return { complete, settings, target };
}

export function questionOf(fitted: Fitted, whole: Table, asked: PredictOptions): Question {
  const { type = asked.event === undefined ? "mean" : "probability" } = asked;
  const options = { ...asked, type };
  for (const [option, types] of Object.entries<readonly string[]>(READ_BY)) {
    if (options[option as keyof typeof READ_BY] !== undefined && !types.includes(type))
      throw new InputError(
        `"${option}" is for predictions of type ${types.join(" or ")}, not ${type}.`,
      );
  }
  const { model, family } = fitted;
  const response = responseIndex(model.outcome, options.response);
  if (type === "term") {
    const selection = selectTerm(model, options.term);
    const [{ block }] = selection.parts;
    const own = newRows(fitted, whole, selection);
    const complete = options.withMean ? withMeanLevel(fitted, block, own) : own;
    return { complete, settings: {}, target: linkTarget(block.predictor) };
  }
  const selection = selectGroups(model, options.groups);
  if (type === "parameter" || type === "link") {
    const { target, reads } = parameterTarget(family, response, options);
    const focused = family.joint ? { ...fitted, predictors: reads } : fitted;
    return { complete: newRows(focused, whole, selection), settings: {}, target };
  }
  if (type === "probability" || options.event !== undefined || options.given !== undefined)
    return jointQuestion(fitted, whole, options);
  return aboutLaw(focusOn(fitted, response), whole, options);
}

/** One of each set of rows that agree in their predictors and settings, and which of them each row is. */
export function distinctQuestion(
  complete: NewRows,
  settings: RowSettings,
): { distinct: EvaluatedRows; settings: RowSettings; codes: Int32Array } {
  const { rows } = complete;
  const own = Object.values(settings).flatMap((values) => (values ? [codeNumbers(values)] : []));
  const { codes, firstRow } = crossCodes([distinctRows(rows), ...own], rows.count);
  return {
    distinct: { ...complete, rows: takeRows(rows, firstRow) },
    settings: takeSettings(settings, firstRow),
    codes,
  };
}
