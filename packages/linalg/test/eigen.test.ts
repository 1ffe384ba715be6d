import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  crossProduct,
  identity,
  leadingEigen,
  matrix,
  multiply,
  symmetricEigen,
  symmetricEigenvalues,
} from "../src/index.js";
import { toMlMatrix } from "../src/ml-matrix.js";
import { gap, randomMatrix } from "./helpers.js";

const build = (n, entry) =>
  matrix(
    n,
    n,
    Float64Array.from({ length: n * n }, (_, k) => entry(k % n, Math.floor(k / n))),
  );

function randomSymmetric(n, seed) {
  const { data } = randomMatrix(n, n, seed);
  return build(n, (i, j) => data[i + j * n] + data[j + i * n]);
}

function expectEigenpairs(a, { values, vectors }) {
  const scaled = vectors.data.map((v, k) => v * values[Math.floor(k / a.rows)]);
  const largest = Math.max(...values.map(Math.abs));
  expect(gap(multiply(a, vectors).data, scaled)).toBeLessThanOrEqual(5e-14 * largest);
  expect(gap(crossProduct(vectors).data, identity(values.length).data)).toBeLessThan(5e-14);
}

describe("symmetricEigen", () => {
  it("agrees with ml-matrix", () => {
    const agrees = fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 1, max: 999 }),
      (n, seed) => {
        const a = randomSymmetric(n, seed);
        const expected = new EigenvalueDecomposition(toMlMatrix(a)).realEigenvalues.reverse();
        const eigen = symmetricEigen(a);
        expect(gap(eigen.values, expected)).toBeLessThan(1e-12);
        expect(symmetricEigenvalues(a)).toEqual(eigen.values);
        expectEigenpairs(a, eigen);
      },
    );
    fc.assert(agrees, { seed: 1, numRuns: 60 });
  });

  it("finds the known spectrum of second differences", () => {
    const { values } = symmetricEigen(build(150, (i, j) => [2, -1][Math.abs(i - j)] ?? 0));
    const exact = values.map((_, k) => 2 + 2 * Math.cos(((k + 1) * Math.PI) / 151));
    expect(gap(values, exact)).toBeLessThan(2e-14);
  });

  it.each([
    ["zeros", build(5, () => 0)],
    ["the identity", identity(6)],
    ["ones", build(130, () => 1)],
    ["a zero diagonal", build(8, (i, j) => Number(i + j === 7))],
    ["Hilbert's matrix", build(60, (i, j) => 1 / (i + j + 1))],
    ["Wilkinson's close pairs", build(21, (i, j) => [Math.abs(i - 10), 1][Math.abs(i - j)] ?? 0)],
    ["entries over 300 decades", build(30, (i, j) => 10 ** (-5 * (i + j)) * Math.cos(i * j))],
    ["huge entries", build(9, (i, j) => 1e300 * Math.cos(i * j))],
    ["tiny entries", build(9, (i, j) => 1e-290 * Math.cos(i * j))],
  ])("decomposes %s", (_name, a) => expectEigenpairs(a, symmetricEigen(a)));

  it("converges when values repeat up to rounding", () => {
    for (let n = 2; n < 60; n++) {
      const { vectors } = symmetricEigen(randomSymmetric(n, n));
      const clustered = crossProduct(
        vectors,
        new Float64Array(n).map((_, k) => (k % 3) - 1),
      );
      expectEigenpairs(clustered, symmetricEigen(clustered));
    }
  });

  it("reads only the lower triangle, and names a non-finite entry there", () => {
    const above = matrix(2, 2, Float64Array.of(2, 1, Number.NaN, 2));
    expect(gap(symmetricEigen(above).values, [3, 1])).toBeLessThan(1e-15);
    const below = matrix(2, 2, Float64Array.of(2, Number.NaN, 1, 2));
    expect(() => symmetricEigen(below)).toThrow("row 1, column 0");
  });
});

describe("leadingEigen", () => {
  const distance = (i, j) =>
    Math.hypot((i % 18) - (j % 18), Math.floor(i / 18) - Math.floor(j / 18));

  it.each([
    ["an indefinite kernel", build(300, (i, j) => Math.abs(i - j) ** 3), 10],
    ["a square grid, with its repeated values", build(324, (i, j) => distance(i, j) ** 3), 12],
    [
      "a value repeated more often than a block is wide",
      build(200, (i, j) => Number(i === j && i < 20)),
      22,
    ],
    ["a matrix of rank two", build(200, (i, j) => Math.cos(i - j)), 5],
    ["a flat spectrum", randomSymmetric(120, 2), 6],
    ["a small matrix", randomSymmetric(7, 3), 7],
  ])("matches the full decomposition on %s", (_name, a, count) => {
    const expected = symmetricEigenvalues(a).sort((x, y) => Math.abs(y) - Math.abs(x));
    const leading = leadingEigen(a, count);
    expect(gap(leading.values, expected.slice(0, count))).toBeLessThan(
      1e-13 * Math.abs(expected[0]),
    );
    expectEigenpairs(a, leading);
  });
});
