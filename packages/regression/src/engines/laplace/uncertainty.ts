import { addScaled, cholesky, matrix } from "@partialpool/linalg";
import type { Minimum } from "@partialpool/numerics";
import type { Mode } from "../../algebra/mode.js";
import type { Scale } from "../../model/scales.js";
import { stateOf } from "../normal-approximation.js";
import type { Surface } from "./surface.js";

/** Sets to exactly zero those entries of θ that the criterion cannot tell from it. */
export function snapToBoundary(
  surface: Surface,
  { x: found, value }: Minimum,
): { x: Float64Array; singular: Set<Scale> } {
  let x = found;
  const singular = new Set<Scale>();
  for (const diagonalPass of [true, false]) {
    for (const [k, { scale, diagonal, rate }] of surface.coordinates.axes.entries()) {
      const candidate =
        diagonal === diagonalPass &&
        (diagonal || singular.has(scale)) &&
        Math.abs(rate * x[k]) < 0.1;
      if (!candidate || !(surface.valueAt(x.with(k, 0)) <= value + 1e-7)) continue;
      x = x.with(k, 0);
      singular.add(scale);
    }
  }
  return { x, singular };
}

/** The criterion curves by about 1 in each variable, so far less than that is no curvature at all. */
const FLAT_CURVATURE = 2e-3;
const STEP = 1e-4;

/**
 * How the state moves along each axis of the estimate's normal law, and the variables in which the
 * criterion is flat once the others may move. Those, and singular scales, are taken as known.
 */
export function uncertaintyOf(
  surface: Surface,
  x: Float64Array,
  mode: Mode,
  { hessian }: Minimum,
  singular: ReadonlySet<Scale>,
): { directions: Float64Array[]; flat: number[] } {
  const { axes } = surface.coordinates;
  const factorOn = (kept: readonly number[]): ReturnType<typeof cholesky> => {
    const entries = kept.flatMap((j) => kept.map((i) => hessian.data[i + j * hessian.rows]));
    const factor = cholesky(matrix(kept.length, kept.length, new Float64Array(entries)));
    return factor &&
      kept.every((_, k) => factor.lower.data[k * (kept.length + 1)] ** 2 > FLAT_CURVATURE)
      ? factor
      : undefined;
  };
  // Coefficients go first, so that of two confounded variables it is a scale that is set aside.
  const candidates = [...x.keys()]
    .filter((k) => !singular.has(axes[k]?.scale))
    .sort((a, b) => Number(a < axes.length) - Number(b < axes.length));
  const free = factorOn(candidates) ? candidates : [];
  if (free !== candidates) for (const k of candidates) if (factorOn([...free, k])) free.push(k);
  const factor = factorOn(free);
  const directions = free.map((_, k) => {
    const axis = factor?.solveBackward(new Float64Array(free.length).with(k, 1)) ?? [];
    const [up, down] = [STEP, -STEP].map((by) => {
      const moved = x.slice();
      for (const [i, index] of free.entries()) moved[index] += by * axis[i];
      return stateOf(surface.problem, surface.follow(moved, mode.u));
    });
    return addScaled(up, -1, down).map((value) => value / (2 * STEP));
  });
  return { directions, flat: candidates.filter((k) => !free.includes(k)) };
}
