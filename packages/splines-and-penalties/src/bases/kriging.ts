import { columnOf, expEach, type Matrix, matrix, toSparse } from "@partialpool/linalg";
import { findRoot } from "@partialpool/numerics";
import type { KrigingBasis, MaternSmoothness, Penalty } from "../basis.js";
import { checkChoice, coordinatesOf, extent, type Points } from "../input.js";
import { diameter, distinctSites, spaceFillingKnots, squaredDistances } from "../sites.js";

export interface KrigingOptions {
  /** The number of knots, chosen by `spaceFillingKnots`. Default 50, or all distinct points if fewer. */
  readonly size?: number;
  /** The knots themselves, instead of `size`. */
  readonly knots?: Points;
  /** Matérn's ν. Default 1.5. */
  readonly smoothness?: MaternSmoothness;
  /** ρ in `matern(distance / ρ)`. Default: the farthest two points have correlation 0.0001. */
  readonly lengthScale?: number;
}

const FARTHEST_CORRELATION = 1e-4;

function maternPolynomial(d: number, smoothness: MaternSmoothness): number {
  if (smoothness === 0.5) return 1;
  if (smoothness === 1.5) return 1 + d;
  if (smoothness === 2.5) return 1 + d * (1 + d / 3);
  return 1 + d * (1 + d * (2 / 5 + d / 15));
}

/** The Matérn correlation at a distance in units of the length scale: (1 + d) e⁻ᵈ for ν = 1.5. */
export function matern(distance: number, smoothness: MaternSmoothness = 1.5): number {
  checkChoice("smoothness", smoothness, [0.5, 1.5, 2.5, 3.5]);
  if (!(distance >= 0)) throw new RangeError(`distance must not be negative, got ${distance}.`);
  const decay = Math.exp(-distance);
  return decay === 0 ? 0 : maternPolynomial(distance, smoothness) * decay;
}

/**
 * Low-rank kriging (Kammann and Wand 2003). Each function is the correlation with one knot, and the
 * penalty is the knots' own correlation matrix. The default length scale is that of BayesX.
 */
export function kriging(points: Points, options: KrigingOptions = {}): KrigingBasis {
  const sites = distinctSites(coordinatesOf(points));
  if (sites[0].length < 2) throw new RangeError("Kriging needs at least two distinct points.");
  if (options.knots && options.size !== undefined) {
    throw new RangeError("The knots decide the size: give one or the other.");
  }
  const { smoothness = 1.5, size = Math.min(50, sites[0].length) } = options;
  const knots = options.knots
    ? coordinatesOf(options.knots, sites.length).map((x) => Array.from(x))
    : spaceFillingKnots(sites, size);
  if (knots[0].length === 0 || distinctSites(knots)[0].length < knots[0].length) {
    throw new RangeError("Kriging needs at least one knot, and no knot twice.");
  }
  const reach = findRoot((d) => matern(d, smoothness) - FARTHEST_CORRELATION, 1, 30);
  const { lengthScale = diameter(sites) / reach } = options;
  if (!(lengthScale > 0 && lengthScale < Infinity)) {
    throw new RangeError(`lengthScale must be positive and finite, got ${lengthScale}.`);
  }
  return {
    kind: "kriging",
    size: knots[0].length,
    covariates: sites.length,
    unpenalised: 0,
    knots,
    smoothness,
    lengthScale,
    ranges: sites.map(extent),
    outside: "decay",
  };
}

export function krigingDesign(
  { size, knots, smoothness, lengthScale }: KrigingBasis,
  points: readonly Float64Array[],
): Matrix {
  const design = matrix(points[0].length, size);
  const decay = new Float64Array(design.rows);
  for (let j = 0; j < size; j++) {
    const column = squaredDistances(knots, j, points, 0, columnOf(design, j));
    for (let i = 0; i < column.length; i++) column[i] = -Math.sqrt(column[i]) / lengthScale;
    expEach(column, decay);
    for (let i = 0; i < column.length; i++) {
      column[i] = decay[i] === 0 ? 0 : maternPolynomial(-column[i], smoothness) * decay[i];
    }
  }
  return design;
}

export function krigingPenalty(basis: KrigingBasis): Penalty {
  return { matrix: toSparse(krigingDesign(basis, coordinatesOf(basis.knots))), rank: basis.size };
}
