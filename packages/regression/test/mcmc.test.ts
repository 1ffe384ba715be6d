import { sleepStudy } from "@partialpool/datasets";
import { binomial, poisson } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
// The built package, whose workers have a script to start from.
import { fit, lkjPrior, mcmc, normalPrior } from "@partialpool/regression";
import { drawsOf, summarise } from "@partialpool/samplers";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { data } from "./fixtures/likelihood.json";
import { expectWithin } from "./helpers.js";

const sleep = readCsv(sleepStudy.csv);

describe("closed forms", () => {
  it("gives the t posterior of a linear model under flat priors", async () => {
    const rows = sleep.take([0, 3, 14, 27, 31, 48, 52, 66, 79, 85, 93, 107]);
    const formula = "Reaction ~ Days";
    const leastSquares = await fit({ data: rows, formula });
    const fitted = await fit({
      data: rows,
      formula,
      priors: ["Intercept ~ flat()", "b ~ flat()", "sigma ~ flat()"],
      engine: mcmc({ draws: 5000 }),
    });
    // A flat prior on sigma leaves n − p − 1 = 9 degrees of freedom, so E σ² = 10 s² / 7.
    const slope = fitted.parameter("Days");
    expectWithin(slope.estimate, leastSquares.parameter("Days").estimate, 4 * slope.mcse);
    expectWithin(slope.sd / leastSquares.parameter("Days").sd, Math.sqrt(10 / 7), 0.04);
    const variance = summarise(
      drawsOf(fitted.draws(), "sigma").map((sigma) => sigma ** 2),
      { chains: 4 },
    );
    expectWithin(
      variance.mean,
      (10 / 7) * leastSquares.parameter("sigma").estimate ** 2,
      4 * variance.mcse,
    );
  });

  it("gives the gamma posterior of a Poisson rate", async () => {
    const fitted = await fit({
      data: { y: [0, 2, 0, 1] },
      formula: "y ~ 1",
      family: poisson(),
      priors: ["Intercept ~ flat()"],
      engine: mcmc({ draws: 5000 }),
    });
    const rate = summarise(drawsOf(fitted.draws(), "(Intercept)").map(Math.exp), { chains: 4 });
    expectWithin(rate.mean, 3 / 4, 4 * rate.mcse);
  });

  it.each([
    ["gamma(3, 2)", 1.5],
    ["inv_gamma(5, 2)", 0.5],
    ["lognormal(0, 0.5)", Math.exp(0.125)],
    ["normal(0, 2)", 2 * Math.sqrt(2 / Math.PI)],
    ["student_t(4, 0, 1)", 1],
  ])(
    "returns the priors sd ~ %s and lkj(2) when the effects meet no data",
    async (law, expected) => {
      const rows = {
        y: [0, 1, 1, 0],
        g: [..."aabb"],
        u: [0, 0, 0, 0],
        v: [0, 0, 0, 0],
        w: [0, 0, 0, 0],
      };
      const priors = [`sd ~ ${law}`, { on: "cor", prior: lkjPrior(2) }];
      const fitted = await fit({
        data: rows,
        formula: "y ~ (0 + u + v + w | g)",
        family: binomial(),
        priors,
        engine: mcmc(),
      });
      const sd = fitted.parameter("sd(w|g)");
      expectWithin(sd.estimate, expected, 4 * sd.mcse);
      for (const name of ["cor(u,v|g)", "cor(v,w|g)"]) {
        // Under LKJ(η) in k dimensions each correlation has variance 1 / (2η + k − 1).
        const squares = summarise(
          drawsOf(fitted.draws(), name).map((r) => r * r),
          { chains: 4 },
        );
        expectWithin(squares.mean, 1 / 6, 4 * squares.mcse, name);
      }
    },
  );
});

describe("a run", () => {
  const run = (options, rows = data) =>
    fit({
      data: rows,
      formula: "cbind(yes, size - yes) ~ x + (x | g)",
      family: binomial({ link: "probit" }),
      engine: mcmc({ draws: 20, chains: 3, ...options }),
    });

  it("depends on the seed, and not on the threads or the order of the rows", async () => {
    const reversed = Object.fromEntries(
      Object.entries(data).map(([name, values]) => [name, values.toReversed()]),
    );
    const { values } = (await run({ seed: 5 })).draws();
    expect((await run({ seed: 5, threads: 2 })).draws().values).toEqual(values);
    expect((await run({ seed: 5, threads: "auto" })).draws().values).toEqual(values);
    expect((await run({ seed: 5 }, reversed)).draws().values).toEqual(values);
    expect((await run({ seed: 6 })).draws().values).not.toEqual(values);
  });

  it.each([1, 2, "auto"])(
    "reports progress and can be cancelled on %s threads",
    async (threads) => {
      const controller = new AbortController();
      const stages = new Set();
      const onProgress = ({ stage }) => {
        stages.add(stage);
        if (stage === "sampling") controller.abort();
      };
      const attempt = fit({
        data: sleep,
        formula: "Reaction ~ (1 | Subject)",
        engine: mcmc({ draws: 1e6, threads }),
        onProgress,
        signal: controller.signal,
      });
      await expect(attempt).rejects.toMatchObject({ name: "AbortError" });
      expect([...stages]).toEqual(["warm-up", "sampling"]);
    },
  );
});

