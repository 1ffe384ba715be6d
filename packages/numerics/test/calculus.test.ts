import { describe, expect, it } from "vitest";
import { findRoot, gaussHermite, gaussLegendre, integrate, sum } from "../src/index.js";

const apply = ({ nodes, weights }, f) => sum(nodes.map((x, i) => weights[i] * f(x)));

describe("Gauss rules", () => {
  it.each([1, 2, 5, 20, 101])("Legendre with %d points is exact to its degree", (n) => {
    const rule = gaussLegendre(n, 0, 1);
    expect(apply(rule, () => 1)).toBeCloseTo(1, 13);
    expect(apply(rule, (x) => 2 * n * x ** (2 * n - 1))).toBeCloseTo(1, 12);
  });

  it.each([4, 25, 200, 1000])("Hermite with %d points gives normal moments", (n) => {
    const rule = gaussHermite(n);
    for (const [power, moment] of [1, 0, 1, 0, 3, 0, 15].entries())
      expect(apply(rule, (x) => x ** power)).toBeCloseTo(moment, 11);
  });

  it("refuses a rule without points", () => {
    expect(() => gaussHermite(0)).toThrow("points must be");
  });
});

describe("integrate", () => {
  it.each([
    ["a smooth function", Math.sin, 0, Math.PI, 2],
    ["reversed limits", Math.exp, 1, 0, 1 - Math.E],
    ["a pole at an end", (x) => 1 / Math.sqrt(x), 0, 1, 2],
    ["the whole line", (x) => 1 / (1 + x * x), -Infinity, Infinity, Math.PI],
    ["a slow tail", (x) => x ** -1.5, 1, Infinity, 2],
    ["a left tail", Math.exp, -Infinity, 1, Math.E],
    ["a zero integral", Math.sin, 0, 2 * Math.PI, 0],
  ])("handles %s", (_name, f, lower, upper, expected) => {
    const { value, converged } = integrate(f, lower, upper);
    expect(converged).toBe(true);
    expect(value).toBeCloseTo(expected, 9);
  });

  it("finds a distant peak at a break", () => {
    const peak = (x) => Math.exp(-((x - 1000) ** 2));
    const { value } = integrate(peak, -Infinity, Infinity, { breaks: [1000] });
    expect(value).toBeCloseTo(Math.sqrt(Math.PI), 10);
  });

  it("reports a divergent integral", () => {
    expect(integrate((x) => 1 / x, 0, 1).converged).toBe(false);
  });
});

describe("findRoot", () => {
  it("reaches full precision in few steps", () => {
    let calls = 0;
    const f = (x) => {
      calls++;
      return x * x - 2;
    };
    expect(findRoot(f, 0, 2)).toBeCloseTo(Math.SQRT2, 15);
    expect(calls).toBeLessThan(14);
  });

  it("copes with jumps and infinite ends, and widens on request", () => {
    expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 14);
    expect(findRoot((x) => Math.log(x) + 50, 0, 1) / Math.exp(-50)).toBeCloseTo(1, 12);
    expect(findRoot((x) => x + 1e6, 0, 1, { extend: true })).toBeCloseTo(-1e6, 8);
  });

  it("refuses an interval without a change of sign", () => {
    expect(() => findRoot(Math.exp, 0, 1)).toThrow("same sign");
    expect(() => findRoot((x) => 1 + x * x, 0, 1, { extend: true })).toThrow("same sign");
  });
});
