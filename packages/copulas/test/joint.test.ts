import * as laws from "@partialpool/distributions";
import { familyFrom } from "@partialpool/distributions/catalogue";
import { pairIndex } from "@partialpool/distributions/internal";
import { integrate, normalCdf } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { copulaNames, resolveCopulaFamily, resolveFamily } from "../src/catalogue.js";
import {
  clayton90,
  frank,
  joint,
  jointDistribution,
  multivariateGaussian,
  sampleSelection,
} from "../src/index.js";
import { expectClose } from "./helpers.js";

const { Random, rowArrays } = laws;
const MARGINS = {
  continuous: laws.gumbelMin(),
  binary: laws.bernoulli({ link: "robit5" }),
  ordinal: laws.cumulative({ categories: 4, link: "probit" }),
  count: laws.negativeBinomial(),
  tweedie: laws.tweedie(),
  hurdle: familyFrom({ id: "hurdle-gamma" }),
};
const kinds = Object.keys(MARGINS);
const copulas = copulaNames();
// Every pairing, and every copula in turn.
const PAIRINGS = kinds.flatMap((a, i) =>
  kinds.map((b, j) => [a, b, copulas[(6 * i + j) % copulas.length]]),
);

const valuesAt = (family, eta, i) =>
  family.parameters.map(({ link }, k) => link.inverse(eta[k][i]));

function sampleRows(family, rows) {
  const random = new Random(1, family.parameters.length);
  const eta = rowArrays(family.parameters.length, rows).map((values) =>
    values.map(() => 0.4 * random.normal()),
  );
  const drawn = Array.from(eta[0], (_, i) =>
    family.jointDistribution(valuesAt(family, eta, i)).draw(random),
  );
  return {
    eta,
    drawn,
    columns: family.joint.margins.map((_, j) => Float64Array.from(drawn, (row) => row[j])),
  };
}

function expand(likelihood, eta) {
  const [first, second] = [eta.length, pairIndex(eta.length, 0)].map((count) =>
    rowArrays(count, likelihood.rows),
  );
  const values = new Float64Array(likelihood.rows);
  likelihood.derivatives(eta, first, second);
  likelihood.pointwise(eta, values);
  return { values, first, second };
}

function expectDerivatives(likelihood, eta) {
  const here = expand(likelihood, eta);
  const step = 1e-5;
  eta.forEach((centre, m) => {
    const third = rowArrays(here.second.length, likelihood.rows);
    likelihood.third(eta, m, third);
    const [up, down] = [step, -step].map((by) =>
      expand(
        likelihood,
        eta.with(
          m,
          centre.map((value) => value + by),
        ),
      ),
    );
    centre.forEach((_, i) => {
      const slope = (pick) => (pick(up)[i] - pick(down)[i]) / (2 * step);
      expectClose(
        here.first[m][i],
        slope(({ values }) => values),
        1e-6,
        `first ${m}`,
      );
      for (let k = 0; k < eta.length; k++)
        expectClose(
          here.second[pairIndex(k, m)][i],
          slope(({ first }) => first[k]),
          1e-6,
          `second ${k} ${m}`,
        );
      for (const [pair, values] of third.entries())
        expectClose(
          values[i],
          slope(({ second }) => second[pair]),
          1e-3,
          `third ${pair} ${m}`,
        );
    });
  });
}