describe("warnings", () => {
  it("name the parameter and a next step", async () => {
    const { warnings } = await fit({
      data: sleep,
      formula: "Reaction ~ (1 | Subject)",
      engine: mcmc({ draws: 20 }),
    });
    expect(warnings).toContainEqual(
      expect.stringMatching(/below 400 for \S+ \(\d+\).*Raise the draws per chain from 20/),
    );
  });

  it("do not let an undefined R-hat pass for a clean one", () => {
    const stuck = { name: "sigma", rhat: Number.NaN, essBulk: Number.NaN, essTail: Number.NaN };
    expect(convergenceWarnings([stuck], 4, 1000)).toEqual([
      expect.stringContaining("cannot be judged for sigma"),
    ]);
  });

  it("skip what is fixed by design: baselines, aliased columns and absent correlations", async () => {
    const fitted = await fit({ data, formula: "y ~ f + x + I(2 * x) + (x || g)", engine: mcmc() });
    expect(fitted.parameters.map(({ name }) => name)).toEqual([
      "(Intercept)",
      "fB",
      "fC",
      "x",
      "sd(Intercept|g)",
      "sd(x|g)",
      "sigma",
    ]);
    expect(fitted.warnings).toEqual([expect.stringContaining("I(2 * x)")]);
  });
});

describe("priors", () => {
  const quick = (changes) =>
    fit({
      data: sleep,
      formula: "Reaction ~ Days + (Days | Subject)",
      engine: mcmc({ chains: 1, draws: 400 }),
      ...changes,
    });

  it("default to the scale of the data, so that a change of units changes nothing else", async () => {
    const plain = await quick({});
    const scaled = await quick({
      formula: "I(1e6 + Reaction / 1000) ~ I(1000 * Days) + (I(1000 * Days) | Subject)",
    });
    expect(plain.priors.map(({ prior }) => prior)).toEqual([
      "normal(298.5, 141)",
      "normal(0, 48.9)",
      "exponential(0.0178)",
      "exponential(0.0178)",
      "exponential(0.0511)",
      "lkj(1)",
    ]);
    for (const k of [1, 3]) {
      const [a, b] = [plain, scaled].map(({ parameters }) => parameters[k]);
      expectWithin(1e6 * b.estimate, a.estimate, 4 * Math.hypot(a.mcse, 1e6 * b.mcse), a.name);
    }
  });

  it("take the most specific setting, and put the intercept's at the predictors' means", async () => {
    const priors = [
      "sd(Days | Subject) ~ gamma(4000, 1000)",
      "sd ~ cauchy(0, 10)",
      { on: "Days", prior: normalPrior(-5, 0.01) },
      "Intercept ~ normal(100, 0.01)",
    ];
    const fitted = await quick({ priors });
    expect(
      fitted.priors.find(({ parameter }) => parameter === "sd(Intercept|Subject)"),
    ).toMatchObject({ prior: "cauchy(0, 10)", source: "user" });
    expect(mean(drawsOf(fitted.draws(), "(Intercept)"))).toBeCloseTo(100 + 5 * 4.5, 1);
    expectWithin(fitted.parameter("sd(Days|Subject)").estimate, 4, 0.3);
  });

  it.each([
    ["sds ~ exponential(1)", 'no class or parameter "sds"'],
    ["b ~ exponential(1)", "cannot be the prior of Days"],
    ["cor ~ normal(0, 1)", "Correlations take lkj()"],
    ["sd ~ flat()", "improper"],
    ["b ~ normal(0)", "Write normal(location, scale)"],
    ["b ~ normal(0, -1)", "scale must be a positive number"],
    ["b ~ horseshoe(1)", 'no built-in prior "horseshoe"'],
    ["normal(0, 1)", "Cannot read the prior"],
  ])("explain %s", async (prior, message) => {
    await expect(quick({ priors: [prior] })).rejects.toThrow(message);
  });
});
