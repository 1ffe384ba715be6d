import {
  clayton,
  clayton90,
  fgm,
  independence,
  joint,
  sampleSelection,
} from "@partialpool/copulas";
import { binomial, bivariateNormalCdf, gaussian, poisson } from "@partialpool/distributions";
import { mean, normalCdf, normalLogDensity, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { fit, ml, ubre } from "../src/index.js";
import { loadFit } from "../src/saving/load.js";
import { latentRows } from "./joint-data.js";

const data = latentRows(400);
const probit = binomial({ link: "probit" });
const margins = [probit, gaussian()];
const formula = ["answer ~ x + z", "y ~ x + z"];
const run = (options) =>
  fit({ data, formula, family: joint({ margins }), engine: ml({ draws: 50 }), ...options });
const both = await run();
const estimate = (fitted, name) => fitted.parameter(name).estimate;
const density = (z) => Math.exp(normalLogDensity(z));

describe("a joint fit", () => {
  it("is a linear model and a probit given its outcome, with the Gaussian copula", async () => {
    const linear = await run({ formula: "y ~ x + z", family: gaussian() });
    const given = await run({ formula: "answer ~ x + z + y", family: probit });
    const [theta, sigma] = ["theta", "y.sigma"].map((name) => estimate(both, name));
    expect(both.logLik).toBeCloseTo(linear.logLik + given.logLik, 6);
    expect(theta / (sigma * Math.sqrt(1 - theta ** 2))).toBeCloseTo(estimate(given, "y"), 4);
    expect(estimate(both, "tau")).toBeCloseTo((2 / Math.PI) * Math.asin(theta), 10);
  });

  it("is its margins under independence, by REML and with a group term too", async () => {
    const formulas = ["yes ~ x", "y ~ x + (1 | g)"];
    const whole = await fit({
      data,
      formula: formulas,
      family: joint({ margins, copula: independence() }),
    });
    const parts = await Promise.all(
      formulas.map((own, j) => fit({ data, formula: own, family: margins[j] })),
    );
    expect(whole.logLik).toBeCloseTo(parts[0].logLik + parts[1].logLik, 5);
    expect(estimate(whole, "y.sigma")).toBeCloseTo(estimate(parts[1], "sigma"), 4);
  });

  it("counts a row by its frequency", async () => {
    const doubled = await run({
      data: data.map((row) => ({ ...row, n: 2 })),
      formula: ["answer | frequency(n) ~ x + z", formula[1]],
    });
    expect(doubled.logLik).toBeCloseTo(2 * both.logLik, 5);
  });

  it("predicts events as the bivariate normal law does", () => {
    const origin = [{ x: 0, z: 0 }];
    const [a, mu, sigma, rho] = ["answer_(Intercept)", "y_(Intercept)", "y.sigma", "theta"].map(
      (name) => estimate(both, name),
    );
    const z = (2 - mu) / sigma;
    const at = (options) => both.predict(origin, options)[0].estimate;
    const together = bivariateNormalCdf(a, z, -rho);
    expect(at({ event: 'answer == "yes" & y <= 2' })).toBeCloseTo(together, 12);
    expect(at({ event: 'answer > "no"', given: "y < 2" })).toBeCloseTo(together / normalCdf(z), 12);
    expect(at({ event: 'answer == "yes"', given: "y == 2" })).toBeCloseTo(
      normalCdf((a + rho * z) / Math.sqrt(1 - rho ** 2)),
      12,
    );
    expect(at({ event: 'answer == "yes" & y <= 2', independent: true })).toBeCloseTo(
      normalCdf(a) * normalCdf(z),
      12,
    );
    expect(at({ response: "y", given: 'answer == "yes"' })).toBeCloseTo(
      mu + (rho * sigma * density(a)) / normalCdf(a),
      7,
    );
    expect(at({ response: "y", type: "cdf", at: 2 })).toBeCloseTo(normalCdf(z), 12);
    expect(at({ response: "y", type: "parameter", parameter: "sigma" })).toBeCloseTo(sigma, 12);
    expect(at({ event: "y > 3 & y < 2" })).toBe(0);
    expect(both.probabilities(origin)[0][1]).toMatchObject({
      category: "yes",
      estimate: expect.closeTo(normalCdf(a), 12),
    });
  });

  it("needs only the columns of what is predicted", async () => {
    const fitted = await run({ formula: ["yes ~ x", "y ~ z + (1 | g)", "theta ~ x"] });
    const [{ estimate: tau, lower, upper }] = fitted.predict([{ x: 0 }], {
      type: "parameter",
      parameter: "tau",
    });
    expect(tau).toBeCloseTo(
      (2 / Math.PI) * Math.asin(Math.tanh(estimate(fitted, "theta_(Intercept)"))),
      10,
    );
    expect([lower < tau, tau < upper]).toEqual([true, true]);
    expect(fitted.predict([{ x: 0 }])[0].estimate).toBeCloseTo(
      normalCdf(estimate(fitted, "yes_(Intercept)")),
      12,
    );
  });

  it("takes the trials of an event from the row, unless they are given", async () => {
    const counts = data.map((row) => ({ ...row, k: row.yes + Number(row.z > 0), n: 3 }));
    const fitted = await run({ data: counts, formula: ["cbind(k, n - k) ~ 1", "y ~ 1"] });
    const p = normalCdf(estimate(fitted, "k_(Intercept)"));
    const all = (trials) =>
      fitted.predict(counts.slice(0, 1), { event: "k == 2", trials })[0].estimate;
    expect([all(), all(2)]).toEqual([
      expect.closeTo(3 * p * p * (1 - p), 12),
      expect.closeTo(p * p, 12),
    ]);
  });

  it("simulates responses that belong together", () => {
    const rows = new Array(4000).fill({ x: 0, z: 0 });
    const [answers, ys] = ["answer", "y"].map((response) =>
      both.simulate({ seed: 2, data: rows, response }),
    );
    const [{ estimate: p }] = both.predict(rows.slice(0, 1), { event: 'answer == "yes" & y <= 0' });
    expect(Math.abs(mean(ys.map((y, i) => Number(y <= 0) * answers[i])) - p)).toBeLessThan(
      4 * Math.sqrt(p / 4000),
    );
  });

  it.each([
    [{ event: "y == 2" }, "has no probability"],
    [{ event: "y > x" }, "Give a number"],
    [{ event: "y > 1 | y < 0" }, "join comparisons by &"],
    [{ event: "answer == 1" }, '"no"'],
    [{ response: "x" }, 'no response "x"'],
    [{ type: "cdf", given: "y > 0" }, '"given" is for'],
  ])("refuses the prediction %j", (options, message) => {
    expect(() => both.predict(data, options)).toThrow(message);
  });

  it.each([
    [["yes ~ x", "sigma ~ x"], "Each response needs one"],
    [["yes ~ x", "y ~ x", "sigma ~ x"], '"y.sigma"'],
    [["yes ~ y", "y ~ yes"], "Keep one direction"],
    [["yes ~ x", "y ~ x", "theta ~ y"], "Use covariates only"],
    [["yes ~ x", "y | cens(yes) ~ x"], "cannot take cens()"],
    [["yes ~ I(latent > 0)", "y ~ x"], "separation"],
    [["y ~ x", "yes ~ x"], "The outcome y in row 1"],
  ])("refuses the model %j", async (formulas, message) => {
    await expect(run({ formula: formulas })).rejects.toThrow(message);
  });
});

describe.each([
  ["ml", ml()],
  ["ubre", ubre()],
])("a copula that cannot express the dependence, by %s", (_, engine) => {
  it("ends at independence, reports tau and names the rotations that can", async () => {
    const [wrong, none, right] = await Promise.all(
      [clayton90(), independence(), clayton()].map((copula) =>
        run({ family: joint({ margins, copula }), engine }),
      ),
    );
    expect(wrong.logLik).toBeCloseTo(none.logLik, 4);
    expect(wrong.warnings[0]).toMatch(
      /only negative dependence.*tau is -?0\.000.*clayton or clayton180/,
    );
    expect(right.warnings).toEqual([]);
  });

  it("says when it is at the end of its range", async () => {
    const { warnings } = await run({ family: joint({ margins, copula: fgm() }), engine });
    expect(warnings[0]).toMatch(/reaches only from tau = -0.222 to 0.222/);
  });
});

describe("a recursive model", async () => {
  const treated = latentRows(1500).map((row) => {
    const yes = Number(row.latent + row.z > 0);
    return { ...row, yes, y: row.y - row.z + 3 * yes };
  });
  const fitted = await run({ data: treated, formula: ["yes ~ x + z", "y ~ x + yes"] });

  it("recovers the effect of an endogenous treatment, and warns without an instrument", async () => {
    const naive = await fit({ data: treated, formula: "y ~ x + yes" });
    const { estimate: effect, sd } = fitted.parameter("y_yes");
    expect(Math.abs(effect - 3)).toBeLessThan(3 * sd);
    expect(estimate(naive, "yes")).toBeGreaterThan(4);
    expect(fitted.warnings).toEqual([]);
    expect((await run({ formula: ["yes ~ x", "y ~ x + yes"] })).warnings[0]).toContain(
      "Add an instrument",
    );
  });

  it("passes the simulated treatment on, as an event does", () => {
    const rows = new Array(4000).fill({ x: 0, z: 0 });
    const [yes, y] = ["yes", "y"].map((response) =>
      fitted.simulate({ seed: 3, data: rows, response }),
    );
    const [{ estimate: expected }] = fitted.predict(rows.slice(0, 1), {
      response: "y",
      given: "yes == 1",
    });
    expect(Math.abs(mean(y.filter((_, i) => yes[i] === 1)) - expected)).toBeLessThan(0.16);
    expect(() => fitted.predict(treated, { event: "y > 0 & yes >= 1" })).toThrow(
      "must be given one value",
    );
  });
});

describe("sample selection", async () => {
  const seen = latentRows(1500).map(({ x, z, y, latent, g }, i) =>
    latent + z > 0
      ? { x, z, yes: 1, y: y - z, g, w: i === 0 ? null : Math.sin(i) }
      : { x, z, yes: 0, y: null, g: null, w: null },
  );
  seen[1] = { ...seen.find(({ yes }) => yes), y: null };
  const fitted = await run({
    data: seen,
    formula: ["yes ~ x + z", "y ~ x + w + (1 | g)"],
    family: sampleSelection(),
  });

  it("keeps the unselected rows, and removes the bias", () => {
    const lacking = seen.filter(({ yes, y, w }) => yes && (y === null || w === null)).length;
    expect(fitted.rowsUsed).toBe(1500 - lacking);
    expect(fitted.warnings[0]).toContain(`Left out ${lacking} of 1500`);
    for (const [name, truth] of [
      ["y_(Intercept)", 1],
      ["theta", 0.6],
    ])
      expect(Math.abs(estimate(fitted, name) - truth)).toBeLessThan(3 * fitted.parameter(name).sd);
  });

  it("has standard residuals and simulations only where the outcome is seen", () => {
    const residuals = fitted.residuals({ response: "y" });
    expect([...residuals].filter((r, i) => !seen[i].yes && !Number.isNaN(r))).toEqual([]);
    const found = residuals.filter((r) => !Number.isNaN(r));
    expect([mean(found), variance(found)]).toEqual([expect.closeTo(0, 1), expect.closeTo(1, 1)]);
    const rows = new Array(50).fill({ x: 0, z: 0, w: 0, g: "g1" });
    const [yes, y] = ["yes", "y"].map((response) =>
      fitted.simulate({ seed: 1, data: rows, response }),
    );
    expect(y.map((value) => Number(!Number.isNaN(value)))).toEqual(yes);
  });

  it("is the same once loaded, and scores its own rows", () => {
    const loaded = loadFit(fitted.save(), { data: seen });
    expect(loaded.summary()).toEqual(fitted.summary());
    expect(loaded.pointwiseLogLik()).toEqual(fitted.pointwiseLogLik());
    const scored = fitted.scorer(fitted.data).logLik(fitted.predictor(fitted.data).atEstimate());
    for (const [i, value] of fitted.pointwiseLogLik().entries())
      expect(scored[i]).toBeCloseTo(value, 10);
  });
});

it("loads a joint fit with a margin of the user's own", async () => {
  const mine = { ...gaussian(), id: "mine" };
  const fitted = await run({ family: joint({ margins: [probit, mine], copula: clayton() }) });
  expect(() => loadFit(fitted.save())).toThrow('family "mine"');
  const loaded = loadFit(fitted.save(), { family: ({ id }) => (id === "mine" ? mine : undefined) });
  const options = { event: 'answer == "no" & y > 1' };
  expect(loaded.predict(data, options)).toEqual(fitted.predict(data, options));
});

describe("the ubre engine", () => {
  const curved = data.map((row) => ({
    ...row,
    y: row.y + 2 * Math.sin(2 * row.x),
    count: Math.round(Math.exp(row.latent)),
  }));

  it("is maximum likelihood without penalties", async () => {
    const fitted = await run({ engine: ubre() });
    expect(fitted.aic).toBeCloseTo(both.aic, 6);
    expect(fitted.parameter("theta").sd).toBeCloseTo(both.parameter("theta").sd, 5);
    expect(fitted.optimiser.largestGradient).toBeLessThan(1e-2);
  });

  it.each(["s(x)", "te(x, z, k = 4)"])(
    "minimises the AIC of %s for a normal outcome of known variance",
    async (term) => {
      const options = { data: curved, formula: `y ~ ${term}` };
      const fitted = await fit({ ...options, engine: ubre(), fixed: { sigma: 2 } });
      const scales = fitted.parameters.filter(({ name }) => name.startsWith("sd("));
      const held = (factor) =>
        Object.fromEntries(
          scales.map(({ name, estimate: tau }, k) => [name, k === 0 ? factor * tau : tau]),
        );
      const aics = [];
      for (const factor of [0.9, 1, 1.1])
        aics.push(
          (await fit({ ...options, fixed: { sigma: 2, ...held(factor) } })).conditional.aic,
        );
      expect(fitted.conditional.aic).toBeCloseTo(aics[1], 5);
      expect(Math.min(...aics)).toBe(aics[1]);
    },
  );

  it("gives an AIC for group terms, and refuses correlated ones", async () => {
    const options = { data: curved, family: poisson(), engine: ubre() };
    const { conditional } = await fit({ ...options, formula: "count ~ x + (1 | g)" });
    const plain = await fit({ ...options, formula: "count ~ x" });
    expect(conditional.aic).toBeLessThan(plain.aic + 0.01);
    await expect(fit({ ...options, formula: "count ~ (x | g)" })).rejects.toThrow("Write || for |");
  });
});
