import { schoolSample } from "@partialpool/datasets";
import { binomial, gaussian, Random } from "@partialpool/distributions";
import { mean, normalCdf, normalLogDensity } from "@partialpool/numerics";
import { fit, ubre } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import {
  averagePrediction,
  compareProfiles,
  errorDensity,
  instrumentTest,
  joint,
  partialEffect,
  residualInclusion,
  thresholdEffects,
  twoStageLeastSquares,
} from "../src/index.js";

const random = new Random(1, "endogeneity");
const data = Array.from({ length: 500 }, (_, i) => {
  const [x, z, e, rest] = random.normals(new Float64Array(4));
  const dose = x + z + e;
  const score = 0.5 * dose - x + 0.6 * e + 0.8 * rest;
  return { x, z, dose, score, low: Number(score < 0), site: i % 2 ? "north" : "south" };
});
const linear = ["dose ~ x + z", "score ~ dose + x"];
const margins = [gaussian(), binomial({ link: "probit" })];
const options = {
  data,
  formula: ["dose ~ x + z", "low ~ dose + x"],
  family: joint({ margins }),
  engine: ubre({ draws: 400 }),
};
const fitted = await fit(options);
const [intercept, slope, control] = ["(Intercept)", "dose", "x"].map(
  (name) => fitted.parameter(`low_${name}`).estimate,
);
const average = (of, rows = data) =>
  mean(Float64Array.from(rows, ({ dose, x }) => of(intercept + slope * dose + control * x)));

describe("effects", () => {
  it("of a step, of a slope and between two values follow from the margin alone", () => {
    const effect = (change) => partialEffect(fitted, { variable: "dose", ...change })[0];
    expect(effect({ step: 2 }).estimate).toBeCloseTo(
      average((eta) => normalCdf(eta + 2 * slope) - normalCdf(eta)),
      12,
    );
    expect(effect({ slope: true }).estimate).toBeCloseTo(
      slope * average((eta) => Math.exp(normalLogDensity(eta))),
      6,
    );
    const at = (dose) =>
      average(
        normalCdf,
        data.map(({ x }) => ({ x, dose })),
      );
    const { estimate, lower, upper } = effect({ between: [0, 1] });
    expect(estimate).toBeCloseTo(at(1) - at(0), 12);
    expect([lower < estimate, estimate < upper, upper < 0]).toEqual([true, true, true]);
    expect(() => partialEffect(fitted, { variable: "x" })).toThrow("Name the response");
    expect(() => partialEffect(fitted, { variable: "site" })).toThrow("has no effect");
  });

  it("are averaged by group, with the uncertainty of the draws", () => {
    const [north] = averagePrediction(fitted, { response: "low", by: ["site"] });
    expect(north).toMatchObject({ by: { site: "north" }, rows: 250 });
    expect(north.estimate).toBeCloseTo(
      average(
        normalCdf,
        data.filter(({ site }) => site === "north"),
      ),
      12,
    );
    const [tau] = averagePrediction(fitted, { type: "parameter", parameter: "tau" });
    expect(tau.sd / fitted.parameter("tau").sd).toBeCloseTo(1, 0.6);
    expect(() => averagePrediction(fitted, { data: [{ x: null, z: 1 }] })).toThrow("row 1");
  });

  it("compare profiles draw by draw", () => {
    const [same, other] = compareProfiles(
      fitted,
      { dose: [0, 1], x: [0, 0] },
      [{ dose: 0, x: 0 }],
      { response: "low" },
    );
    expect(same.ratio).toEqual({ estimate: 1, sd: 0, lower: 1, upper: 1 });
    expect(other.ratio.estimate).toBeCloseTo(
      normalCdf(intercept + slope) / normalCdf(intercept),
      12,
    );
  });

  it("over thresholds are those of the fit to each indicator", async () => {
    const effects = await thresholdEffects({
      ...options,
      formula: linear,
      score: "score",
      thresholds: [0, 1],
      variable: "dose",
    });
    expect(effects[0].estimate).toBeCloseTo(
      partialEffect(fitted, { variable: "dose" })[0].estimate,
      8,
    );
    expect(effects[1].dependence.upper).toBeLessThan(0);
  });
});

describe("instruments", () => {
  it("are found and tested", () => {
    const { estimate, sd } = fitted.parameter("dose_z");
    expect(instrumentTest(fitted)).toMatchObject({
      coefficients: ["dose_z"],
      df: 1,
      statistic: expect.closeTo((estimate / sd) ** 2, 5),
      warnings: [],
    });
  });

  it("give the estimates of AER's ivreg by least squares, with a warning if they are weak", async () => {
    const schools = readCsv(schoolSample.csv)
      .toRecords()
      .map((row) => ({ ...row, middle: row.type === "M", high: row.type === "H" }));
    const formula = ["meals ~ middle + high", "score ~ meals + high"];
    const { parameters, instruments, warnings } = await twoStageLeastSquares({
      data: schools,
      formula,
    });
    expect(parameters[1]).toMatchObject({
      name: "meals",
      estimate: expect.closeTo(6.625218914, 6),
      sd: expect.closeTo(8.906106171, 3),
    });
    expect(instruments.p).toBeCloseTo(2 * normalCdf(-Math.sqrt(instruments.f)), 10);
    expect(warnings).toEqual([expect.stringContaining("weak")]);
    await expect(
      twoStageLeastSquares({ data, formula: [linear[0], "score ~ I(dose^2) + x"] }),
    ).rejects.toThrow("untransformed");
    await expect(twoStageLeastSquares({ data, formula: ["dose ~ z", linear[1]] })).rejects.toThrow(
      'Add "x"',
    );
  });

  it("give one estimate in a linear model, by least squares, residual inclusion and the joint likelihood", async () => {
    const [, squares] = (await twoStageLeastSquares({ data, formula: linear })).parameters;
    const included = await residualInclusion({ data, formula: linear, replicates: 50 });
    const whole = await fit({
      ...options,
      formula: linear,
      family: joint({ margins: [gaussian(), gaussian()] }),
    });
    expect(included.parameters[1].estimate).toBeCloseTo(squares.estimate, 5);
    expect(included.parameters[1].sd / squares.sd).toBeCloseTo(1, 0.2);
    expect(whole.parameter("score_dose").estimate).toBeCloseTo(squares.estimate, 5);
    expect(included.naive.parameter("dose").estimate).toBeGreaterThan(0.7);
    const { law } = errorDensity(whole);
    expect(law.meanGiven(1, [1, undefined])).toBeCloseTo(included.parameters[3].estimate, 4);
  });
});
