import { Random } from "@partialpool/distributions";
import { assignFolds } from "@partialpool/inference";
import { crossProduct, dot, matrix, multiplyVector } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import { ml } from "@partialpool/regression";
import { expect, it } from "vitest";
import { mrp } from "../src/index.js";
import { simplexWeights } from "../src/stacking/simplex.js";
import { cells, survey } from "./helpers.js";

const options = { survey, population: cells, formula: "score ~ type", engine: ml({ draws: 200 }) };
const scores = survey.numbers("score");

it("finds the optimum on the simplex, where no model could take more weight with gain", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 200; trial++) {
    const size = 1 + random.integer(7);
    const errors = matrix(
      9,
      size,
      random.normals(new Float64Array(9 * size)).map((e) => e + (trial % 3)),
    );
    if (size > 2) errors.data.copyWithin(9, 0, 9);
    const products = crossProduct(errors);
    const weights = simplexWeights(products);
    const slopes = multiplyVector(products, weights);
    expect([sum(weights), Math.min(...weights) >= 0]).toEqual([expect.closeTo(1, 10), true]);
    expect(Math.min(...slopes)).toBeGreaterThan(dot(slopes, weights) * (1 - 1e-6));
  }
});

it("weighs models and any learner by their errors out of fold, and blends their estimates", async () => {
  const grandMean = {
    name: "grand mean",
    learn(rows) {
      const centre = mean(rows.numbers("score"));
      return (others) => new Array(others.rows).fill(centre);
    },
  };
  const { stacking, estimates } = await mrp({ ...options, stack: ["~ poor", grandMean] });
  const folds = assignFolds(survey, { folds: 5 });
  const errors = scores.map(
    (y, i) => (y - mean(scores.filter((_, k) => folds[k] !== folds[i]))) ** 2,
  );
  expect(stacking.models[2].error).toBeCloseTo(mean(errors), 8);
  expect(stacking.models[1].weight).toBeGreaterThan(0.8);
  expect(stacking.error).toBeLessThanOrEqual(stacking.models[1].error);

  const alone = [await mrp(options), await mrp({ ...options, formula: "score ~ poor" })];
  const parts = [...alone.map((one) => one.estimates[0].estimate), mean(scores)];
  expect(estimates[0].estimate).toBeCloseTo(
    sum(parts.map((part, m) => part * stacking.models[m].weight)),
    8,
  );
});

it("names a learner that answers wrongly", async () => {
  const mute = { name: "mute", learn: () => () => [] };
  await expect(mrp({ ...options, stack: [mute] })).rejects.toThrow(
    "Without fold 1 of 5: mute must",
  );
});

it("cross-validates, and prefers the better model", async () => {
  const elpd = async (formula) =>
    (await mrp({ ...options, formula, crossValidate: true, folds: { by: ["county"] } }))
      .crossValidation.elpd.estimate;
  expect(await elpd("score ~ poor")).toBeGreaterThan((await elpd("score ~ type")) + 30);
});

it("finds, by predictive checks, a grouping that the model leaves out", async () => {
  const checks = (await mrp({ ...options, by: ["poor"] })).predictiveChecks();
  const extreme = checks.filter(
    ({ statistic, p }) => statistic === "mean" && Math.abs(p - 0.5) > 0.49,
  );
  expect(extreme.map(({ by }) => by)).toEqual([{ poor: "0" }, { poor: "1" }]);
});
