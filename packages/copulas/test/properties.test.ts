// The one suite that every bivariate family passes.
import { Random } from "@partialpool/distributions";
import { Dual, integrate, logAddExp, logistic, softplus } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { copulaNames, resolveCopula, resolveCopulaFamily } from "../src/catalogue.js";
import { fitCopula, frank, gaussianCopula, kendallTau, studentTCopula } from "../src/index.js";
import { expectClose, expectShareBelow, valueAt } from "./helpers.js";

const families = [
  ...copulaNames().map((name) => resolveCopulaFamily(name)),
  studentTCopula({ df: 0.7 }),
  studentTCopula({ df: 250 }),
  ...[gaussianCopula, studentTCopula, frank].map((make) => make({ parameter: "tau" })),
];
const POINTS = [
  [0.3, 0.7],
  [0.5, 0.5],
  [0.92, 0.85],
  [0.04, 0.1],
  [0.99, 0.02],
];
const LOGITS = [
  [0.3, -0.8],
  [-2, -2.5],
  [3, 1.5],
  [-25, -24],
  [30, 31],
  [28, -20],
  [-19, 0.4],
];
const QUADRANTS = [
  ["lower", "lower"],
  ["upper", "lower"],
  ["lower", "upper"],
  ["upper", "upper"],
];

const grid = (values) => values.flatMap((x) => values.map((y) => [x, y]));

/** Fourth-order central difference in coordinate k. */
function difference(f, at, k, step) {
  const moved = (by) => f(at.with(k, at[k] + by * step));
  return (8 * (moved(1) - moved(-1)) - moved(2) + moved(-2)) / (12 * step);
}

