import { sleepStudy } from "@partialpool/datasets";
import { gaussian, Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { flagOutliers, joint, predictiveDraws, sinhArcsinhModel } from "../src/index.js";
import {
  kernelLogDensity,
  referenceBandwidth,
  sheatherJonesBandwidth,
} from "../src/ranges/kernel-density.js";

it("has the bandwidth of R's bw.SJ and the density of MASS's kde2d", () => {
  const sleep = readCsv(sleepStudy.csv);
  const columns = ["Reaction", "Days"].map((name) => sleep.numbers(name));
  expect(sheatherJonesBandwidth(columns[0]) / 18.83925729).toBeCloseTo(1, 2.7);
  expect(
    Math.exp(kernelLogDensity(columns, columns.map(referenceBandwidth))([300, 4])),
  ).toBeCloseTo(0.0007720880637, 12);
});

const random = new Random(1, "eyes");
const data = Array.from({ length: 210 }, (_, i) => {
  const [common, own] = i === 0 ? [-0.9, 3.6] : random.normals(new Float64Array(2));
  return { age: 3 + (5 * i) / 209, left: common, right: 0.9 * common + 0.44 * own };
});

describe("outliers", async () => {
  const fitted = await fit({
    data,
    formula: ["left ~ age", "right ~ age"],
    family: joint({ margins: [gaussian(), gaussian()] }),
    engine: ml({ draws: 1500 }),
  });
  const at = [{ age: 5.5 }];

  it.each([{ count: 20 }, { count: 20, at }, { method: "kernel", at }])(
    "include a discordant pair of ordinary values, with %j",
    (options) => {
      const { flags, counts, thresholds } = flagOutliers(fitted, options);
      expect(flags[0]).toMatchObject({ marginal: [false, false], joint: true, jointOnly: true });
      expect(counts.joint).toBe(11);
      const fresh = [data[0], { age: 5, left: 0, right: 0 }, { age: 5, left: 4, right: 4 }];
      const judged = flagOutliers(fitted, { ...options, data: fresh, thresholds });
      expect(judged.counts).toEqual({ marginal: 1, joint: 2, jointOnly: 1 });
    },
  );

  it("come from predictive draws that have the predicted probabilities", () => {
    const draws = predictiveDraws(fitted, at, { count: 4000 });
    const [left, right] = draws.names.map((name) => draws.numbers(name));
    const [{ estimate }] = fitted.predict(at, { event: "left > 0.5 & right > 0.5" });
    expect(draws.rows).toBe(4000);
    expect(
      Math.abs(mean(left.map((value, s) => Number(value > 0.5 && right[s] > 0.5))) - estimate),
    ).toBeLessThan(0.025);
  });
});

it("writes the nine predictors of Stander et al. (2019), and leaves splines out when asked", () => {
  const options = { data, responses: ["left", "right"], covariates: ["age"], knots: 3 };
  const spline = `s(age, bs = "cr", knots = c(3, ${data[105].age}, 8))`;
  expect(
    sinhArcsinhModel(options).formula.filter((formula) => formula.endsWith(spline)),
  ).toHaveLength(9);
  const { formula, priors } = sinhArcsinhModel({ ...options, smooth: ["right.sigma", "copula"] });
  expect(formula.filter((text) => text.includes("s(age"))).toEqual([
    `right.sigma ~ ${spline}`,
    `tau ~ ${spline}`,
  ]);
  const rateOf = (on) =>
    Object.values(priors.find((setting) => setting.on === on).prior.options)[1];
  expect([rateOf("tau_sd"), rateOf("right.sigma_sd")]).toEqual([4 / 45, 1 / 45]);
  expect(() => sinhArcsinhModel({ ...options, smooth: ["scale"] })).toThrow('no predictor "scale"');
});
