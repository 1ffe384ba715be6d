import {
  crossProduct,
  fromRows,
  identity,
  multiplyVector,
  toDense,
  toRows,
} from "@partialpool/linalg";
import { integrate } from "@partialpool/numerics";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as splines from "../src/index.js";
import { gap, penalisedFit, roughnessOf, uniforms } from "./helpers.js";

const { evaluate, penalties, pSpline, thinPlate } = splines;
const x = uniforms(200, 1).map((u) => 10 * u);
const z = uniforms(200, 2).map((u) => 10 * u);
const y = x.map((v, i) => Math.sin(v) + z[i] / 20);

describe("closed forms", () => {
  it("Bernstein polynomials are binomial probabilities", () => {
    const t = 0.3;
    const expected = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    expect(
      gap(evaluate(splines.bernstein([10, 20], { degree: 3 }), [13]).data, expected),
    ).toBeLessThan(1e-15);
  });

  it.each([
    ["O'Sullivan", splines.oSullivan(x)],
    ["natural cubic", splines.naturalCubic(x)],
    ["cyclic cubic", splines.cyclicCubic(x)],
    ["thin plate", thinPlate(x, { maxKnots: 12 })],
  ])("the %s penalty is the integral of the squared second derivative", (_name, basis) => {
    const beta = uniforms(basis.size, 3);
    const squared = (v) => multiplyVector(evaluate(basis, [v], { derivative: 2 }), beta)[0] ** 2;
    const knots = [...new Set(basis.knots.flat())];
    const integral = knots
      .slice(1)
      .reduce((sum, knot, k) => sum + integrate(squared, knots[k], knot).value, 0);
    expect(roughnessOf(basis, beta) / integral).toBeCloseTo(1, 9);
  });

  it("kriging with a knot at every point is the Gaussian process's mean", () => {
    const points = [
      [0, 3],
      [0, 4],
    ];
    const basis = splines.kriging(points, { lengthScale: 5 });
    const c = 2 / Math.E;
    // C (C + I)⁻¹ (1, 0) for C = [1 c; c 1].
    const expected = [(2 - c * c) / (4 - c * c), c / (4 - c * c)];
    expect(gap(penalisedFit(basis, points, [1, 0], [1]).predict(points), expected)).toBeLessThan(
      1e-14,
    );
  });

  // The constants are those of BayesX.
  it.each([
    [0.5, 9.2103],
    [1.5, 11.7564],
    [2.5, 13.5359],
    [3.5, 15.0151],
  ])("kriging with ν = %d scales by the largest distance over %d", (smoothness, constant) => {
    const largest = Math.max(
      ...x.map((a, i) => Math.max(...x.map((b, j) => Math.hypot(a - b, z[i] - z[j])))),
    );
    expect(largest / splines.kriging([x, z], { smoothness, size: 5 }).lengthScale).toBeCloseTo(
      constant,
      3,
    );
  });
});

describe("knots", () => {
  const lattice = [0, 1].map((c) =>
    Array.from({ length: 900 }, (_, k) => (c ? k % 30 : Math.floor(k / 30))),
  );

  it("cover a square nearly as well as a regular grid would", () => {
    const [a, b] = splines.spaceFillingKnots(lattice, 25);
    const gaps = lattice[0].map((u, i) =>
      Math.min(...a.map((v, k) => (u - v) ** 2 + (lattice[1][i] - b[k]) ** 2)),
    );
    // Five by five cells of side 6 have a mean squared distance of 6⅓ to a central point.
    expect(gaps.reduce((sum, v) => sum + v) / 900).toBeLessThan(1.2 * 6.34);
  });

  it("do not depend on the order of the rows", () => {
    const reversed = [x.toReversed(), z.toReversed()];
    expect(splines.kriging(reversed)).toEqual(splines.kriging([x, z]));
    expect(thinPlate(reversed, { maxKnots: 60 })).toEqual(thinPlate([x, z], { maxKnots: 60 }));
  });

  it("thinned from a grid still spread in both directions", () => {
    for (const knots of thinPlate(lattice, { maxKnots: 30, size: 10 }).knots)
      expect(new Set(knots).size).toBeGreaterThan(20);
  });

  it.each([1e-8, 1e9])("give the same thin plate fit in units of %d, far from zero", (unit) => {
    const moved = x.map((v) => unit * (v + 1000));
    const fit = penalisedFit(thinPlate(moved), moved, y, [unit ** 3]).predict(moved);
    expect(gap(fit, penalisedFit(thinPlate(x), x, y, [1]).predict(x))).toBeLessThan(1e-9);
  });
});

