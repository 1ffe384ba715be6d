import { em } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { atPoolingLimit } from "../src/baselines/pooling.js";
import { mrp, rake, sampleMeans, score } from "../src/index.js";
import reference from "./fixtures/survey.json";
import { cells, countyMeans, estimateOf, recode, survey } from "./helpers.js";

const options = {
  survey,
  population: cells,
  formula: "score ~ type + poor + (1 | county)",
  by: ["county"],
  engine: em({ draws: 100 }),
};
const neverFits = {
  id: "never",
  run: () => Promise.reject(new Error("The fit began before the tables were checked.")),
};
const refusal = (changes) => expect(mrp({ ...options, engine: neverFits, ...changes })).rejects;

describe("the family", () => {
  it.each([
    ["score", "gaussian", "other than 0 and 1"],
    ["met_target", "binomial", 'the share of "Yes"'],
    ["I(score > 700)", "binomial", "the share of 1"],
  ])("follows from the outcome %s, and the result says so", async (outcome, family, meaning) => {
    const result = await mrp({ ...options, formula: `${outcome} ~ type + (1 | county)` });
    expect(result.fit.family.id).toBe(family);
    expect(result.notes[0]).toContain(meaning);
  });
});

describe("tables that disagree are caught before fitting", () => {
  it("shows both sides, with the share at stake", () =>
    refusal({
      survey: recode(survey, "county", (county) => county.replace("Los Angeles", "LA")),
    }).toThrow(
      /only cells.csv has .*"Los Angeles".*\(27% of the population\), and only survey.csv has "LA" \(21% of respondents\)/,
    ));

  it("points out codes that lost their zeros", () => {
    const tables = {
      survey: readCsv("y,fips\n1,1\n2,1\n4,12\n3,12\n"),
      population: readCsv("fips,n\n01,5\n12,7\n"),
    };
    return refusal({ ...tables, formula: "y ~ (1 | fips)", by: [] }).toThrow(
      '"1" and "01" differ only in case, spacing or zero padding',
    );
  });

  it("notices two codings of a binary number", () =>
    refusal({ population: recode(cells, "poor", (poor) => poor - 0.5) }).toThrow(
      'In "poor", only cells.csv has "-0.5", "0.5"',
    ));

  it("refuses an unpooled level without respondents", () =>
    refusal({ survey: survey.filter((row) => survey.cell("type", row) !== "M") }).toThrow(
      /"M" \(16% of the population\).*\(1 \| type\)/,
    ));

  it("never drops a cell with a gap", () =>
    refusal({
      population: recode(cells, "type", (type, row) => (row === 0 ? null : type)),
    }).toThrow(/"type" is missing for [\d.]+% of the population, first in row/));

  it.each([
    [{ count: "N" }, 'no column "N" of cell counts'],
    [
      { population: recode(cells, "n", (n, row) => (row === 3 ? -n : n)) },
      "Every cell needs a count",
    ],
    [{ formula: "score ~ meals" }, 'The model uses "meals", but cells.csv has no such column'],
    [{ by: ["region"] }, 'no column "region" in cells.csv'],
    [{ level: 95 }, "between 0 and 1"],
    [{ baselines: ["rakeing"] }, 'no baseline "rakeing"'],
  ])("explains %#", (changes, message) => refusal(changes).toThrow(message));

  it("goes ahead on request, and still warns", async () => {
    const result = await mrp({
      ...options,
      survey: recode(survey, "county", (county) => county.replace("Kern", "Reno")),
      allowUnmatched: true,
    });
    expect(result.warnings[0]).toContain('only survey.csv has "Reno"');
  });
});

describe("area predictors", () => {
  const areas = countyMeans("meals");
  const formula = "score ~ county_meals + (1 | county)";

  it("enter the prediction of every cell", async () => {
    const result = await mrp({ ...options, areas, formula });
    const [intercept, slope] = result.fit.parameters.map(({ estimate }) => estimate);
    expect(estimateOf(result, { county: "Yuba" }).estimate).toBeCloseTo(
      intercept + slope * areas.county_meals.at(-1),
      8,
    );
  });

  it("must cover each area once", async () => {
    await refusal({
      formula,
      areas: { county: areas.county.slice(0, -1), county_meals: areas.county_meals.slice(0, -1) },
    }).toThrow('no row for county "Yuba", which cells.csv uses');
    await refusal({
      formula,
      areas: { ...areas, county: areas.county.with(1, "Alameda") },
    }).toThrow('"Alameda" is repeated');
  });
});

