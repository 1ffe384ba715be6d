import { joint } from "@partialpool/copulas";
import {
  binomial,
  gaussian,
  NegativeBinomial,
  poisson,
  Random,
  StudentT,
} from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";
import { digamma, mean, sum, variance } from "@partialpool/numerics";
import { fit, mcmc } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import {
  assignFolds,
  comparePredictions,
  credibleCurve,
  dic,
  explainedVariance,
  kFold,
  loo,
  predictiveCheck,
  predictiveScores,
  selectedEffects,
  splitGroupEffect,
  termMixing,
  varianceShares,
  waic,
} from "../src/index.js";

const random = new Random(2);
const engine = mcmc({ chains: 1, draws: 1000 });
const near = (actual, expected, tolerance) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThan(tolerance);

describe("a Poisson rate with a flat prior on its log, whose posterior is gamma", async () => {
  const y = Array.from({ length: 60 }, () =>
    new NegativeBinomial({ mu: 4, sigma: 0.6 }).draw(random),
  );
  const model = await fit({
    data: { y },
    formula: "y ~ 1",
    family: poisson(),
    priors: ["Intercept ~ flat()"],
    engine,
  });
  const predictive = (seen) => new NegativeBinomial({ mu: mean(seen), sigma: 1 / sum(seen) });

  it("has the exact leave-one-out densities, row by row", () => {
    const exact = y.map((count, i) => predictive(y.toSpliced(i, 1)).logDensity(count));
    const found = loo(model);
    for (const [i, value] of exact.entries())
      near(found.pointwise[i], value, 0.02 * Math.abs(value));
    near(found.elpd.se, Math.sqrt(60 * variance(exact)), 0.3);
    near(waic(model).elpd.estimate, sum(exact), 0.5);
  });

  it("has the exact effective number of parameters in DIC", () => {
    // The deviance is linear in log λ and λ, and is plugged in at the mean of the first.
    near(dic(model).effectiveParameters, 2 * (sum(y) - Math.exp(digamma(sum(y)))), 0.15);
  });

  it("has the exact cross-validated scores", async () => {
    const { folds, scores, elpd } = await kFold(model, { folds: 3 });
    const laws = y.map((_, i) => predictive(y.filter((_, j) => folds[j] !== folds[i])));
    const squares = laws.map((law) =>
      sum(Array.from({ length: 60 }, (_, k) => law.density(k) ** 2)),
    );
    near(elpd.estimate, sum(y.map((count, i) => laws[i].logDensity(count))), 0.7);
    near(scores.quadratic, sum(y.map((count, i) => 2 * laws[i].density(count) - squares[i])), 0.1);
    near(
      scores.spherical,
      sum(y.map((count, i) => laws[i].density(count) / Math.sqrt(squares[i]))),
      0.15,
    );
  });

  it("passes the check of its mean, and fails that of its spread", () => {
    const p = Object.fromEntries(predictiveCheck(model).map(({ statistic, p }) => [statistic, p]));
    near(p.mean, 0.5, 0.15);
    expect(p.sd).toBeLessThan(0.01);
  });

  it("scores rows with frequency weights as that many rows", async () => {
    const counts = [...new Set(y)].map((value) => ({
      y: value,
      n: y.filter((other) => other === value).length,
    }));
    const weighted = await model.refit({ data: counts, formula: "y | frequency(n) ~ 1" });
    near(loo(weighted).elpd.estimate, loo(model).elpd.estimate, 0.5);
    expect(() => predictiveCheck(weighted)).toThrow(/frequency weights/);
  });
});

const w = Array.from({ length: 10 }, () => random.normal());
const data = Array.from({ length: 100 }, (_, i) => {
  const [g, x] = [i % 10, 2 * random.uniform() - 1];
  return { g, h: g >> 1, w: w[g], x, y: w[g] + x + 2 * x * x + 0.4 * random.normal() };
});
const quick = mcmc({ chains: 1, draws: 300 });

it("gives test rows the t density of a normal sample", async () => {
  const y = data.map((row) => row.y);
  const priors = ["Intercept ~ flat()", "sigma ~ inv_gamma_variance(1e-9, 1e-9)"];
  const model = await fit({ data: { y }, formula: "y ~ 1", priors, engine });
  const law = new StudentT({ mu: mean(y), sigma: Math.sqrt(variance(y) * 1.01), nu: 99 });
  const scores = predictiveScores(model, { y: [0, 2] });
  near(scores.log, law.logDensity(0) + law.logDensity(2), 0.03);
  expect(scores.quadratic).toBeUndefined();
  expect(() => predictiveScores(model, { y: [1, null] })).toThrow(
    /1 row\(s\) of the test data have no value in "y"/,
  );
});

it("ranks the true model first, and refuses fits of other rows", async () => {
  const small = await fit({ data, formula: "y ~ x", engine: quick });
  const large = await small.refit({ formula: "y ~ x + w" });
  const { fits } = await comparePredictions([small, large], { names: ["small", "large"] });
  expect(fits.map(({ name }) => name)).toEqual(["large", "small"]);
  expect(fits[1].difference).toBeLessThan(-4 * fits[1].differenceSe);
  await expect(
    comparePredictions([small, await small.refit({ data: data.slice(1) })]),
  ).rejects.toThrow(/different rows/);
});

