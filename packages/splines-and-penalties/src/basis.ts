// A basis is plain data: numbers, strings and arrays that survive JSON. It holds all that it learned
// from the data it was built on, so it evaluates at new points without being rebuilt.
import type { SparseSymmetric } from "@partialpool/linalg";

export type Range = readonly [lower: number, upper: number];

/** Beyond its range a spline follows its tangent, keeps its last value, or refuses the point. */
export type Extrapolation = "linear" | "constant" | "error";

interface Counts {
  /** The number of functions, and so of coefficients. */
  readonly size: number;
  /** The number of covariates that a point has. */
  readonly covariates: number;
  /** The dimension of the space of functions on which every penalty is zero. */
  readonly unpenalised: number;
}

/** B-splines, P-splines, O'Sullivan splines and Bernstein polynomials. */
export interface BSplineBasis extends Counts {
  readonly kind: "b-spline";
  readonly degree: number;
  /** All `size + degree + 1` knots, those at and beyond the ends included. */
  readonly knots: readonly number[];
  /** Squared differences of the coefficients, or the integral of a squared derivative. */
  readonly penalty: { readonly on: "differences" | "derivative"; readonly order: number } | null;
  readonly range: Range;
  readonly outside: Extrapolation;
}

/** Equally spaced B-splines on a circle, with a penalty on differences of the given order. */
export interface CyclicBasis extends Counts {
  readonly kind: "cyclic";
  readonly degree: number;
  readonly order: number;
  readonly range: Range;
  readonly outside: "periodic";
}

/** A natural or periodic cubic spline whose coefficients are its values at the knots. */
export interface CubicBasis extends Counts {
  readonly kind: "cubic";
  readonly knots: readonly number[];
  readonly range: Range;
  readonly outside: Extrapolation | "periodic";
}

/** Penalised combinations of radial functions, smoothest first, followed by the polynomials. */
export interface ThinPlateBasis extends Counts {
  readonly kind: "thin-plate";
  readonly order: number;
  /** One array of coordinates for each covariate. */
  readonly knots: readonly (readonly number[])[];
  /** Knots × penalised functions, column-major. */
  readonly weights: readonly number[];
  /** The diagonal of the penalty, for the penalised functions. */
  readonly roughness: readonly number[];
  readonly ranges: readonly Range[];
  /** The smoothest continuation: a straight line for one covariate and order 2. */
  readonly outside: "natural";
}

export type MaternSmoothness = 0.5 | 1.5 | 2.5 | 3.5;

/** Matérn correlations with a set of knots. */
export interface KrigingBasis extends Counts {
  readonly kind: "kriging";
  /** One array of coordinates for each covariate. */
  readonly knots: readonly (readonly number[])[];
  readonly smoothness: MaternSmoothness;
  readonly lengthScale: number;
  readonly ranges: readonly Range[];
  /** Every function fades to zero. */
  readonly outside: "decay";
}

/** Regions and who borders whom. */
export interface NeighbourGraph {
  readonly regions: readonly string[];
  /** For each region, the positions of its neighbours in `regions`, ascending. */
  readonly neighbours: readonly (readonly number[])[];
}

/** One indicator for each region of a graph. */
export interface MarkovFieldBasis extends Counts {
  readonly kind: "markov-field";
  readonly graph: NeighbourGraph;
  readonly outside: "error";
}

/** All products of one function from each margin. The last margin's index runs fastest. */
export interface TensorBasis extends Counts {
  readonly kind: "tensor";
  readonly margins: readonly Basis[];
}

/** Fixed combinations of another basis's functions: its design matrix times `map`. */
export interface MappedBasis extends Counts {
  readonly kind: "mapped";
  /** Never itself mapped. It decides what happens outside the range. */
  readonly inner: Basis;
  /** `inner.size` × `size`, column-major. It turns coefficients into those of `inner`. */
  readonly map: readonly number[];
  /** Each `size` × `size`. */
  readonly penalties: readonly { readonly entries: readonly number[]; readonly rank: number }[];
}

export type Basis =
  | BSplineBasis
  | CyclicBasis
  | CubicBasis
  | ThinPlateBasis
  | KrigingBasis
  | MarkovFieldBasis
  | TensorBasis
  | MappedBasis;

/** The roughness of a function with coefficients β is βᵀ `matrix` β. */
export interface Penalty {
  readonly matrix: SparseSymmetric;
  /** Known from the construction, not guessed from small eigenvalues. */
  readonly rank: number;
}
