import { sleepStudy } from "@partialpool/datasets";
import { poisson, Random } from "@partialpool/distributions";
import { identity, matrix } from "@partialpool/linalg";
import { integrate, mean, variance } from "@partialpool/numerics";
import {
  elicitSpikeSlab,
  fit,
  mcmc,
  r2d2m2Implications,
  r2d2m2Prior,
  spikeSlabMarginal,
} from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { expectWithin } from "./helpers.js";

const random = new Random(5);
const data = Array.from({ length: 120 }, (_, i) => {
  const [x, z, noise] = [i % 2 ? 1 : -1, 2 * random.uniform() - 1, 2 * random.uniform() - 1];
  return {
    x,
    z,
    noise,
    g: i % 6,
    kind: "abc"[i % 3],
    y: 0.2 * x + 2 * Math.cos(3 * z) + 0.5 * random.normal(),
  };
});
const quick = (options) => mcmc({ chains: 1, draws: 500, ...options });

describe("spike and slab", () => {
  it.each(["joint", "blocks"])(
    "gives the inclusion probability of direct integration, by %s",
    async (sampler) => {
      const hyper = { a: 5, b: 4, r: 0.01 };
      // x is balanced, so with σ = 1 its likelihood is normal about the mean of x y.
      const estimate = mean(data.map(({ x, y }) => x * y));
      const evidence = (omega) => {
        const { density } = spikeSlabMarginal({ ...hyper, omega });
        const f = (b) =>
          density([b]) *
          (Math.exp(-60 * (b - estimate) ** 2) + Math.exp(-60 * (b + estimate) ** 2));
        return integrate((s) => f(Math.exp(s)) * Math.exp(s), -15, 1, { tolerance: 1e-5 }).value;
      };
      const exact = 1 / (1 + (0.7 * evidence(0)) / (0.3 * evidence(1)));
      const priors = ["x ~ spike_slab(b = 4, r = 0.01, omega = 0.3)"];
      const model = await fit({
        data,
        formula: "y ~ x",
        fixed: { sigma: 1 },
        priors,
        engine: quick({ sampler, draws: 1500 }),
      });
      const found = model.parameter("inclusion(x)");
      expectWithin(found.estimate, exact, 4 * found.mcse);
      expect(found.mcse).toBeLessThan(0.02);
    },
  );

  it("returns the prior inclusion probability without data", async () => {
    const priors = ['terms ~ spike_slab(a0 = 3, b0 = 1, share = "all")'];
    const model = await fit({
      data,
      formula: "y ~ x + kind + (1 | g)",
      priors,
      engine: quick({ priorOnly: true, draws: 1000 }),
    });
    for (const name of ["x", "kind", "(Intercept|g)"]) {
      const { estimate, mcse } = model.parameter(`inclusion(${name})`);
      expectWithin(estimate, 0.75, 4 * mcse, name);
    }
  });

  it("keeps a curve's bend and drops noise, and survives saving", async () => {
    const formula = 'y ~ x + s(z, bs = "ps") + s(noise, bs = "ps")';
    const model = await fit({
      data,
      formula,
      priors: ["terms ~ spike_slab()", "x ~ normal(0, 1)"],
      engine: quick({ draws: 200 }),
    });
    const inclusion = (name) => model.parameter(`inclusion(${name})`).estimate;
    expect(inclusion("s(z).nonlinear")).toBeGreaterThan(0.95);
    expect(Math.max(inclusion("s(noise).linear"), inclusion("s(noise).nonlinear"))).toBeLessThan(
      0.5,
    );
    expect(() => inclusion("x")).toThrow(/no parameter/);
    const loaded = loadFit(model.save({ rows: true }));
    expect(loaded.draws()).toEqual(model.draws());
    expect((await loaded.refit({})).parameters).toEqual(model.parameters);
  });

  it("elicits b and r so that an effect is below c with the stated probabilities", () => {
    const basis = matrix(2, 2, Float64Array.of(1, 0.5, 0, 2));
    const { b, r } = elicitSpikeSlab(basis, identity(2), { c: 0.3, alpha: 0.2 });
    for (const [omega, share] of [
      [1, 0.2],
      [0, 0.8],
    ]) {
      const { draw } = spikeSlabMarginal({ a: 5, b, r, omega });
      const small = Array.from({ length: 20_000 }, () => {
        const [u, v] = draw(random, 2);
        return Number(Math.max(Math.abs(u), Math.abs(0.5 * u + 2 * v)) <= 0.3);
      });
      expectWithin(mean(small), share, 0.012);
    }
  });

  it("has a marginal density that integrates to one in the plane", () => {
    const { density } = spikeSlabMarginal({ a: 5, b: 50, r: 0.005 });
    const ring = (s) => 2 * Math.PI * Math.exp(2 * s) * density([Math.exp(s), 0]);
    expectWithin(integrate(ring, -16, 7, { tolerance: 1e-5 }).value, 1, 1e-4);
  });

  it("warns where flat priors leave propriety unproved", async () => {
    const formula = 'y ~ x + s(z, bs = "ps", k = 4) + (1 | g) + (1 | gr(kind))';
    const priors = [
      "x ~ spike_slab()",
      "Intercept ~ flat()",
      "sd ~ inv_gamma_variance(0.001, 0.001)",
    ];
    const model = await fit({ data, formula, priors, engine: quick({ draws: 2 }) });
    // The six groups span the intercept, x and the three kinds.
    expect(model.warnings[0]).toMatch(
      /not known to be proper: .* 5 directions open, .*sd\(Intercept\|kind\)/,
    );
    expect((await model.refit({ priors: priors.slice(0, 1) })).warnings.join()).not.toMatch(
      /proper/,
    );
  });
});

