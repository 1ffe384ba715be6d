// Squared extrapolation of a monotone fixed-point map (Varadhan and Roland 2008), with the
// backtracking of Goplerud (2024, Algorithm A.2).
import { addScaled, dot } from "@partialpool/linalg";

export interface Iterate {
  /** The parameters, on an unbounded scale without units. */
  readonly x: Float64Array;
  /** What the map never lowers. */
  readonly bound: number;
}

export interface Ascent<Point> {
  readonly point: Point;
  readonly converged: boolean;
  /** The bound after each iteration. */
  readonly bounds: readonly number[];
  readonly sweeps: number;
}

export interface AscentOptions {
  readonly accelerate: boolean;
  readonly maxIterations: number;
  onIteration?(): void;
}

const MAX_RETRIES = 4;
const LEAST_GAIN = 1e-8;

/** `sweep` gives nothing where it cannot be computed. So does the ascent, unless that point was an extrapolation. */
export function ascend<Point extends Iterate>(
  sweep: (x: Float64Array) => Point | undefined,
  start: Float64Array,
  { accelerate, maxIterations, onIteration }: AscentOptions,
): Ascent<Point> | undefined {
  let sweeps = 0;
  const counted = (x: Float64Array): Point | undefined => {
    sweeps++;
    return sweep(x);
  };
  const extrapolate = ({ x }: Point, first: Point, second: Point): Point => {
    const r = addScaled(first.x.slice(), -1, x);
    const v = addScaled(addScaled(second.x.slice(), -1, first.x), -1, r);
    let a = -Math.sqrt(dot(r, r) / dot(v, v));
    for (let retry = 0; retry < MAX_RETRIES && a < -1 && Number.isFinite(a); retry++) {
      const proposal = counted(addScaled(addScaled(x.slice(), -2 * a, r), a * a, v));
      if (proposal && proposal.bound > second.bound) return proposal;
      a = (a - 1) / 2;
    }
    return second;
  };
  const iterate = (from: Point): Point | undefined => {
    const first = counted(from.x);
    if (!accelerate || !first) return first;
    const second = counted(first.x);
    return second && extrapolate(from, first, second);
  };

  const bounds: number[] = [];
  for (let point = counted(start); point; point = iterate(point)) {
    const gain = point.bound - (bounds.at(-1) ?? -Infinity);
    bounds.push(point.bound);
    const converged = gain < LEAST_GAIN + 1e-14 * Math.abs(point.bound);
    if (converged || bounds.length > maxIterations) return { point, converged, bounds, sweeps };
    onIteration?.();
  }
  return undefined;
}
