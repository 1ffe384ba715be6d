import { describe, expect, it } from "vitest";
import { minimise } from "../src/index.js";

function rosenbrock([x, y], gradient) {
  gradient.set([-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)]);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

describe("minimise", () => {
  it("stops at its budget of evaluations, and says so", () => {
    const result = minimise(rosenbrock, Float64Array.of(-1.2, 1), { maxEvaluations: 5 });
    expect(result.stop).toBe("iteration-limit");
    expect(result.evaluations).toBeLessThan(15);
  });

  it("finds the bottom of Rosenbrock's valley and its Hessian", () => {
    const result = minimise(rosenbrock, Float64Array.of(-1.2, 1), { tolerance: 1e-16 });
    expect(result.stop).toBe("converged");
    for (const value of result.x) expect(value).toBeCloseTo(1, 6);
    for (const [k, value] of [802, -400, -400, 200].entries()) {
      expect(result.hessian.data[k]).toBeCloseTo(value, 2);
    }
  });

  it("leaves a saddle where the gradient is exactly zero", () => {
    const doubleWell = ([x, y], gradient) => {
      gradient.set([4 * x * (x * x - 1), 2 * y]);
      return (x * x - 1) ** 2 + y * y;
    };
    const result = minimise(doubleWell, Float64Array.of(0, 1));
    expect(Math.abs(result.x[0])).toBeCloseTo(1, 4);
  });

  it("steps back from outside the domain", () => {
    const barrier = ([x], gradient) => {
      gradient[0] = 100 - 1 / x;
      return 100 * x - Math.log(x);
    };
    expect(minimise(barrier, Float64Array.of(3)).x[0]).toBeCloseTo(0.01, 5);
  });

  it("says when it runs out of iterations or cannot move", () => {
    expect(minimise(rosenbrock, Float64Array.of(-1.2, 1), { maxIterations: 3 }).stop).toBe(
      "iteration-limit",
    );
    const wrongGradient = ([x], gradient) => {
      gradient[0] = x - 5;
      return x * x;
    };
    expect(minimise(wrongGradient, Float64Array.of(1)).stop).toBe("no-progress");
  });

  it("accepts a problem with no variables", () => {
    expect(minimise(() => 3, new Float64Array(0))).toMatchObject({ stop: "converged", value: 3 });
  });
});
