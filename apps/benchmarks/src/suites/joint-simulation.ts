// The errors of copula regression over simulated samples, beside those that Klein et al. (2018) publish.
import { reml, ubre } from "@partialpool/regression";
import { simulationStudy } from "../joint/simulation.js";
import type { Comparison } from "../suite.js";

export async function run(): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const [engine, replicates] of [
    [ubre(), 200],
    [reml(), 1000],
  ] as const) {
    const { accuracies, warned } = await simulationStudy(engine, replicates);
    console.error(`${warned} fits by ${engine.id} drew a warning.`);
    for (const { name, rmse, published, coverage } of accuracies) {
      const task = `${name} by ${engine.id}`;
      comparisons.push(
        { task, unit: "RMSE", ours: rmse, peer: "the paper", theirs: published, better: "lower" },
        { task, unit: "coverage", ours: coverage, peer: "nominal", theirs: 0.95, better: "higher" },
      );
    }
  }
  return comparisons.filter(({ theirs }) => !Number.isNaN(theirs));
}
