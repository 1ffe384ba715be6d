import { gamma, gaussian, negativeBinomial, poisson, Random } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { identity, matrix } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { smoothTest } from "../src/fit/term-tests.js";
import { compare, em, fit, ml } from "../src/index.js";
import reference from "./fixtures/summaries.json";
import { expectWithin, familyNamed } from "./helpers.js";

const { data, fresh } = reference;
const table = Table.from(data);

describe.each(reference.additive)("$formula against mgcv", async (expected) => {
  const fitted = await fit({
    data,
    formula: expected.formula,
    family: familyNamed(expected.family),
  });
  const term = (name) => fitted.terms.find((row) => row.term === name);

  it("has the same degrees of freedom and tests", () => {
    expected.smooths.forEach((name, k) => {
      const { edf, df, p, test } = term(name);
      expect(test).toBe(expected.family === "gaussian" ? "F" : "chi-square");
      expectWithin(edf, expected.edf[k], 0.01, `${name} edf`);
      expectWithin(df, expected.df[k], 0.01, `${name} df`);
      expectWithin(p, expected.p[k], 1e-5 + 0.05 * expected.p[k], `${name} p`);
    });
    expectWithin(term("f").statistic, expected.factor.statistic, 0.01);
    expectWithin(term("f").p, expected.factor.p, 0.002);
    expectWithin(fitted.conditional.aic, expected.conditionalAic, 0.02);
  });

  it("predicts the same link and terms", () => {
    const link = fitted.predict(fresh, { type: "link" });
    const curve = fitted.predict({ x: fresh.x }, { type: "term", term: "s(x)" });
    const wider = fitted.predict({ x: fresh.x }, { type: "term", term: "s(x)", withMean: true });
    for (let i = 0; i < 3; i++) {
      expectWithin(wider[i].estimate, curve[i].estimate, 1e-12);
      expectWithin(link[i].estimate, expected.link[i], 1e-3);
      expectWithin(curve[i].estimate, expected.term[i], 1e-3);
      // Only ours carry the uncertainty of the smoothing parameters, and only for the counts.
      if (expected.family !== "gaussian") expect(link[i].sd).toBeGreaterThan(expected.linkSd[i]);
      else {
        expectWithin(link[i].sd, expected.linkSd[i], 1e-3);
        expectWithin(curve[i].sd, expected.termSd[i], 1e-3);
        expectWithin(wider[i].sd, expected.withMeanSd[i], 1e-3);
      }
    }
  });

  it("keeps the smooths' coefficients out of the parameters", () => {
    expect(fitted.groupEffects).toEqual([]);
    const names = fitted.parameters.map(({ name }) => name);
    expect(names.filter((name) => name.includes("s(x)"))).toEqual(["sd(s(x))"]);
  });
});

describe("the test of a smooth", () => {
  it("is uniform for normal components and a fractional rank", () => {
    const random = new Random(1, "components");
    const covariance = matrix(4, 4);
    const variances = [4, 3, 2, 1];
    for (const [j, variance] of variances.entries()) covariance.data[5 * j] = variance;
    const ps = Array.from({ length: 600 }, () => {
      const estimate = Float64Array.from(variances, (v) => Math.sqrt(v) * random.normal());
      return smoothTest(estimate, covariance, identity(4), 2.5, Infinity).p;
    });
    expectWithin(mean(ps), 0.5, 3 * Math.sqrt(1 / 12 / 600));
  });

  const chain = mrf({ neighbours: Array.from({ length: 9 }, (_, k) => [k, k + 1]) });
  it.each(['y ~ s(x, bs = "cr")', "y ~ mrf(g)"])(
    "rejects about 5%% of true nulls in %s",
    async (formula) => {
      const random = new Random(1, "null");
      const runs = 300;
      let rejected = 0;
      for (let run = 0; run < runs; run++) {
        const x = Array.from({ length: 100 }, () => random.uniform());
        const y = x.map(() => random.normal());
        const { terms } = await fit({
          data: { x, y, g: x.map((_, i) => i % 10) },
          formula,
          terms: [chain],
        });
        rejected += Number(terms[0].p < 0.05);
      }
      expectWithin(rejected / runs, 0.05, 3 * Math.sqrt((0.05 * 0.95) / runs));
    },
  );
});

