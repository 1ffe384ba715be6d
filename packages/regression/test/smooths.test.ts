import { readFileSync } from "node:fs";
import { Random } from "@partialpool/distributions";
import { kriging, mrf } from "@partialpool/formula";
import { cholesky, fromRows } from "@partialpool/linalg";
import { describe, expect, it, vi } from "vitest";
import { fit, ml, reml } from "../src/index.js";
import { expectWithin, familyNamed } from "./helpers.js";

const { data, edges, models } = JSON.parse(
  readFileSync(new URL("fixtures/smooths.json", import.meta.url), "utf8"),
);
const fitted = (model, rows) => model.predictor(rows).atEstimate()[0];
const rootMeanSquare = (a, b) =>
  Math.sqrt(a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0) / a.length);

describe("against mgcv", () => {
  it.each(models.map((model) => [model.formula.join(", "), model]))("%s", async (_, theirs) => {
    const engine = { ml, reml }[theirs.engine]();
    const run = vi.fn(async (input) => engine.run(input));
    const ours = await fit({
      data: data[theirs.data],
      formula: theirs.formula,
      family: familyNamed(theirs.family),
      engine: { ...engine, run },
      terms: [mrf({ neighbours: edges })],
    });
    const links = ours.predictor(data[theirs.data]).atEstimate();
    theirs.link.forEach((link, k) => {
      for (const [i, row] of theirs.rows.entries())
        expectWithin(links[k][row], link[i], 0.02 * theirs.se[k][i], `row ${row}`);
    });
    if (theirs.logLik !== null) expectWithin(ours.logLik, theirs.logLik, 0.01, "criterion");
    // mgcv does not count a constant sigma.
    const constants = theirs.family === "gaussian" && theirs.formula.length === 1 ? 1 : 0;
    const edf = (await run.mock.results[0].value).edf.reduce(
      (sum, value) => sum + value,
      -constants,
    );
    expectWithin(edf, theirs.edf, 0.05, "edf");
    expect(ours.optimiser.stop).toBe("converged");
  });
});

it("kriges as the closed form does, with a knot at every site", async () => {
  const sites = { x: data.sim.x0.slice(0, 30), y: data.sim.x1.slice(0, 30) };
  const z = data.sim.surface.slice(0, 30);
  const model = await fit({
    // A multiplier frees the field from its constraint; its sign is undone in the outcome.
    data: { ...sites, sign: z.map((_, i) => (-1) ** i), z: z.map((v, i) => v * (-1) ** i) },
    formula: "z ~ 0 + kriging(x, y, range = 0.3, smoothness = 0.5, by = sign)",
    terms: [kriging({ knots: sites })],
    fixed: { "sd(kriging(x,y):sign)": 2, sigma: 0.5 },
  });
  const covariances = (x, y) =>
    sites.x.map((_, i) => 4 * Math.exp(-Math.hypot(x - sites.x[i], y - sites.y[i]) / 0.3));
  const total = z.map((_, i) =>
    covariances(sites.x[i], sites.y[i]).map((c, j) => c + (i === j) / 4),
  );
  const weights = cholesky(fromRows(total)).solve(Float64Array.from(z));
  const expected = covariances(0.4, 0.7).reduce((sum, c, i) => sum + c * weights[i], 0);
  expectWithin(fitted(model, { x: [0.4], y: [0.7], sign: [1] })[0], expected, 1e-7);
});

it("fits an unpenalised Bernstein basis as a polynomial", async () => {
  const [ours, plain] = await Promise.all(
    ['y ~ s(x2, bs = "bernstein", k = 5)', "y ~ poly(x2, 4)"].map((formula) =>
      fit({ data: data.sim, formula, engine: ml() }),
    ),
  );
  expectWithin(ours.logLik, plain.logLik, 1e-6);
});

it("fits the same curve with or without a linear term beside the smooth", async () => {
  const alone = await fit({ data: data.sim, formula: "y ~ s(x2)" });
  const beside = await fit({ data: data.sim, formula: "y ~ x2 + s(x2)" });
  expect(beside.warnings.join()).toMatch(/Left out 1 of the 1 unpooled column\(s\) of s\(x2\)/);
  expect(rootMeanSquare(fitted(alone, data.sim), fitted(beside, data.sim))).toBeLessThan(1e-3);
});

it("fits main effects beside their tensor product", async () => {
  const model = await fit({ data: data.sim, formula: "surface ~ s(x0) + s(x1) + te(x0, x1)" });
  expect(model.warnings.join()).toMatch(/Left out 2 of the 3 unpooled column\(s\) of te\(x0,x1\)/);
  const truth = data.sim.x0.map((x, i) => 2 * Math.sin(3 * x + 4 * data.sim.x1[i] ** 2));
  expect(rootMeanSquare(fitted(model, data.sim), truth)).toBeLessThan(0.25);
});

it("does not depend on the covariate's units", async () => {
  const { times, accel } = data.mcycle;
  for (const settings of ['bs = "tp"', 'bs = "cr"', "adaptive = TRUE"]) {
    const curves = await Promise.all(
      [times, times.map((t) => 1.7e9 + 86400 * t), times.map((t) => 1e-6 * t)].map(async (x) =>
        fitted(await fit({ data: { x, accel }, formula: `accel ~ s(x, ${settings})` }), { x }),
      ),
    );
    for (const curve of curves.slice(1))
      expect(rootMeanSquare(curve, curves[0])).toBeLessThan(0.02);
  }
});

describe("adaptive smoothing", () => {
  it("recovers a curve with flat and sharp stretches better than one smoothing parameter", async () => {
    const random = new Random(1);
    const x = Float64Array.from({ length: 400 }, () => random.uniform());
    const truth = x.map((v) => 2 * Math.exp(-400 * (v - 0.8) ** 2));
    const rows = { x, y: truth.map((f) => f + 0.2 * random.normal()) };
    const global = await fit({ data: rows, formula: 'y ~ s(x, bs = "os")' });
    const local = await fit({ data: rows, formula: "y ~ s(x, adaptive = TRUE)" });
    expect(local.warnings).toEqual([]);
    const errors = [local, global].map((model) => rootMeanSquare(fitted(model, rows), truth));
    expect(errors[0]).toBeLessThan(0.8 * errors[1]);
  });

  it.each([reml, ml])("settles beside a smooth error variance (%#)", async (engine) => {
    const model = await fit({
      data: data.mcycle,
      formula: ["accel ~ s(times, k = 24, adaptive = TRUE)", "sigma ~ s(times)"],
      engine: engine(),
    });
    expect(model.warnings.join()).not.toMatch(/settled/);
    const { logRatios } = model.model.blocks[1].term.local;
    // The head is still before the impact, and again at the end.
    expect(Math.max(logRatios[0], logRatios.at(-1))).toBeLessThan(logRatios[8] - 3);
  });
});

it("converges where a tensor is straight along one margin and overlaps other smooths", async () => {
  for (let seed = 1; seed <= 4; seed++) {
    const random = new Random(seed);
    const [x, z] = [0, 1].map(() => Array.from({ length: 2000 }, () => random.uniform()));
    const { optimiser, parameters } = await fit({
      data: {
        x,
        z,
        g: x.map((_, i) => "ab"[i % 2]),
        y: x.map((value, i) => value + Math.exp(-5 * z[i]) + random.normal()),
      },
      formula: "y ~ g + te(x, z) + s(x, by = g)",
    });
    expect(optimiser.stop).toBe("converged");
    expect(parameters.filter(({ upper }) => upper > 1e4)).toEqual([]);
  }
});
