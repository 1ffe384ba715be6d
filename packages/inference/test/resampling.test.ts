import { cattleHerds, sleepStudy } from "@partialpool/datasets";
import { binomial, Random } from "@partialpool/distributions";
import { mean, normalQuantile, variance } from "@partialpool/numerics";
import { fit, ml, reml } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { drawsOf } from "@partialpool/samplers";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
// Workers need the built script beside their caller.
import { bootstrap as builtBootstrap } from "../dist/index.js";
import { bootstrap, correctBias, jackknife, permutationTest } from "../src/index.js";
import { caseSampler } from "../src/resampling/draws.js";
import { summariseBootstrap } from "../src/resampling/summaries.js";

const data = readCsv(sleepStudy.csv);
const sleep = await fit({ data, formula: "Reaction ~ Days + (Days | Subject)", engine: ml() });
const herds = await fit({
  data: readCsv(cattleHerds.csv),
  formula: "cbind(incidence, size - incidence) ~ period + (1 | herd)",
  family: binomial(),
  engine: ml(),
});
const named = ({ parameters }, wanted) => parameters.find(({ name }) => name === wanted);

describe("the bootstrap", () => {
  it("has the closed-form bias and error of a balanced design", async () => {
    const { parameters, draws, replicates } = await bootstrap(sleep, { replicates: 1000 });
    expect(parameters[1].sd / sleep.parameters[1].sd).toBeCloseTo(1, 1);
    // Maximum likelihood divides the variance of the 18 subjects' slopes by 18, and not 17.
    const [slope, sigma] = [3, 5].map((k) => sleep.parameters[k].estimate ** 2);
    const expected = (17 / 18) * (slope + sigma / 82.5) - sigma / 82.5;
    const variances = drawsOf(draws, 3).map((sd) => sd ** 2);
    expect(Math.abs(mean(variances) - expected)).toBeLessThan(
      3 * Math.sqrt(variance(variances) / 1000),
    );
    expect(replicates).toMatchObject({ done: 1000, used: 1000, failed: 0 });
  });

  it.each([
    [
      "parametric",
      "Reaction | precision(1 + Days) ~ Days + offset(Days) + (I(Days + 9) | Subject)",
    ],
    ["cases", "Reaction ~ scale(Days) + (Days || Subject) + (1 | Subject:I(Days > 4))"],
  ])("by its fast path finds what the engine finds: %s", async (method, formula) => {
    const model = await fit({ data, formula });
    const disguised = await model.refit({ engine: { ...reml(), id: "slow" } });
    const [fast, slow] = await Promise.all(
      [model, disguised].map((one) => bootstrap(one, { method, replicates: 12 })),
    );
    expect(fast.replicates).toEqual(slow.replicates);
    for (const [k, { sd }] of fast.parameters.entries())
      for (const [b, value] of drawsOf(slow.draws, k).entries())
        expect(Math.abs(drawsOf(fast.draws, k)[b] - value)).toBeLessThan(2e-3 * sd);
  });

  it.each([
    [sleep, { replicates: 9, interval: "bootstrap-t", innerReplicates: 3 }],
    [herds, { replicates: 7, method: "cases", units: "both", balanced: true }],
  ])("is the same on any number of threads", async (model, options) => {
    expect(await builtBootstrap(model, { ...options, threads: 2 })).toEqual(
      await builtBootstrap(model, options),
    );
  });

  it("makes a group that is drawn twice two groups", async () => {
    const { draws } = await bootstrap(sleep, { method: "cases", replicates: 2, seed: 4 });
    const subjects = Array.from({ length: 18 }, (_, j) =>
      Int32Array.from({ length: 10 }, (_, i) => 10 * j + i),
    );
    const { rows, drawOfRow } = caseSampler(subjects, "groups")(
      0,
      new Random(4, "replicate", 0, 0),
    );
    expect(new Set(rows).size).toBeLessThan(180);
    const { parameters } = await sleep.refit({ data: data.take(rows).with("Subject", drawOfRow) });
    for (const [k, { estimate }] of parameters.entries())
      expect(draws.values[k]).toBeCloseTo(estimate, 2);
  });

  it("when balanced uses every row of unequal groups equally often", () => {
    const groups = [[0], [1, 2, 3], [4, 5]].map((rows) => Int32Array.from(rows));
    for (const units of ["groups", "rows", "both"]) {
      const draw = caseSampler(groups, units, { replicates: 20, random: new Random(1) });
      const counts = new Array(6).fill(0);
      for (let b = 0; b < 20; b++) for (const row of draw(b, new Random(b)).rows) counts[row]++;
      expect(counts).toEqual(new Array(6).fill(20));
    }
  });

  it("counts the replicates that fail or are singular, and says why", async () => {
    const model = await fit({ data, formula: "Reaction ~ I(Subject > 308) + (1 | Subject)" });
    const { replicates, warnings, draws } = await bootstrap(model, {
      method: "cases",
      replicates: 40,
    });
    expect(replicates.failed).toBeGreaterThan(5);
    expect(draws.iterations + replicates.failed).toBe(40);
    expect(replicates.failures).toEqual([
      {
        reason: expect.stringContaining("do not determine I(Subject > 308)"),
        count: replicates.failed,
      },
    ]);
    expect(warnings[0]).toContain(`${replicates.failed} of 40 replicates failed`);
    const dropped = await bootstrap(sleep, { replicates: 100, dropSingular: true });
    expect(dropped.replicates.used).toBe(100 - dropped.replicates.singular);
    expect(dropped.warnings[0]).toContain("biases variances upwards");
  });

  it("forms its four intervals", () => {
    const values = Float64Array.from(
      { length: 9999 },
      (_, b) => 11 + 2 * normalQuantile((b + 1) / 1e4),
    );
    const ends = (interval, innerSds) => {
      const { lower, upper } = summariseBootstrap(10, values, { interval, level: 0.9 }, innerSds);
      return [lower, upper];
    };
    const about = (centre, sd) => [-1.645, 1.645].map((z) => expect.closeTo(centre + z * sd, 1));
    expect(ends("percentile")).toEqual(about(11, 2));
    expect(ends("normal")).toEqual(about(9, 2));
    expect(ends("bias-corrected")).toEqual(about(9, 2));
    expect(
      ends(
        "bootstrap-t",
        values.map(() => 4),
      ),
    ).toEqual(about(9.5, 1));
    expect(
      summariseBootstrap(-99, values, { interval: "bias-corrected", level: 0.9 }).lower,
    ).toBeNaN();
  });

  it("serves a loaded fit, stops on request, and refuses what it cannot do", async () => {
    const options = { replicates: 3 };
    expect(await bootstrap(loadFit(sleep.save({ rows: true })), options)).toEqual(
      await bootstrap(sleep, options),
    );
    await expect(bootstrap(loadFit(sleep.save()))).rejects.toThrow("saved without them");
    await expect(bootstrap(sleep, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
    const crossed = await sleep.refit({ formula: "Reaction ~ (1 | Days) + (1 | Subject)" });
    await expect(bootstrap(crossed, { method: "cases" })).rejects.toThrow("are crossed");
    const censored = await sleep.refit({ formula: "Reaction | cens(Days > 8) ~ Days" });
    await expect(bootstrap(censored)).rejects.toThrow("Use the cases bootstrap");
    await expect(bootstrap(sleep, { interval: "bca" })).rejects.toThrow("interval must be one of");
  });
});

describe("the jackknife", () => {
  it("gives a mean its usual error, and a variance its divisor n − 1", async () => {
    const y = data.numbers("Reaction");
    const result = await jackknife(await fit({ data, formula: "Reaction ~ 1", engine: ml() }));
    expect(result.parameters[0].sd).toBeCloseTo(Math.sqrt(variance(y) / 180), 8);
    const left = mean(drawsOf(result.draws, "sigma").map((sd) => sd ** 2));
    expect(180 * result.parameters[1].estimate ** 2 - 179 * left).toBeCloseTo(variance(y), 6);
  });

  it("leaves out unequal groups as refits of the table do, and needs every one", async () => {
    const { draws } = await jackknife(herds);
    const without = await herds.refit({
      data: herds.data.filter((i) => herds.data.cell("herd", i) !== 2),
    });
    for (const [k, { estimate }] of without.parameters.entries())
      expect(drawsOf(draws, k)[1]).toBeCloseTo(estimate, 4);
    const model = await fit({ data, formula: "Reaction ~ I(Subject == 309)" });
    await expect(jackknife(model, { by: ["Subject"] })).rejects.toThrow(
      /Subject of row 11 .*failed/,
    );
  });
});

describe("a permutation test", () => {
  it("agrees with the enumeration of a small sample", async () => {
    const model = await fit({
      data: { y: [1, 2, 4, 3, 6, 7], x: [0, 0, 0, 1, 1, 1] },
      formula: "y ~ x",
    });
    // Of the 20 splits, {1,2,3} and {1,2,4} and their mirror images differ by as much.
    expect(named(await permutationTest(model), "x").p).toBeCloseTo(4 / 20, 1);
  });

  it("keeps what the null hypothesis leaves", async () => {
    const model = await sleep.refit({
      formula: "Reaction ~ Days + Subject + (1 | id)",
      data: data.with("id", data.numbers("Subject")),
    });
    const [within, between] = await Promise.all(
      ["within", "between"].map((shuffle) => permutationTest(model, { shuffle, replicates: 49 })),
    );
    expect(named(within, "Days").p).toBe(1 / 50);
    expect(named(within, "Subject").nullSd).toBeCloseTo(0, 8);
    expect(named(between, "Days").nullSd).toBeCloseTo(0, 8);
    expect(named(between, "Subject").nullSd / model.parameter("Subject").sd).toBeCloseTo(1, 0);
    expect(between.hypothesis).toContain('"Subject"');
  });
});

it("corrects the known bias of maximum likelihood's sigma", async () => {
  const few = { data: data.take([0, 11, 22, 33, 44]), formula: "Reaction ~ 1" };
  const [biased, unbiased] = await Promise.all(
    [ml(), reml()].map((engine) => fit({ ...few, engine })),
  );
  const { corrected, mcse } = named(
    await correctBias(biased, { rounds: 2, replicates: 2000 }),
    "sigma",
  );
  // The correction is of log σ, whose bias in a χ² law with 4 degrees of freedom is known.
  const expected =
    unbiased.parameter("sigma").estimate * Math.exp(-(1 - 0.5772156649 - Math.LN2) / 2);
  expect(Math.abs(corrected - expected)).toBeLessThan(5 * mcse);
});
