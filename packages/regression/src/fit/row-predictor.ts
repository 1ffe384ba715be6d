import { Random, type RowArrays } from "@partialpool/distributions";
import type { CovariancePenalty } from "@partialpool/formula";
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
      const { effects } = scale.penalty as CovariancePenalty;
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

export function rowPredictor(
  model: Specification,
  posterior: Posterior,
  { rows, unseen, size }: EvaluatedRows,
): RowPredictor {
  const predictors = new Predictors(rows);
  return {
    newLevels: unseen.map(({ block, label }) => ({
      group: model.blocks[block].term.label,
      level: label,
    })),
    atEstimate: () => predictors.at(extendState(new Float64Array(size), model, posterior.centre)),
    *atDraws() {
      // A stream named by the label gives a level the same effects in any table and any row order.
      const streams = unseen.map(
        ({ block, label }) => new Random(posterior.seed, "new level", block, label),
      );
      const shocks = shocksOf(model, unseen);
      const beta = new Float64Array(size);
      for (let s = 0; s < posterior.chains * posterior.iterations; s++)
        yield predictors.at(extendState(beta, model, posterior.state(s), shocks, streams));
    },
  };
}
