// A centred curve that is smoothed to a line has no width where it crosses zero, so its band misses
// the bias there. Marra and Wood (2012) add the uncertainty of the predictor's mean level.
import { dot, matrix } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { Predictors } from "../algebra/predictors.js";
import { type Block, coefficientsOf, type Model } from "../model/model.js";
import type { Loading } from "../model/rows.js";
import type { Fitted } from "./fitted.js";
import type { NewRows } from "./new-rows.js";

/** The mean of each coefficient's column over the observations. */
export function designMeans({ rows, size, observations }: Model): Float64Array {
  const weights = observations.multipliers ?? new Float64Array(rows.count).fill(1);
  const total = sum(weights);
  const shares = weights.map((weight) => weight / total);
  return new Predictors(rows).transposed(
    rows.offsets.map(() => shares),
    new Float64Array(size),
  );
}

/** The rows of one term, plus the mean of its predictor's other terms less its estimate. */
export function withMeanLevel(fitted: Fitted, own: Block, complete: NewRows): NewRows {
  const { model, posterior } = fitted;
  const { rows } = complete;
  const [all, means] = [fitted.designMeans(), new Float64Array(model.size)];
  for (const block of model.blocks.filter(({ predictor }) => predictor === own.predictor))
    for (const j of coefficientsOf(block)) means[j] = all[j];
  for (const j of coefficientsOf(own)) means[j] = 0;
  const level: Loading = {
    predictor: own.predictor,
    first: 0,
    width: 1,
    start: Int32Array.of(0),
    values: Float64Array.of(1),
    index: new Int32Array(rows.count),
    map: matrix(1, model.size, means),
  };
  const offset = new Float64Array(rows.count).fill(-dot(means, posterior.centre));
  return {
    ...complete,
    rows: {
      ...rows,
      loadings: [...rows.loadings, level],
      offsets: rows.offsets.with(own.predictor, offset),
    },
  };
}
