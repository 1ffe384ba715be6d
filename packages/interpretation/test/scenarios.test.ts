import { clayton, joint } from "@partialpool/copulas";
import * as d from "@partialpool/distributions";
import { mean, normalCdf, normalLogDensity, quantileOfSorted } from "@partialpool/numerics";
import { fit, mcmc, ml } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { describe, expect, it } from "vitest";
import {
  copulaDensity,
  covariates,
  influence,
  predictedDistributions,
  quantityTable,
  scenarioParameters,
  scenarioQuantities,
  scenarios,
  smoothEffects,
} from "../src/index.js";
import { data } from "./simulated.js";

const engine = ml({ draws: 500 });
const fitted = (formula, family) => fit({ data, formula, family, engine });
const typical = [{ values: {} }];
const valuesOf = (model, inputs, quantities, options) =>
  scenarioQuantities(model, inputs, { quantities, draws: 0, ...options }).estimates.map(
    ({ estimate }) => estimate,
  );
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const area = (curve) =>
  curve
    .slice(1)
    .reduce((sum, b, k) => sum + ((b.x - curve[k].x) * (b.density + curve[k].density)) / 2, 0);

const wages = await fitted(
  ['wage ~ x + age + male + relevel(kind, ref = "b") + (1 | school)', "sigma ~ z"],
  d.logNormal(),
);

describe("scenarios", () => {
  it("start from means, rounded means, baselines and no group", () => {
    const [{ values, label }] = scenarios(wages);
    const meanOf = (name) => expect.closeTo(mean(data.map((row) => row[name])), 12);
    expect(values).toEqual({ x: meanOf("x"), age: 39, male: 0, kind: "b", z: meanOf("z") });
    expect(label).toBe("typical");
  });

  it("vary over levels, or five quantiles", () => {
    expect(scenarios(wages, { vary: "kind" }).map(({ label }) => label)).toEqual([
      "kind = a",
      "kind = b",
      "kind = c",
    ]);
    const sorted = data.map(({ x }) => x).sort((a, b) => a - b);
    expect(scenarios(wages, { vary: "x" }).map(({ values }) => values.x)).toEqual(
      close(
        [0.05, 0.275, 0.5, 0.725, 0.95].map((p) => quantileOfSorted(sorted, p)),
        12,
      ),
    );
  });

  it("count a row as often as its frequency says", async () => {
    const weighted = data.map((row) => ({ ...row, n: 1 + 2 * row.yes }));
    const short = await fit({ data: weighted, formula: "y | frequency(n) ~ x" });
    const long = await fit({
      data: weighted.flatMap((row) => Array(row.n).fill(row)),
      formula: "y ~ x",
    });
    const xs = (model) =>
      [{}, { vary: "x" }].flatMap((own) => scenarios(model, own)).map(({ values }) => values.x);
    expect(xs(short)).toEqual(close(xs(long), 12));
  });

  it("warn by name of what was never seen, and refuse what cannot be", () => {
    const odd = [{ label: "old", values: { age: 90, school: "new" } }];
    expect(predictedDistributions(wages, odd).warnings).toEqual([
      'In the scenario "old", age = 90 lies outside the observed range, 20 to 60.',
      expect.stringContaining('school "new" is a group that the fit has not seen'),
    ]);
    expect(() => scenarios(wages, { at: { kind: "q" } })).toThrow('has no level "q"');
    expect(() => scenarios(wages, { at: { age: "old" } })).toThrow("holds numbers");
    expect(() => scenarios(wages, { vary: "Age" })).toThrow('no covariate "Age"');
  });

  it("work for a fit saved without its rows, as far as it knows them", async () => {
    const loaded = loadFit(wages.save());
    const inputs = [{ values: { age: 30 } }];
    expect(valuesOf(loaded, inputs, ["mean"])).toEqual(
      close(valuesOf(wages, inputs, ["mean"]), 10),
    );
    expect(covariates(loaded).find(({ name }) => name === "x").range).toBeUndefined();
    const logged = loadFit((await fitted("y ~ log(age)")).save());
    expect(() => scenarios(logged)).toThrow('typical of "age"');
    expect(influence(logged, "age", { at: [30], draws: 0 }).estimates).toHaveLength(2);
  });
});

