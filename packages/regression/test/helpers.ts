import { familyFrom } from "@partialpool/distributions/catalogue";
import {
  columnOf,
  crossProduct,
  fromRows,
  multiply,
  multiplyVector,
  toSparse,
} from "@partialpool/linalg";
import { expect } from "vitest";

export function familyNamed(name) {
  const [id, link] = name.split(":");
  return familyFrom({ id, options: link ? { link } : {} });
}

export function expectWithin(actual, expected, tolerance, label = "") {
  expect(
    Math.abs(actual - expected),
    `${label}: ${actual} against ${expected}`,
  ).toBeLessThanOrEqual(tolerance);
}

const BINS = 12;

/** The normalised Helmert basis: a rotation whose first column is constant. */
const rotation = fromRows(
  Array.from({ length: BINS }, (_, i) =>
    Array.from({ length: BINS }, (_, j) =>
      j === 0 ? BINS ** -0.5 : (i < j ? 1 : i === j ? -j : 0) / Math.sqrt(j * (j + 1)),
    ),
  ),
);

function differencePenalty(name, stencil) {
  const differences = fromRows(
    Array.from({ length: BINS - stencil.length + 1 }, (_, i) =>
      Array.from({ length: BINS }, (_, j) => stencil[j - i] ?? 0),
    ),
  );
  const rotated = multiply(differences, rotation);
  columnOf(rotated, 0).fill(0);
  return { kind: "precision", name, spread: 1, matrix: toSparse(crossProduct(rotated)) };
}

/** `steps(bin)`: a level for each of 12 bins, under first and second differences at once. */
export const steps = {
  id: "steps",
  learn: (call) => ({
    kind: "steps",
    label: "steps",
    column: call.args[0].value.name,
    coefficients: Array.from({ length: BINS }, (_, k) => `step${k}`),
    tileSize: BINS,
    penalties: [differencePenalty("slope", [-1, 1]), differencePenalty("bend", [1, -2, 1])],
  }),
  evaluate: ({ column }, table) => ({
    width: 1,
    start: Int32Array.from({ length: BINS }, (_, k) => k),
    values: new Float64Array(BINS).fill(1),
    index: new Int32Array(table.numbers(column)),
    map: rotation,
  }),
  levels: (coefficients) => multiplyVector(rotation, Float64Array.from(coefficients)),
};
