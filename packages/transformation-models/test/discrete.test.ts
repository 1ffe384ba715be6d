import { Poisson, Random } from "@partialpool/distributions";
import { mean, sum, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { fitTransformation, loadTransformationFit } from "../src/index.js";
import { estimates, expectClose, simulated } from "./helpers.js";

const QUICK = { chains: 1, draws: 100, warmup: 60 };

describe("fitted cdfs never fall", () => {
  const models = [
    { formula: "a ~ x" },
    { formula: "b ~ varying(x)", link: "cloglog" },
    { formula: "b ~ monotone(x, k = 3, fx = TRUE)", link: "logit", order: 4 },
    { formula: "a ~ s(x, k = 5)" },
    { formula: "count ~ monotone(x, k = 4)", outcome: "count" },
    { formula: "grade ~ monotone(x, k = 4) + (1 | g)", outcome: "ordinal" },
  ];
  it.each(models.flatMap((model) => [1, 2].map((seed) => ({ ...model, seed }))))(
    "%j",
    async (model) => {
      const data = simulated(40 * (1 + model.seed), model.seed);
      const fit = await fitTransformation({ data, ...QUICK, ...model });
      const random = new Random(model.seed);
      for (let trial = 0; trial < 20; trial++) {
        // Only varying() is limited to the fitted range.
        const x = model.formula.includes("varying") ? data[trial].x : 3 * random.normal();
        const law = fit.distribution(
          { x, g: "new" },
          { draw: trial > 0 ? random.integer(100) : undefined },
        );
        const cdf = Array.from({ length: 200 }, (_, k) => law.cdf(k / 10 - 4));
        expect(cdf.filter((p, k) => !(p >= (cdf[k - 1] ?? 0) - 1e-14 && p <= 1))).toEqual([]);
      }
    },
  );
});

describe("a count model", async () => {
  const [data, test] = [simulated(400), simulated(300, 2)];
  const fit = await fitTransformation({
    data,
    formula: "count ~ x",
    outcome: "count",
    ...QUICK,
    draws: 200,
  });

  it("predicts Poisson counts nearly as well as their own law", () => {
    const laws = test.map(({ x }) => new Poisson({ mu: Math.exp(1 + 0.8 * x) }));
    const squares = laws.map((law) =>
      sum(Array.from({ length: 40 }, (_, y) => law.density(y) ** 2)),
    );
    const p = laws.map((law, i) => law.density(test[i].count));
    const { log, brier, spherical } = fit.scores(test);
    expectClose([log], [sum(p.map(Math.log))], 12);
    expectClose(
      [brier, spherical],
      [
        sum(p.map((own, i) => 2 * own - squares[i] - 1)),
        sum(p.map((own, i) => own / Math.sqrt(squares[i]))),
      ],
      3,
    );
  });

  it("has moments and quantiles that follow from its probabilities, far tail included", () => {
    const law = fit.distribution({ x: 4 });
    const masses = Array.from({ length: 50_000 }, (_, y) => law.density(y));
    const first = sum(masses.map((mass, y) => mass * y));
    expect(law.mean / first).toBeCloseTo(1, 6);
    expect(law.variance / sum(masses.map((mass, y) => mass * (y - first) ** 2))).toBeCloseTo(1, 4);
    const median = law.quantile(0.5);
    expect([law.cdf(median - 1) < 0.5, law.cdf(median) >= 0.5]).toEqual([true, true]);
  });

  it("has a rootogram that holds every row, and normal residuals", () => {
    const bars = fit.rootogram();
    expectClose(
      [sum(bars.map((bar) => bar.expected)), sum(bars.map((bar) => bar.observed))],
      [400, 400],
      1e-8,
    );
    expect(Math.max(...bars.map(({ gap }) => Math.abs(gap)))).toBeLessThan(1.5);
    expectClose([mean(fit.residuals()), variance(fit.residuals())], [0, 1], 0.15);
  });

  it("is saved whole", () => {
    const copy = loadTransformationFit(fit.save());
    expect(copy.summary()).toEqual(fit.summary());
    expect(copy.predict([{ x: 0.5 }], { type: "cdf", at: 3 })).toEqual(
      fit.predict([{ x: 0.5 }], { type: "cdf", at: 3 }),
    );
    expect(() => copy.waic()).toThrow(/holds no rows/);
  });
});

it("a crossing cdf is reported, and gives no prediction", async () => {
  const data = simulated(150);
  const zero = await fitTransformation({
    data,
    formula: ["count ~ x", "zero ~ x"],
    outcome: "count",
    ...QUICK,
  });
  const far = zero.predict([{ x: -500 }, { x: 500 }], { type: "density", at: 1 });
  expect(sum(far.map(({ crossing = 0 }) => crossing))).toBeGreaterThan(0.9);
  const specific = await fitTransformation({
    data,
    formula: "grade ~ varying(x)",
    outcome: "ordinal",
  });
  const [inside, outside] = specific.probabilities([{ x: 0 }, { x: 500 }]);
  expect(sum(estimates(inside))).toBeCloseTo(1, 12);
  expect(outside[0]).toMatchObject({ estimate: Number.NaN, crossing: 1 });
  expect(() => specific.simulate({ seed: 1, data: [{ x: 500 }] })).toThrow(
    /crosses itself in row 1/,
  );
  const lopsided = data.map((row) => ({
    ...row,
    grade: row.grade === 1 && row.x > -0.3 ? 2 : row.grade,
  }));
  const sampled = await fitTransformation({
    data: lopsided,
    formula: "grade ~ varying(x)",
    outcome: "ordinal",
    engine: "mcmc",
    ...QUICK,
  });
  expect(sampled.warnings.join()).toMatch(/crosses itself in \d+ of 150 rows/);
});