describe("quantities", () => {
  it("agree with the fit's own predictions, with and without a group", () => {
    const [plain] = scenarios(wages);
    const inputs = [plain, { values: { school: "s3" } }];
    const expected = [
      wages.predict([plain.values], { groups: false, method: "draws" })[0],
      wages.predict([{ ...plain.values, school: "s3" }], { method: "draws" })[0],
    ];
    const { estimates } = scenarioQuantities(wages, inputs, { quantities: ["mean"] });
    for (const [k, own] of expected.entries())
      for (const key of ["estimate", "sd", "lower", "upper"])
        expect(estimates[k][key]).toBeCloseTo(own[key], 10);
  });

  it("apply a function to each draw of a chain, and summarise last", async () => {
    const model = await fit({
      data: data.slice(0, 40),
      formula: "y ~ x",
      engine: mcmc({ chains: 2, draws: 100 }),
    });
    const { values } = model.draws();
    const draws = Array.from(
      { length: 200 },
      (_, s) => Math.exp(values[3 * s] + 2 * values[3 * s + 1]) * values[3 * s + 2],
    );
    const own = { name: "own", of: ({ sigma }, law) => Math.exp(law.mean) * sigma };
    const inputs = [{ values: { x: 2 } }];
    const { estimates } = scenarioQuantities(model, inputs, {
      quantities: [own, "text = exp(mu) * sd"],
      level: 0.8,
    });
    const [lower, upper] = close(
      [0.1, 0.9].map((p) =>
        quantileOfSorted(
          draws.toSorted((a, b) => a - b),
          p,
        ),
      ),
      9,
    );
    expect(estimates).toMatchObject(
      ["own", "text"].map((quantity) => ({
        quantity,
        estimate: expect.closeTo(mean(draws), 9),
        lower,
        upper,
      })),
    );
    expect(valuesOf(model, inputs, [own])[0]).toBeLessThan(mean(draws));
    const thinned = scenarioParameters(model, inputs, { draws: 4 })[0].draws.sigma;
    expect([...thinned]).toEqual(
      close(
        [0, 50, 100, 150].map((s) => values[3 * s + 2]),
        12,
      ),
    );
  });

  it("give a difference its own interval", async () => {
    const model = await fit({ data, formula: "y ~ x + male" });
    const options = { quantities: ["mean"], differences: true };
    const found = scenarioQuantities(model, scenarios(model, { vary: "male" }), options);
    const { estimate, sd } = model.parameter("male");
    expect(found.estimates[0].estimate).toBeCloseTo(estimate, 10);
    expect(found.estimates[0].sd / sd).toBeCloseTo(1, 1);
    expect(quantityTable(found).rows[0].slice(0, 3)).toEqual([
      "mean",
      "male = 1 − male = 0",
      estimate.toFixed(2),
    ]);
  });

  it.each([
    [d.logNormal(), "wage", "2 * pnorm(sigma / sqrt(2)) - 1"],
    [d.weibull(), "wage", "1 - 2^(-1 / sigma)"],
    [d.fisk(), "wage", "1 / sigma"],
    [d.gamma(), "wage", "gamma(sigma^-2 + 0.5) / gamma(sigma^-2 + 1) / sqrt(pi)"],
    // With one try, only the share of zeros is unequal.
    [d.binomial(), "yes", "1 - mu"],
  ])("have the Gini coefficient of $0.id", async (family, outcome, formula) => {
    const [found, exact] = valuesOf(await fitted(`${outcome} ~ x`, family), typical, [
      "gini",
      formula,
    ]);
    expect(found).toBeCloseTo(exact, 7);
  });

  it("have the moments of a censored normal, and of a truncated one", async () => {
    const model = await fitted("y ~ x");
    const [mu, sigma, first, second] = valuesOf(
      model,
      typical,
      ["mu", "sigma", "mean", "variance"],
      { censoredAt: { lower: 0 } },
    );
    const [cdf, density] = [normalCdf(mu / sigma), Math.exp(normalLogDensity(mu / sigma))];
    expect(first).toBeCloseTo(mu * cdf + sigma * density, 8);
    expect(second).toBeCloseTo((mu ** 2 + sigma ** 2) * cdf + mu * sigma * density - first ** 2, 8);
    const kept = await fit({
      data: data.filter(({ y }) => y > 0),
      formula: "y | trunc(lb = 0) ~ x",
      engine,
    });
    const [truncated, exact] = valuesOf(kept, typical, [
      "mean",
      "mu + sigma * exp(-(mu / sigma)^2 / 2) / sqrt(2 * pi) / pnorm(mu / sigma)",
    ]);
    expect(truncated).toBeCloseTo(exact, 8);
  });

  it("say where a moment does not exist", async () => {
    const law = new d.InverseGamma({ shape: 1, scale: 1 });
    const heavy = Array.from({ length: 60 }, (_, i) => ({ y: law.quantile((i + 0.5) / 60) }));
    const model = await fit({ data: heavy, formula: "y ~ 1", family: d.inverseGamma(), engine });
    const { estimates, warnings } = scenarioQuantities(model, typical);
    const { sigma } = scenarioParameters(model, typical)[0].draws;
    expect(estimates[0].shareNotFinite).toBeCloseTo(
      sigma.filter((value) => value >= 1).length / 500,
      12,
    );
    expect(estimates[0].upper).toBe(Infinity);
    expect(estimates[1].estimate).toBe(Infinity);
    expect(warnings).toEqual([
      expect.stringMatching(/mean is .*% of the draws/),
      expect.stringContaining("variance is infinite"),
    ]);
  });

  it.each([
    ["skewness", '"skewness" is unknown'],
    ["constructor(1)", "no function constructor()"],
    ["quantile(90)", "between 0 and 1"],
    ["mu > 1", "is not arithmetic"],
  ])("refuse %s", (text, message) =>
    expect(() => valuesOf(wages, typical, [text])).toThrow(message),
  );
});

