import { Random } from "@partialpool/distributions";
import type { Table } from "@partialpool/tables";
import type { Fitted } from "./fitted.js";
import { responseIndex } from "./focus.js";
import { jointSimulator } from "./joint-simulate.js";
import { withGaps } from "./new-rows.js";
import type { RowOptions } from "./prediction.js";
import { mapLaws } from "./row-laws.js";
import { type Simulator, simulationRows } from "./simulation-rows.js";

export { stateAt } from "./simulation-rows.js";

/** Prepares a table once, for any number of simulations. */
export function simulator(fitted: Fitted, whole: Table, options: RowOptions): Simulator {
  const { model, family } = fitted;
  responseIndex(model.outcome, options.response);
  if (family.joint) return jointSimulator(fitted, whole, options);
  const { complete, settings, predictorsAt } = simulationRows(fitted, whole, options);
  return (run) => {
    const eta = predictorsAt(run);
    const random = new Random(run.seed, "simulate", run.draw ?? "estimate");
    const outcomes = mapLaws(family, eta, settings, complete.table, (law) => law.draw(random));
    return withGaps(outcomes, complete, whole);
  };
}
