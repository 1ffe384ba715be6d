import { Random } from "@partialpool/distributions";
import { multiply, toRows } from "@partialpool/linalg";
import { sum, variance } from "@partialpool/numerics";
import { expect, it } from "vitest";
import { evaluateFunctions, functionalPca, multivariatePca } from "../src/index.js";

const times = Array.from({ length: 24 }, (_, j) => j + 1);
const wave = (t, shift) => Math.cos((Math.PI * t) / 12 + shift) / Math.sqrt(12);
const random = new Random(1);
const groups = Array.from({ length: 600 }, (_, i) => i % 150);
const between = random.normals(new Float64Array(150)).map((z) => 3 * z);
const within = random.normals(new Float64Array(600));
const curves = groups.map((g, i) =>
  times.map(
    (t) => 5 + between[g] * wave(t, 0) + within[i] * wave(t, Math.PI / 2) + 0.01 * random.normal(),
  ),
);
const overlap = ({ functions }, shift) =>
  Math.abs(sum(times.map((t) => evaluateFunctions(functions, [t]).data[0] * wave(t, shift))));

it("parts the variance between and within groups, in functions that repeat", () => {
  const found = functionalPca({ curves, times, groups, period: 24 });
  expect(found.groups.eigenvalues[0] / variance(between)).toBeCloseTo(1, 1);
  expect(found.curves.eigenvalues[0] / variance(within)).toBeCloseTo(1, 1);
  expect(overlap(found.groups, 0)).toBeCloseTo(1, 2);
  expect(overlap(found.curves, Math.PI / 2)).toBeCloseTo(1, 2);
  const [early, late] = evaluateFunctions(found.curves.functions, [0.3, 48.3]).data;
  expect(early).toBeCloseTo(late, 10);
});

it("finds the same components with a third of the values missing, and at unequal steps", () => {
  const whole = functionalPca({ curves, times }).curves.eigenvalues;
  const gapped = curves.map((curve) =>
    curve.map((y) => (random.uniform() < 1 / 3 ? Number.NaN : y)),
  );
  const filled = functionalPca({ curves: gapped, times }).curves.eigenvalues;
  const kept = (_, j) => j < 12 || j % 2 === 1 || j === 22;
  const uneven = functionalPca({
    curves: curves.map((curve) => curve.filter(kept)),
    times: times.filter(kept),
  }).curves.eigenvalues;
  for (const m of [0, 1])
    for (const found of [filled, uneven]) expect(found[m] / whole[m]).toBeCloseTo(1, 1);
});

it("multivariate functions are orthonormal under the weights, and rebuild the curves", () => {
  const other = curves.map((curve, i) =>
    curve.map((y, j) => 10 * y + within[(i + 1) % 600] * (j - 12)),
  );
  const [a, b] = [curves, other].map((own) => functionalPca({ curves: own, times }).curves);
  const { functions, weights, scores } = multivariatePca(
    { a, b },
    { weights: "inverse-variance", explained: 1 },
  );
  const [onA, onB] = [functions.a, functions.b].map((own) => evaluateFunctions(own, times));
  const [ofA, ofB] = [onA, onB].map((on) => toRows(multiply(on, on, { transposeA: true })));
  for (const [m, row] of ofA.entries())
    for (const [l, value] of row.entries())
      expect(weights.a * value + weights.b * ofB[m][l]).toBeCloseTo(Number(m === l), 8);
  const at = (on, own) => sum(toRows(on)[7].map((value, m) => value * own[m]));
  expect(at(onB, scores[3])).toBeCloseTo(at(evaluateFunctions(b.functions, times), b.scores[3]), 6);
});

it("names a curve of the wrong length, and a period that is too short", () => {
  expect(() => functionalPca({ curves: [...curves, [1]], times })).toThrow(/Curve 601/);
  expect(() => functionalPca({ curves, times, period: 12 })).toThrow(/period is 12/);
});
