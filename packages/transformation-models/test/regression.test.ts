import { kFold, loo } from "@partialpool/inference";
import { poststratify } from "@partialpool/mrp";
import { compare } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { fitTransformation, loadTransformationFit } from "../src/index.js";
import { estimates, expectClose, simulated } from "./helpers.js";

const data = simulated(200).map((row, i) => ({
  ...row,
  mark: 2 * row.grade + 1,
  late: i % 5 === 0,
  w: 1 + (i % 2),
}));
const short = { chains: 1, draws: 100, warmup: 100 };
const cells = [
  { x: -0.5, g: "g1", n: 30 },
  { x: 0.2, g: "g2", n: 10 },
  { x: 0.4, g: "new", n: 60 },
];
const seen = cells.slice(0, 2);

describe.each([
  [{ formula: "a | cens(late) + frequency(w) ~ x + g", order: 4 }, 1],
  [{ formula: "b ~ varying(x)", order: 3, link: "logit" }, 0],
  [{ formula: "mark ~ monotone(x, k = 2)", outcome: "ordinal", link: "probit" }, "3"],
  [{ formula: ["count ~ s(x, k = 5) + (1 | g)", "zero ~ x"], outcome: "count", ...short }, 0],
  [{ formula: "grade ~ monotone(x, k = 4) + (x || g)", outcome: "ordinal", ...short }, "1"],
  [{ formula: ["a ~ x", "b ~ varying(x)", "c ~ 1", "lambda ~ x"], order: 3, link: "logit" }, 1],
])("as a regression fit, %j", async (options, at) => {
  const model = await fitTransformation({ data, ...options });
  const { regression } = model;

  it("has the model's likelihood, at the estimate and in a draw", () => {
    const weights = data.map(({ w }) => (String(options.formula).includes("frequency") ? w : 1));
    for (const draw of [undefined, 7]) {
      const own = model.pointwiseLogLik(draw).map((value, i) => weights[i] * value);
      expectClose(regression.pointwiseLogLik(draw), own, 1e-8);
    }
  });

  it("has its predictions and their errors, also when it is loaded", () => {
    const [own, core] = [model, regression].map((fit) => fit.predict(seen, { type: "cdf", at }));
    for (const key of ["estimate", "sd"])
      expectClose(...[own, core].map((rows) => rows.map((row) => row[key])), 1e-5);
    const loaded = loadTransformationFit(regression.save(), { data }).regression;
    expect(loaded.predict(seen, { type: "cdf", at })).toEqual(core);
    expect(loaded.residuals()).toEqual(regression.residuals());
  });

  it("has its group effects and scales", () => {
    const scales = regression.parameters.filter(({ name }) => name.endsWith("|g)"));
    expect(scales).toEqual(model.parameters.filter(({ name }) => name.endsWith("|g)")));
    expect(regression.groupEffects).toEqual(model.groupEffects);
  });
});

describe("a count model", async () => {
  const model = await fitTransformation({
    data,
    formula: "count ~ x + (1 | g)",
    outcome: "count",
    ...short,
  });

  it("poststratifies, with a new group, and without its rows", () => {
    const quantity = { below: 2 };
    const [low, high] = estimates(model.predict(seen, { type: "cdf", at: 2 }));
    const share = poststratify(model.regression, seen, { quantity }).estimates[0].estimate;
    expect(share).toBeCloseTo(0.75 * low + 0.25 * high, 10);
    const { regression } = loadTransformationFit(model.save());
    const areas = poststratify(regression, cells, { quantity, by: ["g"], allowUnmatched: true });
    expect(areas.estimates.find(({ by }) => by.g === "g1").estimate).toBeCloseTo(low, 10);
    expect(areas.estimates.every(({ sd }) => sd > 0)).toBe(true);
  });

  it("has the same leave-one-out criterion either way", () => {
    expect(loo(model.regression).elpd.estimate).toBeCloseTo(model.loo().elpd.estimate, 6);
  });
});

it("poststratifies the shares of numbered categories, an empty one among them", async () => {
  const rows = data.map((row) => ({ ...row, mark: row.mark === 5 ? 7 : row.mark }));
  const model = await fitTransformation({
    data: rows,
    formula: "mark ~ varying(x)",
    outcome: "ordinal",
  });
  const [low, high] = model.probabilities(seen).map(estimates);
  const found = poststratify(model.regression, seen).estimates;
  expect(found.map(({ by }) => by.mark)).toEqual(["1", "3", "5", "7"]);
  expectClose(
    estimates(found),
    low.map((p, k) => 0.75 * p + 0.25 * high[k]),
    1e-10,
  );
  expect(found[3].raw).toBeCloseTo(rows.filter(({ mark }) => mark === 7).length / rows.length, 12);
});

it("poststratifies an event of two responses", async () => {
  const model = await fitTransformation({
    data,
    formula: ["a ~ x", "b ~ 1", "lambda ~ x"],
    order: 3,
  });
  const [low, high] = seen.map((row) => model.jointDistribution(row).cdf({ a: 1, b: 0 }));
  const [{ estimate }] = poststratify(model.regression, seen, {
    quantity: { event: "a <= 1 & b <= 0" },
  }).estimates;
  expect(estimate).toBeCloseTo(0.75 * low + 0.25 * high, 7);
});

it("refits, for comparisons and folds", async () => {
  const model = await fitTransformation({ data, formula: "a ~ x", order: 3 });
  const flat = await model.regression.refit({ formula: "a ~ 1" });
  const { fits } = await compare([flat, model.regression]);
  expect(fits[1].statistic).toBeCloseTo(2 * (model.logLik - flat.logLik), 8);
  const { elpd } = await kFold(model.regression, { folds: 4 });
  expect(Math.abs(elpd.estimate + model.aic / 2)).toBeLessThan(10);
  await expect(flat.refit({ priors: ["b ~ normal(0, 1)"] })).rejects.toThrow(
    "cannot change its priors",
  );
});

it("says why it cannot serve, and refuses another table", async () => {
  const model = await fitTransformation({
    data,
    formula: ["a ~ 1", "b ~ 1"],
    order: 2,
    parameterisation: "conditional",
  });
  expect(() => loadTransformationFit(model.save()).regression).toThrow('"marginal"');
  const saved = (await fitTransformation({ data, formula: "a ~ x" })).save();
  expect(() => loadTransformationFit(saved, { data: data.slice(1) })).toThrow("199 complete rows");
});
