import { Random, type RowArrays } from "@partialpool/distributions";
import { addScaled, columnOf, dot } from "@partialpool/linalg";
import { Predictors } from "../algebra/predictors.js";
import type { Specification } from "../model/model.js";
import type { Rows, UnseenTile } from "../model/rows.js";
import { factorIndex, scalesOf } from "../model/scales.js";
import type { Posterior } from "../posterior/posterior.js";

/** A fit's linear predictors on some rows, one draw at a time. Each result is overwritten by the next. */
export interface RowPredictor {
  /** The group levels in these rows that the fit has not seen. */
  readonly newLevels: readonly { readonly group: string; readonly level: string }[];
  /** At the point estimate, with no effect for new levels. */
  atEstimate(): RowArrays;
  /** At every draw in turn. In each, a new level has an effect of its own, shared by all its rows. */
  atDraws(): Iterable<RowArrays>;
  /**
   * For Σ `weights[k]` × the first predictor of row `rows[k]`: its posterior variance, that of new
   * levels included, and its covariance with each of the model's coefficients.
   */
  combination(
    rows: ArrayLike<number>,
    weights: ArrayLike<number>,
  ): { variance: number; covariance: Float64Array };
  /** How far the first predictor moves when the model's coefficients move by so much. */
  shiftBy(change: Float64Array): Float64Array;
}

/** Rows, the levels in them that the fit has not seen, and the number of coefficients with those levels' own. */
export interface EvaluatedRows {
  readonly rows: Rows;
  readonly unseen: readonly UnseenTile[];
  readonly size: number;
}

/**
 * An unseen level's effects are a sum of independent standard normal shocks. Each shock moves some
 * `coefficients`, by as much as some `entries` of the state.
 */
export interface Shock {
  readonly coefficients: readonly number[];
  readonly entries: readonly number[];
}

export function shocksOf(model: Specification, unseen: readonly UnseenTile[]): Shock[][] {
  const scales = scalesOf(model);
  const byBlock = model.blocks.map((block) => scales.filter((scale) => scale.block === block));
  return unseen.map(({ block, penalties, first }) =>
    penalties.flatMap((index) => {
      const scale = byBlock[block][index];
      if (scale.penalty.kind !== "covariance") {
        return Array.from({ length: scale.block.term.tileSize }, (_, j) => ({
          coefficients: [first + j],
          entries: [model.size + scale.first],
        }));
      }
      const { effects } = scale.penalty;
      return effects.map((_, b) => ({
        coefficients: effects.slice(b).map(({ position }) => first + position),
        entries: effects.slice(b).map((_, a) => model.size + factorIndex(scale, b + a, b)),
      }));
    }),
  );
}

/** Writes a state's coefficients to `beta`, followed by the effects of unseen levels: a draw from each level's stream, or zeros. */
export function extendState(
  beta: Float64Array,
  { size }: Specification,
  state: Float64Array,
  shocks: readonly (readonly Shock[])[] = [],
  streams: readonly Random[] = [],
): Float64Array {
  beta.fill(0, size).set(state.subarray(0, size));
  shocks.forEach((ofLevel, k) => {
    for (const { coefficients, entries } of ofLevel) {
      const z = streams[k].normal();
      for (let a = 0; a < entries.length; a++) beta[coefficients[a]] += state[entries[a]] * z;
    }
  });
  return beta;
}

/** Zᵀ w for the first predictor, where w is zero outside `rows`. The cost does not grow with the other rows. */
function loadingsOf(
  { rows: { loadings }, size }: EvaluatedRows,
  rows: ArrayLike<number>,
  weights: ArrayLike<number>,
): Float64Array {
  const out = new Float64Array(size);
  for (const { predictor, width, start, values, index, map, first } of loadings) {
    if (predictor > 0) continue;
    const local = map ? new Float64Array(map.rows) : out;
    for (let k = 0; k < rows.length; k++) {
      const d = index[rows[k]];
      for (let c = 0; c < width; c++) local[start[d] + c] += weights[k] * values[d * width + c];
    }
    for (let j = 0; map && j < map.columns; j++) out[first + j] += dot(columnOf(map, j), local);
  }
  return out;
}

export function rowPredictor(
  model: Specification,
  posterior: Posterior,
  { rows, unseen, size }: EvaluatedRows,
): RowPredictor {
  const predictors = new Predictors(rows);
  const shocks = shocksOf(model, unseen);
  const at = (state: Float64Array): RowArrays =>
    predictors.at(extendState(new Float64Array(size), model, state));
  return {
    newLevels: unseen.map(({ block, label }) => ({
      group: model.blocks[block].term.label,
      level: label,
    })),
    atEstimate: () => at(posterior.centre),
    combination(some, weights) {
      const loadings = loadingsOf({ rows, unseen, size }, some, weights);
      const covariance = posterior.covarianceTimes(loadings.subarray(0, model.size));
      const variance = shocks.flat().reduce(
        (total, { coefficients, entries }) => {
          const parts = coefficients.map((j, a) => loadings[j] * posterior.centre[entries[a]]);
          return total + parts.reduce((a, b) => a + b) ** 2;
        },
        dot(covariance, loadings),
      );
      return { variance, covariance };
    },
    shiftBy: (change) => addScaled(at(change)[0].slice(), -1, at(new Float64Array(model.size))[0]),
    *atDraws() {
      // A stream named by the label gives a level the same effects in any table and any row order.
      const streams = unseen.map(
        ({ block, label }) => new Random(posterior.seed, "new level", block, label),
      );
      const beta = new Float64Array(size);
      for (let s = 0; s < posterior.chains * posterior.iterations; s++)
        yield predictors.at(extendState(beta, model, posterior.state(s), shocks, streams));
    },
  };
}
