import { mean, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { Binomial, Normal, Poisson, Random } from "../src/index.js";

describe.each([
  { name: "normal", law: new Normal({ mu: 1, sigma: 2 }) },
  { name: "binomial", law: new Binomial({ mu: 0.3, trials: 20 }) },
  { name: "poisson", law: new Poisson({ mu: 200 }) },
])("$name", ({ law }) => {
  it.each([1e-3, 0.3, 0.99])("inverts its cdf at %d", (p) => {
    const x = law.quantile(p);
    expect(law.quantile(law.cdf(x))).toBeCloseTo(x, 9);
    expect(law.quantile(Math.exp(law.logSurvival(x)), "upper")).toBeCloseTo(x, 9);
  });

  it("draws with its mean and variance", () => {
    const random = new Random(5);
    const draws = Array.from({ length: 4000 }, () => law.draw(random));
    expect(Math.abs(mean(draws) - law.mean)).toBeLessThan(4 * Math.sqrt(law.variance / 4000));
    expect(Math.abs(variance(draws) / law.variance - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
  });
});

it("names an illegal parameter", () => {
  expect(() => new Normal({ mu: 0, sigma: 0 })).toThrow("sigma must be positive");
});

describe("Random", () => {
  it("repeats a stream, and keeps streams apart", () => {
    const first = (...key) => new Random(...key).uniform();
    expect(first(1, "a")).toBe(first(1, "a"));
    expect(
      new Set([first(1), first(2), first(1, 0), first(1, "0"), first(1, 1, 2), first(1, 12)]).size,
    ).toBe(6);
  });

  it("starts neighbouring streams at independent, uniform values", () => {
    const starts = Array.from({ length: 20000 }, (_, k) => new Random(1, k).uniform() - 0.5);
    const error = 4 / Math.sqrt(20000);
    expect(Math.abs(mean(starts)) * Math.sqrt(12)).toBeLessThan(error);
    expect(Math.abs(mean(starts.slice(1).map((u, k) => 12 * u * starts[k])))).toBeLessThan(error);
  });

  it.each([0.3, 4])("draws gamma variates of shape %d", (shape) => {
    const random = new Random(2);
    const draws = Array.from({ length: 50000 }, () => random.gamma(shape));
    expect(Math.abs(mean(draws) - shape)).toBeLessThan(4 * Math.sqrt(shape / 50000));
    expect(Math.abs(variance(draws) / shape - 1)).toBeLessThan(
      4 * Math.sqrt((2 + 6 / shape) / 50000),
    );
  });
});
