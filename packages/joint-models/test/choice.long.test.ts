import { clayton90, frank, gaussianCopula, studentTCopula } from "@partialpool/copulas";
import {
  binomial,
  gamma,
  gaussian,
  gumbelMin,
  logNormal,
  poisson,
  Random,
} from "@partialpool/distributions";
import { fit, ml, reml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { joint, rankJointModels, twoStep } from "../src/index.js";

function simulate(family, rows, parametersAt) {
  const random = new Random(1, family.id, rows);
  return Array.from({ length: rows }, () => {
    const x = random.uniform();
    const [a, b] = family.jointDistribution(parametersAt(x)).draw(random);
    return { x, a, b };
  });
}

describe("a ranking", async () => {
  const probit = binomial({ link: "probit" });
  const truth = joint({ margins: [probit, gumbelMin()], copula: clayton90() });
  const data = [...simulate(truth, 400, (x) => [0.2 + 0.4 * x, x, 1, 3]), { x: null, a: 0, b: 0 }];
  const options = { data, formula: ["a ~ x", "b ~ x", "b.nu ~ x"], margins: [probit, gumbelMin()] };
  const ranking = await rankJointModels({
    ...options,
    margins: [probit, [gaussian(), logNormal(), gumbelMin()]],
  });

  it("chooses each margin alone, and puts last one that cannot be fitted", async () => {
    const [{ response, candidates }] = ranking.margins;
    expect([response, ...candidates.map(({ name }) => name)]).toEqual([
      "b",
      "gumbel-min",
      "gaussian",
      "log-normal",
    ]);
    expect(candidates[1].value).toBeCloseTo(
      (await fit({ data, formula: "b ~ x", engine: ml() })).aic,
      5,
    );
    expect(candidates[2]).toMatchObject({
      value: Number.NaN,
      warnings: [expect.stringContaining("above 0")],
    });
    expect(ranking.warnings).toEqual([expect.stringContaining("Left out 1 of 401")]);
  });

  it("tries the copulas of the right sign, and finds the true tail", () => {
    const copulas = ranking.models.map(({ name }) => name.split(", ")[2]);
    // These three share their tail, and 400 rows do not tell them apart.
    expect(copulas.slice(0, 3).sort()).toEqual(["clayton90", "gumbel270", "joe270"]);
    expect(copulas.at(-1)).toBe("independence");
    expect(copulas).not.toContain("clayton");
    expect(ranking.models[0]).toMatchObject({
      value: ranking.best.aic,
      excess: 0,
      tau: expect.closeTo(-0.6, 0.8),
    });
  });

  it("crosses links with copulas when asked to", async () => {
    const { models } = await rankJointModels({
      ...options,
      margins: [[probit, binomial()], gumbelMin()],
      copulas: [frank(), clayton90()],
      allCombinations: true,
      criterion: "bic",
    });
    expect(models.map(({ name }) => name.split(", ")[2])).toEqual([
      "clayton90",
      "clayton90",
      "frank",
      "frank",
    ]);
  });

  it("refuses what cannot be compared", async () => {
    await expect(
      rankJointModels({ ...options, margins: [probit, [poisson(), gamma()]] }),
    ).rejects.toThrow("all discrete or all continuous");
    await expect(rankJointModels({ ...options, engine: reml() })).rejects.toThrow(
      "no AIC to compare",
    );
    await expect(
      rankJointModels({ ...options, formula: ["a ~ x", "b ~ x", "sigma ~ x"] }),
    ).rejects.toThrow("a.sigma or theta");
  });
});

describe("the two-step estimate", () => {
  const margins = [gaussian(), gaussian()];
  const data = simulate(joint({ margins, copula: studentTCopula({ df: 4 }) }), 300, (x) => [
    x,
    1,
    -x,
    2,
    0.6,
  ]);
  const options = { data, formula: ["a ~ x", "b ~ x"], margins };

  it("is the joint one for a bivariate normal regression with shared terms", async () => {
    const { dependence } = await twoStep({ ...options, copulas: [gaussianCopula()] });
    const whole = await fit({ ...options, family: joint({ margins }), engine: ml() });
    expect(dependence.parameter("theta").estimate).toBeCloseTo(
      whole.parameter("theta").estimate,
      5,
    );
    expect(dependence.parameter("theta").sd).toBeLessThan(whole.parameter("theta").sd);
  });

  it("estimates the degrees of freedom, and charges for them", async () => {
    const { copulas, dependence } = await twoStep({
      ...options,
      copulas: [frank(), studentTCopula()],
      estimateDf: true,
    });
    const { df } = dependence.family.options.copula.options;
    expect(copulas[0]).toMatchObject({ name: `t:${df}`, value: dependence.aic + 2 });
    for (const other of [df / 1.2, df * 1.2])
      expect(
        (await twoStep({ ...options, copulas: [studentTCopula({ df: other })] })).dependence.aic,
      ).toBeGreaterThan(dependence.aic);
  });
});
