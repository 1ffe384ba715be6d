import { Random } from "@partialpool/distributions";
import { groupBy, InputError } from "@partialpool/tables";
import { groupLabel } from "./layout.js";
import { scaleNames } from "./outputs.js";
import type { Fitted, Rows } from "./questions.js";

/** At the estimate. A new level's scores depend on the seed and its label alone, so all outcomes share them. */
export function simulateRows(
  { layout, regression }: Fitted,
  { outcome, table }: Rows,
  seed: number,
): Float64Array {
  const predictor = regression.predictor(table);
  const eta = predictor.atEstimate();
  const scored = layout.processes.map(({ group }) => groupLabel(group));
  const stranger = predictor.newLevels.find(({ group }) => !scored.includes(group));
  if (stranger)
    throw new InputError(
      `${stranger.group} "${stranger.level}" is new, and only the levels of a process may be. Use a fitted level.`,
    );
  for (const [u, process] of layout.processes.entries()) {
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
