import { binomial, gaussian, poisson } from "@partialpool/distributions";
import { matrix, sparseSymmetric } from "@partialpool/linalg";
import { expect } from "vitest";

export function familyNamed(name) {
  const [id, link] = name.split(":");
  return { gaussian, poisson, binomial: () => binomial({ link }) }[id]();
}

export function expectWithin(actual, expected, tolerance, label = "") {
  expect(
    Math.abs(actual - expected),
    `${label}: ${actual} against ${expected}`,
  ).toBeLessThanOrEqual(tolerance);
}

function differencePenalty(size, stencil) {
  const [rows, columns, values] = [[], [], []];
  for (let from = 0; from + stencil.length <= size; from++) {
    for (let a = 0; a < stencil.length; a++) {
      for (let b = 0; b <= a; b++) {
        rows.push(from + a);
        columns.push(from + b);
        values.push(stencil[a] * stencil[b]);
      }
    }
  }
  return sparseSymmetric(size, { rows, columns, values });
}

/** `steps(bin)`: a coefficient for each of 12 bins, under first and second differences at once. */
export const steps = {
  id: "steps",
  learn: (call) => ({
    kind: "steps",
    label: "steps",
    column: call.args[0].value.name,
    coefficients: Array.from({ length: 12 }, (_, k) => `step${k}`),
    tileSize: 1,
    penalties: [
      { kind: "precision", name: "slope", matrix: differencePenalty(12, [-1, 1]) },
      { kind: "precision", name: "bend", matrix: differencePenalty(12, [1, -2, 1]) },
    ],
    nullSpace: matrix(12, 1, new Float64Array(12).fill(12 ** -0.5)),
  }),
  evaluate: ({ column }, table) => ({
    width: 1,
    start: Int32Array.from({ length: 12 }, (_, k) => k),
    values: new Float64Array(12).fill(1),
    index: new Int32Array(table.numbers(column)),
  }),
};
