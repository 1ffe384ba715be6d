import { sleepStudy } from "@partialpool/datasets";
import { binomial, Random } from "@partialpool/distributions";
import { cholesky, dot, fromRows } from "@partialpool/linalg";
import { gaussLegendre, mean, variance } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { fit, moments, reml } from "../src/index.js";
import { loadFit } from "../src/saving/load.js";
import { expectWithin } from "./helpers.js";

const random = new Random(3);
const rows = Array.from({ length: 14 }, (_, i) => {
  const [a, b, x] = [i % 3, i % 4, random.normal()];
  return { a, b, x, w: 1 + (i % 2), y: 0.5 * x + 0.7 * a - 0.4 * b + 0.6 * random.normal() };
});

/** A plain tensor rule over the three scales, with the rows' own covariance matrix at each node. */
function byBruteForce() {
  const rule = (most) => gaussLegendre(40, 0, Math.sqrt(most));
  const [noise, scale] = [rule(4), rule(6)];
  const y = Float64Array.from(rows, (row) => row.y - 0.2 * row.x);
  const x = Float64Array.from(rows, (row) => row.x);
  const sums = { mass: 0, sigma: 0, first: 0, slope: 0, slopeSquared: 0 };
  // Nodes are in the roots of the scales, which puts more of them near zero.
  const each = ({ nodes, weights }, visit) =>
    nodes.forEach((root, k) => {
      visit(root ** 2, 2 * root * weights[k] * Math.sqrt(2 / Math.PI) * Math.exp(-(root ** 4) / 2));
    });
  each(noise, (sigma, u) =>
    each(scale, (first, v) =>
      each(scale, (second, w) => {
        const entry = (p, q) =>
          4 * p.x * q.x +
          (p.a === q.a) * first ** 2 +
          (p.b === q.b) * second ** 2 +
          ((p === q) * sigma ** 2) / p.w;
        const factor = cholesky(fromRows(rows.map((p) => rows.map((q) => entry(p, q)))));
        const pull = factor.solve(y);
        const twice = dot(y, pull) + factor.logDeterminant() + rows.length * Math.log(2 * Math.PI);
        const mass = u * v * w * Math.exp(-twice / 2);
        const slope = 0.2 + 4 * dot(x, pull);
        sums.mass += mass;
        sums.sigma += mass * sigma;
        sums.first += mass * first;
        sums.slope += mass * slope;
        sums.slopeSquared += mass * (slope ** 2 + 4 - 16 * dot(x, factor.solve(x)));
      }),
    ),
  );
  return sums;
}

describe("with two groups, a slope and precision weights", async () => {
  const priors = ["x ~ normal(0.2, 2)", "sd ~ normal(0, 1)", "sigma ~ normal(0, 1)"];
  const model = await fit({
    data: rows,
    formula: "y | precision(w) ~ 0 + x + (1 | a) + (1 | b)",
    priors,
    engine: moments({ draws: 20_000, tolerance: 1e-3 }),
  });

  it("agrees with a plain tensor rule", () => {
    const { mass, sigma, first, slope, slopeSquared } = byBruteForce();
    expectWithin(model.moments.logMarginalLikelihood, Math.log(mass), 1e-4);
    expectWithin(model.parameter("sigma").estimate, sigma / mass, 1e-4);
    expectWithin(model.parameter("sd(Intercept|a)").estimate, first / mass, 1e-4);
    expectWithin(model.parameter("x").estimate, slope / mass, 1e-5);
    expectWithin(
      model.parameter("x").sd,
      Math.sqrt(slopeSquared / mass - (slope / mass) ** 2),
      1e-5,
    );
  });

  it("draws from the law whose moments it reports", () => {
    const draws = model.draws();
    draws.names.forEach((name, k) => {
      const [{ estimate, sd }, values] = [model.parameter(name), drawsOf(draws, k)];
      expectWithin(mean(values), estimate, 0.03 * sd, name);
      expectWithin(Math.sqrt(variance(values)), sd, 0.04 * sd, name);
    });
    const [exact, drawn] = ["covariance", "draws"].map(
      (method) => model.predict({ x: [1], a: [0], b: [9] }, { method })[0].sd,
    );
    expectWithin(drawn, exact, 0.03 * exact);
  });

  it("does not depend on the order of the groups, or on the seed", async () => {
    const swapped = await model.refit({
      formula: "y | precision(w) ~ 0 + x + (1 | b) + (1 | a)",
      engine: moments({ draws: 2, seed: 9, tolerance: 1e-3 }),
    });
    for (const { name, estimate } of model.parameters)
      expectWithin(swapped.parameter(name).estimate, estimate, 1e-6, name);
  });
});

describe("on the sleep study", () => {
  const model = { data: readCsv(sleepStudy.csv), formula: "Reaction ~ Days + (1 | Subject)" };

  it("is ridge regression once the scales are held", async () => {
    const held = { ...model, fixed: { sigma: 31, "sd(Intercept|Subject)": 37 } };
    const ours = await fit({
      ...held,
      priors: ["Intercept ~ flat()", "b ~ flat()"],
      engine: moments(),
    });
    const theirs = await fit({ ...held, engine: reml() });
    for (const { name, estimate, sd } of [theirs.parameter("Days"), ...theirs.groupEffects]) {
      expectWithin(ours.parameter(name).estimate, estimate, 1e-7, name);
      expectWithin(ours.parameter(name).sd, sd, 1e-7, name);
    }
    expect(ours.moments.logMarginalLikelihood).toBeNull();
  });

  it("warns if it misses the tolerance, and saves whole", async () => {
    const ours = await fit({ ...model, engine: moments({ tolerance: 1e-300, draws: 50 }) });
    expect(ours.warnings).toEqual([expect.stringContaining("had not settled at 192 nodes")]);
    const loaded = loadFit(ours.save());
    expect([loaded.moments, loaded.draws()]).toEqual([ours.moments, ours.draws()]);
  });
});

it("keeps its digits when the fit is nearly perfect and far from zero", async () => {
  const data = Array.from({ length: 200 }, (_, i) => {
    const x = random.normal();
    return { g: i % 10, x, y: 1e6 + Math.sin(i % 10) + 3 * x + 1e-5 * random.normal() };
  });
  const { parameter } = await fit({ data, formula: "y ~ x + (1 | g)", engine: moments() });
  expectWithin(parameter("sigma").estimate, 1e-5, 2e-6);
  expectWithin(parameter("x").estimate, 3, 4 * parameter("x").sd);
});

it.each([
  [{ formula: "I(y > 0) ~ x", family: binomial() }, "needs the gaussian family"],
  [{ formula: "y ~ (x | a)" }, "(x || g)"],
  [{ formula: "y ~ (1 | a + b + w)" }, "Hold the others"],
  [{ formula: "I(2 * x) ~ x + (1 | a)" }, "cannot be determined"],
])("refuses %j", async (options, message) => {
  await expect(fit({ data: rows, engine: moments(), ...options })).rejects.toThrow(message);
});
