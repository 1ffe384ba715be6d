import { binomial, gaussian, poisson, Random, studentT } from "@partialpool/distributions";
import { addScaled, dot } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { Problem } from "../src/algebra/problem.js";
import { Surface } from "../src/engines/laplace/surface.js";
import { em, fit, ml, reml } from "../src/index.js";
import { buildModel } from "../src/model/build.js";
import { maximisedMask } from "../src/model/unpooled.js";
import reference from "./fixtures/likelihood.json";
import { expectWithin, familyNamed, steps } from "./helpers.js";

const { data } = reference;
const engines = { ml, reml };

describe("ml and reml", () => {
  it.each(reference.cases)(
    "equal $peer ($engine, $family): $formula",
    async ({ formula, family, engine, singular, logLik, estimates, errors }) => {
      const fitted = await fit({
        data,
        formula,
        family: familyNamed(family),
        engine: engines[engine](),
      });
      expect(fitted.warnings).toEqual(singular ? [expect.stringContaining("Singular fit")] : []);
      expectWithin(fitted.logLik, logLik, 1e-5, "logLik");
      expect(fitted.parameters.map(({ name }) => name).sort()).toEqual(
        Object.keys(estimates).sort(),
      );
      for (const [name, value] of Object.entries(estimates))
        expectWithin(fitted.parameter(name).estimate, value, 1e-4, name);
      for (const [name, value] of Object.entries(errors))
        expectWithin(fitted.parameter(name).sd / value, 1, 1e-3, `se of ${name}`);
    },
  );

  it.each([
    ["gaussian", "y"],
    ["poisson", "count"],
  ])("equal mgcv for a %s term with two overlapping penalties", async (family, outcome) => {
    const fitted = await fit({
      data,
      formula: `${outcome} ~ 0 + x + steps(bin)`,
      family: familyNamed(family),
      terms: [steps],
    });
    const { logLik, coefficients } = reference.steps[family];
    expectWithin(fitted.logLik, logLik, 1e-4, "logLik");
    const levels = steps.levels(
      Array.from({ length: 12 }, (_, k) => fitted.parameter(`step${k}`).estimate),
    );
    for (const [k, estimate] of [fitted.parameter("x").estimate, ...levels].entries())
      expectWithin(estimate, coefficients[k], 1e-4);
  });

  it.each([
    [["y ~ x + (x + z | g) + steps(bin) - 1", "sigma ~ x + (1 | h)"], gaussian()],
    [["cbind(yes, size - yes) ~ f + (x | g) + (1 | h)"], binomial({ link: "probit" })],
    [["count ~ 0 + x + steps(bin) + (1 | g)"], poisson()],
  ])("have the exact gradient of their criterion for %j", (formulas, family) => {
    const { model } = buildModel(Table.from(data), formulas, family, [steps]);
    for (const held of [maximisedMask(model, "reml"), maximisedMask(model, "ml")]) {
      const surface = new Surface(new Problem(model, family), held);
      const random = new Random(1);
      const x = surface.coordinates.start.map((value) => value + 0.5 * random.normal());
      const gradient = new Float64Array(x.length);
      surface.valueAt(x, gradient);
      gradient.forEach((slope, k) => {
        const [up, down] = [1e-3, -1e-3].map((by) => surface.valueAt(x.with(k, x[k] + by)));
        expectWithin(slope, (up - down) / 2e-3, 1e-4, `variable ${k}`);
      });
    }
  });

  it.each([1e-8, 1e8])(
    "give the same fit when outcome and predictor are scaled by %d",
    async (factor) => {
      const formula = "y ~ x + (x | g)";
      const plain = await fit({ data, formula, engine: ml() });
      const scaled = await fit({
        data: { ...data, y: data.y.map((y) => y * factor), x: data.x.map((x) => x / factor) },
        formula,
        engine: ml(),
      });
      expect(scaled.warnings).toEqual([]);
      expectWithin(scaled.logLik + data.y.length * Math.log(factor), plain.logLik, 1e-6);
      expectWithin(
        scaled.parameter("sd(x|g)").estimate / factor ** 2,
        plain.parameter("sd(x|g)").estimate,
        1e-5,
      );
    },
  );

  it("draw from the normal law that their standard errors describe", async () => {
    const fitted = await fit({
      data,
      formula: "count ~ x + (1 | g)",
      family: poisson(),
      engine: ml({ draws: 20000 }),
    });
    const draws = fitted.draws();
    for (const { name, estimate, sd } of [...fitted.parameters, fitted.groupEffects[0]]) {
      expectWithin(mean(drawsOf(draws, name)), estimate, (4 * sd) / Math.sqrt(20000), name);
      expectWithin(Math.sqrt(variance(drawsOf(draws, name))) / sd, 1, 4 / Math.sqrt(40000), name);
    }
  });
});

