import fc from "fast-check";
import { CholeskyDecomposition, inverse, Matrix as MlMatrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  cholesky,
  fromRows,
  matrix,
  multiply,
  multiplyVector,
  qr,
  toRows,
  transpose,
} from "../src/index.js";
import { gap, randomMatrix } from "./helpers.js";

const oracle = (a) => new MlMatrix(toRows(a));

function positiveDefinite(n) {
  const root = randomMatrix(n + 5, n, n);
  return multiply(root, root, { transposeA: true });
}

describe("multiply", () => {
  it("agrees with ml-matrix for every shape and transposition", () => {
    const size = fc.integer({ min: 1, max: 19 });
    const agrees = fc.property(
      size,
      size,
      size,
      fc.boolean(),
      fc.boolean(),
      (m, k, n, transposeA, transposeB) => {
        const [a, b] = [randomMatrix(m, k, 3), randomMatrix(k, n, 4)];
        const product = multiply(transposeA ? transpose(a) : a, transposeB ? transpose(b) : b, {
          transposeA,
          transposeB,
        });
        expect(gap(toRows(product), oracle(a).mmul(oracle(b)).to2DArray())).toBeLessThan(1e-13);
      },
    );
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });

  it("is right across the edges of its cache blocks", () => {
    const [a, b] = [randomMatrix(131, 259, 5), randomMatrix(259, 517, 6)];
    expect(gap(toRows(multiply(a, b)), oracle(a).mmul(oracle(b)).to2DArray())).toBeLessThan(1e-12);
  });

  it("is right after its memory has grown", () => {
    const factor = cholesky(positiveDefinite(9));
    const before = factor.inverse();
    const wide = matrix(1, 2 ** 25 + 1);
    wide.data[2 ** 25] = 3;
    expect(toRows(multiply(wide, wide, { transposeB: true }))).toEqual([[9]]);
    expect(factor.inverse()).toEqual(before);
  });

  it("names both shapes when they do not conform", () => {
    expect(() => multiply(randomMatrix(2, 3), randomMatrix(2, 3))).toThrow("2 × 3 by 2 × 3");
  });
});

describe("cholesky", () => {
  it.each([1, 2, 8, 9, 37, 150])("factors, solves and inverts at size %d", (n) => {
    const a = positiveDefinite(n);
    const factor = cholesky(a);
    const expected = new CholeskyDecomposition(oracle(a)).lowerTriangularMatrix;
    expect(gap(toRows(factor.lower), expected.to2DArray())).toBeLessThan(1e-10);
    expect(factor.logDeterminant()).toBeCloseTo(
      expected.diag().reduce((sum, v) => sum + 2 * Math.log(v), 0),
      9,
    );
    const b = randomMatrix(n, 1, 9).data;
    expect(gap(multiplyVector(a, factor.solve(b)), b)).toBeLessThan(1e-10);
    expect(gap(factor.whiten(factor.solveBackward(b)), b)).toBeLessThan(1e-10);
    expect(gap(toRows(factor.inverse()), inverse(oracle(a)).to2DArray())).toBeLessThan(1e-9);
  });

  it("refuses indefinite and non-finite matrices", () => {
    expect(
      cholesky(
        fromRows([
          [1, 2],
          [2, 1],
        ]),
      ),
    ).toBeUndefined();
    expect(
      cholesky(
        fromRows([
          [1, 0],
          [Number.NaN, 1],
        ]),
      ),
    ).toBeUndefined();
  });

  it("ignores the upper triangle and leaves its input alone", () => {
    const a = fromRows([
      [4, Number.NaN],
      [2, 5],
    ]);
    expect(toRows(cholesky(a).lower)).toEqual([
      [2, 0],
      [1, 2],
    ]);
    expect(a.data[0]).toBe(4);
  });
});

describe("qr", () => {
  it("solves least squares as ml-matrix does", () => {
    const [a, b] = [randomMatrix(30, 6), randomMatrix(30, 1, 2)];
    expect(gap(qr(a).solve(b.data), solve(oracle(a), oracle(b)).to1DArray())).toBeLessThan(1e-12);
  });

  it.each([1e-200, 1, 1e200])("finds a sum of two columns at scale %d", (scale) => {
    const rows = toRows(randomMatrix(20, 3)).map(([x, y, z]) => [
      1,
      x * scale,
      y * scale,
      (x + y) * scale,
      0,
      z,
    ]);
    const result = qr(fromRows(rows));
    expect(result.kept).toEqual([0, 1, 2, 5]);
    expect(result.aliased).toEqual([3, 4]);
  });

  it("has at most as many independent columns as rows", () => {
    expect(qr(randomMatrix(3, 5)).aliased).toEqual([3, 4]);
  });

  it("names a non-finite entry", () => {
    expect(() =>
      qr(
        fromRows([
          [1, 2],
          [3, Number.NaN],
        ]),
      ),
    ).toThrow("row 1, column 1");
  });
});
