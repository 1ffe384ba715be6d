import { Dual, mean, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { familyFrom, familyIds } from "../src/catalogue.js";
import { marginLogInterval, Random, rowArrays } from "../src/index.js";
import { pairIndex, thirdDerivatives } from "../src/internal.js";
import { expectClose } from "./helpers.js";

const truncation = (id, lower, upper) => [
  "truncated",
  { family: { id, options: {} }, lower, upper },
];

// What a fit would take from the outcome.
const SIZES = {
  categorical: { categories: 4 },
  cumulative: { categories: 4 },
  "count-transformation": { knots: [0, 1, 2], link: "logit" },
};

// Every id of the catalogue at its defaults, and then these options.
const cases = [
  ...familyIds.map((id) => [id, SIZES[id] ?? {}]),
  ["binomial", { link: "probit" }],
  ["binomial", { link: "cloglog" }],
  ["bernoulli", { link: "probit" }],
  ["beta", { link: "cloglog" }],
  ["cumulative", { categories: 3, link: "probit" }],
  ["cumulative", { categories: 3, link: "cloglog" }],
  ["transformation", { knots: [-1, 0.5, 2], link: "cloglog" }],
  ["count-transformation", { knots: [0, 2, 5], link: "probit", degree: 2 }],
  ["gamma", { link: "inverse" }],
  ["poisson", { link: "sqrt" }],
  ["inverse-gaussian", { link: "identity" }],
  ["bivariate-normal", { link: "rhogit" }],
  truncation("gaussian", 0, 2),
  truncation("negative-binomial", 1, null),
  truncation("tweedie", null, 3),
];

const ROWS = 8;
const CENTRES = [0.4, -0.5, 0.9, -0.3, 0.5];

function simulate(family, eta, random) {
  const rows = eta[0].length;
  const trials = Float64Array.from({ length: rows }, (_, i) =>
    family.trials && family.id !== "bernoulli" ? 1 + (i % 7) : 1,
  );
  const laws = Array.from({ length: rows }, (_, i) => {
    const parameters = family.parameters.map(({ link }, k) => link.inverse(eta[k][i]));
    return family.jointDistribution?.(parameters) ?? family.distribution(parameters, trials[i]);
  });
  const outcomes = laws.map((law) => law.draw(random));
  const part = (pick) => Float64Array.from(outcomes, pick);
  const columns = family.jointDistribution
    ? [part((pair) => pair[0]), part((pair) => pair[1])]
    : [part((y) => y), ...(trials.includes(2) ? [part((y, i) => trials[i] - y)] : [])];
  return { laws, outcomes, trials, response: { columns } };
}

describe.each(cases)("%s %j", (id, options) => {
  const family = familyFrom({ id, options });
  const size = family.parameters.length;
  const pairs = pairIndex(size, 0);
  const random = new Random(1, id);
  const eta = rowArrays(size, ROWS).map((values, k) =>
    values.map(() => CENTRES[k] + (random.uniform() - 0.5) / 2),
  );
  const { laws, outcomes, trials, response } = simulate(family, eta, random);
  const likelihood = family.likelihood(response);
  const at = (point, bound = likelihood) => {
    const [first, second] = [rowArrays(size, bound.rows), rowArrays(pairs, bound.rows)];
    bound.derivatives(point, first, second);
    return { first, second };
  };
  const pointwise = (point) => {
    const out = new Float64Array(ROWS);
    likelihood.pointwise(point, out);
    return out;
  };
  const expectSlope = (actual, m, f, tolerance = 1e-6) => {
    const [above, below] = [1e-5, -1e-5].map((by) =>
      f(
        eta.with(
          m,
          eta[m].map((v) => v + by),
        ),
      ),
    );
    for (let i = 0; i < actual.length; i++)
      expectClose(actual[i], (above[i] - below[i]) / 2e-5, tolerance, 1);
  };

  it("is rebuilt from its descriptor", () => {
    const again = familyFrom(
      JSON.parse(JSON.stringify({ id: family.id, options: family.options })),
    );
    expect([again.id, again.options]).toEqual([id, family.options]);
    expect(again.likelihood(response).total(eta)).toBe(likelihood.total(eta));
  });

  it("has the log density and mean of its distribution", () => {
    const expected = laws.map((law, i) => law.logDensity(outcomes[i]));
    for (const [i, value] of pointwise(eta).entries()) expectClose(value, expected[i], 1e-11, 1);
    expectClose(
      likelihood.total(eta),
      expected.reduce((a, b) => a + b),
      1e-11,
      1,
    );
    const means = new Float64Array(ROWS);
    family.mean(eta, means);
    for (const [i, law] of laws.entries())
      expectClose(means[i] * trials[i], law.mean[0] ?? law.mean, 1e-11, 1);
  });

  it("has derivatives that agree with differences", () => {
    const { first, second } = at(eta);
    const alone = rowArrays(size, ROWS);
    likelihood.derivatives(eta, alone);
    expect(alone).toEqual(first);
    for (let m = 0; m < size; m++) {
      expectSlope(first[m], m, pointwise);
      for (let k = 0; k < size; k++)
        expectSlope(second[pairIndex(k, m)], m, (point) => at(point).first[k]);
      const third = rowArrays(pairs, ROWS);
      thirdDerivatives(likelihood, eta, m, third);
      for (let pair = 0; pair < pairs; pair++)
        expectSlope(
          third[pair],
          m,
          (point) => at(point).second[pair],
          likelihood.third ? 1e-6 : 1e-4,
        );
    }
  });

  const { margin } = family;
  const duals = (point, i) => Dual.variables(point.map((values) => values[i]));

  if (margin)
    it.each(["logDensity", "logCdf", "logSurvival"])(
      "has a margin with the %s of its distribution",
      (method) => {
        // Two rows are moved far into the tails, and one to the centre of a symmetric law.
        const y = outcomes
          .with(0, laws[0].quantile(1e-6))
          .with(1, laws[1].quantile(1e-6, "upper"))
          .with(2, laws[2].quantile(0.5));
        const results = (point) =>
          y.map((value, i) => margin[method](value, duals(point, i), trials[i]));
        const finite = (value) => (value === -Infinity ? 0 : value);
        const here = results(eta);
        for (const [i, { value }] of here.entries())
          expectClose(value, laws[i][method](y[i]), 1e-9, method === "logDensity" ? 1 : 0);
        for (let m = 0; m < size; m++) {
          expectSlope(
            here.map((r) => r.gradient(m)),
            m,
            (point) => results(point).map((r) => finite(r.value)),
            1e-4,
          );
          for (let k = 0; k <= m; k++)
            expectSlope(
              here.map((r) => r.hessian(k, m)),
              m,
              (point) => results(point).map((r) => r.gradient(k)),
              1e-4,
            );
        }
      },
    );

  if (margin)
    it("has a margin that holds all the probability", () => {
      expect(marginLogInterval(margin, -Infinity, Infinity, duals(eta, 3), trials[3]).value).toBe(
        0,
      );
      expect(margin.logDensity(-Infinity, duals(eta, 3), trials[3]).value).toBe(-Infinity);
    });

  it("has finite derivatives wherever extreme predictors leave a finite likelihood", () => {
    const failures = [];
    const positive = ["inverse", "identity"].includes(options.link);
    for (let m = 0; m < size; m++)
      for (const far of [-30, -10, 10, 30].filter((value) => value > 0 || m > 0 || !positive)) {
        const point = eta.with(
          m,
          eta[m].map(() => far),
        );
        const { first, second } = at(point);
        for (const [i, value] of pointwise(point).entries()) {
          const parts = [value, ...[...first, ...second].map((values) => values[i])];
          if (!(value < -1e100 || parts.every(Number.isFinite)))
            failures.push(`η${m} = ${far}, density: ${parts}`);
          for (const method of margin ? ["logCdf", "logSurvival"] : []) {
            const tail = margin[method](outcomes[i], duals(point, i), trials[i]);
            const sound = tail.value <= 0 && Number.isFinite(tail.gradient(m) + tail.hessian(m, m));
            if (!(tail.value < -1e100 || sound))
              failures.push(`η${m} = ${far}, ${method}(${outcomes[i]}): ${tail.value}`);
          }
        }
      }
    expect(failures).toEqual([]);
  });

  it("accepts its own draws, starts near them, and knows its information", () => {
    const rows = 2000;
    const constant = (centres) => centres.map((centre) => new Float64Array(rows).fill(centre));
    const truth = constant(CENTRES.slice(0, size));
    const sample = simulate(family, truth, random).response;
    expect(family.check(sample)).toBeUndefined();
    const bound = family.likelihood(sample);
    const starts = family.start(sample);
    expect(starts.every(({ spread }) => spread > 0 && spread < Infinity)).toBe(true);
    expect(
      (bound.total(truth) - bound.total(constant(starts.map(({ centre }) => centre)))) / rows,
    ).toBeLessThan(0.5);

    const { first, second } = at(truth, bound);
    const expected = rowArrays(pairs, rows);
    bound.expectedSecond?.(truth, expected);
    const residuals = bound.expectedSecond
      ? second.map((values, pair) => values.map((v, i) => v - expected[pair][i]))
      : [];
    for (const values of [...first, ...residuals])
      expect(Math.abs(mean(values))).toBeLessThan(4.5 * Math.sqrt(variance(values) / rows) + 1e-12);
  });

  if (family.pool)
    it("pools rows into cells without changing the likelihood", () => {
      const cellOfRow = Int32Array.of(0, 1, 0, 2, 1, 0, 2, 2);
      const byCell = eta.map((values) => values.slice(0, 3));
      const byRow = byCell.map((values) => Float64Array.from(cellOfRow, (cell) => values[cell]));
      const pooled = family.pool(response, cellOfRow, 3);
      expect(pooled.total(byCell)).toBeCloseTo(likelihood.total(byRow), 10);
      at(byCell, pooled).second.forEach((values, pair) => {
        const rows = at(byRow).second[pair];
        expect(values[1]).toBeCloseTo(rows[1] + rows[4], 10);
      });
    });
});
