import { Random } from "@partialpool/distributions";
import { integrate, mean, sum } from "@partialpool/numerics";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { sampleOf } from "../src/fit/estimates.js";
import { fitTransformation, loadTransformationFit } from "../src/index.js";
import { jointLikelihood } from "../src/likelihood/joint.js";
import { build } from "../src/model/build.js";
import { estimates, expectClose, simulated } from "./helpers.js";

const data = simulated(200);
const formula = ["a ~ x", "b ~ varying(x)", "c ~ 1", "lambda ~ x"];
const FORMS = [{ link: ["logit", "cloglog", "probit"] }, { parameterisation: "conditional" }];

describe.each(FORMS)("with %j", async (form) => {
  const options = { data, formula, order: 3, draws: 100, ...form };
  const fit = await fitTransformation(options);
  const law = fit.jointDistribution({ x: 0.4 });

  it("the score and information are the derivatives of the likelihood", () => {
    const { specification, used } = build(Table.from(data), options);
    const surface = jointLikelihood(
      specification,
      sampleOf(specification, used.take([0, 1, 2, 3, 4, 5])),
    );
    const x = Float64Array.from(estimates(fit.parameters));
    const [gradient, up, down] = [x.slice(), x.slice(), x.slice()];
    surface.evaluate(x, gradient);
    const information = surface.information(x).data;
    for (let j = 0; j < x.length; j++) {
      const change =
        surface.evaluate(x.with(j, x[j] + 1e-5), up) -
        surface.evaluate(x.with(j, x[j] - 1e-5), down);
      expect(change / 2e-5).toBeCloseTo(gradient[j], 5);
      expectClose(
        information.subarray(j * x.length, (j + 1) * x.length),
        up.map((slope, k) => (down[k] - slope) / 2e-5),
        1e-5,
      );
    }
  });

  it("the joint density of the rows is the likelihood", () => {
    const densities = data.map((row) =>
      fit.jointDistribution(row).logDensity({ a: row.a, b: row.b, c: row.c }),
    );
    expect(sum(densities)).toBeCloseTo(fit.logLik, 7);
    const [predicted] = fit.predict(data.slice(0, 1), {
      type: "density",
      response: ["a", "b", "c"],
    });
    expect(Math.log(predicted.estimate)).toBeCloseTo(densities[0], 10);
  });

  it("margins, conditionals and the joint cdf agree with integrals of the density", () => {
    const over = (f, upper = Infinity) => integrate(f, -Infinity, upper).value;
    const pair = (b) => Math.exp(law.logDensity({ a: 1.1, b }));
    const [ofA, given] = [law.margin("a").density(1.1), law.margin("b", { a: 1.1 })];
    expect(over(pair)).toBeCloseTo(ofA, 6);
    expect(given.density(0.2)).toBeCloseTo(pair(0.2) / ofA, 9);
    expect(given.mean).toBeCloseTo(over((b) => b * pair(b)) / ofA, 6);
    expect(given.variance).toBeCloseTo(over((b) => (b - given.mean) ** 2 * pair(b)) / ofA, 6);
    expect(over(pair, given.quantile(0.3)) / ofA).toBeCloseTo(0.3, 6);
    expect(law.cdf({ a: 1.1, b: 0.2 })).toBeCloseTo(
      over((a) => law.margin("a").density(a) * law.cdf({ b: 0.2 }, { a }), 1.1),
      6,
    );
    const [a, b] = ["a", "b"].map((name) => law.margin(name).quantile(0.9));
    expect(law.quantileDependence("a", "b", 0.9, "upper")).toBeCloseTo(
      (law.cdf({ a, b }) - 0.8) / 0.1,
      8,
    );
  });

  it("draws follow the joint cdf and Kendall's tau", () => {
    const random = new Random(1);
    const draws = Array.from({ length: 4000 }, () => law.draw(random));
    expectClose(
      [mean(draws.map(({ a, c }) => Number(a <= 1.1 && c <= 0)))],
      [law.cdf({ a: 1.1, c: 0 })],
      0.02,
    );
    const signs = draws
      .slice(1)
      .map(({ a, b }, s) => Math.sign((a - draws[s].a) * (b - draws[s].b)));
    expectClose([mean(signs)], [law.matrix("kendall")[1][0]], 0.05);
  });

  it("a loaded fit predicts as the original, with NaN at gaps", () => {
    const [rows, question] = [
      [
        { x: 0.1, a: 1 },
        { x: null, a: 1 },
      ],
      { response: "b", given: ["a"], method: "draws" },
    ];
    const predictions = loadTransformationFit(fit.save()).predict(rows, question);
    expect(predictions).toEqual(fit.predict(rows, question));
    expect(estimates(predictions).map(Number.isNaN)).toEqual([false, true]);
  });
});

it("order 1 is the multivariate normal", async () => {
  const fit = await fitTransformation({ data, formula: ["a ~ 1", "b ~ 1"], order: 1 });
  const [a, b] = ["a", "b"].map((name) =>
    data.map((row) => row[name] - mean(data.map((other) => other[name]))),
  );
  const moment = (u, v) => mean(u.map((value, i) => value * v[i]));
  const r = moment(a, b) / Math.sqrt(moment(a, a) * moment(b, b));
  const [correlation] = fit.predict([{}], { type: "parameter", parameter: "correlation" });
  expect(correlation.estimate).toBeCloseTo(r, 6);
  expect(correlation.sd).toBeCloseTo((1 - r * r) / Math.sqrt(200), 5);
  expect(fit.predict([{}], { type: "variance" })[0].estimate).toBeCloseTo(moment(a, a), 6);
  expect(fit.logLik).toBeCloseTo(
    -100 * (Math.log(moment(a, a) * moment(b, b) * (1 - r * r)) + 2 * Math.log(2 * Math.PI) + 2),
    6,
  );
});

it("with a constant lambda neither the order nor the parameterisation matters, and with none the fits part", async () => {
  const logLik = async (...formulas) =>
    (await fitTransformation({ data, formula: formulas })).logLik;
  const reversed = await fitTransformation({
    data,
    formula: ["c ~ 1", "b ~ 1", "a ~ x"],
    parameterisation: "conditional",
  });
  expect(reversed.logLik).toBeCloseTo(await logLik("a ~ x", "b ~ 1", "c ~ 1"), 6);
  expect(await logLik("a ~ x", "b ~ 1", "lambda ~ 0")).toBeCloseTo(
    (await logLik("a ~ x")) + (await logLik("b ~ 1")),
    6,
  );
});

it("the bootstrap agrees with the Wald standard error", async () => {
  const fit = await fitTransformation({ data, formula: ["a ~ x", "b ~ 1"], order: 2 });
  const resampled = await fit.bootstrap({ replicates: 100 });
  const [wald, percentile] = [fit, resampled].map((own) =>
    own.parameter("lambda(b,a)_(Intercept)"),
  );
  expect(resampled.replicates).toEqual({ asked: 100, failed: 0 });
  expect(percentile.estimate).toBe(wald.estimate);
  expectClose([percentile.sd / wald.sd], [1], 0.2);
});
