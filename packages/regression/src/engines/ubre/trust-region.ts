// Newton's method within a trust region (Nocedal and Wright 2006, chapter 4).
import { addScaled, cholesky, dot, type Matrix, multiplyVector } from "@partialpool/linalg";

/** A function at one point. Its derivatives are asked for only if the point is accepted. */
export interface Trial {
  readonly value: number;
  derivatives(): { gradient: Float64Array; hessian: Matrix };
}

export interface TrustOptions {
  readonly radius: number;
  readonly largestRadius?: number;
  /** The search ends when the best step within the region promises less than this fall. */
  readonly tolerance: number;
}

const MAX_STEPS = 200;

export function withRidge(square: Matrix, ridge: number): Matrix {
  const data = square.data.slice();
  for (let j = 0; j < square.rows; j++) data[j * (square.rows + 1)] += ridge;
  return { ...square, data };
}

/** The step that minimises the quadratic model within the radius, by the ridge search of Moré and Sorensen (1983). */
function stepWithin(gradient: Float64Array, hessian: Matrix, radius: number): Float64Array {
  const downhill = gradient.map((slope) => -slope);
  const size = Math.sqrt(dot(hessian.data, hessian.data));
  let [low, high] = [0, Math.sqrt(dot(gradient, gradient)) / radius + size];
  let inside: Float64Array = new Float64Array(gradient.length);
  for (let ridge = 0, tries = 0; tries < 25; tries++) {
    const factor = cholesky(withRidge(hessian, ridge));
    let next = Number.NaN;
    if (factor) {
      const step = factor.solve(downhill);
      const length = Math.sqrt(dot(step, step));
      if (length <= 1.1 * radius && (ridge === 0 || length >= 0.7 * radius)) return step;
      if (length < radius) [high, inside] = [ridge, step];
      else low = ridge;
      const turned = factor.solveForward(step);
      next = ridge + ((length * length) / dot(turned, turned)) * (length / radius - 1);
    } else low = ridge;
    ridge = next > low && next < high ? next : Math.max(Math.sqrt(low * high), 1e-3 * high);
  }
  return inside;
}

export function minimiseInRegion(
  objective: (x: Float64Array) => Trial,
  start: Float64Array,
  { radius: first, largestRadius = Infinity, tolerance }: TrustOptions,
): { x: Float64Array; converged: boolean } {
  let [x, radius] = [start, first];
  let here = objective(x);
  if (!Number.isFinite(here.value)) return { x, converged: false };
  let { gradient, hessian } = here.derivatives();
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const step = stepWithin(gradient, hessian, radius);
    const promised = -dot(gradient, step) - 0.5 * dot(step, multiplyVector(hessian, step));
    if (!(promised > Math.max(tolerance, 1e-14 * Math.abs(here.value))))
      return { x, converged: Number.isFinite(promised) };
    const next = addScaled(x.slice(), 1, step);
    const trial = objective(next);
    const kept = (here.value - trial.value) / promised;
    const length = Math.sqrt(dot(step, step));
    if (!(kept > 0.25)) radius = length / 4;
    else if (kept > 0.75) radius = Math.min(Math.max(radius, 2 * length), largestRadius);
    if (!(kept > 1e-4 && kept < Infinity)) continue;
    [x, here] = [next, trial];
    ({ gradient, hessian } = here.derivatives());
  }
  return { x, converged: false };
}
