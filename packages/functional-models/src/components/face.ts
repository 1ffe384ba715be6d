// Fast covariance estimation (Xiao, Zipunnikov, Ruppert and Crainiceanu 2016): the curves are smoothed
// by one P-spline smoother, so only matrices of the size of its basis are ever decomposed.
import {
  cholesky,
  columnOf,
  crossProduct,
  dot,
  type Matrix,
  multiply,
  solveTriangular,
  symmetricEigen,
  tabulate,
  toDense,
  transpose,
} from "@partialpool/linalg";
import { type Basis, evaluate, penalties } from "@partialpool/splines-and-penalties";
import { InputError } from "@partialpool/tables";

/** Functions of time in one spline basis. Plain data. */
export interface SplineFunctions {
  readonly basis: Basis;
  /** A column for each function. */
  readonly coefficients: Matrix;
}

/** A row for each time, and a column for each function. */
export function evaluateFunctions(
  { basis, coefficients }: SplineFunctions,
  times: ArrayLike<number>,
): Matrix {
  return multiply(evaluate(basis, times), coefficients);
}

export function leadingColumns({ rows, data }: Matrix, count: number): Matrix {
  return { rows, columns: count, data: data.slice(0, rows * count) };
}

/** The fewest leading eigenvalues that reach this share of the positive ones. */
export function countExplaining(values: Float64Array, share: number): number {
  if (!(share > 0 && share <= 1))
    throw new InputError(`explained must be above 0 and at most 1, got ${share}.`);
  const positive = values.filter((value) => value > 1e-10 * Math.max(values[0], 0));
  const total = positive.reduce((a, b) => a + b, 0);
  let reached = 0;
  const last = positive.findIndex((value) => {
    reached += value;
    return reached >= share * total;
  });
  return last < 0 ? positive.length : last + 1;
}

/** Turns each vector so that its largest entry in `judged` is positive. */
export function fixSigns(vectors: Matrix, judged: Matrix = vectors): void {
  for (let m = 0; m < vectors.columns; m++) {
    const largest = columnOf(judged, m).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const own = columnOf(vectors, m);
    if (largest < 0) own.set(own.map((value) => -value));
  }
}

const LOG_LAMBDAS = Array.from({ length: 100 }, (_, k) => -20 + (40 * k) / 99);

export class Smoother {
  /** The width of the cell round each time: the weights of all integrals. */
  readonly weights: Float64Array;
  /** The coefficients of functions that are orthonormal on the grid and have a diagonal penalty. */
  private readonly rotation: Matrix;
  private readonly values: Matrix;
  private readonly roughness: Float64Array;

  constructor(
    private readonly basis: Basis,
    times: Float64Array,
  ) {
    const last = times.length - 1;
    this.weights = times.map(
      (_, j) =>
        (times[Math.min(j + 1, last)] - times[Math.max(j - 1, 0)]) /
        (j === 0 || j === last ? 1 : 2),
    );
    const design = evaluate(basis, times);
    const root = cholesky(crossProduct(design))?.lower;
    if (!root)
      throw new InputError(
        `${times.length} times cannot determine ${basis.size} spline functions. Lower the size.`,
      );
    const half = solveTriangular(root, toDense(penalties(basis)[0].matrix));
    const { values, vectors } = symmetricEigen(solveTriangular(root, transpose(half)));
    this.roughness = values.map((value, k) => (k < basis.size - basis.unpenalised ? value : 0));
    this.rotation = solveTriangular(root, vectors, { transpose: true });
    this.values = multiply(design, this.rotation);
  }

  /** The covariance of centred curves, in the rotated basis. `alpha` weighs the degrees of freedom in pooled GCV. */
  covariance(curves: Matrix, alpha: number): { covariance: Matrix; logLambda: number } {
    const { data, rows: size } = crossProduct(multiply(curves, this.values));
    const squares = this.roughness.map((_, k) => data[k * (size + 1)]);
    const outside = Math.max(0, dot(curves.data, curves.data) - squares.reduce((a, b) => a + b));
    const kept = (logLambda: number): Float64Array =>
      this.roughness.map((s) => 1 / (1 + Math.exp(logLambda) * s));
    const criteria = LOG_LAMBDAS.map((logLambda) => {
      const shares = kept(logLambda);
      const residual = shares.reduce(
        (sum, share, k) => sum + (1 - share) ** 2 * squares[k],
        outside,
      );
      return residual / (1 - (alpha * shares.reduce((a, b) => a + b)) / curves.columns) ** 2;
    });
    const logLambda = LOG_LAMBDAS[criteria.indexOf(Math.min(...criteria))];
    const shares = kept(logLambda);
    const covariance = tabulate(
      size,
      size,
      (a, b) => (shares[a] * shares[b] * data[a + b * size]) / curves.rows,
    );
    return { covariance, logLambda };
  }

  /** The leading eigenfunctions, each of unit integrated square, with their values on the grid. */
  decompose(
    covariance: Matrix,
    explained: number,
  ): { eigenvalues: number[]; functions: SplineFunctions; onGrid: Matrix } {
    const root = cholesky(crossProduct(this.values, this.weights))?.lower as Matrix;
    const { values, vectors } = symmetricEigen(
      multiply(root, multiply(covariance, root), { transposeA: true }),
    );
    const count = countExplaining(values, explained);
    const rotated = leadingColumns(solveTriangular(root, vectors, { transpose: true }), count);
    fixSigns(rotated, multiply(this.values, rotated));
    return {
      eigenvalues: [...values.subarray(0, count)],
      functions: { basis: this.basis, coefficients: multiply(this.rotation, rotated) },
      onGrid: multiply(this.values, rotated),
    };
  }
}
