import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { elpdDifference, paretoSmooth, psisLoo, waic } from "../src/index.js";

const r = JSON.parse(readFileSync(new URL("fixtures/loo.json", import.meta.url), "utf8"));

const source = ({ draws = 1000, shift = 0, ...rest } = {}) => ({
  observations: r.y.length,
  at: (i) =>
    Float64Array.from(
      r.mu.slice(0, draws),
      (mu, s) =>
        -0.5 * ((r.y[i] - mu - shift) / r.sigma[s]) ** 2 -
        Math.log(r.sigma[s] * Math.sqrt(2 * Math.PI)),
    ),
  ...rest,
});

function expectClose(actual, expected) {
  expect(Array.from(actual)).toEqual(
    expected.map((value) => (value === "Inf" ? Infinity : expect.closeTo(value, 8))),
  );
}

function expectTotals(result, expected) {
  for (const key of ["elpd", "effectiveParameters"])
    expectClose([result[key].estimate, result[key].se], expected[key]);
}

describe("against R's loo package", () => {
  it.each([
    ["fourChains", { chains: 4 }],
    ["oneChain", { chains: 1 }],
    ["independent", {}],
    ["sixtyDraws", { draws: 60 }],
    ["twentyDraws", { draws: 20 }],
  ])("psisLoo with %s", (name, options) => {
    const result = psisLoo(source(options));
    expectTotals(result, r[name]);
    for (const key of ["pointwise", "paretoK", "ess"]) expectClose(result[key], r[name][key]);
  });

  it("counts stand for repeated observations", () =>
    expectTotals(psisLoo(source({ counts: r.counts })), r.repeated));

  it("waic", () => {
    expectTotals(waic(source()), r.waic);
    expectClose(waic(source()).pointwise, r.waic.pointwise);
  });

  it("the difference between two models", () => {
    const { estimate, se } = elpdDifference(psisLoo(source({ shift: 1 })), psisLoo(source()));
    expectClose([estimate, se], r.difference);
  });
});

it("names the observations whose estimates are unreliable", () => {
  const flagged = r.independent.paretoK.flatMap((k, i) => (k > 2 / 3 ? [i] : []));
  expect(psisLoo(source()).warnings).toEqual([
    expect.stringContaining(`observation(s) ${flagged.join(", ")}, so`),
  ]);
  expect(waic(source()).warnings).toEqual([expect.stringContaining("13, so WAIC")]);
});

it("is exact for a likelihood that does not vary, however small", () => {
  const result = psisLoo({
    observations: 2,
    chains: 2,
    at: () => new Float64Array(200).fill(-5000),
  });
  expect(result.elpd.estimate).toBeCloseTo(-10000, 9);
  expect(result.warnings).toEqual([]);
});

it("recovers the shape of a Pareto tail", () => {
  const logRatios = Float64Array.from(
    { length: 10000 },
    (_, s) => -0.6 * Math.log((s + 0.5) / 10000),
  );
  expect(paretoSmooth(logRatios).paretoK).toBeCloseTo(0.6, 1);
});

it.each([
  [
    "observation 1 is -Infinity in draw 0",
    () => waic({ observations: 2, at: (i) => Float64Array.of(Math.log(1 - i), 0) }),
  ],
  ["do not divide into 3 chains", () => psisLoo(source({ chains: 3 }))],
  ["same observations", () => elpdDifference(waic(source()), waic(source({ observations: 3 })))],
])("says: %s", (message, attempt) => expect(attempt).toThrow(message));
