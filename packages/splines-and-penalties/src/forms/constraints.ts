import {
  crossProduct,
  type Matrix,
  matrix,
  multiply,
  symmetricEigenvalues,
  transpose,
} from "@partialpool/linalg";
import { congruence, splitSpace } from "../algebra.js";
import type { Basis, MappedBasis } from "../basis.js";
import { evaluateCompact, mapOf } from "../evaluate.js";
import { type Points, rowWeights } from "../input.js";
import { type DensePenalty, densePenalties, mapped, nullSpace, totalPenalty } from "./mapped.js";

export interface WeightOptions {
  /** One for each point, such as the number of rows that share it. Default 1. */
  readonly weights?: ArrayLike<number>;
}

/** A constraint bears on a null space unless their squared cosine is below this. */
const ORTHOGONAL = 1e-14;
/** A sum this small beside the sizes of its terms is rounding error. */
const CANCELLED = 1e-10;

/** The sums of the functions over the points, and upper bounds on the sums of their magnitudes. */
function totals(
  basis: Basis,
  points: Points,
  options: WeightOptions,
): { sums: Matrix; magnitudes: Matrix } {
  if (basis.kind === "mapped") {
    const { sums, magnitudes } = totals(basis.inner, points, options);
    const map = mapOf(basis);
    const absolute = { ...map, data: map.data.map(Math.abs) };
    return { sums: multiply(sums, map), magnitudes: multiply(magnitudes, absolute) };
  }
  const { rows, columns, first, offsets, values } = evaluateCompact(basis, points);
  const weights = rowWeights(rows, options.weights);
  const [sums, magnitudes] = [matrix(1, columns), matrix(1, columns)];
  for (let i = 0, p = 0; i < rows; i++) {
    for (let k = 0; k < offsets.length; k++) {
      const j = (first[i] + offsets[k]) % columns;
      const term = weights[i] * values[p++];
      sums.data[j] += term;
      magnitudes.data[j] += Math.abs(term);
    }
  }
  return { sums, magnitudes };
}

/** Each function's sum over the points: the constraint of `sumToZero`, for callers that impose it themselves. */
export function columnSums(
  basis: Basis,
  points: Points,
  options: WeightOptions = {},
): Float64Array {
  return totals(basis, points, options).sums.data;
}

/**
 * The basis of the functions whose coefficients satisfy `constraints` × β = 0. It has one function
 * fewer for each independent row. `evaluate` gives the rows that pin a value or a slope to zero.
 */
export function constrain(basis: Basis, constraints: Matrix): MappedBasis {
  if (constraints.columns !== basis.size || !constraints.data.every(Number.isFinite)) {
    throw new RangeError(
      `Each constraint must be a row of ${basis.size} finite numbers, one for each function of the basis.`,
    );
  }
  const { span, complement } = splitSpace(transpose(constraints));
  if (complement.columns === 0) {
    throw new RangeError("The constraints leave no function but zero. Enlarge the basis.");
  }
  const remainingNullity = (penalty: DensePenalty): number => {
    const cosines = multiply(nullSpace(penalty), span, { transposeA: true });
    const removed = symmetricEigenvalues(crossProduct(cosines)).filter(
      (value) => value > ORTHOGONAL,
    );
    return cosines.rows - removed.length;
  };
  const before = densePenalties(basis);
  const after = before.map((penalty) => ({
    matrix: congruence(penalty.matrix, complement),
    rank: complement.columns - remainingNullity(penalty),
  }));
  const unpenalised =
    after.length === 1
      ? complement.columns - after[0].rank
      : remainingNullity(totalPenalty(basis, before));
  return mapped(basis, complement, after, unpenalised);
}

/**
 * The basis of the functions that sum to zero over the points, which can stand beside an intercept.
 * It has one function fewer, unless all of them sum to zero already.
 */
export function sumToZero(basis: Basis, points: Points, options: WeightOptions = {}): MappedBasis {
  const { sums, magnitudes } = totals(basis, points, options);
  if (magnitudes.data.every((magnitude) => magnitude === 0)) {
    throw new RangeError("Centring needs at least one point with positive weight.");
  }
  const centred = sums.data.every((sum, j) => Math.abs(sum) <= CANCELLED * magnitudes.data[j]);
  return constrain(basis, centred ? matrix(0, basis.size) : sums);
}
