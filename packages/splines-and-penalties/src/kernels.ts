// Covariance kernels of Gaussian processes. Points are the rows of a matrix.
import {
  addScaled,
  columnOf,
  dot,
  expEach,
  type Matrix,
  matrix,
  multiply,
} from "@partialpool/linalg";

/** exp(−‖x − z‖² / (2 `length`²)), or the inner product of x and z. */
export type Kernel =
  { readonly kind: "rbf"; readonly length: number } | { readonly kind: "linear" };

/** The distances of larger sets are judged from this many evenly spaced points. */
const MOST_COMPARED = 500;

export function takePoints({ rows, columns, data }: Matrix, indices: ArrayLike<number>): Matrix {
  const taken = matrix(indices.length, columns);
  for (let c = 0; c < columns; c++)
    for (let k = 0; k < indices.length; k++)
      taken.data[k + c * indices.length] = data[indices[k] + c * rows];
  return taken;
}

function squaredGaps(a: Matrix, b: Matrix): Matrix {
  const result = matrix(a.rows, b.rows);
  for (let j = 0; j < b.rows; j++) {
    const out = columnOf(result, j);
    for (let c = 0; c < a.columns; c++) {
      const [x, z] = [columnOf(a, c), b.data[j + c * b.rows]];
      for (let i = 0; i < x.length; i++) out[i] += (x[i] - z) ** 2;
    }
  }
  return result;
}

/** A row for each point of `a`, and a column for each of `b`. */
export function kernelMatrix(kernel: Kernel, a: Matrix, b: Matrix): Matrix {
  if (kernel.kind === "linear") return multiply(a, b, { transposeB: true });
  const result = squaredGaps(a, b);
  const { data } = result;
  const rate = -0.5 / kernel.length ** 2;
  for (let p = 0; p < data.length; p++) data[p] *= rate;
  expEach(data, data);
  return result;
}

/** The kernel between each point and itself. */
export function kernelDiagonal(kernel: Kernel, points: Matrix): Float64Array {
  return new Float64Array(points.rows).map((_, i) => {
    if (kernel.kind === "rbf") return 1;
    const { data } = takePoints(points, [i]);
    return dot(data, data);
  });
}

/** The usual first guess at a length scale. NaN if all the points are one. */
export function medianDistance(points: Matrix): number {
  const count = Math.min(points.rows, MOST_COMPARED);
  const some = takePoints(
    points,
    Int32Array.from({ length: count }, (_, k) => (k * points.rows) / count),
  );
  const squares = squaredGaps(some, some).data.filter((value) => value > 0);
  return Math.sqrt(squares.sort()[squares.length >> 1]);
}

export interface KernelSites {
  /** The points chosen, in order. */
  readonly sites: Matrix;
  /** The lower Cholesky factor of their kernel matrix. */
  readonly root: Matrix;
  /** The largest share of a point's variance that the sites leave out. */
  readonly shortfall: number;
}

/** Up to `most` points that carry the process at all the others, by pivoted Cholesky (Harbrecht, Peters and Schneider 2012). */
export function kernelSites(kernel: Kernel, points: Matrix, most: number): KernelSites {
  const left = kernelDiagonal(kernel, points);
  const largest = (): number => left.reduce((best, value, i) => (value > left[best] ? i : best), 0);
  const whole = left[largest()];
  const pivots: number[] = [];
  const columns: Float64Array[] = [];
  for (let i = largest(); pivots.length < most && left[i] > 1e-9 * whole; i = largest()) {
    const column = kernelMatrix(kernel, points, takePoints(points, [i])).data;
    for (const earlier of columns) addScaled(column, -earlier[i], earlier);
    const pivot = Math.sqrt(left[i]);
    for (let k = 0; k < column.length; k++) {
      column[k] /= pivot;
      left[k] -= column[k] ** 2;
    }
    pivots.push(i);
    columns.push(column);
  }
  const root = matrix(pivots.length, pivots.length);
  for (const [j, column] of columns.entries())
    for (let k = j; k < pivots.length; k++) root.data[k + j * root.rows] = column[pivots[k]];
  return { sites: takePoints(points, pivots), root, shortfall: left[largest()] / whole };
}
