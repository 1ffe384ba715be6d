import { cattleHerds, sleepStudy } from "@partialpool/datasets";
import { binomial, poisson, Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { em, fit, mcmc, ml, reml } from "../src/index.js";
import { data } from "./fixtures/likelihood.json";
import { expectWithin } from "./helpers.js";

const sleep = readCsv(sleepStudy.csv, { name: "sleep.csv" });

describe("missing values", () => {
  it("are reported by column, and predictions stay in line with the input", async () => {
    const gappy = {
      y: data.y.with(1, null).with(2, null),
      x: data.x.with(2, null).with(4, null),
      unused: data.z.with(0, null),
    };
    const fitted = await fit({ data: gappy, formula: "y ~ x", engine: reml({ draws: 10 }) });
    expect(fitted.rowsUsed).toBe(357);
    expect(fitted.warnings).toEqual([
      'Left out 3 of 360 rows of the data for missing values: 2 in "y", 2 in "x".',
    ]);
    const [intercept, slope] = fitted.parameters.map(({ estimate }) => estimate);
    expect(fitted.predict().map(({ estimate }) => estimate)).toEqual(
      gappy.x.map((x) => (x === null ? Number.NaN : expect.closeTo(intercept + slope * x, 10))),
    );
  });

  it("do not shift the row that an error names", async () => {
    const table = readCsv("y,x\n,1\n0,2\n3,3\n", { name: "s.csv" });
    await expect(fit({ data: table, formula: "y ~ x", family: binomial() })).rejects.toThrow(
      "y in row 3 (line 4) of s.csv is 3",
    );
  });
});

describe("prediction", async () => {
  const formula = "count ~ poly(scale(x), 2) + f + offset(log(z)) + (x | g)";
  const fitted = await fit({ data, formula, family: poisson(), engine: ml({ draws: 200 }) });
  const row = { x: 0.5, f: "C", z: 2, g: "g03" };

  it("is the same for a row alone as in a batch, in a new group too", () => {
    const batch = [{ ...row, g: "another" }, { ...row, f: "A", x: -2 }, row, { ...row, g: "new" }];
    const alone = batch.map((one) => fitted.predict([one])[0]);
    for (const [k, prediction] of fitted.predict(batch).entries()) {
      for (const key of ["estimate", "lower", "upper"])
        expectWithin(prediction[key], alone[k][key], 1e-12, key);
    }
  });

  it("reads the offset from the new rows, and fails without it", () => {
    const [once, thrice] = fitted.predict([row, { ...row, z: 6 }]);
    expect(thrice.estimate / once.estimate).toBeCloseTo(3, 12);
    expect(() => fitted.predict([{ x: 0.5, f: "C", g: "g03" }])).toThrow('no column "z"');
  });

  it("names an unseen unpooled level", () => {
    expect(() => fitted.predict([{ ...row, f: "D" }])).toThrow(/f has "D".*\(1 \| f\)/);
  });

  it("gives a new group the fitted covariance of intercept and slope", async () => {
    const slopes = await fit({ data, formula: "y ~ x + (x | g)", engine: em({ draws: 20000 }) });
    const rows = ["one", "two"].flatMap((g) => [
      { g, x: 0 },
      { g, x: 1 },
    ]);
    // The difference of two new groups cancels the unpooled part, and has twice the covariance.
    const pairs = Array.from(slopes.predictor(rows).atDraws(), ([eta]) => [
      eta[0] - eta[2],
      eta[1] - eta[3] - eta[0] + eta[2],
    ]);
    const moment = (a, b) => mean(pairs.map((pair) => pair[a] * pair[b])) / 2;
    const [sd0, sd1, cor] = slopes.parameters.slice(2).map(({ estimate }) => estimate);
    expectWithin(Math.sqrt(moment(0, 0)) / sd0, 1, 0.02);
    expectWithin(Math.sqrt(moment(1, 1)) / sd1, 1, 0.02);
    expectWithin(moment(0, 1) / (sd0 * sd1), cor, 0.04);
  });
});

it("names aliased columns, keeps the intercept, and predicts without them", async () => {
  const engine = reml({ draws: 10 });
  const full = await fit({ data, formula: "y ~ x + z + I(x - z) + I(0 * z + 2)", engine });
  expect(full.warnings[0]).toContain('"I(x - z)", "I(0 * z + 2)"');
  expect(full.predict()).toEqual((await full.refit({ formula: "y ~ x + z" })).predict());
});

describe("singular fits", () => {
  // Every group has the same outcomes, so the groups vary less than chance would have them.
  const alike = { g: [..."aaabbbcccddd"], y: [1, 2, 6, 2, 6, 1, 6, 1, 2, 1, 6, 2] };

  it.each([reml(), ml(), em()])(
    "$id returns the fit, names a zero variance and suggests a prior",
    async (engine) => {
      const fitted = await fit({ data: alike, formula: "y ~ (1 | g)", engine });
      expect(fitted.optimiser.stop).toBe("converged");
      expect(fitted.parameter("(Intercept)").estimate).toBeCloseTo(3, 6);
      expect(fitted.parameter("sd(Intercept|g)").estimate).toBeLessThan(1e-3);
      expect(fitted.warnings).toEqual([
        expect.stringMatching(/"sd\(Intercept\|g\)" is estimated as zero.*prior/),
      ]);
    },
  );

  it("names a correlation of one", async () => {
    const rows = [-2, -1, 0, 1, 2].flatMap((g) =>
      [0, 1, 2, 3].map((x) => ({ g, x, y: g * (2 + x) + [1, -1, -1, 1][x] / 2 })),
    );
    const fitted = await fit({ data: rows, formula: "y ~ x + (x | g)" });
    expect(fitted.parameter("cor(Intercept,x|g)").estimate).toBeCloseTo(1, 10);
    expect(fitted.warnings).toEqual([expect.stringContaining("perfectly correlated")]);
  });

  it("says when two scales cannot be told apart", async () => {
    const fitted = await fit({
      data: sleep.with(
        "row",
        Array.from({ length: 180 }, (_, i) => i),
      ),
      formula: "Reaction ~ Days + (1 | row)",
    });
    expect(fitted.warnings).toEqual([
      expect.stringContaining('cannot tell "sd(Intercept|row)" from'),
    ]);
    expect(fitted.parameter("Days").sd).toBeCloseTo(1.238, 3); // lm()
  });
});

describe("separation", () => {
  const separated = {
    ...data,
    yes: data.yes.map((yes, i) => (data.f[i] === "C" ? 0 : yes)),
    count: data.count.map((count, i) => (data.f[i] === "C" ? 0 : count)),
  };
  const formula = "cbind(yes, size - yes) ~ x + f + (1 | g)";

  it.each([
    [formula, binomial(), reml(), '"fC"'],
    [formula, binomial({ link: "probit" }), ml(), '"fC"'],
    ["count ~ x + f", poisson(), em(), '"fC"'],
    ['count ~ x + relevel(f, ref = "C")', poisson(), ml(), '"(Intercept)", "fA", "fB"'],
    ["I(x > 0.305) ~ x", binomial(), ml(), '"(Intercept)", "x"'],
    ["I(x > 0.305) ~ x", binomial({ link: "cloglog" }), ml(), '"(Intercept)", "x"'],
  ])("is named in %s, with the offer of a weak prior", async (text, family, engine, names) => {
    const attempt = fit({ data: separated, formula: text, family, engine });
    await expect(attempt).rejects.toThrow(`no limit on ${names}:`);
    await expect(attempt).rejects.toThrow("weak priors");
  });

  it("gives a finite answer and a warning under the default prior, and an error under a flat one", async () => {
    const fitted = await fit({ data: separated, formula, family: binomial(), engine: mcmc() });
    expect(fitted.warnings).toEqual([expect.stringMatching(/"fC".*rests on the prior/)]);
    expect(fitted.parameter("fC").upper).toBeLessThan(-4);
    await expect(fitted.refit({ priors: ["b ~ flat()"] })).rejects.toThrow(
      "neither does a flat prior",
    );
  });

  it("is not claimed for a strong predictor with some overlap", async () => {
    const x = data.x.toSorted((a, b) => a - b);
    const y = x
      .map((_, i) => Number(i > 180))
      .with(177, 1)
      .with(184, 0);
    expect(
      (await fit({ data: { x, y }, formula: "y ~ x", family: binomial(), engine: ml() })).parameter(
        "x",
      ).estimate,
    ).toBeGreaterThan(20);
  });
});

it("warns that Laplace's method fails for tiny binary groups", async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 200 }, (_, i) => ({ g: i >> 1, y: random.integer(2) }));
  expect(
    (await fit({ data: rows, formula: "y ~ (1 | g)", family: binomial() })).warnings,
  ).toContainEqual(expect.stringContaining("too few for the Laplace"));
});

