import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sortingOrder } from "../src/diagnostics/ranks.js";
import { convergence, drawsOf, summarise } from "../src/index.js";
import reference from "./fixtures/convergence.json";

describe(`diagnostics equal those of the ${reference.source}`, () => {
  it.each(reference.cases)("$name", ({ draws, chains, expected }) => {
    const actual = summarise(Float64Array.from(draws), { chains });
    for (const [key, value] of Object.entries(expected))
      expect(actual[key] / value, key).toBeCloseTo(1, 10);
  });
});

it("has no diagnostics for constant or non-finite draws", () => {
  expect(convergence(new Float64Array(40).fill(2), 4).rhat).toBeNaN();
  expect(convergence(Float64Array.of(1, 2, 3, 4, 5, 6, 7, Number.NaN)).essBulk).toBeNaN();
  expect(summarise(Float64Array.of(1, 2, Number.NaN)).median).toBeNaN();
});

it("summarises independent draws without diagnostics", () => {
  expect(summarise(Float64Array.of(5, 1, 3, 2, 4), { level: 0.5 })).toEqual({
    mean: 3,
    median: 3,
    sd: Math.sqrt(2.5),
    lower: 2,
    upper: 4,
  });
});

it("orders any doubles as the built-in sort does", () => {
  const sorts = fc.property(fc.float64Array({ noNaN: true, maxLength: 60 }), (values) => {
    expect(Float64Array.from(sortingOrder(values), (i) => values[i])).toEqual(values.toSorted());
  });
  fc.assert(sorts, { seed: 1 });
});

it("picks one quantity out of joint draws", () => {
  const draws = {
    names: ["a", "b"],
    chains: 1,
    iterations: 2,
    values: Float64Array.of(1, 2, 3, 4),
  };
  expect([...drawsOf(draws, "b")]).toEqual([2, 4]);
  expect(() => drawsOf(draws, "c")).toThrow('"c"');
});
