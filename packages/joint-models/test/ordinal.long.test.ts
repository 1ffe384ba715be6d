import { frank, multivariateArchimedean, multivariateGaussian } from "@partialpool/copulas";
import { Random } from "@partialpool/distributions";
import { it } from "vitest";
import { ordinalCopula, ordinalGee } from "../src/index.js";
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
  const fits = Array.from({ length: 100 }, (_, replicate) => {
    const data = ratings(copula, 200, new Random(replicate, label));
    return estimator({ data, formula: "y ~ x", cluster: "id", time: "visit", ...options });
  });
  expectRecovery(label, fits, { "threshold(0|1)": -0.5, x: 0.6, ...dependence });
});
