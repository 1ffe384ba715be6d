import type { RowArrays } from "@partialpool/distributions";
import type { Table } from "@partialpool/tables";
import type { Fitted } from "./fitted.js";
import type { PredictOptions } from "./prediction.js";
import { distinctQuestion, questionOf } from "./question.js";
import { type RowPredictor, rowPredictor } from "./row-predictor.js";

/** A prediction for every row, one draw at a time, and NaN at gaps. Each result is overwritten by the next. */
export interface PredictionDraws extends Pick<RowPredictor, "newLevels"> {
  atEstimate(): Float64Array;
  atDraws(): Iterable<Float64Array>;
}

export function predictionDraws(
  fitted: Fitted,
  whole: Table,
  options: PredictOptions,
): PredictionDraws {
  const { complete, settings: all, target } = questionOf(fitted, whole, options);
  const { distinct, settings, codes } = distinctQuestion(complete, all);
  const predictor = rowPredictor(fitted.model, fitted.posterior, distinct);
  const values = new Float64Array(distinct.rows.count);
  const out = new Float64Array(whole.rows).fill(Number.NaN);
  const at = (eta: RowArrays): Float64Array => {
    target.value(eta, settings, values);
    for (let i = 0; i < codes.length; i++) out[complete.positions[i]] = values[codes[i]];
    return out;
  };
  return {
    newLevels: predictor.newLevels,
    atEstimate: () => at(predictor.atEstimate()),
    *atDraws() {
      for (const eta of predictor.atDraws()) yield at(eta);
    },
  };
}
