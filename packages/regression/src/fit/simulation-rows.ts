// Rows made ready for any number of simulations.
import { Random, type RowArrays } from "@partialpool/distributions";
import { InputError, type Table } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import type { Posterior } from "../posterior/posterior.js";
import type { SimulateOptions } from "./contract.js";
import type { Focused } from "./focus.js";
import { type NewRows, newRows, selectGroups } from "./new-rows.js";
import type { RowOptions } from "./prediction.js";
import { type LawSettings, lawReader } from "./row-laws.js";
import { extendState, shocksOf } from "./row-predictor.js";

type Run = Pick<SimulateOptions, "seed" | "draw">;
export type Simulator = (run: Run) => Float64Array;

/** One draw, or else the estimate. */
export function stateAt(posterior: Posterior, draw: number | undefined): Float64Array {
  if (draw === undefined) return posterior.centre;
  const draws = posterior.chains * posterior.iterations;
  if (Number.isInteger(draw) && draw >= 0 && draw < draws) return posterior.state(draw);
  throw new InputError(`There is no draw ${draw}. They are numbered from 0 to ${draws - 1}.`);
}

export function simulationRows(
  fitted: Focused,
  whole: Table,
  options: RowOptions,
): { complete: NewRows; settings: LawSettings; predictorsAt(run: Run): RowArrays } {
  const { model, posterior } = fitted;
  const reader = lawReader(fitted, whole, options);
  const complete = newRows(fitted, whole, selectGroups(model, options.groups), reader.columns);
  const predictors = new Predictors(complete.rows);
  const shocks = shocksOf(model, complete.unseen);
  return {
    complete,
    settings: reader.read(complete.table),
    predictorsAt({ seed, draw }) {
      const state = stateAt(posterior, draw);
      const streams = complete.unseen.map(
        ({ block, label }) => new Random(seed, "new level", draw ?? "estimate", block, label),
      );
      return predictors.at(
        extendState(new Float64Array(complete.size), model, state, shocks, streams),
      );
    },
  };
}
