import { Random, type RowArrays } from "@partialpool/distributions";
import type { CovariancePenalty } from "@partialpool/formula";
import { Predictors } from "../algebra/predictors.js";
import type { Model } from "../model/model.js";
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

export function rowPredictor(
  model: Model,
  posterior: Posterior,
  { rows, unseen, size }: { rows: Rows; unseen: readonly UnseenTile[]; size: number },
): RowPredictor {
  const predictors = new Predictors(rows);
  const scales = scalesOf(model);
  const scalesByBlock = model.blocks.map((block) =>
    scales.filter((scale) => scale.block === block),
  );
  const extended = (
    state: Float64Array,
    beta: Float64Array = new Float64Array(size),
  ): Float64Array => {
    beta.fill(0).set(state.subarray(0, model.size));
    return beta;
  };
  return {
    newLevels: unseen.map(({ block, label }) => ({
      group: model.blocks[block].term.label,
      level: label,
    })),
    atEstimate: () => predictors.at(extended(posterior.centre)),
    *atDraws() {
      // A stream named by the label gives a level the same effects in any table and any row order.
      const streams = unseen.map(
        ({ block, label }) => new Random(posterior.seed, "new level", block, label),
      );
      const beta = new Float64Array(size);
      for (let s = 0; s < posterior.chains * posterior.iterations; s++) {
        const state = posterior.state(s);
        extended(state, beta);
        unseen.forEach(({ block, penalties, first }, k) => {
          for (const index of penalties) {
            const scale = scalesByBlock[block][index];
            const { effects } = scale.penalty as CovariancePenalty;
            for (let b = 0; b < scale.size; b++) {
              const z = streams[k].normal();
              for (let a = b; a < scale.size; a++)
                beta[first + effects[a].position] +=
                  state[model.size + factorIndex(scale, a, b)] * z;
            }
          }
        });
        yield predictors.at(beta);
      }
    },
  };
}
