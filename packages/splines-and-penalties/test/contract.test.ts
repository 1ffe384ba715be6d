// What every basis promises. A new basis is one more row here.
import {
  addScaled,
  identity,
  matrix,
  multiplyVector,
  qr,
  symmetricEigenvalues,
  toDense,
  toRows,
} from "@partialpool/linalg";
import { describe, expect, it } from "vitest";
import * as splines from "../src/index.js";
import { gap, penalisedFit, uniforms } from "./helpers.js";

const { evaluate, evaluateCompact, penalties, pSpline, sumToZero, tensorProduct } = splines;
const x = uniforms(300, 1).map((u) => 3 + 4 * u * u);
const z = uniforms(300, 2).map((u) => 5 * u);
const y = uniforms(300, 3);
const region = Array.from(uniforms(300, 4), (u) => "abcde"[Math.floor(5 * u)]);
const field = splines.markovField(
  splines.graphFromEdges(["ab", "bc", "de"].map((pair) => [...pair])),
);
const small = (covariate) => pSpline(covariate, { size: 5 });
const circle = (covariate) => splines.cyclicPSpline(covariate, { size: 6 });

const curves = [
  ["B-spline", splines.bSpline(x)],
  ["P-spline", pSpline(x, { size: 20 })],
  ["P-spline held constant", pSpline(x, { outside: "constant", order: 1 })],
  ["O'Sullivan", splines.oSullivan(x, { degree: 5, order: 3, knots: "equal" })],
  ["Bernstein", splines.bernstein(x)],
  ["cyclic P-spline", circle(x)],
  ["natural cubic", splines.naturalCubic(x)],
  ["cyclic cubic", splines.cyclicCubic(x, { size: 3 })],
  ["thin plate", splines.thinPlate(x)],
  ["thin plate of order 3", splines.thinPlate(x, { order: 3, maxKnots: 50 })],
  ["monotone", splines.monotone(pSpline(x))],
  ["centred", sumToZero(pSpline(x, { size: 20 }), x)],
  ["by values", splines.byValues(pSpline(x), x)],
  ["Demmler-Reinsch", splines.demmlerReinsch(pSpline(x), x, { size: 6 }).basis],
];
const all = [
  ...curves.map(([name, basis]) => [name, basis, [x]]),
  ["thin plate surface", splines.thinPlate([x, z]), [x, z]],
  ["kriging", splines.kriging([x, z], { size: 15 }), [x, z]],
  ["centred kriging", sumToZero(splines.kriging([x, z], { size: 15 }), [x, z]), [x, z]],
  ["Markov field", field, [region]],
  ["centred Markov field", sumToZero(field, region), [region]],
  ["tensor", tensorProduct([small(x), small(z)]), [x, z]],
  ["centred tensor", sumToZero(tensorProduct([small(x), small(z)]), [x, z]), [x, z]],
  ["torus", tensorProduct([circle(x), circle(z)]), [x, z]],
  ["interaction of space and time", tensorProduct([field, sumToZero(small(z), z)]), [region, z]],
];

function numericalRank(a) {
  const values = symmetricEigenvalues(a);
  expect(values.at(-1)).toBeGreaterThanOrEqual(-1e-13 * values[0]);
  return values.filter((value) => value > 1e-12 * values[0]).length;
}

describe.each(all)("%s", (_name, basis, points) => {
  const design = evaluate(basis, points);

  it("survives JSON, and gives a row the same alone as in a batch", () => {
    const copy = JSON.parse(JSON.stringify(basis));
    expect(evaluate(copy, points).data).toEqual(design.data);
    expect(
      toRows(
        evaluate(
          copy,
          points.map((column) => [column[41]]),
        ),
      ),
    ).toEqual([toRows(design)[41]]);
    expect(
      evaluate(
        basis,
        points.map(() => []),
      ).rows,
    ).toBe(0);
  });

  it("has independent functions, and the same values in compact form", () => {
    expect(qr(design).rank).toBe(basis.size);
    const { rows, columns, first, offsets, values, wraps } = evaluateCompact(basis, points);
    const rebuilt = matrix(rows, columns);
    values.forEach((value, p) => {
      const i = Math.floor(p / offsets.length);
      const j = first[i] + offsets[p % offsets.length];
      rebuilt.data[i + (wraps ? j % columns : j) * rows] += value;
    });
    expect(gap(rebuilt.data, design.data)).toBe(0);
  });

  it("states the true ranks of its penalties and of their sum", () => {
    const total = matrix(basis.size, basis.size);
    for (const { matrix: penalty, rank } of penalties(basis)) {
      expect(numericalRank(toDense(penalty))).toBe(rank);
      addScaled(total.data, 1, toDense(penalty).data);
    }
    expect(basis.size - numericalRank(total)).toBe(basis.unpenalised);
  });

  it("fits the same in its mixed-model form", () => {
    const mixed = splines.mixedModelForm(basis);
    const [before, after] = [basis, mixed].map((form) => penalisedFit(form, points, y, [0.3, 2]));
    expect(gap(after.predict(points), before.predict(points))).toBeLessThan(1e-8);
    if (penalties(mixed).length !== 1) return;
    const expected = identity(basis.size).data.fill(0, 0, basis.unpenalised * basis.size);
    expect(toDense(penalties(mixed)[0].matrix).data).toEqual(expected);
  });

  it("sums to zero once centred, and is then left alone", () => {
    const centred = sumToZero(basis, points, { weights: y });
    expect(centred.size).toBe(basis.size - 1);
    const values = multiplyVector(evaluate(centred, points), uniforms(centred.size, 5));
    expect(values.reduce((sum, value, i) => sum + y[i] * value, 0)).toBeCloseTo(0, 9);
    expect(sumToZero(centred, points, { weights: y }).size).toBe(centred.size);
  });

  it("finds no row of its own data outside", () => {
    expect(splines.rowsOutside(basis, points)).toEqual([]);
  });
});

describe.each(curves)("%s", (_name, basis) => {
  it.each([1, 2])("has derivative %d as differences give it, inside and outside", (derivative) => {
    const at = [-2.03, 2.51, 3.33, 4.777, 6.41, 7.6, 12.1];
    const shifted = (step) =>
      evaluate(
        basis,
        at.map((v) => v + step),
        { derivative: derivative - 1 },
      ).data;
    const slopes = addScaled(shifted(1e-5), -1, shifted(-1e-5)).map((change) => change / 2e-5);
    const exact = evaluate(basis, at, { derivative }).data;
    expect(gap(exact, slopes)).toBeLessThan(1e-6 * Math.max(...exact.map(Math.abs)));
  });
});
