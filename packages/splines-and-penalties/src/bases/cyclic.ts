import { crossProduct, identity, toSparse } from "@partialpool/linalg";
import { build } from "../algebra.js";
import type { CyclicBasis, Penalty, Range } from "../basis.js";
import type { CompactDesign } from "../compact.js";
import { checkWhole, chooseRange } from "../input.js";
import { equalKnots } from "../knots.js";
import { bSplineWriter } from "./b-spline.js";
import { designOnInterval } from "./interval.js";

export interface CyclicPSplineOptions {
  /** The number of functions. Default 10. */
  readonly size?: number;
  /** Default 3. */
  readonly degree?: number;
  /** The order of the differences, which go round the circle. Default 2. */
  readonly order?: number;
  /** One period. Default: the range of the data, which ties the smallest value to the largest. */
  readonly range?: Range;
}

/** P-splines on a circle. Only constants are unpenalised. */
export function cyclicPSpline(
  x: ArrayLike<number>,
  { size = 10, degree = 3, order = 2, range }: CyclicPSplineOptions = {},
): CyclicBasis {
  checkWhole("degree", degree, 0);
  checkWhole("size", size, degree + 2);
  checkWhole("order", order, 0, size - 1);
  return {
    kind: "cyclic",
    size,
    covariates: 1,
    unpenalised: Math.min(order, 1),
    degree,
    order,
    range: chooseRange(x, range),
    outside: "periodic",
  };
}

export function cyclicDesign(
  basis: CyclicBasis,
  x: Float64Array,
  derivative: number,
): CompactDesign {
  const { range, size, degree } = basis;
  const write = bSplineWriter(equalKnots(range, size, degree), degree);
  return designOnInterval(basis, degree + 1, write, x, derivative);
}

export function cyclicPenalty({ size, order, unpenalised }: CyclicBasis): Penalty {
  let differences = identity(size);
  for (let step = 0; step < order; step++) {
    const { data } = differences;
    differences = build(
      size,
      size,
      (i, j) => data[((i + 1) % size) + j * size] - data[i + j * size],
    );
  }
  return { matrix: toSparse(crossProduct(differences)), rank: size - unpenalised };
}
