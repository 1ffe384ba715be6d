import { binomial, Random } from "@partialpool/distributions";
import { cholesky, dot, fromRows, toRows } from "@partialpool/linalg";
import { mean, sum, variance } from "@partialpool/numerics";
import { ml, moments, reml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { cellsFromMicrodata, gaussianProcess, mrp } from "../src/index.js";
import { cells, recode, schools, survey } from "./helpers.js";

const nudged = (column, row, change) =>
  recode(survey, column, (value, i) => (i === row ? change(value) : value));
const flip = (answer) => (answer === "Yes" ? "No" : "Yes");

describe("a multilevel model's weights", () => {
  const options = { survey, population: cells, engine: reml({ draws: 2 }) };

  it("are those of poststratification when nothing is pooled", async () => {
    const gappy = nudged("score", 1, () => null);
    const result = await mrp({
      ...options,
      survey: gappy,
      formula: "score ~ type",
      engine: moments({ draws: 2 }),
    });
    const { weights, balance } = await result.unitWeights({ scale: "population" });
    expect([weights[0], weights[1]]).toEqual([expect.closeTo(4421 / 99, 6), Number.NaN]);
    for (const { weighted, population } of balance) expect(weighted).toBeCloseTo(population, 5);
  });

  it.each([
    ["score", (y) => y + 1, { sigma: 60, "sd(Intercept|county)": 30 }, 1e-6],
    ["met_target", flip, { "sd(Intercept|county)": 0.5 }, 0.05],
  ])(
    "are n times the derivatives of the estimate of %s",
    async (outcome, change, fixed, tolerance) => {
      const run = (table) =>
        mrp({ ...options, survey: table, fixed, formula: `${outcome} ~ poor + (1 | county)` });
      const [before, after] = [await run(survey), await run(nudged(outcome, 2, change))];
      const { weights } = await before.unitWeights({ scale: "none" });
      const moved = 200 * Math.abs(after.estimates[0].estimate - before.estimates[0].estimate);
      expect(Math.abs(weights[2] / moved - 1)).toBeLessThan(tolerance);
    },
  );
});

describe("the Gaussian process", () => {
  const band = (table) =>
    table.with(
      "band",
      table.numbers("meals").map((meals) => Math.floor(meals / 15)),
    );
  const small = band(survey).filter((i) => i % 5 === 0);
  const population = cellsFromMicrodata(band(schools), { by: ["type", "band"] });
  const covariance = [
    [900, 300, 0],
    [300, 1600, 100],
    [0, 100, 400],
  ];
  const means = { type: ["M", "E", "H"], mean: [640, 660, 600] };
  const options = {
    survey: small,
    population,
    formula: "score ~ gp(band) + (1 | type)",
    groupPrior: { means, covariance },
    fixed: { alpha: 80, length: 2, sigma: 60 },
    by: ["type"],
  };
  const result = gaussianProcess(options);

  it("agrees with Theorems 1 and 4 on the respondents' own covariance matrix", () => {
    const [rows, all] = [small.toRecords(), result.cells.toRecords()];
    const h = ({ type }) => means.type.indexOf(type);
    const prior = (p, q) => covariance[h(p)][h(q)] + 6400 * Math.exp(-((p.band - q.band) ** 2) / 8);
    const factor = cholesky(
      fromRows(rows.map((p) => rows.map((q) => prior(p, q) + 3600 * (p === q)))),
    );
    const residuals = Float64Array.from(rows, (row) => row.score - means.mean[h(row)]);
    const crosses = all.map((cell) => Float64Array.from(rows, (row) => prior(cell, row)));
    const gains = crosses.map((cross) => factor.solve(cross));
    expect(all.some(({ respondents }) => respondents === 0)).toBe(true);
    const posterior = toRows(result.cellCovariance());
    all.forEach((cell, k) => {
      expect(cell.latent).toBeCloseTo(means.mean[h(cell)] + dot(gains[k], residuals), 8);
      expect(cell.latentSd ** 2).toBeCloseTo(posterior[k][k], 7);
      expect(posterior[k][3]).toBeCloseTo(prior(cell, all[3]) - dot(gains[k], crosses[3]), 7);
    });
    const first = sum(all.map((cell, k) => (40 * cell.population * gains[k][0]) / 6194));
    expect(result.unitWeights({ scale: "none" }).weights[0]).toBeCloseTo(first, 10);
    expect(sum(result.unitWeights().weights)).toBeCloseTo(40, 10);
    const twice =
      dot(residuals, factor.solve(residuals)) +
      factor.logDeterminant() +
      40 * Math.log(2 * Math.PI);
    expect(result.logMarginalLikelihood).toBeCloseTo(-twice / 2, 8);
  });

  it("draws cells jointly, and new outcomes", () => {
    const all = result.cells.toRecords();
    const drawn = toRows(result.cellDraws({ draws: 4000 }));
    const share = (cell) =>
      cell.type === "E" ? cell.population / 4421 : cell.type === "H" ? -cell.population / 755 : 0;
    const gaps = drawn[0].map((_, s) => sum(all.map((cell, k) => share(cell) * drawn[k][s])));
    const { estimate, sd } = result.difference({ type: "E" }, { type: "H" });
    expect([(mean(gaps) - estimate) / sd, Math.sqrt(variance(gaps)) / sd]).toEqual([
      expect.closeTo(0, 1),
      expect.closeTo(1, 1),
    ]);
    const [outcomes] = toRows(result.cellDraws({ draws: 4000, type: "outcome" }));
    expect(Math.sqrt(variance(outcomes)) / Math.hypot(60, all[0].latentSd)).toBeCloseTo(1, 1);
  });

  it.each(["logit", "probit"])(
    "with the %s link has the mode of the gp() term, and weights that are derivatives",
    async (link) => {
      const common = { population, family: binomial({ link }) };
      const run = (table) =>
        gaussianProcess({
          ...common,
          survey: band(table),
          formula: "met_target ~ gp(band, type, length = 3)",
          groupPrior: { means: 0.5, sd: 0 },
          fixed: { alpha: 1 },
        });
      const [before, after] = [run(survey), run(nudged("met_target", 2, flip))];
      const term = await mrp({
        ...common,
        survey: band(survey),
        formula: "met_target ~ 0 + gp(band, type, length = 3)",
        fixed: { "sd(gp(band,type))": 1 },
        engine: ml({ draws: 2 }),
      });
      expect(before.estimates[0].estimate).toBeCloseTo(term.estimates[0].estimate, 6);
      const moved = 200 * Math.abs(after.estimates[0].estimate - before.estimates[0].estimate);
      expect(before.unitWeights({ scale: "none" }).weights[2] / moved).toBeCloseTo(1, 1);
    },
  );

  it("with the linear kernel is one shared slope, and reports negative weights", () => {
    const random = new Random(1);
    const line = gaussianProcess({
      survey: Array.from({ length: 30 }, (_, i) => ({
        x: i % 3,
        y: (i % 3) + 0.1 * random.normal(),
      })),
      population: { x: [4, 5, 6], n: [1, 1, 1] },
      formula: 'y ~ gp(x, kernel = "linear")',
    });
    const [a, b, c] = line.cells.numbers("latent");
    expect([b - a, line.estimates[0].estimate]).toEqual([
      expect.closeTo(c - b, 8),
      expect.closeTo(5, 0),
    ]);
    expect(line.unitWeights()).toMatchObject({
      negative: 10,
      warnings: [expect.stringContaining("not clipped")],
    });
  });

  it.each([
    [{ formula: "score ~ band + gp(type)" }, "one gp()"],
    [{ fixed: { rho: 1 } }, "cannot be held"],
    [{ groupPrior: { means: { type: ["E"], mean: [1] } } }, 'no row for "H", "M"'],
    [
      {
        groupPrior: {
          means,
          covariance: [
            [1, 2, 0],
            [2, 1, 0],
            [0, 0, 1],
          ],
        },
      },
      "semidefinite",
    ],
    [{ formula: "met_target ~ gp(band)", fixed: {}, groupPrior: { means: 52 } }, "between 0 and 1"],
  ])("refuses %j", (changes, message) => {
    expect(() => gaussianProcess({ ...options, ...changes })).toThrow(message);
  });
});
