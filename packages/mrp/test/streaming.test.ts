import { gzipSync } from "node:zlib";
import { Random } from "@partialpool/distributions";
import { mcmc, ml, reml } from "@partialpool/regression";
import { readCsv, streamTable, writeCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { cellsFromMicrodata, mrp, streamSurvey } from "../src/index.js";

const random = new Random(3);
const below = (count) => Math.floor(count * random.uniform() ** 2);
const areas = Array.from({ length: 8 }, (_, k) => ({ area: `0${k}`, income: k ** 1.5 }));
const population = areas.flatMap(({ area }) =>
  [20, 30, 40, 50, 60, 70].flatMap((age) =>
    ["f", "m"].map((sex) => ({ area, age, sex, n: 100 + below(900) })),
  ),
);
const text = writeCsv(
  Array.from({ length: 3000 }, (_, id) => {
    const [area, age, sex] = [below(8), 20 + 10 * below(6), below(2)];
    const chance = 0.2 + 0.1 * (area % 3) + 0.2 * Math.sin(age / 20) + 0.1 * sex;
    const yes = id % 50 === 0 ? null : Number(random.uniform() < chance);
    return {
      id,
      area: `0${area}`,
      age,
      sex: "fm"[sex],
      yes,
      score: below(5) + (area % 3),
      w: 1 + (id % 7),
    };
  }),
);
const blocks = (bytes) =>
  Array.from({ length: Math.ceil(bytes.length / 97) }, (_, k) =>
    bytes.subarray(97 * k, 97 * k + 97),
  );

async function bothRoutes(settings, bytes = Buffer.from(text)) {
  const options = { population, areas, by: ["area"], ...settings };
  const streamed = await streamSurvey(blocks(bytes), options);
  const survey = readCsv(text, { name: "the survey" });
  return [await mrp({ ...options, ...streamed }), await mrp({ ...options, survey }), streamed];
}

function expectClose(found, expected, keys) {
  expect(found).toHaveLength(expected.length);
  for (const [k, row] of expected.entries())
    for (const key of keys) expect(found[k][key], key).toBeCloseTo(row[key], 4);
}

describe("streamSurvey", () => {
  it.each([
    ["yes ~ sex + scale(income) + poly(age, 2) + (1 | area)", ml()],
    ["yes ~ s(age, k = 5) + (1 | area)", reml()],
    ["score ~ sex + (1 | area)", reml()],
  ])("gives for %s what all the rows give", async (formula, engine) => {
    const settings = { formula, engine, baselines: ["raking"] };
    const [streamed, whole, { survey }] = await bothRoutes(settings, gzipSync(text));
    expect(survey.rows).toBeLessThanOrEqual(5 * population.length);
    expect(streamed.fit.logLik).toBeCloseTo(whole.fit.logLik, 5);
    expectClose(streamed.fit.parameters, whole.fit.parameters, ["estimate", "sd"]);
    expectClose(streamed.estimates, whole.estimates, ["estimate", "sd", "n", "raw"]);
    expectClose(streamed.baselines[0].estimates, whole.baselines[0].estimates, ["estimate"]);
    expect(streamed.composition).toEqual(whole.composition);
    expect([streamed.rowsUsed, streamed.warnings]).toEqual([whole.rowsUsed, whole.warnings]);
  });

  it("scales the default priors by the respondents, not by the distinct rows", async () => {
    const engine = mcmc({ chains: 1, draws: 20 });
    const [streamed, whole] = await bothRoutes({ formula: "score ~ age + (1 | area)", engine });
    expect(streamed.fit.summary().priors).toEqual(whole.fit.summary().priors);
  });

  it("keeps each respondent where weights differ", async () => {
    const settings = { formula: "yes ~ sex + (1 | area)", engine: ml(), weights: "w" };
    const [streamed, whole, { survey }] = await bothRoutes(settings);
    expect([survey.rows, survey.names]).toEqual([3000, ["area", "sex", "yes", "w"]]);
    expect(streamed.estimates).toEqual(whole.estimates);
  });

  it.each([
    [`${text}3000,01,old,f,1,1,1\n`, 'row 3001 (line 3002) of the survey has "old"'],
    [text.replace("age", "Age"), 'Did you mean "Age"?'],
  ])("points into the file at mistake %#", async (source, message) => {
    const routes = bothRoutes({ formula: "yes ~ age + (1 | area)" }, Buffer.from(source));
    await expect(routes).rejects.toThrow(message);
  });
});

it("sums streamed microdata as it does all the rows", async () => {
  const options = { by: ["area", "sex"], weight: "w" };
  const counted = await streamTable(blocks(Buffer.from(text)), {
    columns: ["area", "sex", "w"],
    count: "k",
  });
  expect(cellsFromMicrodata(counted, { ...options, frequency: "k" }).toRecords()).toEqual(
    cellsFromMicrodata(readCsv(text), options).toRecords(),
  );
});
