import { describe, expect, it } from "vitest";
import {
  incompleteBeta,
  incompleteGamma,
  log1mExp,
  logAddExp,
  logChoose,
  normalCdf,
  normalLogCdf,
  normalQuantile,
  quantileOfSorted,
  softplus,
  variance,
} from "../src/index.js";

describe("special functions keep their relative accuracy in the tails", () => {
  // Values from R 4.2: pnorm, qnorm, lchoose, pgamma and pbeta; then closed forms.
  it.each([
    ["log Φ(−40)", normalLogCdf(-40), "-804.6084420137538"],
    ["log Φ(9)", normalLogCdf(9), "-1.1285884059538408e-19"],
    ["Φ(−9)", normalCdf(-9), "1.1285884059538408e-19"],
    ["Φ⁻¹(1e-20)", normalQuantile(1e-20), "-9.2623400897984052"],
    ["log C(2000, 1000)", logChoose(2000, 1000), "1382.2679935374799"],
    ["Q(200, 300)", incompleteGamma(200, 300, "upper"), "3.3711032555258838e-10"],
    ["I(0.1; 30, 5)", incompleteBeta(30, 5, 0.1), "3.0868102000000105e-26"],
    ["softplus(−50)", softplus(-50), Math.exp(-50)],
    ["log1mExp(−1e-20)", log1mExp(-1e-20), Math.log(1e-20)],
    ["logAddExp(−1000, −1000)", logAddExp(-1000, -1000), Math.LN2 - 1000],
  ])("%s", (_name, actual, expected) => {
    expect(actual / Number(expected)).toBeCloseTo(1, 12);
  });
});

describe("summaries", () => {
  it("interpolates quantiles as R does by default", () => {
    expect([0, 0.25, 0.5, 1].map((p) => quantileOfSorted([1, 2, 4, 8], p))).toEqual([
      1, 1.75, 3, 8,
    ]);
  });

  it("keeps the variance of values far from zero", () => {
    expect(variance([1e9 + 1, 1e9 + 2, 1e9 + 3])).toBe(1);
  });
});
