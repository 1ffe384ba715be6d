import { Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { fit, ml, reml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { loadVarianceFit, varianceModel } from "../src/index.js";
import { accepts } from "../src/sampling/priors.js";
import { nextConcentration, truncatedProposal } from "../src/variance/kernels.js";
import peers from "./fixtures/peers.json";
import { estimatesOf, expectNear, sleep } from "./helpers.js";

const model = { data: sleep, formula: "Reaction ~ Days + (Days | Subject)" };

describe("IGLS", () => {
  it.each([
    ["categories", { level1: "0 + factor(Days > 4)", engine: "reml" }],
    ["categories", { level1: "I(1 * (Days > 4))", engine: "reml" }],
    ["logarithmic", { level1: "Days", omit: ["var(Days)"], scale: "log-precision", engine: "ml" }],
  ])("equals nlme's %s with %j", async (name, options) => {
    const found = await varianceModel({ ...model, ...options });
    const { logLik, beta, errors, omega, variances } = peers[name];
    expect(found.logLik).toBeCloseTo(logLik, 5);
    expectNear(estimatesOf(found).slice(0, 5), [...beta, ...omega], 1e-3);
    expectNear(
      found.parameters.slice(0, 2).map(({ sd }) => sd),
      errors,
      1e-4,
    );
    expectNear(
      found
        .variances()
        .rows.slice(0, 10)
        .map(({ estimate }) => estimate),
      variances,
      1e-4,
    );
  });

  it.each([
    ["ml", ml()],
    ["reml", reml()],
  ])("by %s has the likelihood engines' criterion", async (engine, exact) => {
    // The last is singular.
    for (const groups of ["", "+ (Days || Subject)", "+ (Days | I(Subject > 340))"]) {
      const formula = `Reaction ~ I(Days + 2000) + offset(Days^2) ${groups}`;
      const found = await varianceModel({ data: sleep, formula, engine });
      expect(found.logLik).toBeCloseTo(
        (await fit({ data: sleep, formula, engine: exact })).logLik,
        6,
      );
    }
  });

  it("has the closed-form errors of a balanced one-way design", async () => {
    const { parameters } = await varianceModel({
      data: sleep,
      formula: "Reaction ~ (1 | Subject)",
      engine: "ml",
    });
    const [, between, within] = parameters.map(({ estimate }) => estimate);
    const ofWithin = (2 * within ** 2) / 162;
    expectNear(
      parameters.slice(1).map(({ sd }) => sd ** 2),
      [((2 * (within + 10 * between) ** 2) / 18 + ofWithin) / 100, ofWithin],
      1e-6,
    );
  });

  it("says when a variance is zero, is redundant, or leaves its range", async () => {
    const zero = await varianceModel({ data: sleep, formula: "Reaction ~ Days + (1 | Days)" });
    expect(zero.parameters[2]).toMatchObject({ estimate: 0, sd: Number.NaN });
    expect(zero.warnings[0]).toContain('among "var(Intercept|Days)" a variance is zero');
    const dummy = await varianceModel({
      ...model,
      data: sleep.with(
        "late",
        sleep.numbers("Days").map((d) => Number(d > 4)),
      ),
      level1: "late",
    });
    expect(dummy.warnings[0]).toContain('Left out "var(late)"');
    const line = await varianceModel({ ...model, level1: "Days", omit: ["var(Days)"] });
    const { rows, warnings } = line.variances({ Days: [1, null, -50] });
    expect(rows.map(({ estimate }) => Math.sign(estimate))).toEqual([1, Number.NaN, -1]);
    expect(warnings[0]).toContain("not positive in 1 of 3 rows, the first being row 3");
    const data = { x: [0, 1, 2, 3, 4, 5], y: [0, 0.1, -1, 3, -9, 7] };
    const unbounded = await varianceModel({
      data,
      formula: "y ~ 1",
      level1: "x",
      omit: ["var(x)"],
      engine: "ml",
    });
    expect(unbounded.warnings.join()).toContain("run to zero in row 1");
  });

  it.each([
    [{ omit: ["var(x)"] }, 'no entry "var(x)"'],
    [{ formula: "Reaction ~ (1 | Subject) + (1 | Days)" }, "crossed groups"],
    [{ level1: "(1 | Subject)" }, "unpooled columns only"],
    [{ draws: 10 }, "draws is for the mcmc engine"],
    [
      { engine: "mcmc", update: "inverse-wishart", level1: "Days", omit: ["var(Days)"] },
      "cannot hold entries",
    ],
    [{ engine: "mcmc", update: "gibbs", level1: "Days" }, "one variance for each category"],
  ])("refuses %j", async (options, message) => {
    await expect(varianceModel({ ...model, ...options })).rejects.toThrow(message);
  });
});

describe("the samplers", () => {
  it("reach a half-normal's mean only with the Hastings ratio the right way up", () => {
    const meanWith = (sign) => {
      const random = new Random(1);
      let x = 1;
      return mean(
        new Float64Array(40_000).map(() => {
          const { to, logRatio } = truncatedProposal(x, 1.5, [0, Infinity], random);
          if (accepts((x * x - to * to) / 2 + sign * logRatio, random)) x = to;
          return x;
        }),
      );
    };
    expect(Math.abs(meanWith(1) - Math.sqrt(2 / Math.PI))).toBeLessThan(0.02);
    expect(meanWith(-1)).toBeGreaterThan(0.98);
  });

  it("tune as in Table 3 of Browne et al. (2002)", () => {
    let concentration = 100;
    const steps = [0.2, 0.19, 0.3, 0.31, 0.3].map((rate) => {
      concentration = nextConcentration(concentration, rate);
      return concentration;
    });
    expect(steps).toEqual([138, 195, 208, 215, 229]);
  });

  it.each(["walk", "inverse-wishart", "gibbs"])(
    "by %s find the exact posterior of one variance",
    async (update) => {
      const y = sleep.numbers("Reaction").slice(0, 14);
      const found = await varianceModel({
        data: { y },
        formula: "y ~ 1",
        engine: "mcmc",
        update,
        chains: 1,
        draws: update === "gibbs" ? 2000 : 400,
        thin: 1,
        warmup: 0,
      });
      // Under uniform priors it is inverse gamma, with the mean RSS / (n − 5).
      const { estimate, mcse } = found.parameters[1];
      expect(
        Math.abs(estimate - (14 * mean(y.map((value) => (value - mean(y)) ** 2))) / 9),
      ).toBeLessThan(4 * mcse);
      expect(found.variances().rows[0].estimate).toBeCloseTo(estimate, 6);
    },
  );
});

describe("predictions", () => {
  const rows = [{ Days: 2 }, { Days: null }, { Days: 11 }];

  it("are those of fit() without the group effects, offset included", async () => {
    const options = { data: sleep, formula: "Reaction ~ Days + offset(Days^2) + (1 | Subject)" };
    const [ours, general] = [await varianceModel(options), await fit(options)];
    const expected = general.predict(rows, { groups: false, level: 0.8 });
    const found = ours.predict(rows, { level: 0.8 });
    expect(found[1].estimate).toBeNaN();
    for (const i of [0, 2]) expectNear(Object.values(found[i]), Object.values(expected[i]), 1e-4);
    expectNear(
      [ours.predict(rows, { type: "variance" })[0].estimate],
      [general.parameter("sigma").estimate ** 2],
      1e-4,
    );
    expect(() => ours.predict(rows, { type: "cdf" })).toThrow("Choose from mean, variance");
    expect(() => ours.draws()).toThrow('Use "mcmc"');
  });

  it("come from the draws after MCMC, and survive saving", async () => {
    const ours = await varianceModel({ ...model, level1: "Days", engine: "mcmc", draws: 20 });
    const [intercept, slope] = estimatesOf(ours);
    expect(ours.predict(rows)[2].estimate).toBeCloseTo(intercept + 11 * slope, 8);
    const copy = loadVarianceFit(ours.save());
    expect([copy.summary(), copy.variances(rows)]).toEqual([ours.summary(), ours.variances(rows)]);
    expect(() => copy.predict()).toThrow("holds no rows");
  });
});
