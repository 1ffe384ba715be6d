import { addScaled, dot } from "@partialpool/linalg";

/**
 * Returns the value at `x` and writes the gradient there. Outside its domain it returns Infinity
 * or NaN, and the search steps back.
 */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

export interface Point {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

export function evaluate(objective: Objective, x: Float64Array): Point {
  const gradient = new Float64Array(x.length);
  const value = objective(x, gradient);
  const finite = Number.isFinite(value) && gradient.every(Number.isFinite);
  return { x, value: finite ? value : Number.POSITIVE_INFINITY, gradient };
}

/**
 * A lower point along `direction`, no further than `longest` steps, that meets the weak Wolfe
 * conditions if one can be found (Nocedal and Wright 2006, chapter 3).
 */
export function searchLine(
  objective: Objective,
  from: Point,
  direction: Float64Array,
  longest: number,
): Point | undefined {
  const slope = dot(from.gradient, direction);
  let best: Point | undefined;
  let low = 0;
  let high = Number.POSITIVE_INFINITY;
  let step = Math.min(1, longest);
  for (let trial = 0; trial < 25; trial++) {
    const point = evaluate(objective, addScaled(from.x.slice(), step, direction));
    if (point.value < from.value + 1e-4 * step * slope) {
      best = point;
      if (dot(point.gradient, direction) >= 0.9 * slope || step >= longest) break;
      low = step;
      step = Number.isFinite(high) ? (low + high) / 2 : Math.min(4 * step, longest);
    } else if (best) {
      break;
    } else {
      high = step;
      // The minimum of the parabola through the two values and the first slope, kept inside.
      const parabola = (-slope * step * step) / (2 * (point.value - from.value - slope * step));
      step = Math.min(Math.max(parabola, 0.1 * step), 0.5 * step);
    }
  }
  return best;
}
