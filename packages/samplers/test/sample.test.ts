import { Random } from "@partialpool/distributions";
import { describe, expect, it } from "vitest";
import {
  adaptiveMetropolis,
  combineChains,
  drawsOf,
  nuts,
  sample,
  sampleChain,
  slice,
  summarise,
} from "../src/index.js";

/** The mean of the draws lies within four Monte Carlo errors, of which there are enough to tell. */
function expectMean(series, chains, expected) {
  const { mean, mcse, sd } = summarise(series, { chains });
  expect(mcse).toBeLessThan(0.1 * sd);
  expect(Math.abs(mean - expected)).toBeLessThan(4 * mcse);
}

/** A normal whose standardised coordinates have correlation ρ^|i − j|. Coordinate i has mean i sdᵢ / size. */
function autoregression(sds, rho) {
  return (x, gradient) => {
    const standard = (i) => x[i] / sds[i] - i / sds.length;
    let value = 0;
    for (let i = 0; i < sds.length; i++) {
      const precision = i === 0 ? 1 : 1 / (1 - rho * rho);
      const shock = standard(i) - (i === 0 ? 0 : rho * standard(i - 1));
      value -= 0.5 * precision * shock * shock;
      gradient[i] -= (precision * shock) / sds[i];
      if (i > 0) gradient[i - 1] += (precision * shock * rho) / sds[i - 1];
    }
    return value;
  };
}

function expectAutoregression(draws, sds, rho) {
  const standard = sds.map((sd, i) => drawsOf(draws, i).map((v) => v / sd - i / sds.length));
  for (const [i, z] of standard.entries()) {
    expectMean(z, draws.chains, 0);
    expectMean(
      z.map((v) => v * v),
      draws.chains,
      1,
    );
    if (i > 0)
      expectMean(
        z.map((v, s) => (v - standard[i - 1][s]) ** 2),
        draws.chains,
        2 - 2 * rho,
      );
  }
}

// Rubin (1981), with μ ~ normal(0, 5) and τ ~ half-Cauchy(0, 5).
const effects = [28, 8, -3, 7, -1, 1, 18, 12];
const errors = [15, 10, 16, 11, 9, 11, 10, 18];

/** The coordinates are μ, log τ and the schools' effects, standardised unless `centred`. */
const eightSchools = (centred) => (x, gradient) => {
  const [mu, tau] = [x[0], Math.exp(x[1])];
  let value = -(mu * mu) / 50 - Math.log1p((tau * tau) / 25) + x[1];
  gradient[0] = -mu / 25;
  gradient[1] = 1 - (2 * tau * tau) / (25 + tau * tau);
  for (let j = 0; j < 8; j++) {
    const z = centred ? (x[j + 2] - mu) / tau : x[j + 2];
    const pull = (effects[j] - mu - tau * z) / errors[j] ** 2;
    value -= 0.5 * (z * z + (pull * errors[j]) ** 2) + (centred ? x[1] : 0);
    gradient[0] += centred ? z / tau : pull;
    gradient[1] += centred ? z * z - 1 : pull * tau * z;
    gradient[j + 2] = centred ? pull - z / tau : pull * tau - z;
  }
  return value;
};

/** Posterior means by summing over log τ; all else integrates in closed form. */
function exactEightSchools() {
  const sums = { weight: 0, mu: 0, tau: 0, logTau: 0, first: 0 };
  for (let logTau = -20; logTau < 10; logTau += 0.01) {
    const tau = Math.exp(logTau);
    const weights = errors.map((error) => 1 / (error * error + tau * tau));
    const precision = weights.reduce((sum, w) => sum + w, 1 / 25);
    const mu = weights.reduce((sum, w, j) => sum + w * effects[j], 0) / precision;
    const deviance = weights.reduce((sum, w, j) => sum + w * effects[j] ** 2 - Math.log(w), 0);
    const weight =
      (Math.exp(-0.5 * (deviance - precision * mu * mu)) * tau) /
      Math.sqrt(precision) /
      (25 + tau * tau);
    const first = mu + tau * tau * weights[0] * (effects[0] - mu);
    for (const [key, value] of Object.entries({ weight: 1, mu, tau, logTau, first }))
      sums[key] += weight * value;
  }
  return (key) => sums[key] / sums.weight;
}

