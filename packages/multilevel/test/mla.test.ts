import { Random } from "@partialpool/distributions";
import { jackknife } from "@partialpool/inference";
import { crossProduct } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { mla } from "../src/index.js";
import { analyse } from "../src/mla/analysis.js";
import { readMlaData } from "../src/mla/data.js";
import { parseMla } from "../src/mla/language/parse.js";
import { residualsOf } from "../src/mla/residuals.js";
import { bootstrapSampler } from "../src/mla/samplers.js";
import peers from "./fixtures/peers.json";
import { estimatesOf, expectNear, sleep } from "./helpers.js";

const whole = sleep.with(
  "odd",
  sleep.numbers("Subject").map((id) => id % 2),
);
const ragged = whole.filter((i) => (i + 1) % 7 !== 0 && (i < 11 || i > 19));
const textOf = (table) =>
  table
    .toRecords()
    .map((row) => Object.values(row).join(" "))
    .join("\n");
const DATA = "/DATA\nfile = d\nvariables = 4\nid2 = 3\n";
const SLOPES = "/MODEL\nb1 = g1 + u1\nb2 = g2 + u2\nv1 = b1 + b2*v2 + e\n";
const CROSS_LEVEL = "/MODEL\nb1 = g1 + g2*v4 + u1\nb2 = g3 + g4*v4 + u2\nv1 = b1 + b2*v2 + e\n";
const run = (statements, table = whole) => mla(DATA + statements).run(textOf(table));
function analysed(statements, text) {
  const input = parseMla(DATA + statements, "");
  return analyse(input, readMlaData(text, input));
}

describe("estimates", () => {
  it.each([
    ["fiml", "reparameterization = root"],
    ["fiml", "reparameterization = logarithm"],
    ["fiml", "reparameterization = none"],
    ["fiml", "minimization = em\nmaxiter = 2000"],
    ["reml", "minimization = em\nmaxiter = 2000"],
    ["reml", "minimization = bfgs"],
  ])("by %s with %j equal lmer's in unequal groups", (estimation, how) => {
    const { summary } = run(
      `${CROSS_LEVEL}/TEC\nestimation = ${estimation}\n${how}\n/PRINT\nresiduals = e`,
      ragged,
    );
    const { logLik, gamma, errors, theta, error, effects, residuals } = peers[estimation];
    expect(summary.logLik).toBeCloseTo(logLik, 6);
    expectNear(estimatesOf(summary), [...gamma, ...theta.toSpliced(1, 1), error], 1e-3);
    expectNear(
      summary.parameters.slice(0, 4).map(({ sd }) => sd),
      errors,
      1e-4,
    );
    expectNear(
      summary.groups.slice(0, 3).map(({ shrunken }) => shrunken.U1),
      effects,
      1e-3,
    );
    expectNear(
      summary.cases.slice(0, 3).map(({ shrunken }) => shrunken),
      residuals,
      1e-3,
    );
    expect(summary.warnings).toEqual([expect.stringContaining("1 of 18 groups have too few")]);
  });

  it("hold a coefficient and a covariance, which then have no test", () => {
    const { summary } = run(`${SLOPES}/CONSTRAINTS\ng2 = 10\nu1*u2 = 0`, ragged);
    const { logLik, gamma, theta, error } = peers.held;
    expect(summary.logLik).toBeCloseTo(logLik, 6);
    expectNear(estimatesOf(summary), [gamma, 10, theta[0], 0, theta[1], error], 1e-3);
    expect(summary.parameters[3]).toMatchObject({ sd: 0, p: Number.NaN });
    expect(summary.warnings.join()).toContain("reparameterization = none was used");
  });

  it("reach the boundary by every parametrisation, and go beyond it by none", async () => {
    const days = whole.with("Subject", whole.numbers("Days"));
    const model = "/MODEL\nb1 = g1 + u1\nb2 = g2\nv1 = b1 + b2*v2 + e\n/TEC\nreparameterization = ";
    const { logLik } = await fit({ data: days, formula: "Reaction ~ Days", engine: ml() });
    for (const form of ["root", "logarithm"]) {
      const { summary } = run(model + form, days);
      expect(summary.logLik).toBeCloseTo(logLik, 7);
      expect(summary.warnings[0]).toContain("Singular fit");
    }
    expect(run(`${model}none`, days).summary.warnings[0]).toContain("a variance is negative");
    expect(run(`${SLOPES}/TEC\nmin = em\nmaxiter = 3`).summary.warnings[0]).toContain(
      "did not converge in 3",
    );
  });

  it("drop missing values before centring, by the grand mean or the group's", async () => {
    const { summary } = mla(
      `${DATA}missing = v1(249.56)\nlevel-2 centering = v2\ncentering = v4\n${CROSS_LEVEL}`,
    ).run(textOf(whole));
    const kept = whole.filter((i) => i > 0);
    const data = kept.with(
      "x",
      kept.numbers("Days").map((day, i) => day - (i < 9 ? 5 : 4.5)),
    );
    const formula = `Reaction ~ I(odd - ${mean(kept.numbers("odd"))}) * x + (x | Subject)`;
    expectNear(
      estimatesOf(summary).slice(0, 4),
      estimatesOf(await fit({ data, formula, engine: ml() })).slice(0, 4),
      1e-4,
    );
  });

  it("need neither a G nor a U", () => {
    const y = whole.numbers("Reaction");
    expectNear(
      estimatesOf(run("/MODEL\nb1 = g1\nv1 = b1 + e\n/PRINT\ndiagnostics = yes").summary),
      [mean(y), (179 / 180) * variance(y)],
      1e-6,
    );
    const { groups, parameters } = run("/MODEL\nb1 = u1\nv1 = b1 + e").summary;
    expect(parameters[0].estimate + parameters[1].estimate / 10).toBeCloseTo(
      mean(groups.map(({ raw }) => raw.U1 ** 2)),
      0,
    );
  });

  it("come with the diagnostics of a balanced design", () => {
    const { diagnostics, intraclassCorrelation: rho } = run(
      "/MODEL\nb1 = g1 + u1\nv1 = b1 + e\n/PRINT\ndiagnostics = yes",
    ).summary;
    expectNear(
      [diagnostics.effectiveSize, diagnostics.effectiveSizes[0].size],
      [180 / (1 + 9 * rho), 180 / (1 + 9 * rho)],
      1e-8,
    );
    // At the maximum, the distances average the reliability of a group's mean.
    expect(mean(diagnostics.groups.map(({ statistic }) => statistic))).toBeCloseTo(
      (10 * rho) / (1 + 9 * rho),
      5,
    );
    expect(diagnostics.groups[0].group).toBe(309);
    expect(mean(diagnostics.cases.map(({ statistic }) => statistic ** 2))).toBeCloseTo(1, 10);
  });
});

