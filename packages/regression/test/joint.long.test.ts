import { clayton, joint } from "@partialpool/copulas";
import { binomial, gaussian, Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { dirichletProcess, fit, mcmc, ml } from "../dist/index.js";
import { loadFit } from "../dist/saving/load.js";
import { Clusters } from "../src/engines/dirichlet-process/clusters.js";
import { latentRows } from "./joint-data.js";

const margins = [binomial({ link: "probit" }), gaussian()];

it("samples a joint family on workers as on one thread, near its likelihood fit", async () => {
  const options = {
    data: latentRows(150),
    formula: ["yes ~ x", "y ~ x + z"],
    family: joint({ margins, copula: clayton() }),
  };
  const [one, two] = await Promise.all(
    [1, 2].map((threads) => fit({ ...options, engine: mcmc({ chains: 2, draws: 150, threads }) })),
  );
  expect(two.draws()).toEqual(one.draws());
  for (const { name, estimate, sd } of (await fit({ ...options, engine: ml() })).parameters)
    expect(Math.abs(one.parameter(name).estimate - estimate), name).toBeLessThan(0.5 * sd);
});

it("finds by its local model the fit that the plain search finds", async () => {
  // 10,000 rows take the local model, and 2,500 of frequency 4 do not.
  const rows = latentRows(2500).map((row) => ({ ...row, n: 4, y: row.y + Math.sin(2 * row.x) }));
  const second = 'y ~ z + s(x, bs = "ps")';
  const family = joint({ margins });
  const plain = await fit({ data: rows, formula: ["yes | frequency(n) ~ x", second], family });
  const guided = await fit({
    data: [1, 2, 3, 4].flatMap(() => rows),
    formula: ["yes ~ x", second],
    family,
  });
  expect(guided.optimiser.evaluations).toBeLessThan(plain.optimiser.evaluations);
  expect(guided.conditional.aic).toBeCloseTo(plain.conditional.aic, 2);
  for (const { name, estimate, sd } of plain.parameters) {
    expect(Math.abs(guided.parameter(name).estimate - estimate), name).toBeLessThan(1e-3 * sd);
    expect(guided.parameter(name).sd / sd, name).toBeCloseTo(1, 1);
  }
});

describe("Dirichlet-process errors", async () => {
  it("keep their prior when the errors are drawn from the clusters in turn (Geweke 2004)", () => {
    const random = new Random(1);
    const [e1, e2] = [1, 2].map(() => random.normals(new Float64Array(6)));
    const clusters = new Clusters(
      { freedom: 8, scale: 2, concentration: [2, 2], meanPrecision: [6, 3] },
      random,
      e1,
      e2,
    );
    const traces = [[], [], [], []];
    for (let s = 0; s < 200_000; s++) {
      clusters.ofRow.forEach(({ mean1, mean2, first, slope, rest }, i) => {
        e1[i] = mean1 + Math.sqrt(first) * random.normal();
        e2[i] = mean2 + slope * (e1[i] - mean1) + Math.sqrt(rest) * random.normal();
      });
      clusters.update(e1, e2);
      const {
        concentration: alpha,
        all,
        ofRow: [own],
      } = clusters;
      const expected = [0, 1, 2, 3, 4, 5].reduce((total, i) => total + alpha / (alpha + i), 0);
      for (const [k, value] of [alpha, all.length / expected, own.second, own.mean2 ** 2].entries())
        traces[k].push(value);
    }
    // E Σ = scale / (freedom − 3), and E μ² = E Σ × E(1 / τ).
    [1, 1, 0.4, 0.4 * 0.6].forEach((truth, k) => {
      expect(Math.abs(mean(Float64Array.from(traces[k])) / truth - 1), `figure ${k}`).toBeLessThan(
        0.025,
      );
    });
  });

  // The mixture of Wiesenfarth (2012, section 4.4.1).
  const random = new Random(1, "mixture");
  const COMPONENTS = [
    [2, 2, 0.5],
    [1.5, 0.5, 0.2],
    [-0.3, 0, 0.6],
    [-1, -1, 0.8],
  ];
  const data = Array.from({ length: 400 }, () => {
    const [m1, m2, r] = COMPONENTS[[0, 0, 0, 1, 1, 2, 2, 2, 3, 3][random.integer(10)]];
    const [a, b] = random.normals(new Float64Array(2)).map((z) => z * Math.sqrt(0.1));
    const [z1, z2] = [random.uniform(), random.uniform()];
    const y1 = z1 + z2 + m1 + a;
    return { z1, z2, y1, y2: y1 + z2 + m2 + r * a + Math.sqrt(1 - r * r) * b };
  });
  const options = {
    data,
    formula: ["y1 ~ z1 + z2", "y2 ~ y1 + z2"],
    family: joint({ margins: [gaussian(), gaussian()] }),
  };
  const fitted = await fit({ ...options, engine: dirichletProcess({ chains: 2, draws: 400 }) });

  it("hold the effect far more tightly than normal errors do", async () => {
    const { estimate, sd } = fitted.parameter("y2_y1");
    const normal = await fit({ ...options, engine: ml() });
    expect(Math.abs(estimate - 1)).toBeLessThan(3 * sd);
    expect(sd).toBeLessThan(0.5 * normal.parameter("y2_y1").sd);
    expect(fitted.family.options.dic.dic).toBeLessThan(normal.aic - 100);
  });

  it("give a fit that loads, and whose law is the mixture", () => {
    const loaded = loadFit(fitted.save());
    const middle = [{ z1: 0.5, z2: 0.5 }];
    const cdf = (model) =>
      model.predict(middle, { type: "cdf", at: 1.7, method: "covariance" })[0].estimate;
    expect(cdf(loaded)).toBe(cdf(fitted));
    const [inGap, atMode] = [1.7, 0.7].map(
      (at) => loaded.predict(middle, { type: "density", at, method: "covariance" })[0].estimate,
    );
    expect(inGap).toBeLessThan(0.25 * atMode);
    const simulated = loaded.simulate({ seed: 1, data: new Array(400).fill(middle[0]) });
    expect(Math.abs(mean(simulated.map((y) => Number(y <= 1.7))) - cdf(loaded))).toBeLessThan(0.1);
  });

  it("fit overlapping penalties, and refuse other margins", async () => {
    const engine = dirichletProcess({ chains: 1, draws: 200, warmup: 200 });
    const surface = await fit({
      ...options,
      formula: ["y1 ~ te(z1, z2, k = 3)", "y2 ~ y1 + z2"],
      engine,
    });
    expect(Math.abs(surface.parameter("y2_y1").estimate - 1)).toBeLessThan(0.3);
    await expect(fit({ data, formula: "y2 ~ y1", engine })).rejects.toThrow("two gaussian margins");
  });
});
