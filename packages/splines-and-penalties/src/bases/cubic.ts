// Cubic splines by their values g at the knots. Their second derivatives γ there solve R γ = Qᵀ g,
// and the integral of the squared second derivative is gᵀ Q R⁻¹ Qᵀ g (Green and Silverman 1994).
import { cholesky, type Matrix, matrix, multiply, toSparse } from "@partialpool/linalg";
import type { CubicBasis, Penalty, Range } from "../basis.js";
import type { CompactDesign } from "../compact.js";
import { checkEnoughDistinct, checkWhole, chooseRange } from "../input.js";
import { ascendingKnots, intervalOf, quantileKnots, valuesWithin } from "../knots.js";
import {
  designOnInterval,
  extrapolation,
  type IntervalOptions,
  type RowWriter,
} from "./interval.js";

export interface CyclicCubicOptions {
  /** The number of functions. Default 10. */
  readonly size?: number;
  /** The ends. Default: the range of the data. */
  readonly range?: Range;
  /** All the knots, both ends included, instead of `size` and `range`. Default: at quantiles of the distinct values. */
  readonly knots?: ArrayLike<number>;
}

export interface NaturalCubicOptions extends CyclicCubicOptions, IntervalOptions {}

/** `repeated` is 1 if the last knot is the first again. */
function assemble(
  x: ArrayLike<number>,
  options: CyclicCubicOptions,
  repeated: 0 | 1,
): Omit<CubicBasis, "outside"> {
  if (options.knots && (options.size !== undefined || options.range)) {
    throw new RangeError("The knots decide the size and the range: give the knots alone.");
  }
  const size = options.knots ? options.knots.length - repeated : (options.size ?? 10);
  checkWhole("size", size, 3);
  let knots = options.knots && ascendingKnots(options.knots);
  if (!knots) {
    const values = valuesWithin(x, chooseRange(x, options.range));
    checkEnoughDistinct(size, size + repeated, values.length);
    knots = quantileKnots(values, size + repeated - 1);
  }
  const range: Range = [knots[0], knots[knots.length - 1]];
  return { kind: "cubic", size, covariates: 1, unpenalised: 2 - repeated, knots, range };
}

/** A natural cubic spline: mgcv's "cr". Each coefficient is the function's value at a knot. */
export function naturalCubic(x: ArrayLike<number>, options: NaturalCubicOptions = {}): CubicBasis {
  return { ...assemble(x, options, 0), outside: extrapolation(options) };
}

/** A periodic cubic spline on `size + 1` knots, of which the last is the first again: mgcv's "cc". */
export function cyclicCubic(x: ArrayLike<number>, options: CyclicCubicOptions = {}): CubicBasis {
  return { ...assemble(x, options, 1), outside: "periodic" };
}

/** Qᵀ and R⁻¹ Qᵀ, with a row for every knot. The ends of a natural spline get rows of zeros. */
function curvature({ size, knots, outside }: CubicBasis): { kinks: Matrix; bends: Matrix } {
  const kinks = matrix(size, size);
  const r = matrix(size, size);
  const isFree = (k: number): boolean => outside === "periodic" || (k > 0 && k < size - 1);
  for (let left = 0; left < knots.length - 1; left++) {
    const gap = knots[left + 1] - knots[left];
    const right = (left + 1) % size;
    for (const [own, other] of [
      [left, right],
      [right, left],
    ]) {
      r.data[own + own * size] += gap / 3;
      if (!isFree(own)) continue;
      if (isFree(other)) r.data[own + other * size] += gap / 6;
      kinks.data[own + own * size] -= 1 / gap;
      kinks.data[own + other * size] += 1 / gap;
    }
  }
  const factor = cholesky(r);
  if (!factor) throw new RangeError("The knots of a cubic spline must be distinct and ascending.");
  return { kinks, bends: factor.solveMatrix(kinks) };
}

/** A derivative of t, and of (t³ − t) / 6, in t. */
const line = (t: number, order: number): number => (order === 0 ? t : order === 1 ? 1 : 0);
const bow = (t: number, order: number): number =>
  order === 0 ? (t * (t * t - 1)) / 6 : order === 1 ? (t * t) / 2 - 1 / 6 : line(t, order - 2);

export function cubicDesign(
  basis: CubicBasis,
  points: Float64Array,
  derivative: number,
): CompactDesign {
  const { size, knots } = basis;
  const bends = curvature(basis).bends.data;
  const write: RowWriter = (x, order, row) => {
    const left = intervalOf(knots, x, 0, knots.length - 2);
    const right = (left + 1) % size;
    const gap = knots[left + 1] - knots[left];
    const t = (x - knots[left]) / gap;
    const rising = order === 0 ? 1 : gap ** -order;
    const falling = order % 2 === 0 ? rising : -rising;
    const leftBow = falling * gap * gap * bow(1 - t, order);
    const rightBow = rising * gap * gap * bow(t, order);
    for (let j = 0; j < size; j++) {
      row[j] = leftBow * bends[left + j * size] + rightBow * bends[right + j * size];
    }
    row[left] += falling * line(1 - t, order);
    row[right] += rising * line(t, order);
    return 0;
  };
  return designOnInterval(basis, size, write, points, derivative);
}

export function cubicPenalty(basis: CubicBasis): Penalty {
  const { kinks, bends } = curvature(basis);
  const penalty = multiply(kinks, bends, { transposeA: true });
  return { matrix: toSparse(penalty), rank: basis.size - basis.unpenalised };
}
