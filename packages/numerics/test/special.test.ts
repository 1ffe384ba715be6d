import { describe, expect, it } from "vitest";
import {
  digamma,
  incompleteBeta,
  incompleteGamma,
  LOG_SQRT_2PI,
  log1mExp,
  logAddExp,
  logChoose,
  logGamma,
  logGammaRatio,
  logIncompleteBeta,
  logIncompleteGamma,
  normalCdf,
  normalLogCdf,
  normalLogInterval,
  normalQuantile,
  normalQuantileOfLog,
  quantileOfSorted,
  softplus,
  stirlingError,
  trigamma,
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

describe("functions on the log scale", () => {
  // Closed forms, at arguments where the plain functions underflow or cancel.
  it.each([
    ["log Q(1, 5000)", logIncompleteGamma(1, 5000, "upper"), -5000],
    ["log Q(2, 900)", logIncompleteGamma(2, 900, "upper"), Math.log(901) - 900],
    ["log P(½, 50)", logIncompleteGamma(0.5, 50), -2 * normalCdf(-10)],
    ["log I(0.1; 900, 1)", logIncompleteBeta(900, 1, 0.1), 900 * Math.log(0.1)],
    [
      "log(1 − I(0.3; 1e-9, 1))",
      logIncompleteBeta(1e-9, 1, 0.3, "upper"),
      log1mExp(1e-9 * Math.log(0.3)),
    ],
    ["log I(½; 1e13, 1e13)", logIncompleteBeta(1e13, 1e13, 0.5), -Math.LN2],
    ["log Γ(1e15 + 1) / Γ(1e15)", logGammaRatio(1e15, 1), Math.log(1e15)],
    ["Φ⁻¹ of log Φ(−300)", normalQuantileOfLog(normalLogCdf(-300)), -300],
    ["log(Φ(∞) − Φ(50))", normalLogInterval(50, Infinity), normalLogCdf(-50)],
    ["log(Φ(1e-20) − Φ(0))", normalLogInterval(0, 1e-20), Math.log(1e-20) - LOG_SQRT_2PI],
  ])("%s", (_name, actual, expected) => {
    expect(actual / expected).toBeCloseTo(1, 12);
  });

  it.each([0.01, 1, 9.5, 10, 40])("Stirling's error at %d follows from the gamma function", (x) => {
    const log = Math.log(x);
    expect(stirlingError(x)).toBeCloseTo(logGamma(x) - (x - 0.5) * log + x - LOG_SQRT_2PI, 12);
    expect(stirlingError(x, 1)).toBeCloseTo(digamma(x) - log + 0.5 / x, 12);
    expect(stirlingError(x, 2)).toBeCloseTo(trigamma(x) - 1 / x - 0.5 / x ** 2, 10);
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