describe.each(PAIRINGS)("%s with %s by the %s copula", (a, b, name) => {
  const family = joint({ margins: [MARGINS[a], MARGINS[b]], copula: resolveCopulaFamily(name) });
  const { eta, drawn, columns } = sampleRows(family, 6);

  it("has the derivatives of its log-likelihood, which is that of its law", () => {
    const likelihood = family.likelihood({ columns });
    expectDerivatives(likelihood, eta);
    for (const [i, value] of expand(likelihood, eta).values.entries())
      expectClose(
        value,
        family.jointDistribution(valuesAt(family, eta, i)).logDensity(drawn[i]),
        1e-9,
      );
  });

  it("sums over the second response to the first's own density", () => {
    const law = family.jointDistribution(valuesAt(family, eta, 0));
    const [y] = drawn[0];
    const { discrete, massAtZero, lower } = law.margins[1].support;
    const at = (other) => Math.exp(law.logDensity([y, other]));
    const total = discrete
      ? Array.from({ length: 150 }, (_, k) => at(k)).reduce((sum, p) => sum + p)
      : integrate(at, lower, Infinity, { breaks: [1], relativeTolerance: 1e-7 }).value +
        (massAtZero ? at(0) : 0);
    expectClose(Math.log(total), law.margins[0].logDensity(y), 1e-5);
  });
});

describe("two responses", () => {
  it("are bivariate normal with normal margins and the Gaussian copula", () => {
    const law = joint({ margins: [laws.gaussian(), laws.gaussian()] }).jointDistribution([
      1, 2, -1, 0.5, 0.7,
    ]);
    const normal = new laws.BivariateNormal({ mu1: 1, sigma1: 2, mu2: -1, sigma2: 0.5, rho: 0.7 });
    for (const point of [
      [0, 0],
      [60, -20],
    ])
      expectClose(law.logDensity(point), normal.logDensity(point), 1e-10);
    expectClose(law.meanGiven(0, [undefined, 0]), 1 + 0.7 * 4, 1e-8);
  });

  it("tie a success to small values under clayton90, as in Klein et al. (2018)", () => {
    const law = jointDistribution(
      [new laws.Bernoulli({ mu: 0.2 }), new laws.Normal({ mu: 0, sigma: 1 })],
      clayton90().at(2),
    );
    expectClose(
      Math.exp(law.logMeasure([1, [-Infinity, -1]])),
      (0.2 ** -2 + normalCdf(-1) ** -2 - 1) ** -0.5,
      1e-12,
    );
  });

  it.each(copulas)("stay finite far in the tails and under strong dependence with %s", (name) => {
    const copula = resolveCopulaFamily(name);
    for (const second of [laws.gaussian(), laws.poisson()]) {
      const family = joint({ margins: [laws.bernoulli({ link: "probit" }), second], copula });
      const columns = [Float64Array.of(0, 1, 0, 1), Float64Array.of(0, 0, 30, 30)];
      for (const [latent, dependence] of [
        [-9, 2.5],
        [9, 2.5],
        [0, -25],
      ]) {
        const own =
          name === "independence"
            ? []
            : [copula.parameter.link.name === "atanh" ? Math.max(dependence, -2.5) : dependence];
        const eta = [latent, ...second.parameters.map(() => 0), ...own].map((value) =>
          new Float64Array(4).fill(value),
        );
        const { values, first, second: curvatures } = expand(family.likelihood({ columns }), eta);
        expect(
          [values, ...first, ...curvatures]
            .flatMap((row) => [...row])
            .filter((value) => !Number.isFinite(value)),
        ).toEqual([]);
      }
    }
  });

  it("pool to the same likelihood, with the exact expected information", () => {
    const family = joint({ margins: [MARGINS.binary, MARGINS.ordinal], copula: frank() });
    const outcomes = [...new Array(8).keys()];
    const columns = [
      Float64Array.from(outcomes, (k) => k % 2),
      Float64Array.from(outcomes, (k) => k >> 1),
    ];
    const eta = [0.3, 0.8, -0.2, 0.1, 2].map((value) => Float64Array.of(value));
    const rows = expand(
      family.likelihood({ columns }),
      eta.map(([value]) => new Float64Array(8).fill(value)),
    );
    const pooled = family.pool({ columns }, new Int32Array(8), 1);
    const [first, observed, expected] = [5, 15, 15].map((count) => rowArrays(count, 1));
    pooled.derivatives(eta, first, observed);
    pooled.expectedSecond(eta, expected);
    const total = (values, weight = () => 1) =>
      values.reduce((sum, value, i) => sum + weight(i) * value, 0);
    expectClose(pooled.total(eta), total(rows.values), 1e-12);
    rows.second.forEach((values, pair) => {
      expectClose(observed[pair][0], total(values), 1e-12);
      expectClose(
        expected[pair][0],
        total(values, (i) => 8 * Math.exp(rows.values[i])),
        1e-9,
      );
    });
  });

  it("give Heckman's likelihood under sample selection", () => {
    const likelihood = sampleSelection().likelihood({
      columns: [Float64Array.of(0, 1), Float64Array.of(Number.NaN, 2)],
    });
    const eta = [0.4, 1, Math.log(2), Math.atanh(0.6)].map((value) =>
      Float64Array.of(value, value),
    );
    const { values } = expand(likelihood, eta);
    expectClose(Math.exp(values[0]), normalCdf(-0.4), 1e-13);
    expectClose(
      Math.exp(values[1]),
      new laws.Normal({ mu: 1, sigma: 2 }).density(2) * normalCdf((0.4 + 0.3) / 0.8),
      1e-13,
    );
    expectDerivatives(likelihood, eta);
  });
});

