import { cattleHerds, sleepStudy } from "@partialpool/datasets";
import { binomial, poisson, Random } from "@partialpool/distributions";
import { logistic, sum } from "@partialpool/numerics";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { fit, ml, moments, vb } from "../src/index.js";
import { loadFit } from "../src/saving/load.js";
import { expectWithin } from "./helpers.js";

function simulate(rows, intercept, seed = 1) {
  const random = new Random(seed);
  const effects = random.normals(new Float64Array(24));
  return Array.from({ length: rows }, (_, i) => {
    const [g, h, x] = [i % 12, random.integer(4), random.integer(3) - 1];
    const eta = intercept + 0.5 * x + 0.6 * effects[g] + 0.4 * x * effects[12 + g];
    return { g: `g${g}`, h: `h${h}`, x, y: Number(random.uniform() < logistic(eta)) };
  });
}

const data = simulate(600, 0);
const formula = "y ~ x + (1 + x | g) + (1 | h)";
const logit = (options, changes) =>
  fit({ data, formula, family: binomial(), engine: vb(options), ...changes });
const sleep = readCsv(sleepStudy.csv);

describe.each([[{}], [{ factorisation: "strong" }], [{ covariancePrior: "inverse-wishart" }]])(
  "with %j",
  (options) => {
    it("never lowers the bound, and ends where plain ascent does in fewer sweeps", async () => {
      const [fast, plain] = [await logit(options), await logit({ ...options, accelerate: false })];
      for (const { variational, optimiser } of [fast, plain]) {
        const steps = variational.elboByIteration;
        expect(steps.filter((bound, k) => bound < steps[k - 1] - 1e-9)).toEqual([]);
        expect(optimiser.stop).toBe("converged");
      }
      expectWithin(fast.variational.elbo, plain.variational.elbo, 1e-5);
      for (const { name, estimate } of plain.parameters)
        expectWithin(fast.parameter(name).estimate, estimate, 2e-3, name);
      expect(fast.optimiser.evaluations).toBeLessThan(plain.optimiser.evaluations);
    });
  },
);

it("centres each term's effects, and gains from keeping their correlations", async () => {
  const [joint, strong] = [await logit({}), await logit({ factorisation: "strong" })];
  const effects = joint.effectsByGroup().filter(({ effect }) => effect === "x");
  expectWithin(sum(effects.map(({ estimate }) => estimate)), 0, 1e-8);
  expect(joint.variational.elbo).toBeGreaterThan(strong.variational.elbo);
  expect([joint.warnings, strong.warnings]).toEqual([[], [expect.stringContaining("too wide")]]);
});

it("fits counts as it fits their rows", async () => {
  const herds = readCsv(cattleHerds.csv).toRecords();
  const [herd, cases, size] = Object.keys(herds[0]);
  const rows = herds.flatMap((row) =>
    Array.from({ length: row[size] }, (_, k) => ({ ...row, y: Number(k < row[cases]) })),
  );
  const right = ` ~ factor(period) + (1 | ${herd})`;
  const counted = await logit(
    {},
    { data: herds, formula: `cbind(${cases}, ${size} - ${cases})${right}` },
  );
  for (const { name, estimate, sd } of (await logit({}, { data: rows, formula: `y${right}` }))
    .parameters) {
    expectWithin(counted.parameter(name).estimate, estimate, 1e-6, name);
    expectWithin(counted.parameter(name).sd, sd, 1e-6, name);
  }
});

it("widens the intervals of a rare outcome to those of the likelihood", async () => {
  const rare = { data: simulate(3000, -3), formula: "y ~ x + offset(0.1 * x)" };
  const [variational, exact] = [await logit({}, rare), await logit({}, { ...rare, engine: ml() })];
  expect(variational.warnings[0]).toContain("widened");
  const [ours, theirs] = [variational, exact].map((one) => one.parameter("x"));
  expectWithin(ours.estimate, theirs.estimate, 0.1 * theirs.sd);
  expectWithin(ours.sd, theirs.sd, 0.02 * theirs.sd);
});

describe("for a normal outcome", () => {
  const model = {
    data: sleep,
    formula: "Reaction ~ Days + (1 | Subject)",
    priors: ["Intercept ~ normal(300, 100)", "b ~ normal(0, 20)"],
  };

  it("is exact once the scales are held", async () => {
    const held = { ...model, fixed: { sigma: 30, "sd(Intercept|Subject)": 35 } };
    const [ours, exact] = [
      await fit({ ...held, engine: vb() }),
      await fit({ ...held, engine: moments() }),
    ];
    expectWithin(ours.variational.elbo, exact.moments.logMarginalLikelihood, 1e-7);
    expectWithin(ours.parameter("Days").sd, exact.parameter("Days").sd, 1e-9);
  });

  it("bounds the marginal likelihood closely from below", async () => {
    const priors = [...model.priors, "sd ~ student_t(3, 0, 50)", "sigma ~ cauchy(0, 40)"];
    const ours = await fit({ ...model, priors, engine: vb() });
    const exact = await fit({ ...model, priors, engine: moments() });
    // Each half-t prior costs a little, for the independence assumed of its auxiliary variable.
    expectWithin(exact.moments.logMarginalLikelihood - ours.variational.elbo, 0.25, 0.25);
    expectWithin(ours.parameter("sigma").estimate, exact.parameter("sigma").estimate, 0.05);
  });
});

it("gives a new group a curve of its own in each draw, and survives saving", async () => {
  const curves = await fit({
    data: sleep,
    formula: "Reaction ~ spline(Days, by = Subject)",
    engine: vb({ draws: 2000 }),
  });
  const rows = { Days: [9, 9], Subject: [308, 1] };
  const [known, fresh] = curves.predict(rows);
  expect(fresh.sd).toBeGreaterThan(3 * known.sd);
  expectWithin(curves.predict(rows, { method: "draws" })[1].sd, fresh.sd, 0.08 * fresh.sd);
  const loaded = loadFit(curves.save());
  expect([loaded.predict(rows), loaded.variational]).toEqual([[known, fresh], curves.variational]);
});

it("says so when it stops early", async () => {
  const { warnings, optimiser } = await logit({ maxIterations: 1 });
  expect([optimiser.stop, warnings[0]]).toEqual([
    "iteration-limit",
    expect.stringContaining("rising"),
  ]);
});

it.each([
  [{ family: poisson() }, "Use the mcmc or reml engine"],
  [{ family: binomial({ link: "probit" }) }, "logit link"],
  [{ priors: ["sd ~ exponential(1)"] }, "half-t prior"],
  [{ priors: ["b ~ cauchy(0, 1)"] }, "normal() or flat()"],
  [{ priors: ["cor ~ lkj(2)"] }, "no separate prior"],
  [{ formula: "y ~ I(y + 0) + (1 | g)" }, "separation"],
])("refuses %j", async (changes, message) => {
  await expect(logit({}, changes)).rejects.toThrow(message);
});
