import {
  addScaled,
  columnOf,
  identity,
  type Matrix,
  matrix,
  multiplyVector,
  solveTriangular,
  transpose,
} from "@partialpool/linalg";
import type { Minimum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";
import type { Mode } from "../../algebra/mode.js";
import type { Scale } from "../../model/scales.js";
import { stateOf } from "../normal-approximation.js";
import type { Coordinates, ScaleAxis } from "./coordinates.js";
import type { Surface } from "./surface.js";

/** Whether this entry of θ is small beside what the data can resolve. */
export function isNearZero({ rate }: ScaleAxis, x: number): boolean {
  return Math.abs(rate * x) < 0.1;
}

/** Sets to exactly zero those entries of θ that the criterion cannot tell from it. */
export function snapToBoundary(
  { axes }: Coordinates,
  criterion: Pick<Surface, "valueAt">,
  { x: found, value }: Minimum,
): { x: Float64Array; singular: Set<Scale> } {
  let x = found;
  const singular = new Set<Scale>();
  for (const diagonalPass of [true, false]) {
    for (const [k, axis] of axes.entries()) {
      const { scale, diagonal } = axis;
      const candidate =
        diagonal === diagonalPass && (diagonal || singular.has(scale)) && isNearZero(axis, x[k]);
      if (!candidate || !(criterion.valueAt(x.with(k, 0)) <= value + 1e-7)) continue;
      x = x.with(k, 0);
      singular.add(scale);
    }
  }
  return { x, singular };
}

/** The criterion curves by about 1 in each variable, so far less than that is no curvature at all. */
const FLAT_CURVATURE = 2e-3;
const STEP = 1e-4;

/** A variable in which the criterion is flat once the others may move, and how the state moves along that ridge. */
export interface Ridge {
  readonly variable: number;
  readonly state: Float64Array;
  /** The same move in the problem's own coefficients. */
  readonly beta: Float64Array;
}

export interface Uncertainty {
  /** How the state moves along each axis of the estimate's normal law. */
  readonly directions: readonly Float64Array[];
  /** What those moves add to the variance of each of the problem's own coefficients. */
  readonly variances: Float64Array;
  readonly ridges: readonly Ridge[];
}

/** The Cholesky factor of the Hessian on the candidates in turn, leaving out each that adds no curvature. */
function curvedPart(
  { rows, data }: Matrix,
  candidates: readonly number[],
): { free: number[]; lower: number[][] } {
  const free: number[] = [];
  const lower: number[][] = [];
  for (const k of candidates) {
    const row: number[] = [];
    for (const [a, i] of free.entries()) {
      const rest = row.reduce((total, value, b) => total - value * lower[a][b], data[i + k * rows]);
      row.push(rest / lower[a][a]);
    }
    const pivot = row.reduce((total, value) => total - value * value, data[k + k * rows]);
    if (!(pivot > FLAT_CURVATURE)) continue;
    free.push(k);
    lower.push([...row, Math.sqrt(pivot)]);
  }
  return { free, lower };
}

/** Ridges and singular scales are taken as known. */
export function uncertaintyOf(
  surface: Surface,
  x: Float64Array,
  mode: Mode,
  { hessian }: Minimum,
  singular: ReadonlySet<Scale>,
): Uncertainty {
  const { axes } = surface.coordinates;
  // Coefficients go first, so that of two confounded variables it is a scale that is set aside.
  const candidates = [...x.keys()]
    .filter((k) => !singular.has(axes[k]?.scale))
    .sort((a, b) => Number(a < axes.length) - Number(b < axes.length));
  const { free, lower } = curvedPart(hessian, candidates);
  const root = matrix(free.length, free.length);
  for (const [a, row] of lower.entries())
    for (const [b, value] of row.entries()) root.data[a + b * free.length] = value;
  const slope = ([up, down]: Float64Array[]): Float64Array =>
    up.map((value, j) => (value - down[j]) / (2 * STEP));
  const slopesAlong = (
    axis: Float64Array,
    amongFree: Float64Array,
  ): { state: Float64Array; beta: Float64Array } => {
    for (const [a, k] of free.entries()) axis[k] = amongFree[a];
    const ends = [STEP, -STEP].map((by) =>
      surface.follow(addScaled(x.slice(), by, axis), mode.u, mode),
    );
    return {
      state: slope(ends.map((end) => stateOf(surface.problem, end))),
      beta: slope(ends.map(({ beta }) => beta)),
    };
  };
  const unitAxes = solveTriangular(root, identity(free.length), { transpose: true });
  const slopes = free.map((_, a) => slopesAlong(new Float64Array(x.length), columnOf(unitAxes, a)));
  const ridges = candidates
    .filter((k) => !free.includes(k))
    .map((variable) => {
      const pull = pick(columnOf(hessian, variable), free).map((value) => -value);
      const moves = slopesAlong(
        new Float64Array(x.length).with(variable, 1),
        multiplyVector(unitAxes, multiplyVector(transpose(unitAxes), pull)),
      );
      return { variable, ...moves };
    });
  return {
    directions: slopes.map(({ state }) => state),
    variances: mode.beta.map((_, j) => slopes.reduce((total, { beta }) => total + beta[j] ** 2, 0)),
    ridges,
  };
}
