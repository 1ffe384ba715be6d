import { defineFamily, identityLink, logLink, Random } from "@partialpool/distributions";
import { familyIds } from "@partialpool/distributions/catalogue";
import { describe, expect, it } from "vitest";
import { fit, ml, reml } from "../src/index.js";
import { expectWithin, familyNamed } from "./helpers.js";
import { simulate, sizedFamily, truthsOf } from "./simulated.js";

it.each(familyIds)("reml and ml recover the %s family", async (id) => {
  const model = simulate(sizedFamily(id));
  for (const engine of [reml(), ml()]) {
    const fitted = await fit({ ...model, engine });
    expect(fitted.warnings).toEqual([]);
    for (const [name, truth] of truthsOf(model.family)) {
      const { estimate, sd } = fitted.parameter(name);
      expectWithin(estimate, truth, 4 * sd, `${engine.id}, ${name}`);
      expect(sd, name).toBeLessThan(1.5);
    }
  }
});

it("fits a family given by its log density as it fits the built-in one", async () => {
  const own = defineFamily({
    id: "own-logistic",
    parameters: [
      { name: "mu", link: identityLink },
      { name: "sigma", link: logLink },
    ],
    logDensity(y, [mu, sigma]) {
      const z = mu.sub(y).div(sigma);
      return z.sub(z.softplus().mul(2)).sub(sigma.log());
    },
  });
  const builtIn = await fit(simulate(familyNamed("logistic")));
  const fitted = await builtIn.refit({ family: own });
  expectWithin(fitted.logLik, builtIn.logLik, 1e-7);
  for (const { name, estimate, sd } of builtIn.parameters) {
    expectWithin(fitted.parameter(name).estimate, estimate, 1e-3 * sd, name);
    expectWithin(fitted.parameter(name).sd, sd, 1e-3 * sd, name);
  }
});

// Uniform outcomes have lighter tails than normal ones, and `steady` varies less than a Poisson count.
const random = new Random(1, "edges");
const rows = Array.from({ length: 150 }, (_, i) => {
  const [f, uniform] = ["ABC"[i % 3], random.uniform()];
  const [steady, count] = [1 + Math.floor(3 * uniform), Math.floor(8 * uniform ** 2)];
  const inC = (value, otherwise) => (f === "C" ? value : otherwise);
  return {
    ...{ f, g: i % 10, x: random.normal(), uniform, steady },
    ...{ noneInC: inC(0, count), someInC: inC(count + 1, count), lowInC: inC(1, steady) },
    noTopInC: inC(Math.min(steady, 2), steady),
  };
});

describe.each([reml(), ml()])("$id", (engine) => {
  const attempt = (formula, id) => fit({ data: rows, formula, family: familyNamed(id), engine });

  it.each([
    ["student-t", "gaussian", ["uniform ~ x"], "nu"],
    ["negative-binomial", "poisson", ["steady ~ x + (1 | g)"], "sigma"],
    ["negative-binomial", "poisson", ["steady ~ x", "sigma ~ (1 | g)"], "sigma_(Intercept)"],
    ["zero-inflated-poisson", "poisson", ["steady ~ x"], "sigma"],
    ["beta-binomial", "binomial", ["cbind(steady, 4 - steady) ~ x"], "sigma"],
  ])("takes %s to its limit, %s, and says so: %j", async (id, simpler, formula, name) => {
    const [fitted, limit] = [await attempt(formula, id), await attempt(formula[0], simpler)];
    expect(fitted.warnings).toContainEqual(expect.stringContaining(`flat in "${name}"`));
    expect(fitted.parameter(name).sd).toBeNaN();
    expectWithin(fitted.logLik, limit.logLik, 1e-5);
    expectWithin(fitted.parameter("x").sd / limit.parameter("x").sd, 1, 1e-4);
  });

  it.each([
    ["f", ["sigma_fC"]],
    ['relevel(f, ref = "C")', ["sigma_(Intercept)", "sigma_fA", "sigma_fB"]],
  ])("gives no standard error along a ridge of a further parameter in %s", async (term, names) => {
    const fitted = await attempt(["someInC ~ x", `sigma ~ ${term}`], "hurdle-poisson");
    const without = fitted.parameters.filter(({ sd }) => Number.isNaN(sd));
    expect(without.map(({ name }) => name)).toEqual(names);
    expect(fitted.warnings).toEqual([expect.stringContaining(`flat in "${names.join('", "')}",`)]);
  });

  it.each([
    ["negative-binomial", "noneInC", "fC"],
    ["zero-inflated-poisson", "noneInC", "fC"],
    ["hurdle-poisson", "noneInC", "fC"],
    ["tweedie", "noneInC", "fC"],
    ["beta-binomial", "cbind(noneInC, 3)", "fC"],
    ["weibull", 'uniform | cens(f == "C")', "fC"],
    ["cumulative", "factor(lowInC)", "fC"],
    ["categorical", "factor(noTopInC)", "mu2_fC"],
  ])("names separation in the %s family", async (id, outcome, name) => {
    await expect(attempt(`${outcome} ~ x + f + (1 | g)`, id)).rejects.toThrow(
      `no limit on "${name}":`,
    );
  });
});

it("gives up on an unbounded likelihood, and says so", async () => {
  const fitted = await fit({ data: rows, formula: ["lowInC ~ f", "sigma ~ f"] }).catch((e) => e);
  expect(fitted.message ?? fitted.warnings[0]).toMatch(/fit the outcome exactly|did not converge/);
});

it("explains categories that are numbered from 1", async () => {
  await expect(
    fit({ data: rows, formula: "steady ~ x", family: familyNamed("cumulative") }),
  ).rejects.toThrow("is never 0. Wrap it in factor()");
});