describe("forms", () => {
  it("monotone splines never turn, inside or outside", () => {
    const at = Array.from({ length: 200 }, (_, k) => k / 10 - 5);
    const steps = fc.array(fc.nat(5), { minLength: 9, maxLength: 9 });
    const keepsDirection = fc.property(steps, fc.boolean(), (sizes, rises) => {
      const basis = splines.monotone(pSpline(x), {
        direction: rises ? "increasing" : "decreasing",
      });
      const slopes = multiplyVector(
        evaluate(basis, at, { derivative: 1 }),
        Float64Array.of(-3, ...sizes),
      );
      expect(Math.min(...slopes.map((slope) => (rises ? slope : -slope)))).toBeGreaterThan(-1e-13);
    });
    fc.assert(keepsDirection, { seed: 1, numRuns: 40 });
  });

  it("a constraint lowers the rank only if it misses the unpenalised functions", () => {
    const basis = pSpline(x, { size: 4 });
    const counts = (rows) => {
      const constrained = splines.constrain(basis, fromRows(rows));
      return [constrained.size, penalties(constrained)[0].rank, constrained.unpenalised];
    };
    expect(
      counts([
        [1, 1, 1, 1],
        [2, 2, 2, 2],
        [1, 2, 3, 4],
      ]),
    ).toEqual([2, 2, 0]);
    expect(counts([[1, -2, 1, 0]])).toEqual([3, 1, 2]);
  });

  it("the mixed-model form keeps each random coefficient at its place", () => {
    const mixed = splines.mixedModelForm(splines.oSullivan([0, 9], { size: 12, knots: "equal" }));
    const knots = Array.from({ length: 10 }, (_, k) => k);
    expect(
      gap(
        evaluate(mixed, knots).data.subarray(0, 10),
        knots.map(() => 1),
      ),
    ).toBeLessThan(1e-14);
    for (const [k, row] of toRows(evaluate(mixed, knots, { derivative: 2 })).entries()) {
      expect(row.indexOf(Math.max(...row))).toBe(k + 2);
    }
  });

  it.each([
    ["a P-spline", pSpline(x), 10],
    ["kriging", splines.kriging(x, { size: 10, smoothness: 0.5 }), 10],
    ["a centred thin plate spline", splines.sumToZero(thinPlate(x), x), 9],
    ["a P-spline wider than its data", pSpline(x, { size: 13, range: [0, 20] }), 8],
  ])("the Demmler-Reinsch form of %s is diagonal and fits the same", (_name, basis, seen) => {
    const form = splines.demmlerReinsch(basis, x);
    const expected = identity(basis.size).data.fill(0, seen * basis.size);
    expect(gap(crossProduct(evaluate(form.basis, x)).data, expected)).toBeLessThan(1e-7);
    expect(toDense(penalties(form.basis)[0].matrix).data.filter((v) => v > 0).length).toBe(
      basis.size - basis.unpenalised,
    );
    const fit = penalisedFit(basis, x, y, [3]);
    expect(form.gram.reduce((sum, g, j) => sum + g / (g + 3 * form.roughness[j]), 0)).toBeCloseTo(
      fit.edf,
      9,
    );
    expect(
      gap(penalisedFit(form.basis, x, y, [3]).predict([1, 15]), fit.predict([1, 15])),
    ).toBeLessThan(1e-8);
  });
});

describe("outside the range", () => {
  it("lists the rows, through forms and tensor products", () => {
    const basis = splines.tensorProduct([
      splines.sumToZero(thinPlate(x), x),
      splines.cyclicPSpline(z),
    ]);
    expect(
      splines.rowsOutside(basis, [
        [5, -1, 5, 11],
        [5, 5, 99, 5],
      ]),
    ).toEqual([1, 3]);
  });

  it("a thin plate spline stays a straight line however far out", () => {
    expect(
      gap(evaluate(thinPlate(x), [-1e9, 1e9], { derivative: 2 }).data, new Array(20).fill(0)),
    ).toBe(0);
  });
});

describe("bad input", () => {
  it.each([
    ["Row 1 of the covariate is NaN", () => pSpline([1, Number.NaN, 3])],
    ['Row 0 of the covariate is the text "3"', () => evaluate(pSpline(x), ["3"])],
    ["at least two distinct values", () => pSpline([2, 2])],
    ["size 10 needs 10 distinct points, but there are 5", () => thinPlate([1, 2, 3, 4, 5, 5])],
    ["size 10 needs 10 distinct points, but there are 3", () => splines.naturalCubic([1, 2, 3])],
    ["size must be a whole number of at least 4", () => pSpline(x, { size: 3 })],
    ["order must be a whole number from 0 to 3", () => splines.oSullivan(x, { order: 4 })],
    ["2 follows 3", () => splines.bSpline(x, { knots: [3, 2] })],
    ["Row 1 is 11, outside", () => evaluate(pSpline(x, { outside: "error" }), [5, 11])],
    ["outside must be one of", () => pSpline(x, { outside: "clamp" })],
    ["takes 2 covariate(s), got 1", () => evaluate(thinPlate([x, z]), x)],
    ["Covariate 1 has 1 values", () => thinPlate([x, [1]])],
    ["lie on a line", () => thinPlate([x, x.map((v) => 2 * v + 1)])],
    ["no knot twice", () => splines.kriging(x, { knots: [1, 1] })],
    ["not available for kriging", () => evaluate(splines.kriging(x), x, { derivative: 1 })],
    [
      "weight of row 1 is negative",
      () => splines.sumToZero(pSpline(x), [1, 2], { weights: [1, -1] }),
    ],
    ["do not determine the unpenalised", () => splines.demmlerReinsch(pSpline(x), [3, 3])],
    ["do not determine the functions", () => splines.byValues(splines.cyclicPSpline(x), x)],
    ['its kind is "wavelet"', () => penalties({ kind: "wavelet" })],
  ])("says: %s", (message, attempt) => expect(attempt).toThrow(message));
});
