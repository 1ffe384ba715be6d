import { execFileSync } from "node:child_process";
import { binomial } from "@partialpool/distributions";
import { logistic, mean, variance } from "@partialpool/numerics";
import { em, fit, mcmc, ml } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { describe, expect, it } from "vitest";
import { poststratify } from "../src/index.js";
import reference from "./fixtures/survey.json";
import { cells, estimateOf, recode, survey } from "./helpers.js";

describe("limiting cases", () => {
  it("gives the sample mean for an intercept alone", async () => {
    const [whole] = poststratify(
      await fit({ data: survey, formula: "met_target ~ 1", family: binomial(), engine: ml() }),
      cells,
    ).estimates;
    expect(whole).toMatchObject({
      by: {},
      n: 200,
      population: 6194,
      raw: 0.76,
      estimate: expect.closeTo(0.76, 6),
    });
  });

  it("gives simple poststratification for a saturated model", async () => {
    const [whole] = poststratify(
      await fit({ data: survey, formula: "score ~ type * poor" }),
      cells,
    ).estimates;
    expect(whole.estimate).toBeCloseTo(reference.poststratified, 6);
  });
});

describe("with MCMC draws", async () => {
  const fitted = await fit({
    data: survey,
    formula: "met_target ~ type + poor + (1 | county)",
    family: binomial(),
    engine: mcmc({ draws: 200 }),
  });
  const by = [[], ["county"], ["type", "poor"]];
  const result = poststratify(fitted, cells, { by });

  it("averages probabilities by the counts, draw by draw", () => {
    const draws = fitted.draws();
    const at = (name, s) => (draws.names.includes(name) ? drawsOf(draws, name)[s] : 0);
    const own = cells.toRecords().filter(({ county }) => county === "Kern");
    for (const s of [0, 431]) {
      const expected = own.map(
        ({ type, poor, n }) =>
          n *
          logistic(
            at("(Intercept)", s) +
              at(`type${type}`, s) +
              poor * at("poor", s) +
              at("r_county[Kern,Intercept]", s),
          ),
      );
      expect(drawsOf(result.draws, "estimate[county=Kern]")[s]).toBeCloseTo(
        expected.reduce((a, b) => a + b) / 180,
        12,
      );
    }
  });

  it("has subgroups that add up to the whole in every draw", () => {
    const parts = result.estimates
      .map((estimate, g) => ({ ...estimate, g }))
      .filter(({ by }) => "type" in by);
    const total = parts.reduce(
      (sum, { population, g }) => sum + population * drawsOf(result.draws, g)[7],
      0,
    );
    expect(total / 6194).toBeCloseTo(drawsOf(result.draws, "estimate[all]")[7], 12);
  });

  it("gives differences an interval that allows for shared uncertainty", () => {
    const [a, b] = ["Kern", "Fresno"].map((county) =>
      drawsOf(result.draws, `estimate[county=${county}]`),
    );
    const gaps = a.map((value, s) => value - b[s]);
    expect(result.difference({ county: "Kern" }, { county: "Fresno" })).toMatchObject({
      estimate: mean(gaps),
      sd: Math.sqrt(variance(gaps)),
    });
    expect(result.difference({ poor: 1, type: "E" }, {}).rhat).toBeLessThan(1.1);
    expect(() => result.difference({ county: "Oz" }, {})).toThrow("no estimate for county=Oz");
  });

  it("does not depend on the order of the cells", () => {
    const shuffled = cells.take(
      Array.from({ length: cells.rows }, (_, i) => (i * 101) % cells.rows),
    );
    const again = poststratify(fitted, shuffled, { by });
    expect(again.draws.names).toEqual(result.draws.names);
    expect(
      Math.max(
        ...again.estimates.map(({ upper }, g) => Math.abs(upper - result.estimates[g].upper)),
      ),
    ).toBeLessThan(1e-14);
  });

  it("has no estimate, and says so, where nobody lives", () => {
    const emptied = recode(cells, "n", (n, row) => (cells.cell("county", row) === "Kern" ? 0 : n));
    const without = poststratify(fitted, emptied, { by: ["county"] });
    expect(estimateOf(without, { county: "Kern" })).toMatchObject({
      estimate: Number.NaN,
      population: 0,
      n: 9,
    });
    expect(without.warnings).toContainEqual(
      expect.stringContaining('No estimate for "county=Kern"'),
    );
  });
});

describe("groups that the survey lacks", async () => {
  const fitted = await fit({
    data: survey,
    formula: "score ~ 1 + (1 | county/type)",
    engine: em({ draws: 10000 }),
  });
  const cell = (county, type) => ({ county, type, n: 1 });
  const sampled = survey.toRecords().map(({ county, type }) => cell(county, type));
  const result = poststratify(
    fitted,
    [...sampled, cell("Oz", "E"), cell("Oz", "E"), cell("Oz", "H"), cell("Ur", "E")],
    { by: ["county", "type"] },
  );
  const [county, nested] = ["sd(Intercept|county)", "sd(Intercept|county:type)"].map(
    (name) => fitted.parameter(name).estimate,
  );

  it("each get their own effect in every draw, shared by their cells, nested ones too", () => {
    const spread = (a, b) => result.difference(a, b).sd;
    expect(
      spread({ county: "Oz", type: "E" }, { county: "Ur", type: "E" }) /
        Math.sqrt(2 * (county ** 2 + nested ** 2)),
    ).toBeCloseTo(1, 1);
    expect(
      spread({ county: "Oz", type: "E" }, { county: "Oz", type: "H" }) / Math.sqrt(2 * nested ** 2),
    ).toBeCloseTo(1, 1);
  });

  it("have no effect at the point estimate, and are listed", () => {
    expect(estimateOf(result, { county: "Oz", type: "E" })).toMatchObject({
      n: 0,
      raw: Number.NaN,
      estimate: expect.closeTo(fitted.parameters[0].estimate, 9),
    });
    expect(result.warnings).toEqual([
      expect.stringContaining('"Oz", "Ur" (2% of the population)'),
      expect.stringContaining('county:type "Oz:E", "Oz:H", "Ur:E"'),
    ]);
  });
});

it("streams cells: a gigabyte of cell draws passes through a small process", () => {
  const script = `
    import { poststratify } from "@partialpool/mrp";
    import { em, fit } from "@partialpool/regression";
    const column = (length, value) => Array.from({ length }, (_, i) => value(i));
    const fitted = await fit({ data: { y: column(60, Math.sin), x: column(60, Math.cos) }, formula: "y ~ x", engine: em({ draws: 4000 }) });
    poststratify(fitted, { x: column(40000, Math.cos), area: column(40000, (i) => i % 9), n: column(40000, () => 1) }, { by: ["area"] });
    console.log(process.resourceUsage().maxRSS);`;
  const kilobytes = execFileSync(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: new URL("..", import.meta.url),
  });
  expect(Number(kilobytes)).toBeLessThan(300_000);
});
