// What orthogonal parameters do for a regression (Stadlmann 2021, section 4.5).
import {
  gumbelMax,
  InverseGamma,
  inverseGamma,
  orthogonal,
  Random,
} from "@partialpool/distributions";
import { bootstrap } from "@partialpool/inference";
import { normalQuantile } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import { expect, it } from "vitest";

it("protects the location's slope from a scale model that lacks the covariate", async () => {
  // Quantiles in place of draws give the large-sample limit.
  const data = Array.from({ length: 2000 }, (_, i) => {
    const x = 0.5 * normalQuantile(((i % 10) + 0.5) / 10);
    const law = new InverseGamma({ mu: Math.exp(0.3 * x), sigma: 0.6 * Math.exp(-0.3 * x) });
    return { x, y: law.quantile((Math.floor(i / 10) + 0.5) / 200) };
  });
  const bias = async (family) =>
    Math.abs(
      (await fit({ data, formula: "y ~ x", family, engine: ml() })).parameter("x").estimate - 0.3,
    );
  const original = await bias(inverseGamma());
  expect(original).toBeGreaterThan(0.05);
  expect(await bias(orthogonal(inverseGamma()))).toBeLessThan(original / 5);
});

it("makes the bootstrap's estimates uncorrelated, at one anchor, on workers too", async () => {
  const random = new Random(1);
  const data = Array.from({ length: 200 }, () => ({ y: 50 - 10 * Math.log(random.exponential()) }));
  const models = await Promise.all(
    [gumbelMax(), orthogonal(gumbelMax())].map((family) =>
      fit({ data, formula: "y ~ 1", family, engine: ml() }),
    ),
  );
  expect(models[1].logLik).toBeCloseTo(models[0].logLik, 7);
  const correlation = async (model, threads) => {
    const { draws, parameters } = await bootstrap(model, {
      method: "cases",
      replicates: 300,
      seed: 1,
      threads,
    });
    const [a, b] = [0, 1].map((k) =>
      draws.values
        .filter((_, j) => j % 2 === k)
        .map((v) => (v - parameters[k].estimate - parameters[k].bias) / parameters[k].sd),
    );
    expect(parameters[0].sd / model.parameters[0].sd).toBeCloseTo(1, 0.5);
    return a.reduce((sum, value, s) => sum + value * b[s], 0) / (a.length - 1);
  };
  // The standard error of each is about 0.06, and the original's limit is 0.313.
  expect(await correlation(models[0], 1)).toBeGreaterThan(0.18);
  expect(Math.abs(await correlation(models[1], 2))).toBeLessThan(0.15);
});
