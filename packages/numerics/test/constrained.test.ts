import { identity } from "@partialpool/linalg";
import { expect, it } from "vitest";
import { interpolate, maximise } from "../src/index.js";

it("pools adjacent violators, as isotonic regression does", () => {
  const y = Float64Array.of(1, 4, 2, 0, 5);
  const surface = {
    evaluate(x, gradient) {
      gradient.set(y.map((value, j) => value - x[j]));
      return -gradient.reduce((total, gap) => total + gap * gap, 0) / 2;
    },
    information: () => identity(5),
  };
  const rising = [0, 1, 2, 3].map((j) => ({ coefficients: [j, j + 1], weights: [-1, 1] }));
  const { x, stop } = maximise(surface, Float64Array.of(0, 1, 2, 3, 4), rising);
  expect(stop).toBe("converged");
  for (const [j, value] of [1, 2, 2, 2, 5].entries()) expect(x[j]).toBeCloseTo(value, 6);
});

it("interpolates a smooth function, and declines a kink or a pole", () => {
  const f = (x) => Math.exp(Math.sin(2 * x));
  const at = interpolate(f, -1, 2, 1e-10);
  for (const x of [-1, -0.3, 0.77, 2]) expect(at(x)).toBeCloseTo(f(x), 9);
  expect(interpolate(f, 1, 1, 1e-10)(1)).toBeCloseTo(f(1), 14);
  expect(interpolate(Math.abs, -1, 2, 1e-10)).toBeUndefined();
  expect(interpolate(Math.log, 0, 2, 1e-10)).toBeUndefined();
});
