import { ubre } from "@partialpool/regression";
import { expect, it } from "vitest";
import { simulationStudy } from "../src/joint/simulation.js";

const REPLICATES = 30;

it("has errors near those of Klein et al. (2018), and intervals of slopes that cover", async () => {
  const { accuracies } = await simulationStudy(ubre(), REPLICATES);
  const slopes = accuracies.filter(({ name }) => /_x\d$/.test(name));
  // Three standard errors of a root mean square, and of a share.
  for (const { name, rmse, published } of slopes)
    expect(Math.abs(rmse / published - 1), name).toBeLessThan(3 / Math.sqrt(2 * REPLICATES));
  const coverage = slopes.reduce((total, slope) => total + slope.coverage, 0) / slopes.length;
  expect(coverage).toBeGreaterThan(
    0.95 - 3 * Math.sqrt((0.95 * 0.05) / (REPLICATES * slopes.length)),
  );
});
