import { Random } from "@partialpool/distributions";
import { InputError, type Table } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import type { Posterior } from "../posterior/posterior.js";
import type { SimulateOptions } from "./contract.js";
import type { Fitted } from "./fitted.js";
import { newRows, selectGroups, withGaps } from "./new-rows.js";
import type { RowOptions } from "./prediction.js";
import { lawReader, mapLaws } from "./row-laws.js";
import { extendState, shocksOf } from "./row-predictor.js";

/** One draw, or else the estimate. */
export function stateAt(posterior: Posterior, draw: number | undefined): Float64Array {
  if (draw === undefined) return posterior.centre;
  const draws = posterior.chains * posterior.iterations;
  if (Number.isInteger(draw) && draw >= 0 && draw < draws) return posterior.state(draw);
  throw new InputError(`There is no draw ${draw}. They are numbered from 0 to ${draws - 1}.`);
}

/** Prepares a table once, for any number of simulations. */
export function simulator(
  fitted: Fitted,
  whole: Table,
  options: RowOptions,
): (options: Pick<SimulateOptions, "seed" | "draw">) => Float64Array {
  const { model, family, posterior } = fitted;
  const reader = lawReader(fitted, whole, options);
  const complete = newRows(fitted, whole, selectGroups(model, options.groups), reader.columns);
  const settings = reader.read(complete.table);
  const predictors = new Predictors(complete.rows);
  const shocks = shocksOf(model, complete.unseen);
  return ({ seed, draw }) => {
    const state = stateAt(posterior, draw);
    const random = new Random(seed, "simulate", draw ?? "estimate");
    const streams = complete.unseen.map(
      ({ block, label }) => new Random(seed, "new level", draw ?? "estimate", block, label),
    );
    const beta = extendState(new Float64Array(complete.size), model, state, shocks, streams);
    const outcomes = mapLaws(family, predictors.at(beta), settings, complete.table, (law) =>
      law.draw(random),
    );
    return withGaps(outcomes, complete, whole);
  };
}
