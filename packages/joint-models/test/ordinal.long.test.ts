import { frank, multivariateArchimedean, multivariateGaussian } from "@partialpool/copulas";
import { Random } from "@partialpool/distributions";
import { expect, it } from "vitest";
import { ordinalCopula, ordinalEfficiency, ordinalGee } from "../src/index.js";
import { expectRecovery } from "./coverage.js";
import { correlationMatrix, ratings } from "./ratings.js";

const normal = (size, of) => multivariateGaussian(correlationMatrix(size, of));
const serial = (rho) => normal(4, (j, k) => rho ** Math.abs(j - k));

it.each([
  ["exchangeable", ordinalCopula, {}, normal(4, () => 0.5), { rho: 0.5 }],
  ["ar1", ordinalCopula, { correlation: "ar1" }, serial(-0.6), { rho: -0.6 }],
  [
    "unstructured",
    ordinalCopula,
    { correlation: "unstructured" },
    normal(3, (j, k) => 0.3 * (j + k) - 0.4),
    { "rho(0,1)": -0.1, "rho(1,2)": 0.5 },
  ],
  [
    "frank",
    ordinalCopula,
    { copula: "frank" },
    multivariateArchimedean(frank().at(4), 4),
    { theta: 4 },
  ],
  ["independence", ordinalCopula, { correlation: "independence" }, serial(0.7), {}],
  ["GEE, banded", ordinalGee, { correlation: "banded" }, serial(0.7), {}],
])("recovers and covers the truth: %s", (label, estimator, options, copula, dependence) => {
  const fits = Array.from({ length: 30 }, (_, replicate) => {
    const data = ratings(copula, 200, new Random(replicate, label));
    return estimator({ data, formula: "y ~ x", cluster: "id", time: "visit", ...options });
  });
  expectRecovery(label, fits, { "threshold(0|1)": -0.5, x: 0.6, ...dependence });
});

it("gives the variances of Kurada's first design", () => {
  const random = new Random(1, "design");
  const data = Array.from({ length: 3000 }, (_, row) => ({
    id: Math.floor(row / 3),
    a: 2 * random.uniform() - 1,
    b: random.uniform(),
  }));
  const truth = { link: "probit", thresholds: [0, 0.42], slopes: { a: -0.25, b: -0.45 }, rho: 0.7 };
  const { parameters } = ordinalEfficiency({ data, cluster: "id", formula: "~ a + b", ...truth });
  // The optimal row is the thesis's, and the likelihood's an independent recomputation.
  // Both are for other draws of the covariates, which moves them by a few percent.
  const expected = { optimal: [1.948, 1.979, 0.939, 3.65], ml: [1.92, 1.95, 0.89, 3.63] };
  for (const [method, values] of Object.entries(expected))
    for (const [j, value] of values.entries())
      expect(Math.abs(parameters[j].variance[method] / value - 1)).toBeLessThan(0.06);
});
