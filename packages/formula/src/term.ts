// The Term contract: a basis frozen at fit time, and the penalties on its coefficients.
import type { Matrix, SparseSymmetric } from "@partialpool/linalg";
import type { Table } from "@partialpool/tables";
import type { Call } from "./syntax/expression.js";

/** The same few coefficients of many tiles are independent draws from one normal law. */
export interface CovariancePenalty {
  readonly kind: "covariance";
  /** The name of the grouping, as in `sd(Intercept|state)`. */
  readonly group: string;
  readonly tiles: readonly number[];
  /** The coefficients within a tile that vary together. */
  readonly effects: readonly {
    readonly name: string;
    readonly position: number;
    /** The typical size of its covariate. */
    readonly spread: number;
  }[];
}

/** These coefficients are independent draws from N(0, τ²), as in the mixed-model form of a smooth. */
export interface RidgePenalty {
  readonly kind: "ridge";
  /** As in `sd(s(x))`. */
  readonly name: string;
  readonly coefficients: readonly number[];
  /** The typical size of the term's contribution to a row when τ is 1. */
  readonly spread: number;
}

/** Adds `matrix` / τ² to the precision of the term's coefficients. Several may overlap. */
export interface PrecisionPenalty {
  readonly kind: "precision";
  readonly name: string;
  readonly matrix: SparseSymmetric;
  /** The typical size of the term's contribution to a row when τ is 1. */
  readonly spread: number;
}

/**
 * A term's penalties are all of one kind. A coefficient that none of them touches is unpooled, and
 * on the others they must together be of full rank.
 */
export type Penalty = CovariancePenalty | RidgePenalty | PrecisionPenalty;

/** Plain data, which each kind of term extends with its basis. Constraints are built into the basis. */
export interface Term {
  /** The id of the `TermKind` that evaluates it. */
  readonly kind: string;
  readonly label: string;
  readonly coefficients: readonly string[];
  /** Coefficients come in runs of this length, and a row touches one run: a level of a group, or a whole basis. */
  readonly tileSize: number;
  readonly penalties: readonly Penalty[];
  /** Whether its kind's `refine` must be called. */
  readonly adaptive?: boolean;
  /** What was changed to make the term fit these rows. */
  readonly warnings?: readonly string[];
}

/** A tile for a level that the training rows lacked. */
export interface NewTile {
  readonly label: string;
  /** The indices of the term's penalties that its coefficients follow. */
  readonly penalties: readonly number[];
}

/**
 * A term's columns on some rows, stored once per distinct row. Row i is distinct row d = `index[i]`,
 * which has `values[d * width + k]` in column `start[d] + k` and zeros elsewhere.
 */
export interface DesignBlock {
  readonly width: number;
  readonly start: Int32Array;
  readonly values: Float64Array;
  readonly index: Int32Array;
  /**
   * For a term of one tile: the columns above are those of a local basis, and the term's own are
   * those times `map`. A constrained or rotated spline thus keeps its few values a row.
   */
  readonly map?: Matrix;
  /** These tiles follow the term's own. */
  readonly newTiles?: readonly NewTile[];
}

export interface FittedTerm {
  readonly coefficients: Float64Array;
  /** Given the scales. */
  readonly covariance: Matrix;
  /** τ for each penalty. */
  readonly scales: readonly number[];
}

/** A function of formulas, such as a smooth, that makes a term of its own. */
export interface TermKind<Frozen extends Term = Term> {
  /** The function's name in formulas. */
  readonly id: string;
  /** The columns that a call reads. Default: every name among its arguments. */
  columns?(call: Call): readonly string[];
  /** `kinds` are all those that the model knows. One call may make several terms. */
  learn(call: Call, table: Table, kinds?: readonly TermKind[]): Frozen | readonly Frozen[];
  evaluate(term: Frozen, table: Table): DesignBlock;
  /**
   * For a term whose penalty has a shape to learn, such as a variance that changes along a curve.
   * The likelihood engines alternate this with fitting. It returns the term with its penalties
   * reshaped and its columns as they were, or `undefined` once that would change nothing.
   */
  refine?(term: Frozen, fitted: FittedTerm): Frozen | undefined;
}
