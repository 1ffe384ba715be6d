import { dualLogGamma, logGamma, mean } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import {
  COUNTS,
  defineFamily,
  Gamma,
  identityLink,
  logLink,
  Normal,
  POSITIVE,
  Poisson,
  Random,
  StudentT,
} from "../src/index.js";
import { expectClose } from "./helpers.js";

const locationScale = (id, standard) =>
  defineFamily({
    id,
    parameters: [
      { name: "mu", link: identityLink },
      { name: "sigma", link: logLink },
    ],
    logDensity: (y, [mu, sigma]) => standard(mu.sub(y).div(sigma)).sub(sigma.log()),
  });

const normal = locationScale("normal", (z) =>
  z
    .square()
    .add(Math.log(2 * Math.PI))
    .div(-2),
);
const cauchy = locationScale("cauchy", (z) => z.square().log1p().add(Math.log(Math.PI)).neg());
const gamma = defineFamily({
  id: "gamma",
  parameters: [{ name: "mu", link: logLink }],
  support: POSITIVE,
  logDensity: (y, [shape]) => shape.sub(1).mul(Math.log(y)).sub(y).sub(dualLogGamma(shape)),
});
const poisson = defineFamily({
  id: "poisson",
  parameters: [{ name: "mu", link: logLink }],
  support: COUNTS,
  logDensity: (y, [mu]) =>
    mu
      .log()
      .mul(y)
      .sub(mu)
      .sub(logGamma(y + 1)),
});

describe("a family from its log density alone", () => {
  it.each([
    ["a narrow, distant normal", normal, [5000, 0.1], new Normal({ mu: 5000, sigma: 0.1 })],
    ["a wide normal", normal, [3, 1e4], new Normal({ mu: 3, sigma: 1e4 })],
    ["a law without moments", cauchy, [1, 2], new StudentT({ mu: 1, sigma: 2, nu: 1 })],
    ["a pole at zero", gamma, [0.3], new Gamma({ shape: 0.3, scale: 1 })],
    ["counts", poisson, [40], new Poisson({ mu: 40 })],
  ])("finds the distribution of %s", (_name, family, parameters, exact) => {
    const law = family.distribution(parameters);
    for (const tail of ["lower", "upper"])
      for (const p of [1e-40, 1e-3, 0.4]) {
        const x = exact.quantile(p, tail);
        expectClose(law.logCdf(x), exact.logCdf(x), 1e-8);
        expectClose(law.logSurvival(x), exact.logSurvival(x), 1e-8);
        expectClose(law.quantile(p, tail), x, 1e-8);
      }
    expectClose(law.mean, exact.mean, 1e-9, Math.sqrt(exact.variance));
    expectClose(law.variance, exact.variance, 1e-8);
  });

  it("starts at the maximum likelihood, whatever the units", () => {
    const y = new Random(1).normals(new Float64Array(200)).map((z) => 3e6 + 5e4 * z);
    const [mu, sigma] = normal.start({ columns: [y] });
    const sd = Math.sqrt(mean(y.map((value) => (value - mean(y)) ** 2)));
    expectClose(mu.centre, mean(y), 1e-3, sd);
    expectClose(Math.exp(sigma.centre), sd, 1e-3);
    expectClose(mu.spread, sd, 0.01);
  });

  it("refuses a density without its constants, and an illegal parameter", () => {
    const bare = locationScale("bare", (z) => z.square().div(-2));
    expect(() => bare.distribution([0, 1]).cdf(0)).toThrow("adds up to 2.50");
    expect(() => normal.distribution([0, -1])).toThrow("sigma must be in the range");
  });
});
