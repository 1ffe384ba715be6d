import { describe, expect, it } from "vitest";
import { em, fit, ml, reml } from "../src/index.js";
import { data as simulated } from "./fixtures/likelihood.json";
import { expectWithin, familyNamed } from "./helpers.js";

const t = simulated.x.map((x) => Math.round(3 * x));
const data = { ...simulated, t };
const [YEAR, TIMESTAMP] = [
  [2010, 1],
  [1.7e9, 3600],
];
const moved = ([origin, unit]) => ({ ...data, t: t.map((value) => origin + unit * value) });

function expectSamePredictions(fitted, plain) {
  const [ours, theirs] = [fitted, plain].map((model) => model.predict(model.data.take([0, 1, 2])));
  ours.forEach(({ estimate, lower, upper }, i) => {
    const width = theirs[i].upper - theirs[i].lower;
    expectWithin(estimate, theirs[i].estimate, 1e-4 * width);
    expectWithin((upper - lower) / width, 1, 0.08);
  });
}

describe.each([[YEAR], [TIMESTAMP], [[3e-6, 1e-8]], [[0, 1e8]]])("origin and unit %j", (axis) => {
  const [origin, unit] = axis;

  it.each([
    [["y ~ t * f + (t | g)"], "gaussian", reml()],
    [["y ~ t + (t + z | g)", "sigma ~ t"], "gaussian", ml()],
    [["y ~ t + (t | g)"], "gaussian", em()],
    [["y | sampling(z) ~ t + (1 | g)"], "gaussian", ml()],
    [["cbind(yes, size - yes) ~ t + (t | g)"], "binomial", ml()],
    [["count ~ t + (t | g)"], "poisson", reml()],
  ])("leave the fit of %j as it is", async (formula, id, engine) => {
    const plain = await fit({ data, formula, family: familyNamed(id), engine });
    const fitted = await plain.refit({ data: moved(axis) });
    expect(fitted.warnings).toEqual(plain.warnings);
    if (engine.id === "ml") expectWithin(fitted.logLik, plain.logLik, 1e-6);
    for (const { name, estimate, sd } of plain.parameters.filter((p) => /\bt\b/.test(p.name))) {
      if (name.startsWith("cor")) continue;
      expectWithin(
        fitted.parameter(name).estimate * unit,
        estimate,
        1e-4 * Math.abs(estimate),
        name,
      );
      if (sd > 0) expectWithin(fitted.parameter(name).sd * unit, sd, 1e-3 * sd, name);
    }
    // The intercept moves to the old scale's −origin / unit.
    const { data: v } = plain.posterior.covariance([0, 1]);
    const at = -origin / unit;
    const variance = v[0] + 2 * at * v[1] + at * at * v[3];
    expectWithin(fitted.parameters[0].sd ** 2 / variance, 1, 1e-3, "variance of the intercept");
    expectSamePredictions(fitted, plain);
  });
});

it("fits a raw polynomial in the year as it fits an orthogonal one", async () => {
  const options = { data: moved(YEAR), family: familyNamed("poisson"), engine: ml() };
  const raw = await fit({ ...options, formula: "count ~ t + I(t^2) + (1 | g)" });
  const orthogonal = await fit({ ...options, formula: "count ~ poly(t, 2) + (1 | g)" });
  expect(raw.warnings).toEqual([]);
  expectWithin(raw.logLik, orthogonal.logLik, 1e-7);
  expectSamePredictions(raw, orthogonal);
});

it.each([
  ["student-t", "y"],
  ["gamma:identity", "y"],
  ["gaussian", "y | cens(yes == 0)"],
])("fits %s outcomes in any unit: %s", async (id, outcome) => {
  const plain = await fit({ data, formula: `${outcome} ~ x + (1 | g)`, family: familyNamed(id) });
  for (const unit of [1e-8, 1e8]) {
    const fitted = await plain.refit({ data: { ...data, y: data.y.map((y) => y * unit) } });
    expect(fitted.warnings).toEqual([]);
    for (const name of ["x", "sd(Intercept|g)"]) {
      const { estimate, sd } = plain.parameter(name);
      expectWithin(fitted.parameter(name).estimate / unit, estimate, 1e-3 * sd, name);
      expectWithin(fitted.parameter(name).sd / unit, sd, 1e-3 * sd, name);
    }
  }
});