describe("criteria and effects", () => {
  const expectCriteria = (fitted, { aic, bic, parameterCount }) =>
    expect(fitted.summary()).toMatchObject({
      aic: expect.closeTo(aic, 2),
      bic: expect.closeTo(bic, 2),
      parameterCount,
      conditional: null,
    });

  it("agree with lme4", async () => {
    const fitted = await fit({ data, formula: "grouped ~ x + f + (1 | g)" });
    const { effects, withGroups, withoutGroups } = reference.lmer;
    const close = (values) => values.map((value) => expect.closeTo(value, 3));
    const estimates = (rows) => rows.map(({ estimate }) => estimate);
    expectCriteria(fitted, reference.lmer);
    expect(estimates(fitted.effectsByGroup())).toEqual(close(effects));
    expect(fitted.effectsByGroup()[6]).toMatchObject({
      group: "g",
      level: "g07",
      effect: "Intercept",
      sd: fitted.parameter("r_g[g07,Intercept]").sd,
    });
    expect(estimates(fitted.predict(fresh))).toEqual(close(withGroups));
    const { x, f } = fresh;
    expect(estimates(fitted.predict({ x, f }, { groups: false }))).toEqual(close(withoutGroups));
  });

  it.each([
    ["glmmTMB", "over ~ x + (1 | g)", negativeBinomial()],
    ["glm", "count ~ x * f", poisson()],
  ])("agree with %s, as do the standard errors of predictions", async (peer, formula, family) => {
    const fitted = await fit({ data, formula, family, engine: ml() });
    expectCriteria(fitted, reference[peer]);
    fitted.predict(fresh, { type: "link" }).forEach(({ estimate, sd }, i) => {
      expectWithin(estimate, reference[peer].link[i], 1e-3);
      expectWithin(sd, reference[peer].linkSd[i], 1e-3);
    });
  });

  it("count a row with a frequency weight that many times", async () => {
    const times = data.x.map((_, i) => 1 + (i % 3));
    const weighted = await fit({ data: { ...data, times }, formula: "y | frequency(times) ~ f" });
    const repeated = table.take(times.flatMap((count, i) => Array(count).fill(i)));
    const expanded = await fit({ data: repeated, formula: "y ~ f" });
    expectCriteria(weighted, expanded);
    expectWithin(weighted.terms[0].p, expanded.terms[0].p, 1e-5);
  });
});

describe("compare", async () => {
  const small = await fit({ data, formula: "grouped ~ x + (1 | g)" });

  it("refits by ml when the unpooled terms differ, and agrees with lme4", async () => {
    const large = await small.refit({ formula: "grouped ~ x + f + (1 | g)" });
    const { criterion, fits, notes, warnings } = await compare([large, small]);
    const { aic, statistic, p } = reference.anova;
    expect([criterion, warnings]).toEqual(["ml", []]);
    expect(notes[0]).toMatch(/Refitted fit 1, fit 2 by ml, because/);
    expect(fits).toMatchObject([
      { name: "fit 2", aic: expect.closeTo(aic[0], 3), p: Number.NaN },
      { statistic: expect.closeTo(statistic, 3), df: 2, p: expect.closeTo(p, 4) },
    ]);
  });

  it("keeps REML when only the group terms differ, and warns of the boundary", async () => {
    const plain = await small.refit({ formula: "grouped ~ x" });
    const { criterion, fits, notes, warnings } = await compare([plain, small]);
    expect([criterion, notes, fits[1].logLik]).toEqual(["reml", [], small.logLik]);
    expect(warnings[0]).toContain("edge of its range");
  });

  it("refuses other rows, outcomes, measures and engines", async () => {
    const gap = (row) => ({ ...data, z: data.z.with(row, null) });
    const withGap = (row) => small.refit({ data: gap(row), formula: "grouped ~ z" });
    const refusal = async (...fits) => expect(compare(await Promise.all(fits))).rejects;
    await (await refusal(small, withGap(0))).toThrow("different rows (240 and 239");
    await (await refusal(withGap(0), withGap(1))).toThrow("different rows (239 and 239");
    await (await refusal(small, small.refit({ formula: "y ~ x" }))).toThrow("their outcomes");
    await (await refusal(small, small.refit({ engine: em() }))).toThrow("not em");
    const counts = (family) => fit({ data, formula: "I(count + 1) ~ x", family });
    await (await refusal(counts(poisson()), counts(gamma()))).toThrow("both discrete");
    expect((await compare([await counts(gaussian()), await counts(gamma())])).fits[1].p).toBeNaN();
  });
});
