import { Random, type RowArrays } from "@partialpool/distributions";
import type { RowPredictor } from "@partialpool/regression";
import { groupBy, InputError } from "@partialpool/tables";
import { groupLabel } from "./layout.js";
import { scaleNames } from "./outputs.js";
import type { Fitted, Rows } from "./questions.js";

function atDraw(predictor: RowPredictor, draw: number): RowArrays {
  let count = 0;
  for (const eta of predictor.atDraws()) if (count++ === draw) return eta;
  throw new InputError(`draw must be a whole number from 0 to ${count - 1}, got ${draw}.`);
}

/** A new level's scores depend on the seed and its label alone, so all outcomes share them. */
export function simulateRows(
  { layout, regression }: Fitted,
  { outcome, table }: Rows,
  seed: number,
  draw?: number,
): Float64Array {
  const predictor = regression.predictor(table);
  const eta = draw === undefined ? predictor.atEstimate() : atDraw(predictor, draw);
  const scored = layout.processes.map(({ group }) => groupLabel(group));
  const stranger = predictor.newLevels.find(({ group }) => !scored.includes(group));
  if (stranger)
    throw new InputError(
      `${stranger.group} "${stranger.level}" is new, and only the levels of a process may be. Use a fitted level.`,
    );
  // In a draw, the predictor has given each new level its scores already.
  for (const [u, process] of draw === undefined ? layout.processes.entries() : []) {
    const unseen = new Set(
      predictor.newLevels.filter(({ group }) => group === scored[u]).map(({ level }) => level),
    );
    const { codes, labels } = groupBy(table, process.group);
    for (const [m, name] of scaleNames(process).entries()) {
      const sd = regression.parameter(name).estimate;
      const scores = labels.map((own) =>
        unseen.has(own.join(":")) ? sd * new Random(seed, u, m, ...own).normal() : 0,
      );
      for (const [i, psi] of table.numbers(process.columns[m]).entries())
        eta[0][i] += scores[codes[i]] * psi;
    }
  }
  const { family } = regression;
  const random = new Random(seed, "simulate", outcome.label);
  return eta[0].map((_, i) =>
    family
      .distribution(family.parameters.map(({ link }, k) => link.inverse(eta[k][i])))
      .draw(random),
  );
}