it("deals whole groups to even folds, and names a fold that cannot be scored", async () => {
  const model = await fit({ data, formula: "I(y > 1) ~ x", family: binomial() });
  const folds = assignFolds(model.data, { folds: 5, by: ["g"] });
  expect(data.every(({ g }, i) => folds[i] === folds[g])).toBe(true);
  expect([0, 1, 2, 3, 4].map((k) => folds.filter((fold) => fold === k).length)).toEqual([
    20, 20, 20, 20, 20,
  ]);
  const unpooled = await fit({ data, formula: "y ~ factor(g)" });
  await expect(kFold(unpooled, { by: ["g"] })).rejects.toThrow(
    /Without fold 1 of 10: .*which the fitted rows lack/,
  );
  expect(() => assignFolds(model.data, { folds: 11, by: ["g"] })).toThrow(
    /from 2 to 10, the number of groups/,
  );
});

describe("a multilevel fit with selection", async () => {
  const formula = ['y ~ s(x, bs = "ps") + (1 | g)', "(1 | g) ~ w + (1 | h)"];
  const model = await fit({ data, formula, priors: ["s(x) ~ spike_slab()"], engine: quick });

  it("splits a group's effect into parts that add up to its prediction", () => {
    const parts = splitGroupEffect(model, "g").filter(({ level }) => level === "3");
    expect(parts.map(({ part }) => part)).toEqual([
      "(Intercept)",
      "w",
      "(Intercept|h)",
      "residual",
      "total",
    ]);
    near(parts[1].estimate, w[3] * model.parameter("w").estimate, 1e-9);
    const [whole, curve] = [{}, { type: "term", term: "s(x)" }].map(
      (options) => model.predict([data[3]], options)[0].estimate,
    );
    near(parts[4].estimate, whole - curve, 1e-9);
    expect(parts[4].lower).toBeLessThan(parts[4].pointwiseLower);
    expect(() => splitGroupEffect(model, "(x | g)")).toThrow(/It has "\(Intercept\|g\)"/);
  });

  it("has a curve that is the sum of a straight part and a bend", () => {
    const [whole, linear, bend] = ["", ".linear", ".nonlinear"].map((part) =>
      credibleCurve(model, `s(x)${part}`, { at: [-0.5, 0, 0.5] }).points.map(
        ({ estimate }) => estimate,
      ),
    );
    for (const i of [0, 1, 2]) near(whole[i], linear[i] + bend[i], 1e-9);
    near(linear[0] + linear[2], 2 * linear[1], 1e-9);
    near(whole[0] + whole[2] - 2 * whole[1], 1, 0.5);
    expect(selectedEffects(model).map(({ effect, selected }) => [effect, selected])).toEqual([
      ["s(x).linear", true],
      ["s(x).nonlinear", true],
    ]);
  });

  it("reports each term's autocorrelation, and R²", () => {
    const series = Float64Array.from(
      { length: 300 },
      (_, s) => model.posterior.state(s)[1] - model.posterior.centre[1],
    );
    const [{ term, autocorrelations }] = termMixing(model, { lags: [2] });
    expect(term).toBe("w");
    near(
      autocorrelations[0].largest,
      dot(series.subarray(2), series.subarray(0, -2)) / dot(series, series),
      1e-9,
    );
    near(mean(explainedVariance(model)), 1 - 0.16 / variance(data.map(({ y }) => y)), 0.03);
  });
});

it("gives each draw its own R², which for one slope is b² var(x) over that plus σ²", async () => {
  const model = await fit({ data, formula: "y ~ x", engine: quick });
  const { names, values } = model.draws();
  const spread = variance(data.map(({ x }) => x));
  const found = explainedVariance(model);
  expect(found).toHaveLength(values.length / names.length);
  for (const [s, r2] of found.entries()) {
    const [b, sigma] = ["x", "sigma"].map((name) => values[s * names.length + names.indexOf(name)]);
    near(r2, (b ** 2 * spread) / (b ** 2 * spread + sigma ** 2), 1e-9);
  }
});

it("shares out R² so that the shares sum to one, and the shrinkage to the effective size", async () => {
  const model = await fit({
    data,
    formula: "y ~ x + w + (1 | h)",
    priors: ["R2 ~ r2d2m2()"],
    engine: quick,
  });
  const { shares, factors, atDraw } = varianceShares(model);
  expect(shares.map(({ term }) => term)).toEqual(["x", "w", "(Intercept|h)"]);
  near(sum(shares.map((share) => share.mean)), 1, 1e-9);
  near(sum(factors.map(({ kappa }) => 1 - kappa)), model.parameter("m_eff").estimate, 1e-9);
  near(sum(atDraw(5).shares), 1, 1e-9);
});

it("checks each response of a joint fit", async () => {
  const model = await fit({
    data,
    formula: ["y ~ w", "x ~ 1"],
    family: joint({ margins: [gaussian(), gaussian()] }),
  });
  const checks = predictiveCheck(model, { statistics: { mean }, replicates: 50 });
  expect(checks.map(({ response }) => response)).toEqual(["y", "x"]);
  near(checks[1].observed, mean(data.map(({ x }) => x)), 1e-12);
  near(checks[1].median, checks[1].observed, 0.06);
});
