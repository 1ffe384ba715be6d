import {
  binomial,
  categorical,
  cumulative,
  gamma,
  poisson,
  Random,
  tweedie,
} from "@partialpool/distributions";
import { mean, normalCdf, normalQuantile, sum, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { fit, mcmc, ml } from "../src/index.js";
import reference from "./fixtures/summaries.json";
import { expectWithin } from "./helpers.js";

const { data, fresh } = reference;
const z = normalQuantile(0.975);

describe("a normal model of location and scale", async () => {
  const formula = ["grouped ~ s(x) + f * z + (1 + z | g)", "sigma ~ w"];
  const fitted = await fit({ data, formula, engine: ml({ draws: 20_000 }) });
  const first = (options, rows = fresh) => fitted.predict(rows, options)[0];
  const mu = first({}).estimate;
  const sigma = first({ type: "parameter", parameter: "sigma" }).estimate;

  it("gives the closed forms", () => {
    expect(first({ type: "link", parameter: "sigma" }).estimate).toBeCloseTo(Math.log(sigma), 12);
    expect(first({ type: "quantile", probability: 0.975 }).estimate).toBeCloseTo(
      mu + z * sigma,
      10,
    );
    expect(first({ type: "cdf", at: 1 }).estimate).toBeCloseTo(normalCdf((1 - mu) / sigma), 12);
    expect(first({ type: "density" }, { ...fresh, grouped: [mu, 0, 0] }).estimate).toBeCloseTo(
      1 / (sigma * Math.sqrt(2 * Math.PI)),
      12,
    );
  });

  it("has terms that add up to the predictor", () => {
    const names = ["s(x)", "f", "z", "f:z", "(Intercept,z|g)"];
    const terms = names.map((term) => fitted.predict(fresh, { type: "term", term })[1].estimate);
    expect(sum(terms) + fitted.parameter("(Intercept)").estimate).toBeCloseTo(
      fitted.predict(fresh)[1].estimate,
      10,
    );
  });

  it.each([
    [{ type: "mean" }, 0.08],
    [{ type: "mean", groups: false }, 0.08],
    [{ type: "parameter", parameter: "sigma" }, 0.08],
    [{ type: "quantile", probability: 0.9 }, 0.15],
    [{ type: "cdf", at: 0.5 }, 0.3],
  ])("has the intervals of the draws for %o", (options, tolerance) => {
    const drawn = first({ ...options, method: "draws" });
    for (const key of ["estimate", "lower", "upper"])
      expectWithin(first(options)[key], drawn[key], tolerance * drawn.sd, key);
  });

  it("adds the group term's variance for a new group", () => {
    const row = [{ x: 0.5, z: 0.7, w: 0.5, f: "a", g: "new" }];
    const [a, b, r] = ["sd(Intercept|g)", "sd(z|g)", "cor(Intercept,z|g)"].map(
      (name) => fitted.parameter(name).estimate,
    );
    const added = a * a + 2 * 0.7 * r * a * b + (0.7 * b) ** 2;
    expect(first({}, row).sd ** 2).toBeCloseTo(first({ groups: false }, row).sd ** 2 + added, 8);
    const outcomes = Array.from(
      { length: 600 },
      (_, seed) => fitted.simulate({ seed, data: row })[0],
    );
    const expected = added + first({ type: "parameter", parameter: "sigma" }, row).estimate ** 2;
    expectWithin(variance(outcomes) / expected, 1, 3 * Math.sqrt(2 / 600));
  });

  it("gives a row the same answer alone as in a batch, and NaN for a gap", () => {
    const alone = Object.fromEntries(
      Object.entries(data).map(([name, values]) => [name, [values[7]]]),
    );
    for (const [key, value] of Object.entries(fitted.predict()[7]))
      expect(fitted.predict(alone)[0][key]).toBeCloseTo(value, 12);
    const gapped = { ...fresh, x: [0.1, null, 0.2] };
    expect(fitted.predict(gapped).map(({ lower }) => Number.isNaN(lower))).toEqual([
      false,
      true,
      false,
    ]);
    expect(fitted.simulate({ seed: 1, data: gapped })[1]).toBeNaN();
    expect(fitted.predict([{ x: null, z: 1, w: 1, f: "a", g: "a" }])[0].estimate).toBeNaN();
  });

  it("says how to predict rows that have no groups", () => {
    const { g: _, ...rows } = fresh;
    expect(() => fitted.predict(rows)).toThrow(/no column "g".*--no-groups/);
  });

  it.each([
    [{ type: "median" }, 'no prediction of type "median"'],
    [{ type: "quantile" }, "needs a probability"],
    [{ probability: 0.5 }, '"probability" is for predictions of type quantile'],
    [{ type: "link", parameter: "nu" }, 'no parameter "nu"'],
    [{ type: "term", term: "s(w)" }, 'no term "s(w)"'],
    [{ groups: ["h"] }, 'no grouping "h"'],
    [{ level: 95 }, "between 0 and 1"],
  ])("refuses %o", (options, message) => expect(() => first(options)).toThrow(message));
});

it("carries an interval through a monotone link exactly", async () => {
  const fitted = await fit({ data, formula: "count ~ x", family: poisson() });
  const [link] = fitted.predict(fresh, { type: "link" });
  expect(link.lower).toBeCloseTo(link.estimate - z * link.sd, 10);
  expect(fitted.predict(fresh)[0].lower).toBeCloseTo(Math.exp(link.lower), 10);
  const [quantile] = fitted.predict(fresh, { type: "quantile", probability: 0.9 });
  const at = (eta) =>
    poisson()
      .distribution([Math.exp(eta)])
      .quantile(0.9);
  expect(quantile).toMatchObject({
    estimate: at(link.estimate),
    lower: at(link.lower),
    upper: at(link.upper),
  });
  expect(quantile.upper).toBeGreaterThan(quantile.lower);
});

it("summarises the draws of MCMC", async () => {
  const engine = mcmc({ chains: 1, draws: 201 });
  const fitted = await fit({ data, formula: "count ~ x", family: poisson(), engine });
  const { values } = fitted.draws();
  const links = Float64Array.from(
    { length: 201 },
    (_, s) => values[2 * s] + 0.1 * values[2 * s + 1],
  ).sort();
  expect(fitted.predict(fresh, { level: 0.5 })[0]).toMatchObject({
    estimate: expect.closeTo(mean(links.map(Math.exp)), 10),
    lower: expect.closeTo(Math.exp(links[50]), 10),
    upper: expect.closeTo(Math.exp(links[150]), 10),
  });
  const [quick] = fitted.predict(fresh, { type: "link", method: "covariance" });
  expect(quick.sd ** 2).toBeCloseTo(variance(links), 10);
});

describe("categories", () => {
  it.each([categorical(), cumulative()])("have their shares under $id", async (family) => {
    const fitted = await fit({ data, formula: "f ~ 1", family, engine: ml() });
    const [row] = fitted.probabilities(fresh);
    expect(row.map(({ category }) => category)).toEqual(["a", "b", "c"]);
    for (const { category, estimate, sd, lower, upper } of row) {
      const share = mean(data.f.map((label) => Number(label === category)));
      expectWithin(estimate, share, 1e-5);
      expectWithin(sd, Math.sqrt((share * (1 - share)) / 240), 1e-4);
      expectWithin(upper - lower, 2 * z * sd, 0.1 * sd);
    }
  });

  it("have no mean without an order", async () => {
    const fitted = await fit({ data, formula: "f ~ x", family: categorical() });
    expect(() => fitted.predict()).toThrow("no mean");
  });
});

it("reads the trials from the outcome, a column or a number", async () => {
  const fitted = await fit({ data, formula: "cbind(count, 20 - count) ~ x", family: binomial() });
  const zero = (rows, trials) => fitted.predict(rows, { type: "cdf", at: 0, trials })[0].estimate;
  const row = { x: 0.5, size: 7 };
  const none = 1 - fitted.predict([row])[0].estimate;
  expect([zero([row]), zero([row], 3), zero([row], "size"), zero([{ ...row, count: 2 }])]).toEqual(
    [1, 3, 7, 20].map((trials) => expect.closeTo(none ** trials, 12)),
  );
});

describe("truncation", async () => {
  const kept = { y: data.y.filter((y) => y > 0) };
  const fitted = await fit({ data: kept, formula: "y | trunc(lb = 0) ~ 1", engine: ml() });

  it("is in the mean, which by maximum likelihood is the sample's", () => {
    expectWithin(fitted.predict()[0].estimate, mean(kept.y), 1e-4);
    const [whole] = fitted.predict(kept, { truncated: false });
    expect(whole.estimate).toBeCloseTo(fitted.parameter("(Intercept)").estimate, 12);
  });

  it("bounds simulations and the cdf", () => {
    expect(Math.min(...fitted.simulate({ seed: 1 }))).toBeGreaterThan(0);
    expect(fitted.predict(kept, { type: "cdf", at: 0 })[0].estimate).toBe(0);
  });
});

describe("quantile residuals", () => {
  it("are the standardised ones for a normal outcome, far into the tail", async () => {
    const fitted = await fit({ data, formula: "y ~ 1" });
    const [mu, sigma] = fitted.parameters.map(({ estimate }) => estimate);
    const y = [mu + 30 * sigma, null, mu - sigma];
    expect([...fitted.residuals({ data: { y } })]).toEqual([
      expect.closeTo(30, 8),
      Number.NaN,
      expect.closeTo(-1, 8),
    ]);
  });

  const random = new Random(2, "residuals");
  const draws = (law) => Array.from({ length: 600 }, () => law.draw(random));
  const [times, counts] = [
    draws(gamma().distribution([2, 0.7])),
    draws(poisson().distribution([1.5])),
  ];
  const censored = (y, limit) => ({
    y: y.map((v) => Math.min(v, limit)),
    late: y.map((v) => v > limit),
  });
  it.each([
    ["counts", "y ~ 1", poisson(), { y: counts }],
    ["truncated counts", "y | trunc(lb = 1) ~ 1", poisson(), { y: counts.filter((y) => y > 0) }],
    ["censored counts", "y | cens(late) ~ 1", poisson(), censored(counts, 1)],
    ["censored times", "y | cens(late) ~ 1", gamma(), censored(times, 2)],
    ["a mass at zero", "y ~ 1", tweedie(), { y: draws(tweedie().distribution([1, 2, 1.5])) }],
  ])("are standard normal for %s", async (_, formula, family, rows) => {
    const fitted = await fit({ data: rows, formula, family, engine: ml() });
    const shares = fitted
      .residuals()
      .map((r) => normalCdf(r))
      .sort();
    const distance = Math.max(...shares.map((u, i) => Math.abs(u - (i + 0.5) / shares.length)));
    // Kolmogorov's 1% point.
    expect(distance * Math.sqrt(shares.length)).toBeLessThan(1.63);
  });
});
