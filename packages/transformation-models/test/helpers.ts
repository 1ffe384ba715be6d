import { Poisson, Random } from "@partialpool/distributions";
import { expect } from "vitest";

export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  for (const [k, value] of [...expected].entries())
    expect(Math.abs(actual[k] - value), `entry ${k}: ${actual[k]} against ${value}`).toBeLessThan(
      tolerance,
    );
}

export const estimates = (rows) => rows.map(({ estimate }) => estimate);

/** Three skewed responses whose dependence changes with x, a count and a grade. */
export function simulated(rows, seed = 1) {
  const random = new Random(seed, "rows");
  return Array.from({ length: rows }, (_, i) => {
    const x = 2 * random.uniform() - 1;
    const [e, f, h] = random.normals(new Float64Array(3));
    const second = f + (0.5 + x) * e;
    return {
      x,
      g: `g${i % 8}`,
      a: Math.exp(0.3 * (e + x)),
      b: Math.sinh(0.4 * second),
      c: h - 0.5 * second,
      count: new Poisson({ mu: Math.exp(1 + 0.8 * x) }).draw(random),
      grade: [-1, 0, 1].filter((cut) => e * (1 + 0.3 * x) + x > cut).length,
    };
  });
}