describe("a fit", async () => {
  const herds = readCsv(cattleHerds.csv);
  const fitted = await fit({
    data: herds,
    formula: "cbind(incidence, size - incidence) ~ factor(period)",
    family: binomial(),
    engine: ml(),
  });

  it("has the log-likelihood of the original rows, however they were pooled", () => {
    const pointwise = fitted.pointwiseLogLik();
    expect(pointwise).toHaveLength(56);
    expect(pointwise.reduce((a, b) => a + b)).toBeCloseTo(fitted.logLik, 9);
    expect(() => fitted.pointwiseLogLik(4000)).toThrow("no draw 4000");
  });

  it("simulates outcomes with the fitted total", () => {
    const totals = Array.from({ length: 400 }, (_, seed) =>
      fitted.simulate({ seed }).reduce((a, b) => a + b),
    );
    expectWithin(mean(totals), 99, 4 * Math.sqrt(99 / 400));
  });
});

it.each([
  [{ formula: "~ Days" }, "needs an outcome"],
  [{ formula: ["Reaction ~ Days", "nu ~ Days"] }, 'must name one of "sigma"'],
  [{ formula: "Reaction ~ days" }, 'no column "days" in sleep.csv. Did you mean "Days"?'],
  [{ formula: "Reaction ~ Days", family: poisson() }, "row 1 (line 2) of sleep.csv is 249.56"],
  [{ formula: "Reaction ~ Days", priors: ["b ~ normal(0, 1)"] }, "uses no priors"],
  [{ formula: "I(2 * Days) ~ Days" }, "may fit the outcome exactly"],
  [{ formula: "I(2 * Days) ~ Days", engine: mcmc() }, "may fit the outcome exactly"],
  [{ formula: "I(2 * Days) ~ Days", engine: em() }, "may fit the outcome exactly"],
])("explains %j", async (options, message) => {
  await expect(fit({ data: sleep, ...options })).rejects.toThrow(message);
});
