import { expect, it } from "vitest";
import { binomial, rowArrays } from "../src/index.js";
import { column, expectClose } from "./helpers.js";

// The leading terms of the expansions of log F and log(1 − F), and of their derivatives.
it.each([
  ["probit", 1, -1e5, 1e5 + 1e-5, -(1 - 1e-10)],
  ["probit", 0, 1e9, -1e9, -1],
  ["probit", 1, 50, 0, 0],
  ["cloglog", 1, -30, 1 - Math.exp(-30) / 2, -Math.exp(-30) / 2],
  ["cloglog", 1, -800, 1, 0],
  ["cloglog", 1, 800, 0, 0],
  ["cloglog", 0, 40, -Math.exp(40), -Math.exp(40)],
])("the %s link keeps the derivatives of outcome %d at %d", (link, y, eta, slope, curvature) => {
  const likelihood = binomial({ link }).likelihood({ columns: [column(y)] });
  const [first, second, expected] = rowArrays(3, 1);
  likelihood.derivatives([column(eta)], [first], [second]);
  likelihood.expectedSecond([column(eta)], [expected]);
  expectClose(first[0], slope, 1e-12);
  expectClose(second[0], curvature, 1e-12);
  expect(expected[0]).toBeLessThanOrEqual(0);
});