describe("nuts", () => {
  it.each(["diagonal", "dense"])("recovers eight schools with a %s metric", (metric) => {
    const { draws, warnings } = sample(eightSchools(false), {
      parameters: ["mu", "logTau", ...effects.map((_, j) => `z${j}`)],
      derived: {
        tau: (x) => Math.exp(x[1]),
        first: (x) => x[0] + Math.exp(x[1]) * x[2],
        one: () => 1,
      },
      sampler: nuts({ metric, targetAcceptance: 0.95 }),
      seed: 1,
    });
    const exact = exactEightSchools();
    for (const name of ["mu", "tau", "logTau", "first"])
      expectMean(drawsOf(draws, name), 4, exact(name));
    expect(warnings).toEqual([]);
  });

  it("reports the divergences of the centred form, and where they were", () => {
    const { chains, warnings } = sample(eightSchools(true), { parameters: 10, seed: 1, chains: 2 });
    expect(warnings[0]).toMatch(/^\d+ of 2000 steps diverged/);
    for (const { divergences, divergentDraws } of chains)
      expect(divergentDraws.length).toBe(divergences);
  });

  it("recovers a correlated 100-dimensional normal, in far fewer gradients with a dense metric", () => {
    const sds = Array.from({ length: 100 }, (_, i) => 10 ** ((i % 5) - 2));
    const [diagonal, dense] = ["diagonal", "dense"].map((metric) => {
      const { draws, chains } = sample(autoregression(sds, 0.9), {
        parameters: 100,
        sampler: nuts({ metric }),
        seed: 2,
        chains: 2,
        warmup: 500,
        draws: 800,
      });
      expectAutoregression(draws, sds, 0.9);
      expect(chains.map(({ divergences }) => divergences)).toEqual([0, 0]);
      return chains[0].evaluations;
    });
    expect(dense).toBeLessThan(diagonal / 4);
  });

  it("says when trajectories are cut short", () => {
    const { warnings } = sample(autoregression([1, 1], 0.9999), {
      parameters: 2,
      sampler: nuts({ maxDepth: 2 }),
      seed: 1,
      draws: 200,
    });
    expect(warnings.join()).toMatch(
      /reached maxDepth.*R-hat is above 1.01 for x\[.*effective sample size is below \d+ for x\[/,
    );
  });
});

describe.each([
  ["nuts", nuts(), 1],
  ["nuts, dense", nuts({ metric: "dense" }), 1],
  ["slice", slice(), 2],
  ["slice, dense", slice({ metric: "dense" }), 1],
  ["adaptiveMetropolis", adaptiveMetropolis(), 8],
])("%s", (_name, sampler, effort) => {
  it("adapts to scales that differ by a factor of a million", () => {
    const sds = [1e-3, 1, 1e3];
    const { draws } = sample(autoregression(sds, 0.8), {
      parameters: 3,
      sampler,
      seed: 3,
      warmup: 500 * effort,
      thin: effort,
    });
    expectAutoregression(draws, sds, 0.8);
  });

  it("steps inside a Gibbs sweep", () => {
    // A normal whose precision is gamma(5, 5) is Student's t on 10 degrees of freedom.
    const random = new Random(4);
    let precision = 1;
    const conditional = ([x], gradient) => {
      gradient[0] = -precision * x;
      return -0.5 * precision * x * x;
    };
    const chain = sampler.start(conditional, [0], { warmup: 300 });
    const squares = new Float64Array(20300).map(() => {
      const [x] = chain.step(random).position;
      precision = random.gamma(5.5) / (5 + (x * x) / 2);
      return x * x;
    });
    expectMean(squares.subarray(300), 1, 10 / 8);
  });

  it("keeps its step size after warm-up, and steps from where it is told", () => {
    const random = new Random(5);
    const twoIntervals = ([x], gradient) => {
      const offset = x - (x > 500 ? 1000 : 0);
      gradient[0] = -offset;
      return -0.5 * offset * offset;
    };
    const chain = sampler.start(twoIntervals, [0], { warmup: 100 });
    const sizes = Array.from({ length: 130 }, () => chain.step(random).stepSize);
    expect(new Set(sizes.slice(100)).size).toBe(1);
    expect(chain.step(random, { from: Float64Array.of(1000) }).position[0]).toBeGreaterThan(990);
  });
});

it("adaptiveMetropolis comes near the best random walk in ten unlike, correlated dimensions", () => {
  const sds = Array.from({ length: 10 }, (_, i) => 10 ** ((i % 5) - 2));
  const { draws } = sample(autoregression(sds, 0.9), {
    parameters: 10,
    sampler: adaptiveMetropolis(),
    seed: 7,
    chains: 2,
    warmup: 10000,
    thin: 10,
  });
  expectAutoregression(draws, sds, 0.9);
});

describe("sample", () => {
  const normal = autoregression([1, 2], 0);
  const quick = { parameters: ["a", "b"], seed: 1, warmup: 50, draws: 20 };

  it.each([slice(), adaptiveMetropolis()])(
    "handles bounds without a gradient, and reports NaN",
    (sampler) => {
      const { draws, warnings } = sample(([x]) => 2 * Math.log(x) - x, {
        parameters: 1,
        sampler,
        seed: 6,
        draws: 3000,
      });
      expectMean(drawsOf(draws, 0), 4, 3);
      expect(warnings).toEqual([expect.stringContaining("was NaN")]);
    },
  );

  it("gives the same chains in any order", () => {
    const runs = [1, 0].map((chain) => sampleChain(normal, quick, chain)).reverse();
    expect(combineChains(structuredClone(runs))).toEqual(sample(normal, { ...quick, chains: 2 }));
    expect(runs[0].draws.values).not.toEqual(runs[1].draws.values);
  });

  it("names a parameter that never moves", () => {
    const point = ([a]) => (a === 0 ? 0 : -Infinity);
    const { warnings } = sample(point, {
      ...quick,
      sampler: adaptiveMetropolis(),
      start: [0, 0],
      warmup: 0,
    });
    expect(warnings.join()).toContain("cannot be judged for a, b");
  });

  it.each([
    ["gradient for a is 0", () => sample(([a, b]) => -a * a - b * b, quick)],
    ["improper", () => sample(() => 0, quick)],
    ["Give a start", () => sample(() => -Infinity, quick)],
    [
      "-Infinity at the chain's position, (1, 2)",
      () => sample(() => -Infinity, { ...quick, start: [1, 2] }),
    ],
    ["start must be 2 finite numbers", () => sample(normal, { ...quick, start: [1] })],
    ['named "a"', () => sample(normal, { ...quick, derived: { a: () => 0 } })],
    ["draws must be a whole number", () => sample(normal, { ...quick, draws: 0 })],
    ["targetAcceptance", () => nuts({ targetAcceptance: 80 })],
  ])("says: %s", (message, attempt) => expect(attempt).toThrow(message));
});
