// Searches and variances for criteria that are sums over independent units.
import { cholesky, type Matrix, matrix, multiply } from "@partialpool/linalg";
import { logIncompleteGamma, type Minimum, minimise } from "@partialpool/numerics";
import type { ChiSquareTest } from "./summary.js";

export interface Request {
  /** Whether large boxes may take a small lattice. */
  readonly rough?: boolean;
  /** Receives the sum of the outer products of the units' scores. */
  readonly outer?: Matrix;
}

/** Returns a log-likelihood, or −∞ outside its domain, and adds its derivatives to `score`. */
export type Criterion = (x: Float64Array, score: Float64Array, request: Request) => number;

export function addOuter(total: Matrix, vector: ArrayLike<number>, weight = 1): void {
  const { rows, data } = total;
  for (let j = 0; j < rows; j++) {
    if (vector[j] === 0) continue;
    for (let i = 0; i < rows; i++) data[i + j * rows] += weight * vector[i] * vector[j];
  }
}

export function outerAt(criterion: Criterion, x: Float64Array, rough = false): Matrix {
  const outer = matrix(x.length, x.length);
  criterion(x, new Float64Array(x.length), { outer, rough });
  return outer;
}

/**
 * The maximum, with the sign of `value` and `hessian` turned. The outer product of the scores guides
 * the first steps. If `staged`, small lattices find the way and the Hessian, and full ones the estimate.
 */
export function maximiseCriterion(
  criterion: Criterion,
  start: Float64Array,
  staged: boolean,
): Minimum {
  const outside: Float64Array[] = [];
  const loss = (rough: boolean) => (x: Float64Array, gradient: Float64Array) => {
    const value = criterion(x, gradient, { rough });
    if (value === -Infinity) outside.push(x);
    for (let j = 0; j < x.length; j++) gradient[j] *= -1;
    return -value;
  };
  const options = {
    tolerance: 1e-7,
    maxIterations: 200,
    maxStep: 1,
    differences: "forward",
    differenceStep: 1e-5,
    polish: true,
  } as const;
  // At the edge of the domain a differenced Hessian is so steep that any point can pass for a maximum.
  const atEdge = ({ x }: Minimum): boolean =>
    outside.some((point) => point.every((value, j) => Math.abs(value - x[j]) < 1e-4));
  const roughHessian = outerAt(criterion, start, staged);
  const first = minimise(loss(staged), start, { ...options, roughHessian });
  if (atEdge(first)) return { ...first, stop: "no-progress" };
  if (!staged || first.stop === "iteration-limit") return first;
  const { hessian } = first;
  const last = minimise(loss(false), first.x, {
    ...options,
    roughHessian: hessian,
    hessian: () => hessian,
  });
  return { ...last, evaluations: first.evaluations + last.evaluations };
}

/** All NaN unless the matrix is positive definite. */
export function inverseOf(information: Matrix): Matrix {
  const { rows, data } = information;
  return (
    cholesky(information)?.inverse() ??
    matrix(
      rows,
      rows,
      data.map(() => Number.NaN),
    )
  );
}

/** A B Aᵀ */
export function sandwich(bread: Matrix, filling: Matrix): Matrix {
  return multiply(multiply(bread, filling), bread, { transposeB: true });
}

export function deviationsOf({ rows, data }: Matrix): number[] {
  return Array.from({ length: rows }, (_, j) => Math.sqrt(data[j + j * rows]));
}

export function chiSquareTest(statistic: number, df: number): ChiSquareTest {
  const defined = df > 0 && statistic >= 0;
  const p = defined ? Math.exp(logIncompleteGamma(df / 2, statistic / 2, "upper")) : Number.NaN;
  return { statistic, df, p };
}
