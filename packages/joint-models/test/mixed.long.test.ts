import { schoolSample } from "@partialpool/datasets";
import {
  binomial,
  cumulative,
  gaussian,
  LogNormal,
  Normal,
  StudentT,
} from "@partialpool/distributions";
import { mean, normalCdf, normalLogDensity, normalQuantile } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import { readCsv, Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { discriminant, fittedDistribution, joint, MixedDistribution } from "../src/index.js";

const standard = new Normal({ mu: 0, sigma: 1 });
const pair = (r) => [
  [1, r],
  [r, 1],
];
const probit = binomial({ link: "probit" });

describe("a mixed distribution", () => {
  const latent = new StudentT({ nu: 5 });
  const law = new MixedDistribution({
    variables: {
      z: { cutPoints: [0.7], latent },
      y: standard,
      w: new LogNormal({ mu: 0, sigma: 0.5 }),
    },
    correlation: [
      [1, 0.8, 0.2],
      [0.8, 1, 0.4],
      [0.2, 0.4, 1],
    ],
  });

  it("has the closed forms of the robit-normal pair and of a normal with a log-normal", () => {
    const u = latent.cdf(0.7);
    const q = normalQuantile(u);
    expect(law.mean("y", { z: 1 })).toBeCloseTo((0.8 * Math.exp(normalLogDensity(q))) / (1 - u), 8);
    expect(Math.exp(law.logDensity({ z: 0 }, { y: 1 }))).toBeCloseTo(
      normalCdf((q - 0.8) / 0.6),
      12,
    );
    expect(law.mean("z", { y: 1 })).toBeCloseTo(normalCdf((0.8 - q) / 0.6), 12);
    expect(law.marginal(["w", "z"]).logDensity({ z: 1, w: 2 })).toBeCloseTo(
      law.logDensity({ z: 1, w: 2 }),
      12,
    );
    expect(law.associations()[2]).toMatchObject({
      first: "y",
      second: "w",
      pearson: expect.closeTo(0.2 / Math.sqrt(Math.expm1(0.25)), 10),
    });
  });

  it("is recovered from its draws, with a robit margin", async () => {
    const data = law.sample(600);
    const family = joint({ margins: [binomial({ link: "robit5" }), gaussian(), gaussian()] });
    const fitted = await fit({
      data,
      formula: ["z ~ 1", "y ~ 1", "log(w) ~ 1"],
      family,
      engine: ml(),
    });
    const { variables, correlation } = fittedDistribution(fitted);
    for (const [name, truth] of [
      ["cor(z,y)", 0.8],
      ["cor(z,w)", 0.2],
      ["cor(y,w)", 0.4],
      ["z_(Intercept)", -0.7],
    ])
      expect(Math.abs(fitted.parameter(name).estimate - truth), name).toBeLessThan(
        3 * fitted.parameter(name).sd,
      );
    expect(variables.z.cutPoints[0]).toBeCloseTo(-fitted.parameter("z_(Intercept)").estimate, 10);
    expect(correlation[1][2]).toBe(fitted.parameter("cor(y,w)").estimate);
  });

  it("gives the polychoric correlation of R's polycor", async () => {
    const fitted = await fit({
      data: readCsv(schoolSample.csv),
      formula: ["met_target ~ 1", "I((meals > 25) + (meals > 60)) ~ 1"],
      family: joint({ margins: [probit, cumulative({ link: "probit" })] }),
      engine: ml(),
    });
    expect(fitted.parameter("theta")).toMatchObject({
      estimate: expect.closeTo(-0.0550086, 4),
      sd: expect.closeTo(0.108345, 4),
    });
    expect(fittedDistribution(fitted).variables.meals.cutPoints).toEqual([
      expect.closeTo(-0.440252, 4),
      expect.closeTo(0.46735, 4),
    ]);
  });

  it("names what is wrong", () => {
    expect(
      () =>
        new MixedDistribution({
          variables: { z: { cutPoints: [1, 0] }, y: standard },
          correlation: pair(0),
        }),
    ).toThrow("cut points of z");
    expect(
      () =>
        new MixedDistribution({ variables: { x: standard, y: standard }, correlation: pair(1.1) }),
    ).toThrow("positive definite");
    expect(() => law.logDensity({ v: 1 })).toThrow('no variable "v"');
  });
});

describe("a discriminant of two normal variables with a shared covariance", async () => {
  const [a, b] = [0, 1].map((mu, seed) =>
    new MixedDistribution({
      variables: { x: new Normal({ mu, sigma: 1 }), y: standard },
      correlation: pair(0.6),
    })
      .sample(25, { seed })
      .toRecords()
      .map((row) => ({ ...row, kind: mu ? "b" : "a" })),
  );
  const options = {
    data: [...a, ...b],
    group: "kind",
    variables: { x: gaussian(), y: gaussian() },
    shared: ["x.sigma", "y.sigma", "theta"],
    simulations: 4000,
  };
  const result = await discriminant(options);

  /** Fisher's linear rule, by maximum likelihood. */
  function fisher(groups) {
    const centres = groups.map((rows) =>
      ["x", "y"].map((name) => mean(Table.from(rows).numbers(name))),
    );
    const gaps = groups.flatMap((rows, g) =>
      rows.map(({ x, y }) => [x - centres[g][0], y - centres[g][1]]),
    );
    const [xx, xy, yy] = [
      [0, 0],
      [0, 1],
      [1, 1],
    ].map(([i, j]) => mean(Float64Array.from(gaps, (gap) => gap[i] * gap[j])));
    const form = (dx, dy) => (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
    return {
      distance: Math.sqrt(form(centres[0][0] - centres[1][0], centres[0][1] - centres[1][1])),
      logRatio: ({ x, y }) =>
        (form(x - centres[1][0], y - centres[1][1]) - form(x - centres[0][0], y - centres[0][1])) /
        2,
    };
  }

  it("is Fisher's, with his error rate", () => {
    const { logRatio, distance } = fisher([a, b]);
    for (const [i, found] of result.predict(b).entries())
      expect(found.logRatio).toBeCloseTo(logRatio(b[i]), 3);
    expect(Math.abs(result.errors.monteCarlo.rate - normalCdf(-distance / 2))).toBeLessThan(0.02);
  });

  it("holds out each row in turn", () => {
    const wrong = [
      a.filter((row, i) => fisher([a.toSpliced(i, 1), b]).logRatio(row) <= 0),
      b.filter((row, i) => fisher([a, b.toSpliced(i, 1)]).logRatio(row) > 0),
    ];
    expect(result.errors.holdOut.misclassified).toEqual(wrong.map(({ length }) => length));
  });

  it("moves its threshold with the priors and costs", async () => {
    const { threshold } = await discriminant({
      ...options,
      priors: [0.8, 0.2],
      costs: [1, 2],
      holdOut: false,
      simulations: 1,
    });
    expect(threshold).toBeCloseTo(Math.log((0.2 * 2) / 0.8), 12);
    await expect(discriminant({ ...options, shared: ["sigma"] })).rejects.toThrow(
      'no parameter "sigma"',
    );
  });
});
