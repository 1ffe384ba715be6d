import { Dagum, Random } from "@partialpool/distributions";
import { logistic, mean, normalCdf, sum } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import { expect, it } from "vitest";
import { fitTransformation } from "../src/index.js";
import { estimates, expectClose } from "./helpers.js";

it("ten responses on 5,000 rows converge, and recover their dependence", async () => {
  const random = new Random(1);
  const truth = (j, k) =>
    j - k === 1 ? [-0.6, 0] : j === 2 ? [0, 0.7] : j - k === 4 ? [0.3, -0.3] : [0, 0];
  const margin = new Dagum({ mu: 1, sigma: 6, nu: 1.5 });
  const data = Array.from({ length: 5000 }, () => {
    const x = 1.8 * random.uniform() - 0.9;
    // Each latent response as a combination of independent shocks.
    const loadings = [];
    for (let j = 0; j < 10; j++) {
      const own = Array.from(
        { length: 10 },
        (_, m) =>
          Number(m === j) -
          sum(loadings.map((row, k) => (truth(j, k)[0] + truth(j, k)[1] * x) * row[m])),
      );
      loadings.push(own);
    }
    const shocks = random.normals(new Float64Array(10));
    const scores = loadings.map(
      (row) => sum(row.map((a, m) => a * shocks[m])) / Math.hypot(...row),
    );
    return {
      x,
      ...Object.fromEntries(scores.map((z, j) => [`y${j}`, margin.quantile(normalCdf(z))])),
    };
  });
  const fit = await fitTransformation({
    data,
    formula: [...Array.from({ length: 10 }, (_, j) => `log(y${j}) ~ 1`), "lambda ~ x"],
  });
  expect([fit.optimiser.stop, fit.warnings]).toEqual(["converged", []]);
  const errors = fit.parameters.flatMap(({ name, estimate, sd }) => {
    const [, j, k, column] = /^lambda\(y(\d),y(\d)\)_(.+)/.exec(name) ?? [];
    return column ? (estimate - truth(Number(j), Number(k))[Number(column === "x")]) / sd : [];
  });
  expect(errors.length).toBe(90);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(4);
  expectClose([Math.sqrt(mean(errors.map((z) => z * z)))], [1], 0.25);
});

it("the sampler has the posterior that a grid gives for random intercepts", async () => {
  const successes = [1, 3, 4, 4, 6, 9, 10, 7];
  const data = successes.flatMap((n, g) => [
    { g, y: 1, n },
    { g, y: 0, n: 12 - n },
  ]);
  const fit = await fitTransformation({
    data,
    formula: "y | frequency(n) ~ (1 | g)",
    outcome: "ordinal",
    draws: 3000,
  });
  const grid = (from, to, length) =>
    Array.from({ length }, (_, k) => from + ((to - from) * k) / (length - 1));
  const points = grid(-5.5, 2, 60).flatMap((logSd) =>
    grid(-3, 3, 60).map((threshold) => {
      const ofGroup = (n) =>
        sum(
          grid(-6, 6, 80).map((z) => {
            const p = logistic(Math.exp(logSd) * z - threshold);
            return Math.exp((-z * z) / 2) * p ** n * (1 - p) ** (12 - n);
          }),
        );
      const prior = Math.exp(-2 * logSd - 0.001 * Math.exp(-2 * logSd));
      return {
        logSd,
        threshold,
        weight: successes.reduce((product, n) => product * ofGroup(n), prior),
      };
    }),
  );
  const expectation = (key) =>
    sum(points.map((point) => point.weight * point[key])) / sum(points.map(({ weight }) => weight));
  expectClose(
    [mean(drawsOf(fit.draws(), "sd(Intercept|g)").map(Math.log))],
    [expectation("logSd")],
    0.1,
  );
  expectClose([fit.parameter("threshold1").estimate], [expectation("threshold")], 0.02);
});

it("recovers a category-specific curve, and finds which direction of a surface is rough", async () => {
  const random = new Random(2);
  const data = Array.from({ length: 2000 }, () => {
    const [x, u, v] = [random.uniform(), random.uniform(), random.uniform()];
    const latent = Math.log(1 / random.uniform() - 1) + 1.5 * Math.sin(7 * u) + v;
    return { x, u, v, y: Number(latent > 0) + Number(latent > 1.6 + Math.sin(6 * x)) };
  });
  const fit = await fitTransformation({
    data,
    formula: "y ~ monotone(x) + te(u, v, k = 6)",
    outcome: "ordinal",
    chains: 1,
    warmup: 100,
    draws: 250,
  });
  const curve = (at) =>
    estimates(fit.predict({ x: [0.25, 0.75] }, { type: "term", term: "monotone(x)", at }));
  expectClose([...curve(0), ...curve(1)], [0, 0, -1, 1], 0.35);
  const [high, low] = estimates(
    fit.predict({ u: [0.22, 0.67], v: [0.5, 0.5] }, { type: "term", term: "te(u,v)" }),
  );
  expectClose([high - low], [3], 0.5);
  expect(fit.parameter("anisotropy(te(u,v))").estimate).toBeLessThan(0.3);
});
