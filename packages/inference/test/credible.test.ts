import { Random } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { normalCdf, normalQuantile } from "@partialpool/numerics";
import { fit, reml } from "@partialpool/regression";
import { expect, it } from "vitest";
import { bayesianPValues, credibleBand, regionCodes, residualQuantiles } from "../src/index.js";

const random = new Random(1);
const regions = ["a", "b", "c", "d", "e"];
const data = Array.from({ length: 200 }, (_, i) => ({
  region: regions[i % 5],
  x: random.normal(),
  y: (i % 5) - 2 + random.normal(),
}));
const levels = await fit({ data, formula: "y ~ 0 + region", engine: reml({ draws: 8000 }) });

it("widens a band over independent effects as Šidák's rule does", () => {
  const { widening, points } = credibleBand(levels, { region: regions });
  const critical = normalQuantile((1 + 0.95 ** (1 / 5)) / 2);
  expect(widening).toBeCloseTo(critical / normalQuantile(0.975), 1);
  expect((points[0].upper - points[0].estimate) / points[0].sd).toBeCloseTo(critical, 0.7);
  expect(() => credibleBand(levels, { region: ["a", null] })).toThrow("row 2 has none");
});

it("gives the p-values of normal draws", () => {
  const { estimate, sd } = levels.parameter("regionc");
  const { p } = bayesianPValues(levels).find(({ name }) => name === "regionc");
  expect(p).toBeCloseTo(2 * normalCdf(-Math.abs(estimate / sd)), 1);
});

it("codes the regions of a field", async () => {
  const neighbours = { from: regions.slice(0, -1), to: regions.slice(1) };
  const field = await fit({ data, formula: "y ~ mrf(region)", terms: [mrf({ neighbours })] });
  expect(regionCodes(field, { level: 0.99 }).map(({ region, code }) => region + code)).toEqual([
    "a-1",
    "b-1",
    "c0",
    "d1",
    "e1",
  ]);
});

it("bands the extreme residuals by the law of a minimum and a maximum", () => {
  const points = residualQuantiles(levels, { level: 0.9 });
  expect(points[0].lower).toBeCloseTo(normalQuantile(1 - 0.95 ** (1 / 200)), 8);
  expect(points[199].upper).toBeCloseTo(normalQuantile(0.95 ** (1 / 200)), 8);
  expect(points[199].residual).toBe(Math.max(...levels.residuals()));
});