describe("em", () => {
  it.each(["y ~ x + f + (x | g) + (1 | h)", "y ~ x + (1 | gr(g:f, by = f))"])(
    "is REML for normal outcomes: %s",
    async (formula) => {
      const [byEm, byReml] = await Promise.all(
        [em(), reml()].map((engine) => fit({ data, formula, engine })),
      );
      expect(byEm.optimiser.stop).toBe("converged");
      for (const { name, estimate } of byReml.parameters)
        expectWithin(byEm.parameter(name).estimate, estimate, 1e-5, name);
    },
  );

  it("is REML when sigma has a formula too", async () => {
    const formula = ["y ~ x + f + (1 | g)", "sigma ~ x + f"];
    const [byEm, byReml] = await Promise.all(
      [em(), reml()].map((engine) => fit({ data, formula, engine })),
    );
    expect(byEm.warnings).toEqual([]);
    for (const { name, estimate } of byReml.parameters)
      expectWithin(byEm.parameter(name).estimate, estimate, 1e-5, name);
  });

  it("names an engine for what it cannot fit", async () => {
    await expect(fit({ data, formula: "y ~ x", family: studentT(), engine: em() })).rejects.toThrow(
      "Use the reml, ml or mcmc engine",
    );
  });
});

it("gives a coefficient shared by two predictors its whole information", () => {
  const family = gaussian();
  const { model } = buildModel(Table.from(data), ["y ~ x", "sigma ~ x"], family, []);
  const [forMean, forSigma] = model.rows.loadings;
  const loadings = [forMean, { ...forSigma, start: forMean.start, first: 0 }];
  const problem = new Problem(
    { ...model, size: 2, blocks: model.blocks.slice(0, 1), rows: { ...model.rows, loadings } },
    family,
  );
  const beta = Float64Array.of(1.5, 0.1);
  const { information } = problem.rows.expand(beta, "observed");
  for (const j of [0, 1]) {
    const [up, down] = [1e-6, -1e-6].map(
      (by) => problem.rows.expand(beta.with(j, beta[j] + by), "observed").score,
    );
    for (const i of [0, 1])
      expectWithin(information[problem.pattern.position(i, j)], (down[i] - up[i]) / 2e-6, 1e-4);
  }
});

it("has the information and leverages of the plain formulas when wide terms run on the kernels", () => {
  const family = poisson();
  const { model } = buildModel(Table.from(data), ["count ~ poly(x, 8) + s(z, k = 12)"], family, []);
  const { rows, pattern } = new Problem(model, family, { pooled: false });
  const unit = (j) => new Float64Array(model.size).with(j, 1);
  const columns = Array.from({ length: model.size }, (_, j) =>
    rows.predictorsAt(unit(j))[0].slice(),
  );
  const beta = unit(0).map((_, j) => 0.01 * Math.cos(j));
  const means = rows.predictorsAt(beta)[0].map(Math.exp);
  const { information } = rows.expand(beta, "observed");
  const covariance = new Float64Array(information.length);
  const forms = new Float64Array(means.length);
  columns.forEach((a, i) => {
    columns.forEach((b, j) => {
      const products = a.map((value, row) => value * b[row]);
      expectWithin(information[pattern.position(i, j)], dot(products, means), 1e-9);
      covariance[pattern.position(i, j)] = Math.sin(i + j);
      addScaled(forms, Math.sin(i + j), products);
    });
  });
  const weights = forms.map((form, row) => (form * means[row]) / 2);
  rows.traceGradient(beta, covariance).forEach((slope, j) => {
    expectWithin(slope, dot(columns[j], weights), 1e-8);
  });
});