describe("resampling", () => {
  it("jackknifes unequal groups as the generic jackknife does", async () => {
    const { parameters } = run(`${SLOPES}/SIM\nkind = jackknife\nresample = 2`, ragged).summary
      .simulation;
    const generic = await jackknife(
      await fit({ data: ragged, formula: "Reaction ~ Days + (Days | Subject)", engine: ml() }),
    );
    for (const k of [0, 1])
      expectNear(
        [parameters[k].corrected, parameters[k].sd],
        [generic.parameters[k].corrected, generic.parameters[k].sd],
        1e-4,
      );
  });

  it("jackknifes a variance by cases to its unbiased value", () => {
    const { parameters } = run("/MODEL\nb1 = g1\nv1 = b1 + e\n/SIM\nkind = jackknife\nresample = 1")
      .summary.simulation;
    expectNear([parameters[1].corrected], [variance(whole.numbers("Reaction"))], 1e-4);
  });

  it.each(["green", "mcdonald"])("has %s residuals with the estimated covariance", (type) => {
    // In a balanced design the groups' own covariance is the model's exactly.
    const { fitted } = analysed(SLOPES, textOf(whole));
    const found = crossProduct(residualsOf(fitted, type).effects).data.map((value) => value / 18);
    expectNear([...found], [...fitted.maximum.covariance.data], 1e-3);
  });

  it("links a group's errors to the group that gave its effect, and balances them", () => {
    const { fitted, input } = analysed(
      "/MODEL\nb1 = g1 + u1\nv1 = b1 + e\n/SIM\nkind = boo\nmethod = error\ntype = raw\nlinking = linked\nreplications = 2",
      textOf(whole),
    );
    const draw = bootstrapSampler(fitted, input.simulation, {
      replicates: 5,
      random: new Random(1),
    });
    const uses = new Map([...fitted.y].map((value) => [value.toFixed(4), 0]));
    for (let b = 0; b < 5; b++) {
      const { y } = draw(b, new Random(b));
      for (const value of y) uses.set(value.toFixed(4), uses.get(value.toFixed(4)) + 1);
    }
    expect(uses.size).toBeLessThanOrEqual(180);
    expect([...uses.values()].every((count) => count > 0 && count % 5 === 0)).toBe(true);
  });

  it.each(["residuals\ntype = shrunken", "cases\nresample = 2"])(
    "balanced by %j leaves a linear estimate no bias",
    (method) => {
      const { simulation } = run(
        `/MODEL\nb1 = g1 + u1\nv1 = b1 + e\n/SIM\nkind = bootstrap\nbalancing = balanced\nreplications = 20\nboundary = keep\nmethod = ${method}`,
      ).summary;
      expect(simulation.parameters[0].bias).toBeCloseTo(0, 8);
      expect(simulation.parameters[0].sd).toBeGreaterThan(4);
    },
  );

  it("gives a slope a bootstrap-t interval near Student's, and writes its files", () => {
    const { summary, files } = run(
      `${SLOPES}/TEC\nfile = log\n/SIM\nkind = bootstrap\nmethod = parametric\nreplications = 60\nfile = reps\n/INT\nkind = bootstrap-t\nalpha = 0.3\nreplications = 8\nfile = ends`,
    );
    const { lower, upper } = summary.simulation.parameters[1];
    expect((upper - lower) / (2 * 1.1 * summary.parameters[1].sd)).toBeCloseTo(1, 0);
    const [log, replicates, ends] = files.map(({ text }) =>
      text
        .trim()
        .split("\n")
        .map((line) => line.split(" ")),
    );
    expect(Number(log.at(-1)[1])).toBeCloseTo(summary.deviance, 8);
    expect([replicates.length, replicates[0].length, replicates[0][7], ends[1][3]]).toEqual([
      60,
      25,
      "1",
      String(lower),
    ]);
    expect(
      mean(replicates.map((cells) => Number(cells[8]))) / summary.parameters[5].estimate,
    ).toBeCloseTo(1, 1);
  });

  it("permutes what each null hypothesis frees", () => {
    const [all, within, between] = [0, 1, 2].map(
      (resample) =>
        run(`${CROSS_LEVEL}/SIM\nkind = permutation\nreplications = 19\nresample = ${resample}`)
          .summary.simulation,
    );
    expect([all.parameters[2].p, within.parameters[2].p]).toEqual([0.05, 0.05]);
    expect(all.parameters[4].nullMean).toBeLessThan(0.3 * within.parameters[4].nullMean);
    expect(between.parameters[7].nullSd).toBeLessThan(0.01);
    expect([between.used, between.hypothesis]).toEqual([
      19,
      expect.stringContaining("level-2 predictors"),
    ]);
  });
});
