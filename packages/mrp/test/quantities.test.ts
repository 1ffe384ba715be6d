import { binomial, categorical, cumulative, gamma, poisson } from "@partialpool/distributions";
import { logit, mean, normalCdf, sum, variance } from "@partialpool/numerics";
import { fit, ml, moments } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { describe, expect, it } from "vitest";
import { mrp, mrpQuestions, poststratify } from "../src/index.js";
import { cells, estimateOf, survey } from "./helpers.js";

const engine = ml({ draws: 40 });
const counts = cells.numbers("n");
const records = cells.toRecords();
const average = (values, keep = () => true) => {
  const own = counts.map((n, i) => (keep(records[i]) ? n : 0));
  return sum(own.map((n, i) => n * values[i])) / sum(own);
};
const predicted = (model, options) => model.predict(cells, options).map(({ estimate }) => estimate);
const scores = [...survey.numbers("score")];
const graded = survey.with(
  "grade",
  scores.map((score) => (score < 580 ? "low" : score < 720 ? "fair" : "top")),
);
const ORDERED = 'factor(grade, levels = c("low", "fair", "top"))';

describe.each([
  ["grade", undefined, "categorical"],
  [ORDERED, undefined, "cumulative"],
  [ORDERED, cumulative({ link: "probit" }), "cumulative"],
])("the shares of %s", async (outcome, family, id) => {
  const formula = `${outcome} ~ poor + type`;
  const result = await mrp({
    survey: graded,
    population: cells,
    formula,
    family,
    engine,
    by: ["type"],
    baselines: ["raking"],
  });

  it("average the cells' probabilities, and add up to one in every draw", () => {
    expect(result.fit.family.id).toBe(id);
    const fair = result.fit
      .probabilities(cells)
      .map((row) => row.find((p) => p.category === "fair").estimate);
    expect(estimateOf(result, { type: "H", grade: "fair" }).estimate).toBeCloseTo(
      average(fair, ({ type }) => type === "H"),
      10,
    );
    const { values } = result.draws;
    for (let p = 0; p < values.length; p += 3)
      expect(sum(values.subarray(p, p + 3))).toBeCloseTo(1, 12);
  });

  it("have raw and raked shares, a lead, and checks", () => {
    const top = estimateOf(result, { grade: "top" });
    expect([top.n, top.raw]).toEqual([200, expect.closeTo(mean(scores.map((y) => y >= 720)), 12)]);
    expect(
      sum(result.baselines[0].estimates.slice(0, 3).map(({ estimate }) => estimate)),
    ).toBeCloseTo(1, 12);
    const lead = result.difference({ grade: "top" }, { grade: "low" }).estimate;
    expect(lead).toBeCloseTo(top.estimate - estimateOf(result, { grade: "low" }).estimate, 12);
    expect(result.predictiveChecks()[0]).toMatchObject({
      statistic: "share",
      observed: expect.closeTo(result.estimates[0].raw, 12),
    });
  });
});

describe("a distributional model", async () => {
  const model = await fit({
    data: survey,
    formula: ["score ~ poor + type", "sigma ~ poor"],
    engine,
  });
  const [mu, sigma] = ["mu", "sigma"].map((parameter) =>
    predicted(model, { type: "parameter", parameter }),
  );
  const cdf = (x) => average(mu.map((centre, i) => normalCdf((x - centre) / sigma[i])));
  const whole = (quantity) => poststratify(model, cells, { quantity }).estimates[0];

  it("gives the share below a line, and above it", () => {
    expect(whole({ below: 550 })).toMatchObject({
      estimate: expect.closeTo(cdf(550), 12),
      raw: expect.closeTo(mean(scores.map((y) => y <= 550)), 12),
    });
    expect(whole({ above: 550 }).estimate).toBeCloseTo(1 - cdf(550), 12);
  });

  it("gives the quantile and the sd of the mixture, not the cells' average ones", () => {
    const { estimate, lower, upper, raw } = whole({ quantile: 0.1 });
    expect(cdf(estimate)).toBeCloseTo(0.1, 7);
    expect([lower < estimate, estimate < upper, raw]).toEqual([
      true,
      true,
      scores.toSorted((a, b) => a - b)[19],
    ]);
    const squares = average(mu.map((centre, i) => centre ** 2 + sigma[i] ** 2));
    expect(whole("sd").estimate).toBeCloseTo(Math.sqrt(squares - average(mu) ** 2), 7);
  });

  it("averages any figure of the cells' laws", () => {
    const quantity = { name: "variance within", of: (law) => law.variance };
    expect(whole(quantity).estimate).toBeCloseTo(average(sigma.map((sd) => sd ** 2)), 7);
  });
});