describe("predicted distributions", () => {
  it("span the outermost quantiles, and hold the mass between them", () => {
    const inputs = scenarios(wages, { vary: "z", values: [-2, 2] });
    const { kind, limits, distributions } = predictedDistributions(wages, inputs);
    const ends = valuesOf(wages, inputs, [
      "exp(mu + sigma * qnorm(0.001))",
      "exp(mu + sigma * qnorm(0.999))",
    ]);
    expect([kind, ...limits]).toEqual([
      "continuous",
      ...close([Math.min(...ends), Math.max(...ends)], 9),
    ]);
    for (const { curve } of distributions)
      expect(area(curve)).toBeCloseTo(curve.at(-1).cdf - curve[0].cdf, 3);
  });

  it("keep point masses apart from the density", async () => {
    const hurdle = await fitted("I(wage * yes) ~ x", d.hurdle(d.logNormal()));
    for (const [model, options, points] of [
      [hurdle, {}, [0]],
      [wages, { censoredAt: { lower: 0.8, upper: 1.5 } }, [0.8, 1.5]],
    ]) {
      const { kind, distributions } = predictedDistributions(model, typical, options);
      const [{ curve, masses }] = distributions;
      expect([kind, masses.map(({ x }) => x)]).toEqual(["mixed", points]);
      expect(masses.reduce((sum, { probability }) => sum + probability, area(curve))).toBeCloseTo(
        1,
        2,
      );
    }
  });

  it("give counts their whole support if it is bounded", async () => {
    const model = await fitted("yes ~ x", d.binomial());
    const [p] = valuesOf(model, typical);
    const { kind, distributions } = predictedDistributions(model, typical, { trials: 2 });
    expect(kind).toBe("discrete");
    expect(distributions[0].masses.map(({ probability }) => probability)).toEqual(
      close([(1 - p) ** 2, 2 * p * (1 - p), p * p], 12),
    );
  });
});

