// Weights, censoring, truncation and held scales against closed forms. The peers' answers are in peers.test.ts.
import { Normal, Poisson, Truncated } from "@partialpool/distributions";
import { mean, sum } from "@partialpool/numerics";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { fit, ml, reml } from "../src/index.js";
import { data } from "./fixtures/likelihood.json";
import { tables } from "./fixtures/peers.json";
import { expectWithin, familyNamed } from "./helpers.js";

const byMl = (table, formula, id = "gaussian") =>
  fit({ data: table, formula, family: familyNamed(id), engine: ml() });
const rateOf = (fitted) => Math.exp(fitted.parameter("(Intercept)").estimate);

describe("frequency weights", () => {
  const n = data.size.map((size) => 1 + (size % 3));
  const table = Table.from({ ...data, n });
  const repeated = table.take(n.flatMap((times, i) => Array(times).fill(i)));

  it.each([
    ["y", "x + (x | g)", "gaussian", reml()],
    ["y", "x + (1 | h)", "gaussian", ml()],
    ["cbind(yes, size - yes)", "x + (1 | g)", "binomial", reml()],
    ["count", "x + (1 | h)", "negative-binomial", ml()],
  ])("equal repeated rows for %s ~ %s", async (outcome, terms, id, engine) => {
    const options = { family: familyNamed(id), engine };
    const long = await fit({ ...options, data: repeated, formula: `${outcome} ~ ${terms}` });
    const formula = `${outcome} | frequency(n) ~ ${terms}`;
    const weighted = await fit({ ...options, data: table, formula });
    expectWithin(weighted.logLik, long.logLik, 1e-6);
    for (const { name, estimate, sd } of long.parameters) {
      expectWithin(weighted.parameter(name).estimate, estimate, 1e-3 * sd, name);
      expectWithin(weighted.parameter(name).sd, sd, 1e-3 * sd, name);
    }
  });
});

it("gives sampling weights the same fit on any scale, and draws with the sandwich's spread", async () => {
  const fitted = await byMl(data, "y | sampling(z^3) ~ x");
  const scaled = await byMl(data, "y | sampling(1000 * z^3) ~ x");
  const { sd, estimate } = fitted.parameter("x");
  expectWithin(scaled.parameter("x").sd, sd, 1e-8);
  const squares = Array.from(
    { length: 4000 },
    (_, s) => (fitted.posterior.state(s)[1] - estimate) ** 2,
  );
  expectWithin(Math.sqrt(mean(squares)) / sd, 1, 4 / Math.sqrt(8000));
});

describe("truncation", () => {
  it("gives exponential lifetimes with late entry their time at risk over their deaths", async () => {
    const { time, censored, age } = tables.lung;
    const entry = time.map((end, i) => end * (age[i] / 100));
    const formula = "time | cens(censored) + trunc(lb = entry) ~ 1";
    const fitted = await byMl({ time, censored, entry }, formula, "exponential");
    const deaths = time.length - sum(censored);
    expectWithin((rateOf(fitted) * deaths) / (sum(time) - sum(entry)), 1, 1e-5);
    expectWithin(fitted.parameter("(Intercept)").sd, deaths ** -0.5, 1e-5);
  });

  it("keeps the bound of a count", async () => {
    const y = data.count.filter((count) => count > 0);
    const mu = rateOf(await byMl({ y }, "y | trunc(lb = 1) ~ 1", "poisson"));
    expectWithin(mu / (1 - Math.exp(-mu)), mean(y), 1e-5);
  });

  it("matches the first two moments of a normal outcome cut on both sides", async () => {
    const y = data.y.filter((value) => value >= 8 && value <= 11.5);
    const fitted = await byMl({ y }, "y | trunc(lb = 8, ub = 11.5) ~ 1");
    const [mu, sigma] = fitted.parameters.map(({ estimate }) => estimate);
    const law = new Truncated(new Normal({ mu, sigma }), { lower: 8, upper: 11.5 });
    expectWithin(law.mean, mean(y), 1e-5);
    expectWithin(law.variance, mean(y.map((value) => (value - mean(y)) ** 2)), 1e-5);
  });

  it("warns when the mean runs off towards the exponential limit", async () => {
    const y = data.x.map((x) => Math.exp(1.5 * x));
    const fitted = await fit({ data: { y }, formula: "y | trunc(lb = 0) ~ 1" });
    expect(fitted.warnings).toContainEqual(expect.stringContaining('flat in "(Intercept)"'));
  });
});

