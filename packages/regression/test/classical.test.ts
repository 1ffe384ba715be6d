import { cattleHerds, sleepStudy } from "@partialpool/datasets";
import {
  binomial,
  gamma,
  negativeBinomial,
  poisson,
  Random,
  studentT,
} from "@partialpool/distributions";
import {
  incompleteGamma,
  integrate,
  logChoose,
  logistic,
  normalLogDensity,
} from "@partialpool/numerics";
import { readCsv, Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { Problem } from "../src/algebra/problem.js";
import { search } from "../src/engines/laplace/search.js";
import { QuadratureCriterion } from "../src/engines/quadrature/criterion.js";
import { compare, em, fit, ml, mql, pql, quadrature, reml } from "../src/index.js";
import { buildModel } from "../src/model/build.js";
import { nestedLevels } from "../src/model/nesting.js";
import { loadFit } from "../src/saving/load.js";
import reference from "./fixtures/classical.json";
import { expectWithin } from "./helpers.js";

const herds = {
  data: readCsv(cattleHerds.csv),
  formula: "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)",
  family: binomial(),
};
const sleep = { data: readCsv(sleepStudy.csv), formula: "Reaction ~ Days + (Days | Subject)" };

const random = new Random(3);
const [outer, inner, slopes] = [8, 32, 8].map((count) => random.normals(new Float64Array(count)));
const nested = Array.from({ length: 192 }, (_, i) => {
  const [school, room, x] = [i % 8, i % 32, random.normal()];
  const eta = 0.5 * x + outer[school] + inner[room] + 0.8 * slopes[school] * x;
  const count = Math.floor(Math.exp(eta / 2) * 3 * random.exponential());
  const y = Number(random.uniform() < logistic(eta));
  return { school, room, x, y, count, size: 1 + (i % 3), batch: school % 2, crossed: i % 7 };
});

function expectEstimates(model, { estimates, errors = [] }, tolerance) {
  for (const [k, value] of estimates.entries())
    expectWithin(model.parameters[k].estimate, value, tolerance, model.parameters[k].name);
  for (const [k, value] of errors.entries())
    expectWithin(model.parameters[k].sd, value, 10 * tolerance * value, model.parameters[k].name);
}
const figuresOf = ({ parameters }) => ({ estimates: parameters.map(({ estimate }) => estimate) });

describe("quadrature", () => {
  it.each(reference.adaptive)("equals glmer at $points points, $link", async (expected) => {
    const { points, link } = expected;
    const model = await fit({
      ...herds,
      family: binomial({ link }),
      engine: quadrature({ points }),
    });
    expectEstimates(model, expected, 1e-4);
  });

  it("equals nested numerical integration at three levels, plain or adaptive", async () => {
    const options = {
      data: nested,
      formula: "y ~ x + (1 | school) + (1 | room)",
      family: binomial(),
    };
    const model = await fit({ ...options, engine: quadrature({ points: 15 }) });
    const [a, b, ofSchool, ofRoom] = figuresOf(model).estimates;
    const mean = (f) => integrate((z) => Math.exp(normalLogDensity(z)) * f(z), -8, 8).value;
    const rooms = Array.from(inner, (_, room) => nested.filter((row) => row.room === room));
    const ofRows = (rows, shift) =>
      rows.reduce((p, { x, y }) => p * 2 * logistic((2 * y - 1) * (a + b * x + shift)), 1);
    let logLik = -nested.length * Math.LN2;
    for (const school of outer.keys()) {
      const own = rooms.filter((_, room) => room % 8 === school);
      logLik += Math.log(
        mean((u) =>
          own.reduce((p, rows) => p * mean((v) => ofRows(rows, ofSchool * u + ofRoom * v)), 1),
        ),
      );
    }
    expectWithin(model.logLik, logLik, 1e-6);
    const plain = await fit({ ...options, engine: quadrature({ points: 70, adaptive: false }) });
    expectWithin(plain.logLik, logLik, 1e-4);
    expectEstimates(plain, figuresOf(model), 1e-3);
  });

  it.each([
    ["y ~ x + (x | school) + (1 | room)", binomial(), 2, true],
    ["y ~ x + (x | school) + (1 | room)", binomial({ link: "probit" }), 3, false],
    ["y | frequency(size) ~ x + (x || gr(room, by = batch))", binomial(), 3, true],
    ["count ~ x + offset(log(size)) + (1 | school/room)", negativeBinomial(), 2, true],
  ])("has the exact gradient of %s", (formula, given, points, adaptive) => {
    const { model, family } = buildModel(Table.from(nested), [formula], given, []);
    const problem = Problem.conditioned(model, family);
    const { surface, minimum } = search(problem, "ml", {});
    const criterion = new QuadratureCriterion(
      surface,
      problem.model,
      nestedLevels(problem.model),
      points,
      adaptive,
    );
    const x = minimum.x.map((value, k) => value + Math.cos(k));
    const gradient = new Float64Array(x.length);
    criterion.valueAt(x, gradient);
    for (const [k, slope] of gradient.entries()) {
      const [up, down] = [1e-4, -1e-4].map((by) => criterion.valueAt(x.with(k, x[k] + by)));
      expectWithin(slope, (up - down) / 2e-4, 1e-4, `variable ${k}`);
    }
  });

  it("is Laplace's method at one point, and exact for normal outcomes at any", async () => {
    const slopes = {
      data: nested,
      formula: "count ~ x + (x | school) + (1 | room)",
      family: poisson(),
    };
    for (const [options, points] of [
      [slopes, 1],
      [sleep, 4],
    ]) {
      const [ours, laplace] = await Promise.all(
        [quadrature({ points }), ml()].map((engine) => fit({ ...options, engine })),
      );
      expectWithin(ours.logLik, laplace.logLik, 1e-6);
      expectEstimates(ours, figuresOf(laplace), 2e-3);
    }
  });

  it("gives repeated rows the likelihood of their counts", async () => {
    const options = { family: binomial(), engine: quadrature({ points: 9 }) };
    const rows = await fit({
      ...options,
      data: nested,
      formula: "y | frequency(size) ~ batch + (1 | room)",
    });
    const cells = Array.from(inner, (_, room) => {
      const count = (y) =>
        nested.reduce((total, row) => total + (row.room === room && row.y === y ? row.size : 0), 0);
      return { room, batch: room % 2, yes: count(1), no: count(0) };
    });
    const counts = await fit({
      ...options,
      data: cells,
      formula: "cbind(yes, no) ~ batch + (1 | room)",
    });
    const constant = cells.reduce((total, { yes, no }) => total + logChoose(yes + no, yes), 0);
    expectWithin(rows.logLik + constant, counts.logLik, 1e-7);
    expectEstimates(rows, figuresOf(counts), 1e-5);
  });

  it("warns of a coarse rule, raises the default one, and saves which it used", async () => {
    const options = {
      data: nested.slice(0, 64),
      formula: "y ~ (1 | room)",
      family: binomial(),
      fixed: { "sd(Intercept|room)": 5 },
    };
    const coarse = await fit({ ...options, engine: quadrature({ points: 3 }) });
    expect(coarse.warnings[0]).toContain("too coarse: 5 points in place of 3");
    const [chosen, fine] = await Promise.all(
      [quadrature(), quadrature({ points: 150 })].map((engine) => fit({ ...options, engine })),
    );
    expect(chosen.optimiser.quadrature.points).toBeGreaterThan(7);
    expectWithin(chosen.logLik, fine.logLik, 0.01);
    const loaded = loadFit(chosen.save());
    expect([loaded.optimiser, loaded.predict(nested)]).toEqual([
      chosen.optimiser,
      chosen.predict(nested),
    ]);
  });

  it("finds a variance of zero, and refuses what is not nested", async () => {
    const run = (formula, options) =>
      fit({ data: nested, formula, family: binomial(), engine: quadrature(options) });
    const flat = await run("I(x > 0) ~ (1 | batch)");
    expect(flat.parameters[1].estimate).toBe(0);
    expect(flat.warnings[0]).toContain("Singular fit");
    await expect(run("y ~ (1 | room) + (1 | crossed)")).rejects.toThrow(
      /crossed groups: room "0".*ml or mcmc/,
    );
    await expect(run("y ~ s(x)")).rejects.toThrow("cannot fit the term s(x)");
    await expect(run("y ~ (x | school) + (x | room)", { points: 40 })).rejects.toThrow("too many");
    expect(() => quadrature({ points: 1, adaptive: false })).toThrow("2 or more");
  });
});

describe("quasi-likelihood", () => {
  it.each(reference.quasi)(
    "equals dense IGLS: penalised $penalised, order $order",
    async (expected) => {
      const model = await fit({
        ...herds,
        engine: (expected.penalised ? pql : mql)({ order: expected.order }),
      });
      expectEstimates(model, expected, 1e-4);
      expect([model.logLik, model.aic]).toEqual([null, null]);
    },
  );

  it("under REML has the fixed point of em, at three levels", async () => {
    const options = {
      data: nested,
      formula: "count ~ x + offset(log(size)) + (1 | school/room)",
      family: poisson(),
    };
    const expected = figuresOf(await fit({ ...options, engine: em() }));
    expectEstimates(await fit({ ...options, engine: pql({ restricted: true }) }), expected, 1e-4);
  });

  it("is exact for normal outcomes, with weights and an uncentred slope", async () => {
    const formula = "Reaction | precision(1 + Days) ~ I(Days + 2000) + (I(Days + 20) | Subject)";
    for (const [quasi, exact] of [
      [mql({ order: 2 }), ml()],
      [pql({ restricted: true }), reml()],
    ]) {
      const [ours, theirs] = await Promise.all(
        [quasi, exact].map((engine) => fit({ ...sleep, formula, engine })),
      );
      for (const [k, { estimate, sd }] of theirs.parameters.entries()) {
        expectWithin(ours.parameters[k].estimate, estimate, 1e-3 * sd);
        expectWithin(ours.parameters[k].sd, sd, 5e-3 * sd);
      }
    }
  });

  it("without groups is a generalised linear model, for any link", async () => {
    const root = { ...herds, formula: "incidence ~ size", family: poisson({ link: "sqrt" }) };
    for (const engine of [pql({ order: 2 }), quadrature()])
      expectEstimates(await fit({ ...root, engine }), reference.squareRoot, 1e-5);
    const inverse = { ...sleep, formula: "Reaction ~ Days", family: gamma({ link: "inverse" }) };
    const { estimates } = figuresOf(await fit({ ...inverse, engine: ml() }));
    expectEstimates(
      await fit({ ...inverse, engine: mql() }),
      { estimates: estimates.slice(0, 2) },
      1e-8,
    );
  });

  it("names an engine for what it cannot fit", async () => {
    await expect(fit({ ...sleep, family: studentT(), engine: pql() })).rejects.toThrow(
      /student-t family.*ml/,
    );
    const formula = [sleep.formula, "sigma ~ Days"];
    await expect(fit({ ...sleep, formula, engine: mql() })).rejects.toThrow("further parameter");
  });
});

describe("a test of variances on their boundary", () => {
  const tail = (x, df) => incompleteGamma(df / 2, x / 2, "upper");
  it.each([
    ["", "+ (1 | school)", (x) => tail(x, 1) / 2],
    ["+ (1 | school)", "+ (x | school)", (x) => (tail(x, 1) + tail(x, 2)) / 2],
    ["", "+ (1 | school) + (1 | room)", (x) => tail(x, 1) / 2 + tail(x, 2) / 4],
    ["+ (x || school)", "+ (x | school)", (x) => tail(x, 1)],
  ])("takes %j against %j from its mixture", async (small, large, expected) => {
    const fits = [small, large].map((groups) =>
      fit({ data: nested, formula: `log(1 + count) ~ x ${groups}` }),
    );
    const { statistic, p } = (await compare(await Promise.all(fits))).fits[1];
    expect(p / expected(statistic)).toBeCloseTo(1, 10);
  });

  it("warns when likelihoods come from different approximations", async () => {
    const fits = await Promise.all([
      fit({ ...herds, engine: quadrature() }),
      fit({ ...herds, engine: ml() }),
    ]);
    expect((await compare(fits)).warnings.join()).toContain("fit 2 has Laplace's likelihood");
  });
});