describe.each(families.map((family) => [JSON.stringify(family), family]))("%s", (_, family) => {
  const { kernel, parameter, tauRange } = family;
  const free = tauRange.lower < tauRange.upper;
  const tauAt = (share) => tauRange.lower + share * (tauRange.upper - tauRange.lower);
  const members = [0.08, 0.4, 0.6, 0.92].map((share) => family.atTau(tauAt(share)));
  const { range } = parameter;
  const ends = [range.includesLower && range.lower, range.includesUpper && range.upper].filter(
    (end) => end !== false,
  );
  const extremes = [
    ...ends.map((end) => family.at(end)),
    ...[1e-7, 0.5, 0.5 + 1e-12, 1 - 1e-7].map((share) => family.atTau(tauAt(share))),
  ];
  const functions = [
    kernel.logDensity,
    kernel.logitH1,
    kernel.logitH2,
    ...QUADRANTS.map((tails) => (x, y, theta) => kernel.logCdf(x, y, theta, ...tails)),
  ];

  it("has uniform margins", () => {
    for (const copula of members) {
      expect([
        copula.cdf(0.3, 1),
        copula.cdf(1, 0.7),
        copula.cdf(0, 0.4),
        copula.cdf(1, 0),
      ]).toEqual([0.3, 0.7, 0, 0]);
      expect([
        copula.h1(0.3, 0),
        copula.h1(0.3, 1),
        copula.h2Inverse(0, 0.3),
        copula.h2Inverse(1, 0.3),
      ]).toEqual([0, 1, 0, 1]);
      expectClose(copula.logCdf(0.3, 0, "upper", "upper"), Math.log(0.7), 1e-15);
      expectClose(copula.logCdf(1, 0, "lower", "upper"), 0, 0);
    }
  });

  it("splits each margin between two quadrants, far into the corners", () => {
    for (const copula of members) {
      for (const [x, y] of [...LOGITS, ...grid([-900, 1, 800])]) {
        const [both, first, second, neither] = functions
          .slice(3)
          .map((f) => valueAt(f, x, y, copula.parameter));
        const expectSplit = (a, b, logit) =>
          expectClose(
            logAddExp(a, b),
            -softplus(-logit),
            1e-11,
            `${copula.parameter} at ${x}, ${y}`,
          );
        expectSplit(both, first, y);
        expectSplit(both, second, x);
        expectSplit(neither, first, -x);
      }
    }
  });

  it("has the integral of its h-function as its cdf, to a relative error", () => {
    for (const copula of [members[0], members[3]]) {
      for (const [x, y] of LOGITS) {
        const logCdf = valueAt(kernel.logCdf, x, y, copula.parameter);
        const slice = (t) =>
          Math.exp(
            -softplus(-valueAt(kernel.logitH2, x, t, copula.parameter)) -
              softplus(t) -
              softplus(-t) -
              logCdf,
          );
        const breaks = [x, -x, 0, y - 0.1, y - 1, y - 5];
        const { value } = integrate(slice, Math.min(y, -Math.abs(x)) - 60, y, {
          breaks,
          relativeTolerance: 1e-9,
        });
        expectClose(value, 1, 1e-9, `${copula.parameter} at ${x}, ${y}`);
      }
    }
  });

  it("has a density of mass one along any line", () => {
    for (const copula of members) {
      for (const u of [0.03, 0.6]) {
        const { value } = integrate((v) => copula.density(u, v), 0, 1, { breaks: [u, 1 - u] });
        expectClose(value, 1, 1e-8);
      }
    }
  });

  it("has h-functions and a density that are the derivatives of its cdf", () => {
    for (const copula of [...members, ...ends.map((end) => family.at(end))]) {
      for (const [u, v] of POINTS) {
        const { value, gradient, hessian } = copula.derivatives("cdf", u, v);
        expectClose(value, copula.cdf(u, v), 1e-14);
        expectClose(gradient[0], copula.h1(u, v), 1e-11);
        expectClose(gradient[1], copula.h2(u, v), 1e-11);
        expectClose(hessian[0][1], copula.density(u, v), 1e-9);
        expectClose(copula.derivatives("h2", u, v).gradient[0], copula.density(u, v), 1e-10);
        expectClose(copula.derivatives("h1", u, v).gradient[1], copula.density(u, v), 1e-10);
      }
    }
  });

  it("has first and second derivatives that match differences, on the scale of its link", () => {
    for (const copula of free ? [members[0], members[2], members[3]] : [members[0]]) {
      for (const [x, y] of LOGITS) {
        const at = [x, y, parameter.link.apply(copula.parameter)];
        for (const [index, f] of functions.entries()) {
          const evaluate = (point, order) => {
            const [first, second, eta] = Dual.variables(point, order);
            return f(first, second, parameter.link.dualInverse(eta));
          };
          const exact = evaluate(at, 2);
          for (let k = 0; k < 3; k++) {
            const label = `function ${index} in ${k} at ${at}`;
            const near = new Map();
            const cached = (point) =>
              near.get(point[k]) ?? near.set(point[k], evaluate(point, 1)).get(point[k]);
            expectClose(
              exact.gradient(k),
              difference((p) => cached(p).value, at, k, 5e-4),
              1e-7,
              label,
            );
            for (let l = 0; l < 3; l++)
              expectClose(
                exact.hessian(k, l),
                difference((p) => cached(p).gradient(l), at, k, 5e-4),
                1e-5,
                label,
              );
          }
        }
      }
    }
  });

  it("keeps the digits of its derivatives at independence", () => {
    const [start, near] = [0, 1e-13 * Math.sign(tauAt(0.9))].map(
      (tau) => family.atTau(tau).parameter,
    );
    for (const [x, y] of LOGITS.slice(0, 3)) {
      for (const f of functions) {
        const at = (theta) => f(...Dual.variables([x, y, theta]));
        const onward = (g) =>
          (4 * g(at(start + 1e-5)) - 3 * g(at(start)) - g(at(start + 2e-5))) / 2e-5;
        for (const theta of [start, near]) {
          expectClose(
            at(theta).gradient(2),
            onward(({ value }) => value),
            1e-5,
          );
          expectClose(
            at(theta).hessian(2, 2),
            onward((result) => result.gradient(2)),
            1e-3,
          );
        }
      }
    }
  });

  it("inverts its h-functions", () => {
    for (const copula of members) {
      for (const [u, p] of POINTS) {
        expectClose(copula.h1(u, copula.h1Inverse(u, p)), p, 1e-11);
        expectClose(copula.h2(copula.h2Inverse(p, u), u), p, 1e-11);
      }
      for (const [w, y] of [...LOGITS, ...grid([-3000, 0, 2000])]) {
        const x = kernel.logitH2Inverse(w, y, copula.parameter);
        expectClose(valueAt(kernel.logitH2, x, y, copula.parameter), w, 1e-9, `${w} given ${y}`);
      }
    }
  });

  it("maps tau both ways, and its link both ways", () => {
    for (const share of [1e-9, 0.01, 0.3, 0.5, 0.77, 1 - 1e-4])
      expectClose(family.atTau(tauAt(share)).tau, tauAt(share), share < 1e-8 ? 1e-8 : 1e-11);
    for (const end of ends) expect(family.atTau(family.at(end).tau).parameter).toBe(end);
    for (const { parameter: theta } of members) {
      const eta = parameter.link.apply(theta);
      expectClose(parameter.link.inverse(eta), theta, 1e-14);
      expectClose(valueAt(parameter.link.dualInverse, eta), theta, 1e-14);
    }
  });

  it("has the tau of its own h-functions", () => {
    // τ = 1 − 4 ∬ h₁h₂, by the trapezoid rule over the logits. Heavy tails make sharp ridges.
    const copula = members[2];
    const step = family.options.df < 1 ? 0.2 : 0.45;
    const nodes = Array.from({ length: 28 / step + 1 }, (_, i) => step * i - 14);
    let total = 0;
    for (const [u, v] of grid(nodes.map(logistic)))
      total += step ** 2 * copula.h1(u, v) * copula.h2(u, v) * u * (1 - u) * v * (1 - v);
    expectClose(1 - 4 * total, copula.tau, 2e-5);
  });

  it("has the tail dependence of its own corners", () => {
    for (const copula of [...members, ...ends.map((end) => family.at(end))]) {
      const { lower, upperLower, lowerUpper, upper } = copula.tailDependence;
      [lower, upperLower, lowerUpper, upper].forEach((limit, corner) => {
        const [x, y] = QUADRANTS[corner].map((tail) => (tail === "lower" ? -4000 : 4000));
        expectClose(
          Math.exp(valueAt(functions[3 + corner], x, y, copula.parameter) + 4000),
          limit,
          1e-8,
        );
      });
    }
  });

  it("draws from its cdf, and is recovered from the draws", () => {
    const copula = members[3];
    const [u, v] = copula.sample(1000, new Random(1, family.id));
    for (const point of [...POINTS, [0.2, 1], [1, 0.6]])
      expectShareBelow([u, v], point, copula.cdf(...point));
    expectClose(kendallTau(u, v), copula.tau, 0.06);
    const fit = fitCopula(family, u, v);
    expect(fit.converged).toBe(true);
    expectClose(fit.copula.tau, copula.tau, 0.05);
    expect(fit.logLik).toBeGreaterThanOrEqual(
      u.reduce((sum, at, i) => sum + copula.logDensity(at, v[i]), 0),
    );
  });

  it("gives legal values at extreme legal input", () => {
    const failures = [];
    for (const copula of extremes) {
      for (const [u, v] of grid([5e-324, 1e-200, 1e-17, 0.5, 1 - 2 ** -53])) {
        const logs = [
          copula.logDensity(u, v),
          ...QUADRANTS.map((tails) => copula.logCdf(u, v, ...tails)),
          ...["lower", "upper"].flatMap((tail) => [
            copula.logH1(u, v, tail),
            copula.logH2(u, v, tail),
          ]),
        ];
        const shares = [copula.cdf(u, v), copula.h1Inverse(u, v), copula.h2Inverse(u, v)];
        if (!logs.every(Number.isFinite) || !shares.every((p) => p >= 0 && p <= 1))
          failures.push([copula.parameter, u, v, ...logs, ...shares].join(" "));
      }
    }
    expect(failures).toEqual([]);
  });

  it("has finite derivatives wherever a search may wander", () => {
    const failures = [];
    for (const predictor of free ? [-40, -6, 0, 6] : [0]) {
      for (const [x, y] of grid([-1200, -40, 0, 40, 1200])) {
        const [first, second, eta] = Dual.variables([x, y, predictor]);
        // tanh(−40) leaves no digit of 1 − ρ², and so no derivative of an elliptical cdf.
        const checked =
          predictor === -40 && ["gaussian", "t"].includes(family.id)
            ? functions.slice(0, 3)
            : functions;
        checked.forEach((f, index) => {
          const result = f(first, second, parameter.link.dualInverse(eta));
          const parts = [
            result.value,
            ...grid([0, 1, 2]).flatMap(([k, l]) => [result.gradient(k), result.hessian(k, l)]),
          ];
          if (!parts.every(Number.isFinite))
            failures.push(`function ${index} at ${x}, ${y}, ${predictor}`);
        });
      }
    }
    expect(failures).toEqual([]);
  });

  it("names an illegal parameter or argument", () => {
    const outside = [range.lower - 0.1, range.upper + 0.1, Number.NaN, undefined, "0.5"];
    if (!range.includesLower) outside.push(range.lower);
    if (!range.includesUpper) outside.push(range.upper);
    for (const value of outside)
      expect(() => family.at(value)).toThrow(
        `${parameter.name} of the ${family.id} copula must be`,
      );
    for (const tau of [tauRange.lower - 0.01, tauRange.upper + 0.01, 1, -1, Number.NaN])
      expect(() => family.atTau(tau)).toThrow(`tau of the ${family.id} copula must be`);
    expect(() => members[0].cdf(0.5, 1.2)).toThrow("v must be between 0 and 1, got 1.2");
    expect(() => members[0].logDensity(0, 0.5)).toThrow("u must be above 0 and below 1, got 0");
    expect(() => members[0].h1Inverse(0.5, Number.NaN)).toThrow("p must be between");
    expect(() => members[0].logH2(0.5, 0.5, "up")).toThrow("tail must be");
  });

  it("comes back from JSON", () => {
    const [copula] = members;
    const stored = (value) => JSON.parse(JSON.stringify(value));
    expect(resolveCopula(stored(copula)).logDensity(0.2, 0.6)).toBe(copula.logDensity(0.2, 0.6));
    expect(resolveCopulaFamily(stored(family)).at(copula.parameter).h1(0.2, 0.6)).toBe(
      copula.h1(0.2, 0.6),
    );
  });
});