describe("more responses", () => {
  it.each([
    ["binary", "continuous", "ordinal", "tweedie"],
    ["binary", "ordinal", "count"],
  ])("have the derivatives of their log-likelihood", (...chosen) => {
    const family = joint({ margins: chosen.map((kind) => MARGINS[kind]) });
    const { eta, columns } = sampleRows(family, 2);
    expectDerivatives(family.likelihood({ columns }), eta);
  });

  // With one common factor, a box is an integral in one dimension.
  it.each([
    [3, 1e-7],
    [4, 1e-5],
    [5, 1e-3],
    [6, 5e-3],
  ])("give the box of %d ordered variables within %d", (size, tolerance) => {
    const loadings = [0.8, -0.6, 0.5, 0.7, -0.3, 0.6].slice(0, size);
    const correlation = loadings.map((a, i) => loadings.map((b, j) => (i === j ? 1 : a * b)));
    const cuts = [-Infinity, -0.5, 0.7, Infinity];
    const codes = [2, 0, 1, 0, 1, 2].slice(0, size);
    const margin = new laws.Cumulative({ mu: 0, thresholds: cuts.slice(1, -1), link: "probit" });
    const given = (z) =>
      loadings.reduce(
        (p, a, j) => {
          const below = (cut) => normalCdf((cut - a * z) / Math.sqrt(1 - a * a));
          return p * (below(cuts[codes[j] + 1]) - below(cuts[codes[j]]));
        },
        Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
      );
    const law = jointDistribution(
      codes.map(() => margin),
      multivariateGaussian(correlation),
    );
    expect(Math.abs(law.logDensity(codes) - Math.log(integrate(given, -9, 9).value))).toBeLessThan(
      tolerance,
    );
  });
});

it("rebuilds a joint family from its id and options, and refuses what it cannot join", () => {
  const family = joint({
    margins: [MARGINS.ordinal, MARGINS.hurdle],
    copula: resolveCopulaFamily({ id: "t", options: { df: 3 } }),
  });
  const { eta, columns } = sampleRows(family, 3);
  const copy = resolveFamily(
    JSON.parse(JSON.stringify({ id: family.id, options: family.options })),
  );
  expect(copy.likelihood({ columns }).total(eta)).toBe(family.likelihood({ columns }).total(eta));
  expect(() => joint({ margins: [laws.categorical(), laws.gaussian()] })).toThrow("no cdf");
  expect(() => joint({ margins: [1, 2, 3].map(laws.gaussian), copula: frank() })).toThrow(
    "joins two responses",
  );
  expect(() => sampleSelection({ margins: [laws.poisson(), laws.gaussian()] })).toThrow("binomial");
});
