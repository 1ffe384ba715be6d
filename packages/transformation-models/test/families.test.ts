import { gaussianCopula, joint } from "@partialpool/copulas";
import { countTransformation, Random, transformation } from "@partialpool/distributions";
import { integrate, mean } from "@partialpool/numerics";
import { fit, mcmc, ml, reml } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { describe, expect, it } from "vitest";
import { fitTransformation } from "../src/index.js";
import peers from "./fixtures/families.json";
import { estimates, expectClose, simulated } from "./helpers.js";

const { data } = peers;
const byMl = (formula, family, rows = data) => fit({ data: rows, formula, family, engine: ml() });
const figures = (fitted, ...names) => [fitted.logLik, ...estimates(names.map(fitted.parameter))];

describe("the transformation families equal", () => {
  it.each([
    ["lmer", "y", transformation({ knots: 2, degree: 1 })],
    // The top category is all that lies above the last knot.
    [
      "clmm",
      "capped | cens(count == 4)",
      countTransformation({ link: "logit", knots: [0, 1, 2, 3] }),
    ],
  ])("%s, with a group term", async (peer, outcome, family) => {
    const rows = { ...data, capped: data.count.map((y) => Math.min(y, 3)) };
    const fitted = await byMl(`${outcome} ~ x + (1 | g)`, family, rows);
    const { logLik, slope, sd } = peers[peer];
    expectClose(figures(fitted, "x", "sd(Intercept|g)"), [logLik, slope, sd], 1e-3);
    expect(fitted.warnings).toEqual([]);
  });

  it("a direct maximisation in R", async () => {
    const { knots, logLik, slope, error } = peers.direct;
    const fitted = await byMl("y ~ x", transformation({ link: "logit", knots }));
    expectClose([...figures(fitted, "x"), fitted.parameter("x").sd], [logLik, slope, error], 1e-4);
  });

  it("fitTransformation, on a Bernstein polynomial", async () => {
    const knots = [Math.min(...data.y), Math.max(...data.y)];
    const fitted = await byMl("y ~ x", transformation({ knots, degree: 3 }));
    const own = await fitTransformation({ data, formula: "y ~ x", order: 3 });
    expectClose(figures(fitted, "x"), figures(own, "x"), 1e-4);
  });
});

describe.each([
  ["y", transformation()],
  ["count", countTransformation()],
])("a model of %s", async (outcome, family) => {
  const formula = `${outcome} ~ s(x, k = 5) + (1 | g)`;
  const fitted = await fit({ data, formula, family, engine: reml() });
  const rows = { x: [-0.8, 0, 0.8], g: ["g01", "g02", "g03"] };
  const median = { type: "cdf", at: 1 };

  it("has the same predictions by mcmc, and when it is loaded", async () => {
    const sampled = await fitted.refit({ engine: mcmc({ chains: 1, draws: 200 }) });
    const own = fitted.predict(rows, median);
    expect(fitted.warnings).toEqual([]);
    for (const [i, { estimate }] of sampled.predict(rows, median).entries())
      expect(Math.abs(estimate - own[i].estimate)).toBeLessThan(0.5 * own[i].sd);
    expect(loadFit(fitted.save()).predict(rows, median)).toEqual(own);
  });

  it("has the same means for many rows as for each alone", () => {
    const all = estimates(fitted.predict());
    for (const i of [0, 7, 99])
      expect(all[i] / fitted.predict({ x: [data.x[i]], g: [data.g[i]] })[0].estimate).toBeCloseTo(
        1,
        8,
      );
    expect(mean(all) / mean(data[outcome])).toBeCloseTo(1, outcome === "y" ? 1 : 0);
  });
});

it("gives a monotone cdf with the right moments at any parameters", () => {
  const random = new Random(1, "laws");
  for (let k = 0; k < 60; k++) {
    const link = ["probit", "logit", "cloglog"][k % 3];
    const family = transformation({ link, knots: [1, 2, 4, 9], degree: 1 + (k % 4) });
    const law = family.distribution(
      family.parameters.map((p) => p.link.inverse(1.5 * random.normal())),
    );
    const cdf = Array.from({ length: 50 }, (_, i) => law.logCdf(i / 4 - 1));
    expect(cdf).toEqual(cdf.toSorted((a, b) => a - b));
    const ends = ["lower", "upper"].map((tail) => law.quantileOfLog(-50, tail));
    const breaks = [1, 2, 4, 9, ...[0.01, 0.5, 0.99].map((p) => law.quantile(p))]
      .filter((y) => y > ends[0] && y < ends[1])
      .sort((a, b) => a - b);
    const moment = (g) => integrate((y) => g(y) * law.density(y), ...ends, { breaks }).value;
    const variance = moment((y) => (y - law.mean) ** 2);
    const offset = moment((y) => y - ends[0]) + ends[0] - law.mean;
    expectClose([offset / Math.sqrt(variance), law.variance / variance], [0, 1], 1e-7);
  }
});

it("serves as the margins of a copula regression", async () => {
  const margins = [transformation(), countTransformation()];
  const rows = simulated(400).map((row) => ({
    ...row,
    count: Math.floor(3 * Math.exp(0.5 * row.b)),
  }));
  const family = joint({ margins, copula: gaussianCopula() });
  const fitted = await byMl(["a ~ x", "count ~ 1", "theta ~ x"], family, rows);
  // The scores of a and b have the correlation c / √(1 + c²), with c = 0.5 + x.
  const found = fitted.predict({ x: [-0.5, 0.5] }, { type: "parameter", parameter: "theta" });
  for (const [i, truth] of [0, Math.SQRT1_2].entries())
    expect(Math.abs(found[i].estimate - truth)).toBeLessThan(3 * found[i].sd);
});

it.each([
  [{ y: [1, 2, 1, 2, 2] }, transformation(), "fewer than three distinct values"],
  [{ y: [0, 1, 2.5, 3] }, countTransformation(), "is 2.5"],
  [{ y: [-1, 1, 2, 3] }, countTransformation(), "is -1"],
  [{ y: ["a", "b", "c"] }, transformation(), "is text"],
])("refuses the outcome %j", async (rows, family, message) => {
  await expect(byMl("y ~ 1", family, rows)).rejects.toThrow(message);
});

it.each([{ knots: 1 }, { knots: [2, 1] }, { knots: "5" }, { degree: 0 }, { link: "log" }])(
  "refuses the options %j",
  (options) => expect(() => transformation(options)).toThrow(Object.keys(options)[0]),
);
