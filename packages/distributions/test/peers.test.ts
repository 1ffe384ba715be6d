import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as entry from "../src/index.js";
import { column, expectClose } from "./helpers.js";
import { exported } from "./law-cases.js";

const peers = JSON.parse(readFileSync(new URL("fixtures/peers.json", import.meta.url), "utf8"));

it.each(peers.laws)("$law $parameters agrees with R in both tails", (row) => {
  const law = new (exported(row.law))(row.parameters);
  for (const [i, x] of row.x.entries()) {
    expectClose(law.logDensity(x), row.logDensity[i], 1e-11, 1);
    expectClose(law.logCdf(x), row.logCdf[i], 1e-10);
    expectClose(law.logSurvival(x), row.logSurvival[i], 1e-10);
  }
});

it.each(peers.gig)("the GIG law $parameters agrees with Bessel functions", (row) => {
  const law = new entry.GeneralisedInverseGaussian(row.parameters);
  expectClose(law.logDensity(1), row.logDensityAtOne, 1e-10);
  expectClose(law.mean, row.mean, 1e-10);
  expectClose(law.variance, row.variance, 1e-9);
});

it("has the Tweedie density and derivatives of mgcv", () => {
  const field = (name) => column(...peers.tweedie.map((row) => row[name]));
  const rows = peers.tweedie.length;
  const likelihood = entry.tweedie().likelihood({ columns: [field("y")] });
  const eta = [field("mu").map(Math.log), field("rho"), field("theta")];
  const [[value], first, second] = [1, 3, 6].map((count) => entry.rowArrays(count, rows));
  likelihood.pointwise(eta, value);
  likelihood.derivatives(eta, first, second);
  const ours = {
    value,
    inRho: first[1],
    inTheta: first[2],
    rhoRho: second[2],
    rhoTheta: second[4],
    thetaTheta: second[5],
  };
  for (const [name, values] of Object.entries(ours))
    for (const [i, row] of peers.tweedie.entries())
      expectClose(values[i], row[name], 1e-8, 1, name);
});

describe.each(peers.rectangles)("mvtnorm, case %#", (row) => {
  it("has the same rectangle probability, within both errors", () => {
    const { probability, error, converged } = entry.normalRectangleProbability({
      ...row,
      relativeTolerance: 1e-3,
    });
    expect(converged).toBe(true);
    expect(error).toBeLessThan(1e-3 * probability);
    expect(Math.abs(probability - row.probability)).toBeLessThan(error + row.error);
  });

  it("has the same normal and t densities", () => {
    const { mean, covariance, x } = row;
    expectClose(new entry.MultivariateNormal(row).logDensity(x), row.normal, 1e-12);
    const t = new entry.MultivariateT({ location: mean, scale: covariance, nu: 3.5 });
    expectClose(t.logDensity(x), row.t, 1e-12);
  });
});