it("censors a count above its value, at or below it, or in an interval open on the left", async () => {
  const status = ["none", "right", "left", "interval", "none"];
  const table = { y: [2, 3, 1, 2, 5], status, upper: [null, null, null, 4, null] };
  const fitted = await byMl(table, "y | cens(status, upper) ~ 1", "poisson");
  const law = new Poisson({ mu: rateOf(fitted) });
  const p = (k) => law.density(k);
  const chances = [p(2), 1 - p(0) - p(1) - p(2) - p(3), p(0) + p(1), p(3) + p(4), p(5)];
  expectWithin(fitted.logLik, sum(chances.map(Math.log)), 1e-10);
});

describe("held scales", () => {
  // Six batches of five.
  const { Dyestuff2: batches } = tables;
  const formula = "Yield ~ (1 | Batch)";

  it.each([reml(), ml()])(
    "give $id the shrinkage and freedom of a one-way layout",
    async (engine) => {
      const fixed = { "sd(Intercept|Batch)": 2, sigma: 3 };
      const fitted = await fit({ data: batches, formula, engine, fixed });
      const variance = 4 + 9 / 5;
      const gap = mean(batches.Yield.slice(0, 5)) - mean(batches.Yield);
      expect(fitted.warnings).toEqual([]);
      expectWithin(fitted.parameter("(Intercept)").sd, Math.sqrt(variance / 6), 1e-9);
      expectWithin(fitted.groupEffects[0].estimate, (4 / variance) * gap, 1e-6);
      expectWithin(fitted.terms[0].edf, 5 * (4 / variance), 1e-9);
      expect(fitted.parameter("sigma")).toMatchObject({ estimate: expect.closeTo(3, 12), sd: NaN });
    },
  );

  it("leave the other scale to the variance of the group means", async () => {
    const fitted = await fit({ data: batches, formula, fixed: { sigma: 1 } });
    const means = [0, 5, 10, 15, 20, 25].map((i) => mean(batches.Yield.slice(i, i + 5)));
    const between = sum(means.map((value) => (value - mean(means)) ** 2)) / 5;
    expectWithin(fitted.parameter("sd(Intercept|Batch)").estimate ** 2, between - 1 / 5, 1e-4);
  });

  it("remove a term that is held at zero", async () => {
    const options = { data, family: familyNamed("poisson"), engine: ml() };
    const held = await fit({
      ...options,
      formula: "count ~ x + (1 | g)",
      fixed: { "sd(Intercept|g)": 0 },
    });
    const without = await fit({ ...options, formula: "count ~ x" });
    expectWithin(held.logLik, without.logLik, 1e-8);
    expectWithin(held.parameter("x").sd, without.parameter("x").sd, 1e-5);
  });
});

it("leaves the levels of a factor uncorrelated under a double bar", async () => {
  const fitted = await fit({ data, formula: "y ~ f + (0 + f || g)" });
  const names = fitted.parameters.slice(3).map(({ name }) => name);
  expect(names).toEqual(["sd(fA|g)", "sd(fB|g)", "sd(fC|g)", "sigma"]);
});

it.each([
  ["y | weights(z) ~ x", {}, "frequency() if a row stands for"],
  ["y | frequency(z) ~ x", {}, "must be whole numbers above zero"],
  ["y | sampling(x) ~ f", {}, "These weights must be above zero"],
  ["count | precision(z) ~ x", { family: familyNamed("poisson") }, "no variance for precision"],
  ["y | cens(f) ~ x", {}, "The censoring status is"],
  ["y | cens(2, z) ~ x", {}, "Its upper end must be the larger"],
  ["y | trunc(lb = 10) ~ x", {}, "outside its truncation bounds"],
  ["y ~ (x | g)", { fixed: { "sd(x|g)": 1 } }, "cannot be held fixed"],
  ["y ~ x", { fixed: { sigma: -1 } }, "outside its range"],
])("explains %s with %j", async (formula, options, message) => {
  await expect(fit({ data, formula, ...options })).rejects.toThrow(message);
});
