import { toRows } from "@partialpool/linalg";
import {
  integrate,
  mean,
  normalCdf,
  normalLogCdf,
  normalLogDensity,
  variance,
} from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import {
  Beta,
  BivariateNormal,
  bivariateNormalCdf,
  bivariateNormalLogCdf,
  Dirichlet,
  Gamma,
  InverseGamma,
  InverseWishart,
  LKJ,
  MultivariateNormal,
  MultivariateT,
  Normal,
  normalRectangleProbability,
  Random,
  StudentT,
  Wishart,
} from "../src/index.js";
import { expectClose, KOLMOGOROV_LIMIT, kolmogorov } from "./helpers.js";

const equicorrelated = (size, rho) =>
  Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? 1 : rho)),
  );

describe("the bivariate normal cdf", () => {
  const correlations = [-0.999, -0.93, -0.6, 0, 0.2, 0.8, 0.93, 0.999];

  it.each(correlations)("has Sheppard's value at the origin for rho = %d", (rho) => {
    expectClose(bivariateNormalCdf(0, 0, rho), Math.acos(-rho) / (2 * Math.PI), 1e-13);
  });

  it.each(correlations)("is the integral of the conditional cdf for rho = %d", (rho) => {
    const spread = Math.sqrt((1 - rho) * (1 + rho));
    for (const [h, k] of [
      [0.3, 1.2],
      [-2, 1],
      [-6, -5],
      [-30, 2],
      [-9, 9.5],
      [-60, -60],
    ]) {
      const actual = bivariateNormalLogCdf(h, k, rho);
      const share = (x) =>
        Math.exp(normalLogDensity(x) + normalLogCdf((k - rho * x) / spread) - actual);
      const breaks = [1e-4, 1e-3, 0.01, 0.1, 1].map((gap) => h - gap);
      expectClose(integrate(share, -Infinity, h, { breaks }).value, 1, 1e-8);
    }
  });

  it("reaches its limits", () => {
    expect(bivariateNormalCdf(1, 2, 1)).toBe(normalCdf(1));
    expectClose(bivariateNormalCdf(1, 2, -1), normalCdf(1) - normalCdf(-2), 1e-15);
    expect(bivariateNormalLogCdf(-1, 0.5, -1)).toBe(-Infinity);
    expect(bivariateNormalLogCdf(-50, Infinity, 0.3)).toBe(normalLogCdf(-50));
    expect(bivariateNormalCdf(-Infinity, Infinity, 0.3)).toBe(0);
    expectClose(bivariateNormalLogCdf(9, 9, 0), -2 * normalCdf(-9), 1e-12);
    for (const far of [1e4, 1e9, 1e100])
      expectClose(
        bivariateNormalLogCdf(-far, -far / 3, 0),
        normalLogCdf(-far) + normalLogCdf(-far / 3),
        1e-13,
      );
    expect(() => bivariateNormalCdf(0, 0, 1.1)).toThrow("rho must be");
  });

  it("serves the BivariateNormal law", () => {
    const law = new BivariateNormal({ mu1: 1, sigma1: 2, mu2: -1, sigma2: 3, rho: 0.4 });
    expect(law.cdf([3, 5])).toBe(bivariateNormalCdf(1, 2, 0.4));
  });
});

describe("rectangle probabilities", () => {
  it.each([1, 2, 3, 4, 8])(
    "give the orthant 1 / (d + 1) in %d dimensions, within the error",
    (size) => {
      const options = { covariance: equicorrelated(size, 0.5), lower: new Float64Array(size) };
      const { probability, error } = normalRectangleProbability({
        ...options,
        relativeTolerance: 1e-3,
      });
      expect(Math.abs(probability - 1 / (size + 1))).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(size > 3 ? 1e-3 : 1e-9);
    },
  );

  it.each([2, 3, 5])("stay accurate in a far corner of %d dimensions", (size) => {
    // Given their common factor, equicorrelated variables are independent.
    const given = (z) => Math.exp(normalLogDensity(z) + size * normalLogCdf(z - 7 * Math.SQRT2));
    const expected = integrate(given, 0, 30).value;
    const options = {
      covariance: equicorrelated(size, 0.5),
      lower: new Float64Array(size).fill(7),
    };
    const { probability } = normalRectangleProbability({ ...options, relativeTolerance: 5e-3 });
    expectClose(probability, expected, size > 3 ? 5e-3 : 1e-9);
  });

  it("say when the points ran out, and refuse bad input", () => {
    const covariance = equicorrelated(6, 0.5);
    const upper = new Float64Array(6);
    expect(normalRectangleProbability({ covariance, upper, maxPoints: 100 }).converged).toBe(false);
    expect(() => normalRectangleProbability({ covariance, upper: [0] })).toThrow(
      "upper must have 6",
    );
    expect(() =>
      normalRectangleProbability({ covariance, upper, lower: upper.with(2, 1) }),
    ).toThrow("lower[2]");
  });
});

