import {
  addScaled,
  cholesky,
  columnOf,
  dot,
  identity,
  type Matrix,
  matrix,
  multiplyVector,
} from "@partialpool/linalg";
import { evaluate, type Objective, type Point, searchLine } from "./line-search.js";

export interface MinimiseOptions {
  /** Converged when a Newton step promises less than this fall in the objective. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** No new iteration begins after this many evaluations. */
  readonly maxEvaluations?: number;
  /** The most that any coordinate may move in one step. */
  readonly maxStep?: number;
  /** The step of the differences that give the Hessian. */
  readonly differenceStep?: number;
  /** Forward differences take half the evaluations, and their error is of the order of the step. Default central. */
  readonly differences?: "central" | "forward";
  /** The Hessian, if it is known, in place of differences. */
  readonly hessian?: (x: Float64Array) => Matrix;
  /** The Hessian of a like objective. It guides the first steps, unless it is indefinite. */
  readonly roughHessian?: Matrix;
  /**
   * Ends with the Newton step whose gain is too small to see. It squares the error in x, which
   * matters where estimates are differenced, as in a jackknife.
   */
  readonly polish?: boolean;
  /** Called with the objective after each step. */
  readonly onStep?: (value: number) => void;
}

export interface Minimum {
  readonly stop: "converged" | "iteration-limit" | "no-progress";
  readonly x: Float64Array;
  readonly value: number;
  readonly hessian: Matrix;
  readonly evaluations: number;
  /** The steps taken. */
  readonly steps: number;
}

/** The symmetrised difference of the gradient. */
function differenceHessian(
  objective: Objective,
  { x, gradient }: Point,
  step: number,
  central: boolean,
): Matrix {
  const n = x.length;
  const hessian = matrix(n, n);
  const gradientAt = (j: number, by: number): Float64Array =>
    evaluate(objective, x.with(j, x[j] + by)).gradient;
  for (let j = 0; j < n; j++) {
    const change = addScaled(gradientAt(j, step), -1, central ? gradientAt(j, -step) : gradient);
    for (let i = 0; i < n; i++) {
      const half = change[i] / ((central ? 4 : 2) * step);
      hessian.data[i + j * n] += half;
      hessian.data[j + i * n] += half;
    }
  }
  return hessian;
}

/** The BFGS update of an inverse Hessian, in place, for step s and gradient change y. */
function updateInverse(inverse: Matrix, s: Float64Array, y: Float64Array): void {
  const sy = dot(s, y);
  if (!(sy > 0)) return;
  const hy = multiplyVector(inverse, y);
  const outer = (1 + dot(y, hy) / sy) / sy;
  for (let j = 0; j < s.length; j++) {
    addScaled(columnOf(inverse, j), outer * s[j] - hy[j] / sy, s);
    addScaled(columnOf(inverse, j), -s[j] / sy, hy);
  }
}

/** The inverse of the Hessian plus the smallest ridge, in powers of four, that allows one. */
function ridgedInverse(hessian: Matrix): { inverse: Matrix; definite: boolean } {
  const unit = identity(hessian.rows);
  for (let ridge = 0; ridge < 1e30; ridge = Math.max(4 * ridge, 1e-6)) {
    const factor = cholesky({
      ...hessian,
      data: addScaled(hessian.data.slice(), ridge, unit.data),
    });
    if (factor) return { inverse: factor.inverse(), definite: ridge === 0 };
  }
  return { inverse: unit, definite: false };
}

/** A lower point along the direction of most negative curvature, found by inverse iteration. */
function leaveSaddle(
  objective: Objective,
  from: Point,
  ridged: Matrix,
  tolerance: number,
): Point | undefined {
  let direction: Float64Array = from.x.map((_, i) => Math.cos(i + 1));
  for (let i = 0; i < 100; i++) {
    const next = multiplyVector(ridged, direction);
    const length = Math.sqrt(dot(next, next));
    direction = next.map((value) => value / length);
  }
  for (const step of [0.3, -0.3, 0.03, -0.03, 0.003, -0.003]) {
    const point = evaluate(objective, addScaled(from.x.slice(), step, direction));
    if (point.value < from.value - tolerance) return point;
  }
  return undefined;
}

/**
 * Minimises a smooth function whose variables are scaled to be of order one. BFGS does the
 * travelling. Wherever it stops, the Hessian is differenced and has the last word: the point is
 * accepted only if a Newton step promises nothing more and no direction curves downwards.
 */
export function minimise(
  objective: Objective,
  start: Float64Array,
  options: MinimiseOptions = {},
): Minimum {
  const {
    tolerance = 1e-9,
    maxIterations = 500,
    maxEvaluations = Number.POSITIVE_INFINITY,
    maxStep = Number.POSITIVE_INFINITY,
    differenceStep = 1e-4,
  } = options;
  let [evaluations, steps] = [0, 0];
  const counted: Objective = (x, gradient) => {
    evaluations++;
    return objective(x, gradient);
  };
  let point = evaluate(counted, start.slice());
  if (!Number.isFinite(point.value))
    throw new RangeError("The objective or its gradient is not finite at the starting point.");

  let inverse =
    (options.roughHessian && cholesky(options.roughHessian)?.inverse()) ?? identity(start.length);
  // Set while `inverse` comes from the true Hessian at the current point, or very near it.
  let exact: { hessian: Matrix; definite: boolean } | undefined;
  const hessianHere = (): Matrix =>
    options.hessian?.(point.x) ??
    differenceHessian(counted, point, differenceStep, options.differences !== "forward");
  const finish = (stop: Minimum["stop"]): Minimum => {
    const hessian = exact?.hessian ?? hessianHere();
    return { stop, x: point.x, value: point.value, hessian, evaluations, steps };
  };

  for (let iteration = 0; iteration < maxIterations && evaluations < maxEvaluations; iteration++) {
    const direction = multiplyVector(inverse, point.gradient).map((value) => -value);
    const promised = -0.5 * dot(direction, point.gradient);
    // No fall below the rounding error of the objective can be seen.
    const negligible = Math.max(tolerance, 1e-13 * Math.abs(point.value));
    const reach = direction.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let next =
      promised > negligible ? searchLine(counted, point, direction, maxStep / reach) : undefined;
    if (!next && !exact) {
      const hessian = hessianHere();
      const ridged = ridgedInverse(hessian);
      inverse = ridged.inverse;
      exact = { hessian, definite: ridged.definite };
      continue;
    }
    if (!next && !exact?.definite) next = leaveSaddle(counted, point, inverse, negligible);
    if (!next && options.polish && exact?.definite && promised <= negligible && reach < 0.01)
      point = { ...point, x: addScaled(point.x.slice(), 1, direction) };
    // A line search cannot confirm a fall that is not well clear of the objective's own noise.
    if (!next) return finish(promised <= 1000 * negligible ? "converged" : "no-progress");
    updateInverse(
      inverse,
      addScaled(next.x.slice(), -1, point.x),
      addScaled(next.gradient.slice(), -1, point.gradient),
    );
    // A definite Hessian still holds after a step as short as those that measured it.
    const stays =
      exact?.definite &&
      next.x.every((value, i) => Math.abs(value - point.x[i]) < 5 * differenceStep);
    if (!stays) exact = undefined;
    point = next;
    steps++;
    options.onStep?.(point.value);
  }
  return finish("iteration-limit");
}
