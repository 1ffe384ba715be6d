import type { MrpResult } from "@partialpool/mrp";
import { estimatesWithBaselines } from "@partialpool/mrp/internal";
import { csvLine } from "@partialpool/tables";

export type Estimated = Pick<MrpResult, "estimates" | "level" | "quantity"> &
  Partial<Pick<MrpResult, "baselines">>;

const FIGURES = [
  "estimate",
  "sd",
  "lower",
  "upper",
  "median",
  "n",
  "population",
  "raw",
  "truth",
] as const;

/** One line for each estimate, led by its question if there are several. A grouping column is empty in the lines that are not split by it. */
export function* estimateLines(
  results: readonly Estimated[],
  questions?: readonly string[],
): Generator<string> {
  const all = results.flatMap(({ estimates }) => estimates);
  const groupings = [...new Set(all.flatMap(({ by }) => Object.keys(by)))];
  const figures = FIGURES.filter((key) => all.some((estimate) => key in estimate));
  const lead = questions ? ["question"] : [];
  const titles = [...figures, ...(results[0].baselines ?? []).map(({ method }) => method)];
  const taken = new Set<string>([...lead, ...titles]);
  yield csvLine([
    ...lead,
    ...groupings.map((name) => (taken.has(name) ? `by_${name}` : name)),
    ...titles,
  ]);
  for (const [q, result] of results.entries()) {
    for (const estimate of estimatesWithBaselines(result)) {
      const labels = new Map(Object.entries(estimate.by));
      yield csvLine([
        ...(questions ? [questions[q]] : []),
        ...groupings.map((name) => labels.get(name) ?? null),
        ...figures.map((key) => estimate[key] ?? null),
        ...estimate.others,
      ]);
    }
  }
}
