import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  cholesky,
  dot,
  entryIndex,
  matrix,
  multiplyVector,
  SparseCholesky,
  sparseSymmetric,
  toDense,
  toSparse,
} from "../src/index.js";
import { multiplySymmetric } from "../src/internal.js";
import { gap, randomMatrix, uniforms } from "./helpers.js";

/** A diagonally dominant matrix with random weights on the given edges. */
function fromEdges(size, edges) {
  const random = uniforms(7);
  const entries = Array.from({ length: size }, (_, i) => [i, i, 0.5]);
  for (const [i, j] of edges.filter(([i, j]) => i !== j)) {
    const value = random();
    entries.push([i, j, value], [i, i, Math.abs(value)], [j, j, Math.abs(value)]);
  }
  const [rows, columns, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return sparseSymmetric(size, { rows, columns, values });
}

function grid(side) {
  const edges = [];
  for (let v = 0; v < side * side; v++) {
    if (v % side > 0) edges.push([v, v - 1]);
    if (v >= side) edges.push([v, v - side]);
  }
  return fromEdges(side * side, edges);
}

/** The pattern of two crossed factors: each of `many` levels meets `each` of `few` others. */
function crossed(many, few, each) {
  const random = uniforms(3);
  const pick = () => Math.floor(((random() + 1) / 2) * few);
  return fromEdges(
    many + few,
    Array.from({ length: many * each }, (_, k) => [few + (k % many), pick()]),
  );
}

/** Two complete graphs of `size` vertices that share `shared`: wide supernodes with rows below them. */
function cliques(size, shared) {
  const edges = [0, size - shared].flatMap((first) =>
    Array.from({ length: size * size }, (_, k) => [
      first + (k % size),
      first + Math.floor(k / size),
    ]),
  );
  return fromEdges(2 * size - shared, edges);
}

function expectAgreementWithDense(a) {
  const { size, columnStart, rowIndex, values } = a;
  const columnOfEntry = rowIndex.map((_, p) => columnStart.findLastIndex((start) => start <= p));
  const dense = matrix(size, size);
  values.forEach((value, p) => {
    dense.data[rowIndex[p] + columnOfEntry[p] * size] = value;
  });
  const expected = cholesky(dense);
  const factor = new SparseCholesky(a);
  expect(factor.factor(values)).toBe(true);
  const b = randomMatrix(size, 1).data;
  expect(factor.logDeterminant()).toBeCloseTo(expected.logDeterminant(), 9);
  expect(gap(factor.solve(b), expected.solve(b))).toBeLessThan(1e-11);
  const white = factor.whiten(b);
  expect(dot(white, white)).toBeCloseTo(dot(b, multiplySymmetric(a, b)), 9);
  expect(gap(factor.solveBackward(white), b)).toBeLessThan(1e-11);
  const inverse = expected.inverse().data;
  expect(
    gap(
      factor.selectedInverse(),
      values.map((_, p) => inverse[rowIndex[p] + columnOfEntry[p] * size]),
    ),
  ).toBeLessThan(1e-11);
}

describe("SparseCholesky", () => {
  it("agrees with the dense factor on random graphs", () => {
    const graphs = fc.integer({ min: 1, max: 60 }).chain((size) => {
      const vertex = fc.nat(size - 1);
      return fc.tuple(
        fc.constant(size),
        fc.array(fc.tuple(vertex, vertex), { maxLength: 5 * size, size: "max" }),
      );
    });
    fc.assert(
      fc.property(graphs, ([size, edges]) => expectAgreementWithDense(fromEdges(size, edges))),
      { seed: 2, numRuns: 300 },
    );
  });

  it.each([
    ["a grid", grid(22)],
    ["densely crossed factors", crossed(400, 30, 40)],
    ["sparsely crossed factors", crossed(400, 120, 4)],
    ["two wide cliques that overlap", cliques(130, 20)],
  ])("agrees with the dense factor on %s", (_name, a) => expectAgreementWithDense(a));

  it("orders an arrow so that it does not fill in", () => {
    const arrow = fromEdges(
      2000,
      Array.from({ length: 2000 }, (_, i) => [0, i]),
    );
    expect(new SparseCholesky(arrow).cost.entries).toBeLessThan(2.1 * 2000);
  });

  it("fills a grid far less than its band would", () => {
    expect(new SparseCholesky(grid(100)).cost.entries).toBeLessThan(0.4 * 100 ** 3);
  });

  it("reports an indefinite matrix, refuses to solve with it, and recovers", () => {
    const a = grid(4);
    const factor = new SparseCholesky(a);
    expect(factor.factor(a.values.map((value) => -value))).toBe(false);
    expect(() => factor.logDeterminant()).toThrow("no factor");
    expect(factor.factor(a.values)).toBe(true);
  });

  it("keeps factors apart that share an analysis", () => {
    const a = grid(5);
    const first = new SparseCholesky(a);
    const second = new SparseCholesky(first);
    first.factor(a.values);
    second.factor(a.values.map((value) => 2 * value));
    expect(second.logDeterminant() - first.logDeterminant()).toBeCloseTo(25 * Math.LN2, 10);
  });

  it("solves the same after the kernels' cache has dropped it, or was too small for it", () => {
    for (const a of [grid(40), grid(130)]) {
      const factor = new SparseCholesky(a);
      factor.factor(a.values);
      const b = randomMatrix(a.size, 1).data;
      const x = factor.solve(b);
      expect(gap(multiplySymmetric(a, x), b)).toBeLessThan(1e-12);
      factor.selectedInverse();
      expect(factor.solve(b)).toEqual(x);
      const other = grid(60);
      const first = new SparseCholesky(other);
      for (let k = 0; k < 12; k++) new SparseCholesky(first).factor(other.values);
      expect(factor.solve(b)).toEqual(x);
    }
  });

  it("accepts an empty matrix", () => {
    const factor = new SparseCholesky(sparseSymmetric(0, { rows: [], columns: [] }));
    expect(factor.factor(new Float64Array(0))).toBe(true);
    expect(factor.logDeterminant()).toBe(0);
  });
});

describe("sparseSymmetric", () => {
  it("sums repeats from either triangle and always holds the diagonal", () => {
    const a = sparseSymmetric(3, { rows: [2, 0], columns: [0, 2], values: [1, 2] });
    expect(a.values[entryIndex(a, 0, 2)]).toBe(3);
    expect(a.values[entryIndex(a, 1, 1)]).toBe(0);
    expect(entryIndex(a, 1, 0)).toBe(-1);
  });

  it("converts to a dense matrix and back", () => {
    const [a, x] = [grid(3), randomMatrix(9, 1).data];
    expect(gap(multiplyVector(toDense(a), x), multiplySymmetric(a, x))).toBeLessThan(1e-15);
    expect(toSparse(toDense(a))).toEqual(a);
  });

  it.each([3, -1, 0.5, Number.NaN])("rejects the index %d", (row) => {
    expect(() => sparseSymmetric(3, { rows: [row], columns: [0] })).toThrow("outside a 3 × 3");
  });
});