describe("laws of vectors and matrices", () => {
  const scale = [
    [2, 0.6, -0.3],
    [0.6, 1, 0.2],
    [-0.3, 0.2, 1.5],
  ];
  const a = [1, -2, 0.5];
  const form = (rows) => rows.reduce((total, row, i) => total + a[i] * combination(row), 0);
  const combination = (x) => a.reduce((total, weight, i) => total + weight * x[i], 0);
  const centre = [1, 2, 3];
  const [mu, sigma] = [combination(centre), Math.sqrt(form(scale))];
  const entryOf = (i, j) => (draw) => (1 + toRows(draw)[i][j]) / 2;

  it.each([
    [
      "MultivariateNormal",
      new MultivariateNormal({ mean: centre, covariance: scale }),
      combination,
      new Normal({ mu, sigma }),
    ],
    [
      "MultivariateT",
      new MultivariateT({ location: centre, scale, nu: 3 }),
      combination,
      new StudentT({ mu, sigma, nu: 3 }),
    ],
    [
      "Dirichlet",
      new Dirichlet({ alpha: [0.3, 2, 1] }),
      (x) => x[0] + x[2],
      new Beta({ a: 1.3, b: 2 }),
    ],
    [
      "Wishart",
      new Wishart({ nu: 4.5, scale }),
      (x) => form(toRows(x)),
      new Gamma({ shape: 2.25, scale: 2 * form(scale) }),
    ],
    [
      "InverseWishart",
      new InverseWishart({ nu: 4.5, scale }),
      (x) => form(toRows(x)),
      new InverseGamma({ shape: 1.25, scale: form(scale) / 2 }),
    ],
    [
      "LKJ, first entry",
      new LKJ({ size: 4, eta: 0.7 }),
      entryOf(1, 0),
      new Beta({ a: 1.7, b: 1.7 }),
    ],
    [
      "LKJ, last entry",
      new LKJ({ size: 4, eta: 0.7 }),
      entryOf(3, 2),
      new Beta({ a: 1.7, b: 1.7 }),
    ],
  ])("%s draws have the known margin", (name, law, summary, margin) => {
    const random = new Random(1, name);
    const draws = Array.from({ length: 5000 }, () => summary(law.draw(random)));
    expect(kolmogorov(draws, (x) => margin.cdf(x))).toBeLessThan(KOLMOGOROV_LIMIT);
  });

  it.each([
    ["Dirichlet", new Dirichlet({ alpha: [1, 2, 3] }), new Dirichlet({ alpha: [2, 2.5, 3] })],
    [
      "Wishart",
      new Wishart({ nu: 6.5, scale }),
      new Wishart({ nu: 7, scale: scale.map((row) => row.map((value) => 0.8 * value)) }),
    ],
    [
      "InverseWishart",
      new InverseWishart({ nu: 6, scale: equicorrelated(3, 0.1) }),
      new InverseWishart({ nu: 7, scale }),
    ],
    ["LKJ", new LKJ({ size: 4, eta: 1 }), new LKJ({ size: 4, eta: 2.5 })],
  ])("%s densities have ratios that average 1", (name, from, to) => {
    const random = new Random(2, name);
    const ratios = Array.from({ length: 5000 }, () => from.draw(random)).map((x) =>
      Math.exp(to.logDensity(x) - from.logDensity(x)),
    );
    const error = Math.sqrt(variance(ratios) / ratios.length);
    expect(error).toBeLessThan(0.04);
    expect(Math.abs(mean(ratios) - 1)).toBeLessThan(4 * error);
  });

  it("have the constants of closed forms", () => {
    const unit = equicorrelated(2, 0);
    expectClose(
      new Dirichlet({ alpha: [2, 3] }).logDensity([0.3, 0.7]),
      Math.log(12 * 0.3 * 0.49),
      1e-14,
    );
    // Γ₂(3/2) = π / 2, and the 3 × 3 correlation matrices fill the volume π² / 2.
    for (const Law of [Wishart, InverseWishart])
      expectClose(
        new Law({ nu: 3, scale: unit }).logDensity(unit),
        -1 - Math.log(4 * Math.PI),
        1e-14,
      );
    expectClose(
      new LKJ({ size: 3, eta: 1 }).logDensity(equicorrelated(3, 0.4)),
      Math.log(2 / Math.PI ** 2),
      1e-14,
    );
    expect(new Wishart({ nu: 3, scale: unit }).logDensity(equicorrelated(2, 2))).toBe(-Infinity);
    expect(toRows(new InverseWishart({ nu: 5, scale: unit }).mean)).toEqual([
      [0.5, 0],
      [0, 0.5],
    ]);
  });

  it("draws Dirichlet shares on the log scale where they underflow", () => {
    const logs = new Dirichlet({ alpha: new Float64Array(50).fill(1e-5) }).logDraw(new Random(1));
    expect(logs.every(Number.isFinite)).toBe(true);
    expect(Math.min(...logs)).toBeLessThan(-1000);
    expectClose(50 * mean(logs.map(Math.exp)), 1, 1e-14);
  });

  it.each([
    [
      () => new MultivariateNormal({ mean: [0, 0], covariance: equicorrelated(2, 2) }),
      "covariance must be finite and positive definite",
    ],
    [
      () => new MultivariateNormal({ mean: [0], covariance: equicorrelated(2, 0) }),
      "mean must have 2",
    ],
    [
      () =>
        new MultivariateT({
          location: [0, 0],
          scale: [
            [1, 0],
            [0.5, 1],
          ],
          nu: 3,
        }),
      "scale must be a symmetric",
    ],
    [() => new Wishart({ nu: 2, scale }), "nu must be above 2"],
    [() => new Dirichlet({ alpha: [1, 0] }), "alpha[1] must be positive"],
    [() => new LKJ({ size: 3, eta: 0 }), "eta must be positive"],
  ])("name an illegal parameter, case %#", (create, message) => {
    expect(create).toThrow(message);
  });
});
