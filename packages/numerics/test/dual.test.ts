import { describe, expect, it } from "vitest";
import {
  Dual,
  digamma,
  dualLogBeta,
  dualLogGamma,
  dualLogGammaKernel,
  dualLogGammaRatio,
  dualLogIncompleteBeta,
  dualLogIncompleteGamma,
  dualNormalLogCdf,
  logBeta,
  logGamma,
  logIncompleteBeta,
  logIncompleteGamma,
  normalLogCdf,
  trigamma,
} from "../src/index.js";

const logistic = (x) => 1 / (1 + Math.exp(-x));
const unary = [
  "exp",
  "expm1",
  "log",
  "log1p",
  "sqrt",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "sin",
  "cos",
];
const ORDINARY = [[0.7, 1.3, 0.4]];

// A name, the function on dual numbers, the same on plain ones, and the points to try.
const cases = [
  ...unary.map((name) => [
    name,
    (a, b, c) => a.mul(b).add(c)[name](),
    (a, b, c) => Math[name](a * b + c),
  ]),
  [
    "arithmetic",
    (a, b, c) => a.sub(b).div(c).mul(3).sub(1).abs().div(2),
    (a, b, c) => Math.abs((3 * (a - b)) / c - 1) / 2,
  ],
  [
    "powers",
    (a, b, c) => a.pow(b).add(c.pow(2.5)).square().reciprocal().neg(),
    (a, b, c) => -((a ** b + c ** 2.5) ** -2),
  ],
  [
    "logistic",
    (a, b, c) => a.mul(b).logistic().mul(c.softplus()),
    (a, b, c) => logistic(a * b) * Math.log1p(Math.exp(c)),
  ],
  [
    "log sums",
    (a, b, c) => a.logAddExp(b).mul(c.neg().log1mExp()).add(b.neg().log1mExp()),
    (a, b, c) =>
      Math.log(Math.exp(a) + Math.exp(b)) * Math.log(1 - Math.exp(-c)) + Math.log(1 - Math.exp(-b)),
  ],
  [
    "log Φ and log Γ",
    (a, b, c) => dualNormalLogCdf(a.sub(b)).mul(dualLogGamma(c)),
    (a, b, c) => normalLogCdf(a - b) * logGamma(c),
    [
      [1, 2, 3],
      [1, 30, 0.2],
    ],
  ],
  [
    "log B",
    (a, b, c) => dualLogBeta(a, b).add(dualLogGammaRatio(c, Dual.constant(3))),
    (a, b, c) => logBeta(a, b) + Math.log(c * (c + 1) * (c + 2)),
    [
      [0.3, 2, 1],
      [400, 15, 30],
    ],
  ],
  [
    "gamma kernel",
    (a, b, c) => dualLogGammaKernel(a, b.mul(c)),
    (a, b, c) => a * Math.log(b * c) - b * c - logGamma(a),
  ],
  ...["lower", "upper"].flatMap((tail) => [
    [
      `${tail} incomplete gamma`,
      (a, b, c) => dualLogIncompleteGamma(a, b.mul(c), tail),
      (a, b, c) => logIncompleteGamma(a, b * c, tail),
      [
        [0.01, 0.5, 1],
        [2, 1, 1],
        [3, 2, 4],
        [50, 7, 7],
        [4, 30, 30],
        [300, 2, 3],
        [900, 30, 29],
      ],
    ],
    [
      `${tail} incomplete beta`,
      (a, b, c) => dualLogIncompleteBeta(a, b, c.log(), tail),
      (a, b, c) => logIncompleteBeta(a, b, c / (1 + c), tail, 1 / (1 + c)),
      [
        [0.02, 0.5, 1],
        [2, 3, 0.5],
        [2, 3, 50],
        [5000, 0.5, 3000],
        [40, 60, 0.01],
        [2000, 3000, 0.65],
      ],
    ],
  ]),
];

describe.each(cases)("%s", (_name, dual, plain, points = ORDINARY) => {
  it.each(points)("has the derivatives of its differences at %d, %d, %d", (...point) => {
    // The variables are the logs of the arguments, so that one step suits every size.
    const at = (logs, order) => dual(...Dual.variables(logs, order).map((x) => x.exp()));
    const logs = point.map(Math.log);
    const result = at(logs, 2);
    const expectNear = (actual, expected, tolerance) =>
      expect(Math.abs(actual - expected)).toBeLessThan(tolerance * (1 + Math.abs(expected)));
    expectNear(result.value, plain(...point), 1e-11);
    expectNear(at(logs, 0).value, result.value, 1e-14);
    for (let k = 0; k < 3; k++) {
      const [above, below] = [1e-5, -1e-5].map((step) => logs.with(k, logs[k] + step));
      expectNear(
        result.gradient(k),
        (plain(...above.map(Math.exp)) - plain(...below.map(Math.exp))) / 2e-5,
        1e-7,
      );
      for (let l = 0; l < 3; l++)
        expectNear(
          result.hessian(k, l),
          (at(above, 1).gradient(l) - at(below, 1).gradient(l)) / 2e-5,
          1e-7,
        );
    }
  });
});

it("keeps the slope of log Γ(x + s) − log Γ(x) at a huge x", () => {
  const [x] = Dual.variables([1e12]);
  // Σ 1 / (x + j) over j < 40
  expect(dualLogGammaRatio(x, Dual.constant(40)).gradient(0) * 1e12).toBeCloseTo(40 - 780e-12, 12);
});

it("knows digamma and trigamma at 1 and ½", () => {
  expect(digamma(1)).toBeCloseTo(-0.5772156649015329, 15);
  expect(trigamma(0.5)).toBeCloseTo(Math.PI ** 2 / 2, 14);
});

it("refuses to mix variables of different sizes", () => {
  expect(() => Dual.variables([1])[0].add(Dual.variables([1, 2])[0])).toThrow("different calls");
});