describe("R2D2M2", () => {
  // The corrected sampler in R, confirmed by JAGS. The paper's own steps give an R² of 0.83.
  it("gives the known posterior of the sleep study", async () => {
    const sleep = readCsv(sleepStudy.csv);
    const sd = Math.sqrt(variance(sleep.numbers("Reaction")));
    const model = await fit({
      data: sleep,
      formula: "Reaction ~ scale(Days) + (scale(Days) || Subject)",
      priors: ["R2 ~ r2d2m2(0.5, 2, 0.5)", "Intercept ~ flat()", `sigma ~ student_t(3, 0, ${sd})`],
      engine: quick({ draws: 1500 }),
    });
    for (const [name, expected] of Object.entries({
      "scale(Days)": 28.935,
      sigma: 25.941,
      R2: 0.7982,
      m_eff: 32.722,
    }))
      expectWithin(model.parameter(name).estimate, expected, 4 * model.parameter(name).mcse, name);
  });

  it("finds two signals among more columns than rows, and drops none", async () => {
    const columns = Object.fromEntries(
      Array.from({ length: 60 }, (_, j) => [
        `v${j}`,
        random.normals(new Float64Array(40)).map((x) => 10 + 5 * x),
      ]),
    );
    const y = columns.v7.map((x, i) => 0.4 * x - 0.4 * columns.v55[i] + 0.5 * random.normal());
    const model = await fit({
      data: { y, ...columns },
      formula: "y ~ .",
      priors: ["R2 ~ r2d2m2(concentration = 0.25)"],
      engine: quick({ draws: 100 }),
    });
    const clear = model.parameters.filter(
      ({ name, lower, upper }) => name.startsWith("v") && lower * upper > 0,
    );
    expect(clear.map(({ name }) => name)).toEqual(["v7", "v55"]);
    expect(model.parameters.filter(({ name }) => name.startsWith("v"))).toHaveLength(60);
    expectWithin(mean(model.predict().map(({ estimate }) => estimate)), mean(y), 0.1);
  });

  it("implies the horseshoe, and the moments of its own simulation", () => {
    // The horseshoe density is exp(b²/2) E₁(b²/2) / √(2π³), and E₁(½) is 0.5597736.
    const horseshoe = (Math.exp(0.5) * 0.5597736) / Math.sqrt(2 * Math.PI ** 3);
    expectWithin(r2d2m2Implications(r2d2m2Prior(0.5, 1), 1).coefficientDensity(1), horseshoe, 1e-7);
    const implied = r2d2m2Implications(r2d2m2Prior(0.3, 4, 0.5), 5);
    const draws = Array.from({ length: 20_000 }, () => implied.draw(random));
    const lambdas = draws.map(({ R2, shares }) => (shares[0] * R2) / (1 - R2));
    expectWithin(mean(draws.map(({ R2 }) => R2)), 0.3, 0.006);
    expectWithin(
      implied.meanKept(30),
      mean(lambdas.map((lambda) => 1 - 1 / (1 + 30 * lambda))),
      0.01,
    );
    expectWithin(
      implied.coefficientDensity(0.3),
      mean(lambdas.map((lambda) => Math.exp(-0.045 / lambda) / Math.sqrt(2 * Math.PI * lambda))),
      0.01,
    );
    expectWithin(
      implied.shrinkageMoment(2, 7),
      integrate((kappa) => kappa ** 2 * implied.shrinkageDensity(kappa, 7), 0, 1).value,
      1e-7,
    );
  });
});

it.each([
  [
    { priors: ["b ~ spike_slab()"], engine: undefined },
    /reml engine cannot fit the spike_slab prior/,
  ],
  [{ priors: ["w ~ spike_slab()"] }, /no effect "w" to select. Choose from "terms", "b", "x"/],
  [{ priors: ["x ~ spike_slab(r = 2)"] }, /r must be a number between 0 and 1/],
  [{ priors: ["x ~ spike_slab(omega = 0.2, a0 = 2)"] }, /omega is fixed/],
  [{ priors: ["x ~ spike_slab()", "x ~ normal(0, 1)"] }, /two priors for "x"/],
  [{ priors: ["terms ~ spike_slab()"], formula: "y ~ (x | kind)" }, /correlated effects/],
  [{ priors: ["b ~ r2d2m2()"] }, /Write "R2 ~ r2d2m2\(0.5, 2, 0.5\)"/],
  [
    { priors: ["R2 ~ r2d2m2()"], formula: "g ~ x", family: poisson() },
    /needs a fully observed gaussian/,
  ],
  [{ priors: ["R2 ~ r2d2m2()"], formula: "y ~ (x | kind)" }, /Write those of kind with "\|\|"/],
  [{ priors: ["R2 ~ r2d2m2()"], formula: "y ~ x + I(x^2)" }, /cannot scale I\(x\^2\)/],
  [{ priors: ["R2 ~ r2d2m2()"], formula: "y ~ s(z)" }, /s\(z\) is neither/],
])("refuses $priors", (options, message) =>
  expect(fit({ data, formula: "y ~ x", engine: quick(), ...options })).rejects.toThrow(message),
);
