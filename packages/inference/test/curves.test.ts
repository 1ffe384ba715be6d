import { Poisson, poisson, Random } from "@partialpool/distributions";
import { smoothColumns } from "@partialpool/formula/internal";
import { cholesky, multiply, multiplyVector, toRows } from "@partialpool/linalg";
import { fit, mcmc, ml, reml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { criticalValue } from "../src/curves/tube.js";
import { curveBand, curveNames, curveSmoothing, curveTests } from "../src/index.js";

function sample(seed, truth, sd = () => 0.4, rows = 200) {
  const random = new Random(seed);
  const x = Float64Array.from({ length: rows }, () => random.uniform());
  return { x, y: x.map((value) => truth(value) + sd(value) * random.normal()) };
}
const wave = (x) => Math.sin(2 * Math.PI * x);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const formula = 'y ~ s(x, bs = "os", k = 16)';
const model = await fit({ data: sample(1, wave), formula });

describe("the tube formula", () => {
  it("gives the pointwise quantiles for a tube of no length", () => {
    expect(criticalValue(0.95, 0)).toBeCloseTo(1.959964, 5);
    expect(criticalValue(0.95, 0, 10)).toBeCloseTo(2.228139, 5);
  });

  it("is within a few hundredths above the simulated maximum of the process", () => {
    const { term, first } = model.model.blocks[1];
    const band = curveBand(model, "s(x)");
    const { lower } = cholesky(
      model.posterior.covariance(term.coefficients.map((_, j) => first + j)),
    );
    const paths = multiply(
      smoothColumns(
        term,
        band.points.map(({ x }) => x),
      ),
      lower,
    );
    const sds = toRows(paths).map((row) => Math.hypot(...row));
    const random = new Random(2);
    const maxima = Float64Array.from({ length: 10_000 }, () => {
      const path = multiplyVector(paths, random.normals(new Float64Array(term.tileSize)));
      return path.reduce((most, value, i) => Math.max(most, Math.abs(value) / sds[i]), 0);
    }).sort();
    expect(Math.abs(band.criticalValue - 0.02 - maxima[9500])).toBeLessThan(0.06);
  });

  it("measures a straight line's jump as half a circle", async () => {
    const line = await model.refit({ fixed: { "sd(s(x))": 0 } });
    expect(curveBand(line, "s(x)").tubeLength).toBeCloseTo(Math.PI, 3);
    expect(curveTests(line, "s(x)").polynomial).toMatchObject({ statistic: 0, pValue: 1 });
  });
});

it("differentiates the curve", () => {
  const [left, right] = curveBand(model, "s(x)", { at: [0.4999, 0.5001] }).points;
  const [slope] = curveBand(model, "s(x)", { at: [0.5], derivative: 1 }).points;
  expect(slope.estimate).toBeCloseTo((right.estimate - left.estimate) / 0.0002, 4);
  expect(slope.lower).toBeLessThan(-2 * Math.PI);
  expect(slope.upper).toBeGreaterThan(-2 * Math.PI);
});

it("widens the band in the t form", () => {
  const band = curveBand(model, "s(x)", { law: "t" });
  expect(band.degreesOfFreedom).toBe(200 - 1 - 3);
  expect(band.criticalValue).toBeGreaterThan(curveBand(model, "s(x)").criticalValue);
});

it("covers the whole curve in about 95% of samples, where pointwise intervals do not", async () => {
  const [simultaneous, pointwise] = [[], []];
  for (let seed = 0; seed < 150; seed++) {
    const data = sample(100 + seed, wave);
    const level = mean(data.x.map(wave));
    const band = curveBand(await fit({ data, formula }), "s(x)");
    const worst = Math.max(
      ...band.points.map((p) => Math.abs(p.estimate - wave(p.x) + level) / p.se),
    );
    simultaneous.push(worst < band.criticalValue);
    pointwise.push(worst < 1.96);
  }
  // 2.5 binomial standard errors.
  expect(Math.abs(mean(simultaneous) - 0.95)).toBeLessThan(0.045);
  expect(mean(pointwise)).toBeLessThan(0.75);
});

it("tests for a polynomial of the degree that the penalty leaves free", async () => {
  const data = sample(3, (x) => 8 * (x - 0.3) ** 2);
  const tests = await Promise.all(
    ["c(1, 1)", "c(3, 2)", "c(5, 3)"].map(async (m) =>
      curveTests(await fit({ data, formula: `y ~ s(x, bs = "os", k = 16, m = ${m})` }), "s(x)"),
    ),
  );
  expect(tests.map(({ polynomial }) => [polynomial.degree, polynomial.pValue < 0.05])).toEqual([
    [0, true],
    [1, true],
    [2, false],
  ]);
  expect(tests[2].noEffect.pValue).toBeLessThan(1e-10);
});

it("follows a smooth error variance and local smoothing together", async () => {
  const bump = (x) => 3 * Math.exp(-300 * (x - 0.75) ** 2);
  const both = await fit({
    data: sample(4, bump, (x) => 0.1 * Math.exp(1.5 * x), 400),
    formula: ["y ~ s(x, k = 30, adaptive = TRUE)", "sigma ~ s(x)"],
  });
  expect(curveNames(both)).toEqual(["s(x)", "sigma_s(x)"]);
  const [flat, sharp] = curveSmoothing(both, "s(x)", { at: [0.2, 0.75] }).points;
  expect(flat.lambda).toBeGreaterThan(100 * sharp.lambda);
  const [low, high] = curveBand(both, "sigma_s(x)", { at: [0.2, 0.8] }).points;
  expect(Math.abs(high.estimate - low.estimate - 1.5 * 0.6)).toBeLessThan(3 * (low.se + high.se));
  expect(curveTests(both, "sigma_s(x)").noEffect.pValue).toBeLessThan(1e-6);
});

it("allows for the mean's degrees of freedom under a smooth sigma, as REML does under a linear one", async () => {
  const data = sample(6, wave, undefined, 80);
  const flexible = 'y ~ s(x, bs = "cr", k = 16, fx = TRUE)';
  const fits = [
    await fit({ data, formula: [flexible, "sigma ~ x"] }),
    await fit({ data, formula: [flexible, "sigma ~ s(x)"], fixed: { "sigma_sd(s(x))": 0 } }),
  ];
  const [exact, ours] = fits.map((one) => mean(curveBand(one, "s(x)").points.map(({ se }) => se)));
  // Without the allowance the ratio would be √(64 / 80) = 0.89.
  expect(Math.abs(ours / exact - 1)).toBeLessThan(0.02);
});

it("gives an unpenalised Poisson curve the standard errors of its covariance", async () => {
  const { x, y } = sample(5, (value) => 6 + 3 * wave(value));
  const counts = await fit({
    data: { x, y: y.map(Math.round) },
    formula: "y ~ s(x, k = 5, fx = TRUE)",
    family: poisson(),
  });
  const row = smoothColumns(counts.model.blocks[1].term, [0.3]).data;
  const spread = multiplyVector(counts.posterior.covariance([1, 2, 3, 4]), row);
  const [{ se }] = curveBand(counts, "s(x)", { at: [0.3] }).points;
  expect(se ** 2).toBeCloseTo(
    spread.reduce((sum, value, j) => sum + value * row[j], 0),
    8,
  );
  expect(curveTests(counts, "s(x)").polynomial).toBeUndefined();
});

it("refuses what it cannot answer", async () => {
  expect(() => curveBand(model, "s(z)")).toThrow(/called "s\(z\)". It has "s\(x\)"/);
  expect(() => curveBand(model, "s(x)", { level: 95 })).toThrow(/between 0 and 1/);
  expect(() => curveBand(model, "s(x)", { derivative: 4 })).toThrow(/zero by construction/);
  expect(() => curveBand(model, "s(x)", { at: [Number.NaN] })).toThrow(/finite/);
  const sampled = await model.refit({ engine: mcmc({ chains: 1, draws: 50, threads: 1 }) });
  expect(() => curveTests(sampled, "s(x)")).toThrow(/need a likelihood fit/);
});

it("gives nearly the same band for counts by ml as by reml", async () => {
  const random = new Random(5);
  const x = Array.from({ length: 600 }, () => random.uniform());
  const data = {
    x,
    y: x.map((value) => new Poisson({ mu: Math.exp(1 + wave(value)) }).draw(random)),
  };
  const [byMl, byReml] = await Promise.all(
    [ml(), reml()].map(async (engine) =>
      curveBand(await fit({ data, formula, family: poisson(), engine }), "s(x)"),
    ),
  );
  byReml.points.forEach(({ lower, upper }, i) => {
    expect(Math.abs(byMl.points[i].lower - lower)).toBeLessThan(0.1 * (upper - lower));
    expect(Math.abs(byMl.points[i].upper - upper)).toBeLessThan(0.1 * (upper - lower));
  });
});
