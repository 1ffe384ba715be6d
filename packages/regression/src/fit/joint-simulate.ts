import { type Joint, Random } from "@partialpool/distributions";
import type { Table } from "@partialpool/tables";
import { regressorsOf } from "../model/recursion.js";
import { type Fitted, once } from "./fitted.js";
import { focusOn, focusOnCopula, responseIndex } from "./focus.js";
import { withOutcomes } from "./joint-targets.js";
import { withGaps } from "./new-rows.js";
import type { RowOptions } from "./prediction.js";
import { mapLaws } from "./row-laws.js";
import { type Simulator, simulationRows } from "./simulation-rows.js";

/**
 * Simulates one response. The copula is drawn first, and from the seed alone, so the responses of
 * one seed belong together. A response that is a regressor passes its new value on.
 */
export function jointSimulator(fitted: Fitted, whole: Table, options: RowOptions): Simulator {
  const { model, family } = fitted;
  const { responses = [] } = model.outcome;
  const joint = family.joint as Joint;
  const wanted = responseIndex(model.outcome, options.response);
  const copula = simulationRows(focusOnCopula(fitted), whole, { groups: options.groups });
  const rowsOf = (j: number, table: Table): ReturnType<typeof simulationRows> => {
    const hasTrials = j === wanted || joint.margins[j].family.trials;
    return simulationRows(focusOn(fitted, j), table, {
      ...options,
      ...(!hasTrials && { trials: undefined }),
    });
  };
  const plainRows = responses.map((_, j) => once(() => rowsOf(j, whole)));

  return (run) => {
    const random = new Random(run.seed, "simulate", run.draw ?? "estimate");
    const eta = copula.predictorsAt(run);
    const drawn = Array.from(eta[0], (_, i) =>
      joint.drawLogits(
        family.parameters.map(({ link }, k) => link.inverse(eta[k][i])),
        random,
      ),
    );
    const simulate = (j: number): Float64Array => {
      const regressors = regressorsOf(model, family, j);
      const table = regressors.reduce(
        (current, i) => withOutcomes(current, responses[i], simulate(i)),
        whole,
      );
      const { complete, settings, predictorsAt } =
        table === whole ? plainRows[j]() : rowsOf(j, table);
      const own = Float64Array.from(drawn, (row) => row[j]);
      const logits = withGaps(own, copula.complete, whole);
      const selection = responses[j].selected && simulate(0);
      const margin = focusOn(fitted, j).family;
      const outcomes = mapLaws(margin, predictorsAt(run), settings, complete.table, (law, i) => {
        const row = complete.positions[i];
        const unseen = Number.isNaN(logits[row]) || (selection && selection[row] !== 1);
        return unseen ? Number.NaN : law.quantileOfLogit(logits[row]);
      });
      return withGaps(outcomes, complete, whole);
    };
    return simulate(wanted);
  };
}
