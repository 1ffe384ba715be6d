import type { BSplineBasis, Range } from "../basis.js";
import type { CompactDesign } from "../compact.js";
import { checkChoice, checkWhole, chooseRange } from "../input.js";
import { ascendingKnots, equalKnots, intervalOf, quantileKnots, valuesWithin } from "../knots.js";
import {
  designOnInterval,
  extrapolation,
  type IntervalOptions,
  type RowWriter,
} from "./interval.js";

export interface BSplineOptions extends IntervalOptions {
  /** The number of functions. Default 10, or what the given knots imply. */
  readonly size?: number;
  /** Default 3. */
  readonly degree?: number;
  /** The interior knots, or how to place them. Default "quantile", of the distinct values. */
  readonly knots?: ArrayLike<number> | "quantile" | "equal";
}

export interface OSullivanOptions extends BSplineOptions {
  /** The derivative whose square is integrated. Default 2. */
  readonly order?: number;
}

export interface PSplineOptions extends IntervalOptions {
  /** The number of functions. Default 10. */
  readonly size?: number;
  /** Default 3. */
  readonly degree?: number;
  /** The order of the differences. Default 2. */
  readonly order?: number;
  /** The share of the range added at each end. Default 0.001 as in mgcv, or 0 if a range is given. */
  readonly padding?: number;
}

export interface BernsteinOptions extends IntervalOptions {
  /** Default 6, which gives 7 functions. */
  readonly degree?: number;
}

function assemble(
  knots: number[],
  degree: number,
  penalty: BSplineBasis["penalty"],
  options: IntervalOptions,
): BSplineBasis {
  const size = knots.length - degree - 1;
  return {
    kind: "b-spline",
    size,
    covariates: 1,
    unpenalised: penalty?.order ?? size,
    degree,
    knots,
    penalty,
    range: [knots[degree], knots[size]],
    outside: extrapolation(options),
  };
}

/** The knots from one end of the range to the other. */
function breakpoints(x: ArrayLike<number>, degree: number, options: BSplineOptions): number[] {
  const { knots = "quantile", size } = options;
  const range = chooseRange(x, options.range);
  if (typeof knots !== "string") {
    const implied = knots.length + degree + 1;
    if (size !== undefined && size !== implied) {
      throw new RangeError(
        `These knots give ${implied} functions, but size is ${size}. Omit size.`,
      );
    }
    return ascendingKnots([range[0], ...Array.from(knots), range[1]]);
  }
  checkWhole("size", size ?? 10, degree + 1);
  const intervals = (size ?? 10) - degree;
  return checkChoice("knots", knots, ["quantile", "equal"]) === "equal"
    ? equalKnots(range, intervals)
    : quantileKnots(valuesWithin(x, range), intervals);
}

/** B-splines with repeated knots at both ends, and no penalty. They sum to one. */
export function bSpline(x: ArrayLike<number>, options: BSplineOptions = {}): BSplineBasis {
  const { degree = 3 } = options;
  checkWhole("degree", degree, 0);
  const inner = breakpoints(x, degree, options);
  const repeat = (knot: number): number[] => new Array(degree).fill(knot);
  const knots = [...repeat(inner[0]), ...inner, ...repeat(inner[inner.length - 1])];
  return assemble(knots, degree, null, options);
}

/** B-splines penalised by the exact integral of a squared derivative (O'Sullivan 1986). */
export function oSullivan(x: ArrayLike<number>, options: OSullivanOptions = {}): BSplineBasis {
  const { order = 2 } = options;
  const basis = bSpline(x, options);
  checkWhole("order", order, 0, basis.degree);
  return { ...basis, unpenalised: order, penalty: { on: "derivative", order } };
}

/** Equally spaced B-splines penalised by differences of their coefficients (Eilers and Marx 1996). */
export function pSpline(x: ArrayLike<number>, options: PSplineOptions = {}): BSplineBasis {
  const { size = 10, degree = 3, order = 2, padding = options.range ? 0 : 0.001 } = options;
  checkWhole("degree", degree, 0);
  checkWhole("size", size, degree + 1);
  checkWhole("order", order, 0, size - 1);
  if (!(padding >= 0 && padding < Infinity)) {
    throw new RangeError(`padding must be finite and not negative, got ${padding}.`);
  }
  const [lower, upper] = chooseRange(x, options.range);
  const range: Range = [lower - padding * (upper - lower), upper + padding * (upper - lower)];
  const knots = equalKnots(range, size - degree, degree);
  return assemble(knots, degree, { on: "differences", order }, options);
}

/** Bernstein polynomials, which are the B-splines of one interval. They have no penalty. */
export function bernstein(x: ArrayLike<number>, options: BernsteinOptions = {}): BSplineBasis {
  return bSpline(x, { ...options, degree: options.degree ?? 6, knots: [] });
}

/**
 * The `degree + 1` B-splines that cover a point, by the recurrences of de Boor (1972): the degree
 * rises one step at a time, and the last steps differentiate.
 */
export function bSplineWriter(knotList: readonly number[], degree: number): RowWriter {
  const knots = Float64Array.from(knotList);
  const lastInterval = knots.length - degree - 2;
  return (x, derivative, row) => {
    const interval = intervalOf(knots, x, degree, lastInterval);
    row[0] = derivative > degree ? 0 : 1;
    for (let d = 1; d <= degree; d++) {
      const differentiates = d > degree - derivative;
      let carried = 0;
      for (let k = 0; k < d; k++) {
        const left = knots[interval + k + 1 - d];
        const right = knots[interval + k + 1];
        const share = row[k] / (right - left);
        row[k] = carried + share * (differentiates ? -d : right - x);
        carried = share * (differentiates ? d : x - left);
      }
      row[d] = carried;
    }
    return interval - degree;
  };
}

export function bSplineDesign(
  basis: BSplineBasis,
  x: Float64Array,
  derivative: number,
): CompactDesign {
  const { knots, degree } = basis;
  return designOnInterval(basis, degree + 1, bSplineWriter(knots, degree), x, derivative);
}
