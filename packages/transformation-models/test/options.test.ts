import { Random } from "@partialpool/distributions";
import { mcmc, ml, reml } from "@partialpool/regression";
import { expect, it } from "vitest";
import { fitTransformation } from "../src/index.js";

const random = new Random(1);
const data = Array.from({ length: 60 }, (_, i) => ({ x: i / 60, y: i / 60 + random.normal() }));
const base = { data, formula: "y ~ x", order: 2 };

it("takes an engine by name or as fit() does", async () => {
  const short = { chains: 1, draws: 10, seed: 3 };
  const named = await fitTransformation({ ...base, engine: "mcmc", warmup: 50, ...short });
  const given = await fitTransformation({ ...base, engine: mcmc(short), warmup: 50 });
  expect(given.draws()).toEqual(named.draws());
});

it("counts its parameters, and refuses the options that it would pass over", async () => {
  const fitted = await fitTransformation({ ...base, engine: ml() });
  expect(fitted.parameterCount).toBe(4);
  expect(fitted.bic).toBeCloseTo(4 * Math.log(60) - 2 * fitted.logLik, 8);
  expect(() => fitted.predict(data, { groups: false })).toThrow("regression.predict()");
  await expect(fitTransformation({ ...base, engine: reml() })).rejects.toThrow('no engine "reml"');
  await expect(fitTransformation({ ...base, priors: [] })).rejects.toThrow("takes no priors");
});
