import fc from "fast-check";
import { MatrixTransposeView } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  bandedCholesky,
  cholesky,
  crossProduct,
  fromRows,
  identity,
  matrix,
  multiply,
  rankUpdate,
  solveTriangular,
  toRows,
  transpose,
} from "../src/index.js";
import { fromMlMatrix, toMlMatrix } from "../src/ml-matrix.js";
import { gap, randomMatrix } from "./helpers.js";

const mapEntries = (a, change) =>
  matrix(
    a.rows,
    a.columns,
    a.data.map((v, k) => change(v, k % a.rows, Math.floor(k / a.rows))),
  );

describe("symmetric products", () => {
  it.each([
    [1, 1],
    [7, 5],
    [600, 13],
    [300, 131],
  ])("agree with ml-matrix at %d × %d", (rows, columns) => {
    const a = randomMatrix(rows, columns);
    const weights = randomMatrix(rows, 1, 5).data;
    const across = toMlMatrix(a).transpose();
    const plain = across.mmul(toMlMatrix(a));
    const weighted = across.mmul(toMlMatrix(a).mulColumnVector(Array.from(weights)));
    expect(gap(toRows(crossProduct(a)), plain.to2DArray())).toBeLessThan(1e-11);
    expect(gap(toRows(crossProduct(a, weights)), weighted.to2DArray())).toBeLessThan(1e-11);
    const updated = rankUpdate(identity(columns), -2, transpose(a));
    const expected = plain.mul(-2).add(toMlMatrix(identity(columns)));
    expect(gap(toRows(updated), expected.to2DArray())).toBeLessThan(1e-11);
  });
});

describe("solveTriangular", () => {
  it("undoes a product, for each triangle and its transpose", () => {
    const undoes = fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.constantFrom(1, 3, 300),
      fc.boolean(),
      fc.boolean(),
      (n, sides, upper, transpose) => {
        const triangle = (outside) =>
          mapEntries(randomMatrix(n, n), (v, i, j) =>
            i === j ? 4 + v : i < j === upper ? v : outside,
          );
        const x = randomMatrix(n, sides, 2);
        const b = multiply(triangle(0), x, { transposeA: transpose });
        const solved = solveTriangular(triangle(Number.NaN), b, { upper, transpose });
        expect(gap(solved.data, x.data)).toBeLessThan(1e-13);
      },
    );
    fc.assert(undoes, { seed: 3, numRuns: 60 });
  });

  it("names a zero on the diagonal", () => {
    expect(() => solveTriangular(matrix(2, 2, Float64Array.of(1, 1, 0, 0)), identity(2))).toThrow(
      "diagonal entry 1",
    );
  });

  it("gives a Cholesky factor its many right-hand sides", () => {
    const [a, x] = [crossProduct(randomMatrix(60, 21)), randomMatrix(21, 9, 4)];
    expect(gap(cholesky(a).solveMatrix(multiply(a, x)).data, x.data)).toBeLessThan(1e-13);
  });
});

describe("bandedCholesky", () => {
  it.each([
    [1, 1],
    [9, 1],
    [30, 2],
    [30, 5],
    [4, 7],
  ])("agrees with the dense factor at size %d, %d bands", (n, width) => {
    const bands = mapEntries(randomMatrix(width, n), (v, d, j) =>
      j + d >= n ? Number.NaN : d === 0 ? v + 2 * width : v,
    );
    const dense = cholesky(
      mapEntries(matrix(n, n), (_, i, j) =>
        i >= j && i - j < width ? bands.data[i - j + j * width] : 0,
      ),
    );
    const factor = bandedCholesky(bands);
    const b = randomMatrix(n, 1, 8).data;
    for (const method of ["solve", "solveForward", "solveBackward", "whiten"]) {
      expect(gap(factor[method](b), dense[method](b))).toBeLessThan(1e-14);
    }
    expect(factor.logDeterminant()).toBeCloseTo(dense.logDeterminant(), 12);
    const inverse = dense.inverse().data;
    const expected = mapEntries(bands, (_, d, j) => (j + d < n ? inverse[j + d + j * n] : 0));
    expect(gap(factor.selectedInverse().data, expected.data)).toBeLessThan(1e-14);
  });

  it("refuses an indefinite matrix", () => {
    expect(bandedCholesky(matrix(2, 2, Float64Array.of(1, 2, 1, 0)))).toBeUndefined();
  });
});

it("converts to and from ml-matrix, views included", () => {
  const rows = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  const theirs = toMlMatrix(fromRows(rows));
  expect(theirs.to2DArray()).toEqual(rows);
  expect(fromMlMatrix(new MatrixTransposeView(theirs))).toEqual(transpose(fromRows(rows)));
});
