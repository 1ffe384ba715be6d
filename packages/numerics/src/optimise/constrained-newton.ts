// Newton's method under linear inequalities. Each step solves its quadratic programme by the primal
// active-set method (Nocedal and Wright 2006, section 16.5), so every point tried is feasible.
import {
  addScaled,
  type CholeskyFactor,
  cholesky,
  type DenseCholesky,
  dot,
  type Matrix,
  tabulate,
} from "@partialpool/linalg";
import type { Minimum } from "./minimise.js";

/** A function to maximise. Its value is −Infinity outside its domain. */
export interface Surface {
  /** The value. Writes the gradient. */
  evaluate(x: Float64Array, gradient: Float64Array): number;
  /** Minus the Hessian. */
  information(x: Float64Array): Matrix;
}

/** Σ `weights` × these coefficients must be positive. */
export interface Constraint {
  readonly coefficients: readonly number[];
  readonly weights: readonly number[];
}

/** Keeps the inequalities strict. */
const FLOOR = 1e-8;
/** A step that promises less gain than this ends the search. */
const TOLERANCE = 1e-10;
const MOST_STEPS = 200;

function sideOf({ coefficients, weights }: Constraint, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) sum += weights[k] * x[coefficients[k]];
  return sum;
}

function normalOf({ coefficients, weights }: Constraint, size: number): Float64Array {
  const normal = new Float64Array(size);
  for (const [k, j] of coefficients.entries()) normal[j] += weights[k];
  return normal;
}

/** The feasible point nearest to `goal` in the norm of the factored matrix, sought from a feasible `start`. */
export function project(
  metric: CholeskyFactor,
  goal: Float64Array,
  start: Float64Array,
  constraints: readonly Constraint[],
): Float64Array {
  const x = start.slice();
  const active: { constraint: Constraint; pull: Float64Array }[] = [];
  for (let round = 0; round < 100 + 20 * x.length; round++) {
    const target = goal.slice();
    let multipliers: Float64Array = new Float64Array(0);
    if (active.length > 0) {
      const system = cholesky(
        tabulate(active.length, active.length, (a, b) =>
          sideOf(active[a].constraint, active[b].pull),
        ),
      );
      if (!system) break;
      multipliers = system.solve(
        Float64Array.from(active, ({ constraint }) => FLOOR - sideOf(constraint, goal)),
      );
      for (const [a, { pull }] of active.entries()) addScaled(target, multipliers[a], pull);
    }
    const direction = addScaled(target, -1, x);
    let length = 1;
    let blocking: Constraint | undefined;
    for (const constraint of constraints) {
      const rate = sideOf(constraint, direction);
      if (rate > -FLOOR / 10) continue;
      const room = Math.max(0, sideOf(constraint, x) - FLOOR) / -rate;
      if (room < length && !active.some((held) => held.constraint === constraint))
        [length, blocking] = [room, constraint];
    }
    addScaled(x, length, direction);
    if (blocking) {
      active.push({ constraint: blocking, pull: metric.solve(normalOf(blocking, x.length)) });
      continue;
    }
    const least = Math.min(0, ...multipliers);
    if (least === 0) break;
    active.splice(multipliers.indexOf(least), 1);
  }
  return x;
}

/** The factor of the matrix with its diagonal raised as little as that needs, which is free of units. */
export function dampedFactor(information: Matrix): { factor: DenseCholesky; definite: boolean } {
  const { rows, data } = information;
  for (let ridge = 0; ridge < 1e12; ridge = Math.max(10 * ridge, 1e-10)) {
    const raised = data.slice();
    for (let p = 0; p < data.length; p += rows + 1) raised[p] += ridge * (Math.abs(data[p]) || 1);
    const factor = cholesky({ ...information, data: raised });
    if (factor) return { factor, definite: ridge === 0 };
  }
  throw new RangeError("The information matrix is not finite.");
}

export interface Maximum extends Pick<Minimum, "stop" | "evaluations"> {
  readonly x: Float64Array;
  readonly value: number;
  readonly information: Matrix;
}

/** Every constraint must hold at `start`. */
export function maximise(
  surface: Surface,
  start: Float64Array,
  constraints: readonly Constraint[] = [],
): Maximum {
  let x = start;
  const gradient = new Float64Array(x.length);
  let value = surface.evaluate(x, gradient);
  if (value === -Infinity) throw new RangeError("The starting point is outside the domain.");
  let evaluations = 1;
  for (let step = 0; ; step++) {
    const information = surface.information(x);
    const finish = (stop: Maximum["stop"]): Maximum => ({
      x,
      value,
      information,
      stop,
      evaluations,
    });
    const { factor } = dampedFactor(information);
    const goal = addScaled(factor.solve(gradient), 1, x);
    const direction = addScaled(project(factor, goal, x, constraints), -1, x);
    const promised = dot(gradient, direction);
    const negligible = Math.max(TOLERANCE, 1e-14 * Math.abs(value));
    if (promised < negligible) return finish("converged");
    if (step === MOST_STEPS) return finish("iteration-limit");
    for (let length = 1; ; length /= 2) {
      // A gain within the rounding error of a long sum cannot be confirmed.
      if (length < 1e-10) return finish(promised < 1e4 * negligible ? "converged" : "no-progress");
      const next = addScaled(x.slice(), length, direction);
      const reached = surface.evaluate(next, gradient);
      evaluations++;
      if (!(reached > value + 1e-4 * length * promised)) continue;
      [x, value] = [next, reached];
      break;
    }
  }
}
