import { mean, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { Random } from "../src/index.js";

describe("Random", () => {
  it("repeats a stream, and keeps streams apart", () => {
    const first = (...key) => new Random(...key).uniform();
    expect(first(1, "a")).toBe(first(1, "a"));
    expect(
      new Set([first(1), first(2), first(1, 0), first(1, "0"), first(1, 1, 2), first(1, 12)]).size,
    ).toBe(6);
  });

  it("starts neighbouring streams at independent, uniform values", () => {
    const starts = Array.from({ length: 20000 }, (_, k) => new Random(1, k).uniform() - 0.5);
    const error = 4 / Math.sqrt(20000);
    expect(Math.abs(mean(starts)) * Math.sqrt(12)).toBeLessThan(error);
    expect(Math.abs(mean(starts.slice(1).map((u, k) => 12 * u * starts[k])))).toBeLessThan(error);
  });

  it.each([0.3, 4])("draws gamma variates of shape %d", (shape) => {
    const random = new Random(2);
    const draws = Array.from({ length: 50000 }, () => random.gamma(shape));
    expect(Math.abs(mean(draws) - shape)).toBeLessThan(4 * Math.sqrt(shape / 50000));
    expect(Math.abs(variance(draws) / shape - 1)).toBeLessThan(
      4 * Math.sqrt((2 + 6 / shape) / 50000),
    );
  });
});
