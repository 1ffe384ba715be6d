import { type Matrix, matrix, multiply } from "@partialpool/linalg";
import { bSplineDesign } from "./bases/b-spline.js";
import { cubicDesign } from "./bases/cubic.js";
import { cyclicDesign } from "./bases/cyclic.js";
import { krigingDesign } from "./bases/kriging.js";
import { markovFieldDesign } from "./bases/markov-field.js";
import { byMargin } from "./bases/tensor.js";
import { thinPlateDesign } from "./bases/thin-plate-design.js";
import type { Basis, MappedBasis } from "./basis.js";
import { type CompactDesign, expand, fullWidth, multiplyCompact, rowKronecker } from "./compact.js";
import {
  type Covariate,
  checkWhole,
  coordinatesOf,
  covariatesOf,
  finiteNumbers,
  type Points,
} from "./input.js";

export interface EvaluateOptions {
  /** The order of the derivative; with several covariates, one order for each. Default 0. */
  readonly derivative?: number | readonly number[];
}

/** Each kind of basis gives the form that suits it. */
type Design = Matrix | CompactDesign;

const asDense = (design: Design): Matrix => ("data" in design ? design : expand(design));
const asCompact = (design: Design): CompactDesign =>
  "data" in design ? fullWidth(design) : design;

export function mapOf({ inner, size, map }: MappedBasis): Matrix {
  return matrix(inner.size, size, Float64Array.from(map));
}

function designOf(basis: Basis, points: readonly Covariate[], orders: readonly number[]): Design {
  const refuseDerivatives = (name: string): void => {
    if (orders.some((order) => order > 0))
      throw new RangeError(`Derivatives are not available for ${name}.`);
  };
  switch (basis.kind) {
    case "b-spline":
      return bSplineDesign(basis, finiteNumbers(points[0]), orders[0]);
    case "cyclic":
      return cyclicDesign(basis, finiteNumbers(points[0]), orders[0]);
    case "cubic":
      return cubicDesign(basis, finiteNumbers(points[0]), orders[0]);
    case "thin-plate":
      if (basis.covariates > 1) refuseDerivatives("a thin plate spline of several covariates");
      return thinPlateDesign(basis, coordinatesOf(points), orders[0]);
    case "kriging":
      refuseDerivatives("kriging");
      return krigingDesign(basis, coordinatesOf(points));
    case "markov-field":
      refuseDerivatives("a Markov field");
      return markovFieldDesign(basis, points[0]);
    case "tensor": {
      const [ownPoints, ownOrders] = [byMargin(basis, points), byMargin(basis, orders)];
      return basis.margins
        .map((margin, k) => asCompact(designOf(margin, ownPoints[k], ownOrders[k])))
        .reduce(rowKronecker);
    }
    case "mapped": {
      const inner = designOf(basis.inner, points, orders);
      const isNarrow = "offsets" in inner && 4 * inner.offsets.length <= inner.columns;
      return isNarrow
        ? multiplyCompact(inner, mapOf(basis))
        : multiply(asDense(inner), mapOf(basis));
    }
    default:
      throw unknownKind(basis);
  }
}

export function unknownKind(basis: never): RangeError {
  const { kind } = basis as { kind?: unknown };
  return new RangeError(`This is not a basis that this version knows: its kind is "${kind}".`);
}

function checkedDesign(basis: Basis, points: Points, { derivative = 0 }: EvaluateOptions): Design {
  const orders =
    derivative === 0 ? new Array<number>(basis.covariates).fill(0) : [derivative].flat();
  if (orders.length !== basis.covariates) {
    throw new RangeError(
      `derivative needs one order for each of the ${basis.covariates} covariate(s).`,
    );
  }
  for (const order of orders) checkWhole("derivative", order, 0);
  return designOf(basis, covariatesOf(points, basis.covariates), orders);
}

/** The design matrix: a row for each point and a column for each function. */
export function evaluate(basis: Basis, points: Points, options: EvaluateOptions = {}): Matrix {
  return asDense(checkedDesign(basis, points, options));
}

/**
 * The design matrix without its zeros. B-splines, Markov fields and their tensor products have a few
 * values in each row; any other basis comes at full width.
 */
export function evaluateCompact(
  basis: Basis,
  points: Points,
  options: EvaluateOptions = {},
): CompactDesign {
  return asCompact(checkedDesign(basis, points, options));
}