describe("influence", () => {
  it.each([d.cumulative(), d.categorical()])(
    "gives the class probabilities of $id",
    async (family) => {
      const model = await fitted("rating ~ x + kind", family);
      const found = influence(model, "x", { scenarios: [{ values: { kind: "c", x: 9 } }], at: 3 });
      const xs = data.map(({ x }) => x);
      const grid = [Math.min(...xs), (Math.min(...xs) + Math.max(...xs)) / 2, Math.max(...xs)];
      const expected = model
        .probabilities(
          grid.map((x) => ({ x, kind: "c" })),
          { method: "draws" },
        )
        .flat();
      expect(found.categories).toEqual(["1 low", "2 mid", "3 top"]);
      expect(found.warnings).toEqual([]);
      for (const key of ["estimate", "lower"])
        expect(found.estimates.map((one) => one[key])).toEqual(
          close(
            expected.map((one) => one[key]),
            9,
          ),
        );
      expect(
        valuesOf(model, [{ values: { kind: "c", x: grid[0] } }], ['probability("2 mid")'])[0],
      ).toBeCloseTo(expected[1].estimate, 10);
      if (family.id === "categorical")
        expect(() => valuesOf(model, typical, ["mean"])).toThrow("have no mean");
    },
  );

  it("runs over a factor's levels", () => {
    const { estimates } = influence(wages, "kind", { quantities: ["mu"], draws: 0 });
    expect(estimates.map(({ at }) => at)).toEqual(["a", "b", "c"]);
    expect(estimates[2].estimate - estimates[1].estimate).toBeCloseTo(
      wages.parameter("kindc").estimate,
      10,
    );
  });
});

describe("a joint fit", async () => {
  const family = joint({
    margins: [d.binomial({ link: "probit" }), d.gaussian()],
    copula: clayton(),
  });
  const model = await fitted(["yes ~ x", "other ~ z", "theta ~ male"], family);
  const [scenario] = scenarios(model, { at: { male: 1 } });

  it("has each response's law, and the copula's parameters", () => {
    const predicted = (options) => model.predict([scenario.values], options)[0].estimate;
    expect(valuesOf(model, [scenario])).toEqual(close([predicted()], 10));
    expect(
      valuesOf(model, [scenario], ["mean", "sigma", "other.sigma", "tau"], { response: "other" }),
    ).toEqual(
      close(
        [
          predicted({ response: "other" }),
          ...Array(2).fill(model.parameter("other.sigma").estimate),
          predicted({ type: "parameter", parameter: "tau" }),
        ],
        10,
      ),
    );
  });

  it("has Clayton's density on normal scores, though a margin is binary", () => {
    const [theta] = valuesOf(model, [scenario], ["theta"]);
    for (const { x, y, density } of copulaDensity(model, { scenario, points: 4 }).points) {
      const [u, v] = [normalCdf(x), normalCdf(y)];
      const copula =
        (1 + theta) * (u * v) ** (-1 - theta) * (u ** -theta + v ** -theta - 1) ** (-2 - 1 / theta);
      expect(Math.log(density / copula)).toBeCloseTo(normalLogDensity(x) + normalLogDensity(y), 7);
    }
  });
});

it("lays out every smooth, so that they add up to the predictor", async () => {
  const model = await fit({
    data,
    formula: "y ~ kind + s(log(age), by = kind, k = 4) + te(x, z, k = 3)",
  });
  const effects = smoothEffects(model, { points: 6 });
  expect(effects.map(({ kind, held }) => [kind, held.kind])).toEqual([
    ...["a", "b", "c"].map((level) => ["curve", level]),
    ["surface", undefined],
  ]);
  const [curve, surface] = [effects[1].points[2], effects[3].points[1]];
  const [{ estimate }] = model.predict([
    { kind: "b", age: curve.at[0], x: surface.at[0], z: surface.at[1] },
  ]);
  const linear = model.parameter("(Intercept)").estimate + model.parameter("kindb").estimate;
  expect(linear + curve.estimate + surface.estimate).toBeCloseTo(estimate, 9);
});
