import { describe, expect, it } from "vitest";
import { expEach, logEach, logisticEach } from "../src/index.js";
import { weightedSoftplusSum } from "../src/internal.js";
import { uniforms } from "./helpers.js";

const random = uniforms(11);
const points = Float64Array.from({ length: 20001 }, (_, i) => random() * [1e-9, 1, 30, 700][i % 4]);
const softplus = (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
const relativeGap = (actual, plain) =>
  points.reduce((worst, x, i) => Math.max(worst, Math.abs(actual[i] / plain(x) - 1)), 0);

describe("vectorised functions against their plain twins", () => {
  it("exp", () => expect(relativeGap(expEach(points), Math.exp)).toBeLessThan(5e-16));

  it("log, also near 1 and at the edges", () => {
    const logs = logEach(points.map(Math.exp));
    expect(relativeGap(logs, (x) => Math.log(Math.exp(x)))).toBeLessThan(1e-15);
    const edges = Float64Array.of(1, 0, -0, -1, 5e-324, 2, Infinity, -Infinity, Number.NaN);
    expect(logEach(edges)).toEqual(edges.map(Math.log));
  });

  it("logistic", () => {
    expect(relativeGap(logisticEach(points), (x) => 1 / (1 + Math.exp(-x)))).toBeLessThan(1e-15);
  });

  it("softplus, on each side", () => {
    const [one, zero] = [Float64Array.of(1), Float64Array.of(0)];
    const rising = points.map((x) => weightedSoftplusSum(Float64Array.of(x), one, zero));
    const falling = points.map((x) => weightedSoftplusSum(Float64Array.of(-x), zero, one));
    expect(relativeGap(rising, softplus)).toBeLessThan(1e-15);
    expect(falling).toEqual(rising);
  });

  it("a weighted sum of odd length", () => {
    const [up, down] = [points.map((_, i) => i % 3), points.map((_, i) => i % 5)];
    const plain = points.reduce(
      (sum, x, i) => sum + up[i] * softplus(x) + down[i] * softplus(-x),
      0,
    );
    expect(weightedSoftplusSum(points, up, down) / plain).toBeCloseTo(1, 12);
  });

  it("overflows, underflows and passes NaN on as Math.exp does", () => {
    const edges = Float64Array.of(
      -Infinity,
      -1e9,
      -746,
      -745,
      -740,
      0,
      710,
      1e9,
      Infinity,
      Number.NaN,
    );
    expect(expEach(edges)).toEqual(edges.map(Math.exp));
    expect(
      weightedSoftplusSum(Float64Array.of(Number.NaN), Float64Array.of(1), Float64Array.of(1)),
    ).toBeNaN();
  });
});