describe("baselines", async () => {
  const result = await mrp({
    ...options,
    baselines: ["raking", "poststratification", "no-pooling", "complete-pooling"],
    truth: countyMeans("score"),
  });
  const [raking, poststratification, noPooling, completePooling] = result.baselines;
  const byCounty = ({ estimates }) =>
    Object.fromEntries(
      estimates.filter(({ by }) => by.county).map(({ by, estimate }) => [by.county, estimate]),
    );
  const near = (expected) =>
    Object.fromEntries(
      Object.entries(expected).map(([county, value]) => [county, expect.closeTo(value, 6)]),
    );

  it("rakes as R's survey package does", () => {
    expect([...rake(survey, cells, { margins: [["type"], ["poor"]] }).weights]).toEqual(
      reference.rakedWeights.map((weight) => expect.closeTo(weight, 7)),
    );
    expect(estimateOf(raking, {}).estimate).toBeCloseTo(reference.raked, 6);
  });

  it("poststratifies simply where it can, and says why where it cannot", () => {
    const { weights } = rake(survey, cells, { margins: [["type", "poor"]] });
    expect(sampleMeans(survey, { outcome: "score", weights })[0].estimate).toBeCloseTo(
      reference.poststratified,
      6,
    );
    expect(poststratification.estimates).toEqual([]);
    expect(result.warnings).toContainEqual(
      expect.stringMatching(/No poststratification baseline.*have no respondents/),
    );
  });

  it("equals lm at both limits of pooling, with no unpooled answer for a whole that holds unsampled areas", () => {
    expect(byCounty(noPooling)).toEqual(near(reference.noPooling));
    expect(estimateOf(noPooling, {})).toBeUndefined();
    expect(byCounty(completePooling)).toEqual(near(reference.completePooling));
  });

  it("falls back on weak priors when small areas separate", async () => {
    const { baselines } = await mrp({
      ...options,
      formula: "met_target ~ (1 | type) + poor",
      by: ["type"],
      survey: recode(survey, "met_target", (met, row) =>
        survey.cell("type", row) === "E" ? "Yes" : met,
      ),
      baselines: ["no-pooling"],
    });
    expect(baselines[0].note).toContain("default priors of mcmc");
    expect(estimateOf(baselines[0], { type: "E" }).estimate).toBeGreaterThan(0.97);
  });

  it("scores every method, and MRP beats the raw means", () => {
    const [own, raw] = result.scores;
    expect(result.scores.map(({ subgroups }) => subgroups)).toEqual([57, 40, 40, 0, 40, 57]);
    expect(own.coverage).toBeGreaterThan(0.7);
    expect(raw.mrpError).toBeLessThan(0.7 * raw.meanAbsoluteError);
  });

  it("reports margins that no weights can meet", () => {
    const people = [
      { a: 0, b: 0, n: 9 },
      { a: 1, b: 0, n: 5 },
      { a: 1, b: 1, n: 1 },
    ];
    expect(() =>
      rake(
        [
          { a: 0, b: 0 },
          { a: 1, b: 1 },
        ],
        people,
        { margins: [["a"], ["b"]] },
      ),
    ).toThrow("did not converge");
  });

  it("keeps smooths when it rewrites a formula", () => {
    expect(atPoolingLimit("y ~ s(x, k = 5) + (1 | state)", ["state"], "complete-pooling")).toBe(
      "y ~ 1 + s(x, k = 5)",
    );
  });

  it("rewrites only the terms of the areas", () => {
    const formula = "y ~ v + offset(o) + (x | state) + (1 || gr(age, by = k))";
    expect(atPoolingLimit(formula, ["state"], "no-pooling")).toBe(
      "y ~ 1 + factor(state) + factor(state):x + v + (1 || gr(age, by = k)) + offset(o)",
    );
    expect(atPoolingLimit(formula, ["age"], "complete-pooling")).toBe(
      "y ~ 1 + v + (1 + x | state) + offset(o)",
    );
  });
});

it("scores by label", () => {
  const estimates = [
    { by: { g: "a" }, estimate: 1, lower: 0, upper: 2 },
    { by: { g: "b" }, estimate: 5, lower: 4, upper: 8 },
    { by: {}, estimate: 3 },
  ];
  expect(score(estimates, { g: ["b", "a"], value: [2, 2] })).toEqual({
    subgroups: 2,
    meanAbsoluteError: 2,
    meanWidth: 3,
    coverage: 0.5,
  });
  expect(() => score(estimates, { g: ["a", "a"], value: [2, 2] })).toThrow("repeats g=a");
});
