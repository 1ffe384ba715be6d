import {
  columnOf,
  dot,
  leadingEigen,
  matrix,
  multiply,
  sparseSymmetric,
  symmetricEigen,
} from "@partialpool/linalg";
import { congruence, diagonal, scaleColumns, splitSpace } from "../algebra.js";
import type { Penalty, ThinPlateBasis } from "../basis.js";
import { checkEnoughDistinct, checkWhole, coordinatesOf, extent, type Points } from "../input.js";
import { distinctSites, thinned } from "../sites.js";
import { monomials, polynomialValues, radialConstant, radialValues } from "./radial.js";

export interface ThinPlateOptions {
  /** The number of functions. Default 10 for one covariate, 30 for two and 110 for three. */
  readonly size?: number;
  /** The order of the penalised derivatives. Default: the lowest above (covariates + 1) / 2. */
  readonly order?: number;
  /** The points to build on, in place of the data. */
  readonly knots?: Points;
  /** Of more distinct points than this, an evenly spread subset serves as knots. Default 2000. */
  readonly maxKnots?: number;
}

/** A penalty's eigenvalue below this share of its largest has few correct digits. */
const SMALLEST_EIGENVALUE = 1e-15;

/**
 * The thin plate regression spline of Wood (2003), mgcv's "tp": the full spline, cut down to the
 * leading eigenvectors of its radial matrix. It treats all directions alike, so the covariates
 * should share their units. The penalty is diagonal.
 */
export function thinPlate(points: Points, options: ThinPlateOptions = {}): ThinPlateBasis {
  const data = coordinatesOf(points);
  const covariates = data.length;
  const { order = Math.floor((covariates + 3) / 2), maxKnots = 2000 } = options;
  checkWhole("order", order, Math.floor(covariates / 2) + 1);
  const unpenalised = monomials(order, covariates).length;
  const { size = unpenalised + ([8, 27][covariates - 1] ?? 100) } = options;
  checkWhole("size", size, unpenalised + 1);
  checkWhole("maxKnots", maxKnots, size);
  const knots = options.knots
    ? distinctSites(coordinatesOf(options.knots, covariates))
    : thinned(distinctSites(data), maxKnots);
  const count = knots[0].length;
  checkEnoughDistinct(size, size, count);
  const ranges = (data[0].length > 0 && !options.knots ? data : knots).map(extent);

  // The radial weights must be orthogonal to the polynomials at the knots.
  const polynomials =
    ranges.every(([lower, upper]) => lower < upper) && polynomialValues(ranges, order, knots);
  if (
    !polynomials ||
    splitSpace(multiply(polynomials, polynomials, { transposeA: true })).span.columns < unpenalised
  ) {
    throw new RangeError(
      "The points lie on a line or a curve, so they cannot carry a thin plate spline in all these covariates. Drop a covariate that is constant or determined by the others.",
    );
  }
  const radial = radialValues(knots, order, knots, 0, matrix(count, count));
  const { values, vectors } = leadingEigen(radial, size);
  const allowed = splitSpace(multiply(vectors, polynomials, { transposeA: true })).complement;
  if (allowed.columns > size - unpenalised) {
    throw new RangeError(`A size of ${size} is too small for these points. Raise it.`);
  }

  const constant = radialConstant(order, covariates);
  const penalty = symmetricEigen(
    congruence(diagonal(values.map((value) => constant * value)), allowed),
  );
  const usable = penalty.values.filter((value) => value > SMALLEST_EIGENVALUE * penalty.values[0]);
  if (usable.length < allowed.columns) {
    throw new RangeError(
      `These points are too unevenly spread for a thin plate spline of size ${size}: rounding error would swamp it. Lower the size to about ${unpenalised + usable.length}, or transform the covariates.`,
    );
  }
  // Each function gets a root mean square of 1 over the knots, whatever the units.
  const mixing = multiply(allowed, penalty.vectors);
  const scales = Array.from(penalty.values, (_, j) => {
    const image = columnOf(mixing, j).map((weight, k) => weight * values[k]);
    return Math.sqrt(count / dot(image, image));
  });
  return {
    kind: "thin-plate",
    size,
    covariates,
    unpenalised,
    order,
    knots: knots.map((x) => Array.from(x)),
    weights: Array.from(
      multiply(
        vectors,
        scaleColumns(mixing, (j) => scales[j]),
      ).data,
    ),
    roughness: scales.map((scale, j) => penalty.values[j] * (scale / constant) ** 2),
    ranges,
    outside: "natural",
  };
}

export function thinPlatePenalty({ size, roughness }: ThinPlateBasis): Penalty {
  const rows = roughness.map((_, j) => j);
  return {
    matrix: sparseSymmetric(size, { rows, columns: rows, values: roughness }),
    rank: rows.length,
  };
}