it("finds the least count at which the population's cdf reaches a probability", async () => {
  const model = await fit({
    data: survey,
    formula: "floor(meals / 3) ~ poor",
    family: poisson(),
    engine,
  });
  const cdf = (at) => average(predicted(model, { type: "cdf", at }));
  for (const quantile of [1e-6, 0.3, 0.9]) {
    const [{ estimate }] = poststratify(model, cells, { quantity: { quantile } }).estimates;
    expect([cdf(estimate - 1) < quantile, cdf(estimate) >= quantile]).toEqual([true, true]);
  }
});

it("has exact sds under the moments engine, even for an area without respondents", async () => {
  const options = {
    survey,
    population: cells,
    formula: "score ~ poor + (1 | county)",
    by: ["county"],
  };
  const few = await mrp({ ...options, engine: moments({ draws: 2 }) });
  const many = await mrp({ ...options, engine: moments({ draws: 6000 }) });
  const { sd } = estimateOf(many, { county: "Yuba" });
  expect(estimateOf(few, { county: "Yuba" })).toMatchObject({ n: 0, sd });
  const drawn = drawsOf(many.draws, many.draws.names.indexOf("estimate[county=Yuba]"));
  expect(Math.sqrt(variance(drawn)) / sd).toBeCloseTo(1, 1);
});

describe("calibration", async () => {
  const model = await fit({
    data: survey,
    formula: "met_target ~ poor + type",
    family: binomial(),
    engine,
  });

  it("shifts the logits of an area alike, in every draw, and leaves other areas", () => {
    const by = [["type"], ["type", "poor"]];
    const before = poststratify(model, cells, { by });
    const after = poststratify(model, cells, {
      by,
      calibrate: { type: ["E", "H"], known: [0.6, 0.02] },
    });
    expect(estimateOf(after, { type: "H" })).toMatchObject({
      estimate: expect.closeTo(0.02, 9),
      sd: 0,
    });
    expect(estimateOf(after, { type: "M" })).toEqual(estimateOf(before, { type: "M" }));
    const shift = (poor) =>
      logit(estimateOf(after, { type: "E", poor }).estimate) -
      logit(estimateOf(before, { type: "E", poor }).estimate);
    expect(shift("0")).toBeCloseTo(shift("1"), 9);
  });

  it("meets a known mean of a positive outcome, and known shares of categories", async () => {
    const positive = await fit({ data: survey, formula: "score ~ poor", family: gamma(), engine });
    expect(poststratify(positive, cells, { calibrate: 700 }).estimates[0].estimate).toBeCloseTo(
      700,
      6,
    );
    const parties = await fit({
      data: graded,
      formula: "grade ~ poor",
      family: categorical(),
      engine,
    });
    const calibrate = { grade: ["fair", "low", "top"], share: [0.2, 0.7, 0.1] };
    const { estimates } = poststratify(parties, cells, { calibrate });
    expect(estimates.map(({ upper }) => upper)).toEqual(
      calibrate.share.map((p) => expect.closeTo(p, 8)),
    );
  });

  it.each([
    [52, "as a fraction"],
    [{ type: ["X"], known: [0.5] }, "has nobody in"],
    [{ type: ["E", "E"], known: [0.5, 0.6] }, "repeats type=E"],
    [{ kind: ["E"], known: [0.5] }, "one column of values"],
  ])("refuses %j", (calibrate, message) => {
    expect(() => poststratify(model, cells, { calibrate })).toThrow(message);
  });
});

it("counts the respondents of a finite population, and the scatter of the others", async () => {
  const model = await fit({ data: survey, formula: "score ~ 1", engine: ml({ draws: 1500 }) });
  const population = { type: ["E", "H", "M"], n: [100, 54, 50] };
  const result = poststratify(model, population, { by: ["type"], finitePopulation: true });
  const [everyone, most] = result.estimates;
  expect(everyone).toMatchObject({ estimate: expect.closeTo(everyone.raw, 9), sd: 0 });
  expect(most.estimate).toBeCloseTo((50 * most.raw + 4 * mean(scores)) / 54, 4);
  const sigma = model.parameter("sigma").estimate;
  expect(most.sd / ((sigma / 54) * Math.sqrt(4 + 16 / 200))).toBeCloseTo(1, 1);
  const tooFew = { ...population, n: [99, 54, 50] };
  expect(() => poststratify(model, tooFew, { by: ["type"], finitePopulation: true })).toThrow(
    "100 respondents",
  );
});

describe("mrp", () => {
  const options = { survey, population: cells, formula: "score ~ poor + type", engine };

  it("adds the groupings that contrasts need", async () => {
    const { contrasts, fit: model } = await mrp({
      ...options,
      contrasts: [
        [
          { poor: 1, type: "E" },
          { poor: 0, type: "E" },
        ],
      ],
    });
    expect(contrasts[0]).toMatchObject({
      estimate: expect.closeTo(model.parameter("poor").estimate, 8),
      probability: 0,
    });
  });

  it("uses survey weights in the likelihood and the baselines, and says what they cost", async () => {
    const w = scores.map((_, i) => 1 + (i % 4));
    const weighted = {
      ...options,
      survey: survey.with("w", w),
      weights: "w",
      formula: "score ~ 1",
    };
    const { estimates, baselines, notes } = await mrp({ ...weighted, baselines: ["weighted"] });
    const expected = expect.closeTo(sum(scores.map((y, i) => y * w[i])) / sum(w), 3);
    expect([estimates[0].estimate, baselines[0].estimates[0].estimate]).toEqual([
      expected,
      expected,
    ]);
    expect(notes[1]).toContain("effective sample of 167 of 200");
  });

  it("answers several questions, each with its own family and respondents", async () => {
    const gappy = survey.with("score", scores.with(0, null));
    const results = await mrpQuestions(["score", "met_target"], {
      ...options,
      survey: gappy,
      formula: "~ poor",
    });
    expect(results.map(({ fit: model }) => [model.family.id, model.rowsUsed])).toEqual([
      ["gaussian", 199],
      ["binomial", 200],
    ]);
  });

  it.each([
    [{ quantity: "shares" }, "no categories"],
    [{ quantity: { quantile: 50 } }, "between 0 and 1"],
    [{ survey: graded, formula: "grade ~ poor", quantity: "mean" }, "has no mean"],
    [{ formula: "met_target ~ poor", quantity: "sd" }, "only its share"],
    [{ contrasts: [[{ type: "X" }, {}]] }, "no estimate for type=X"],
    [{ stack: ["meals ~ poor"] }, "same outcome"],
    [{ crossValidate: true, folds: { by: ["type"] } }, "folds must be"],
  ])("refuses %# before fitting", async (changes, message) => {
    const idle = { id: "idle", run: () => expect.unreachable() };
    await expect(mrp({ ...options, ...changes, engine: idle })).rejects.toThrow(message);
  });
});
