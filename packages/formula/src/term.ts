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

/** Adds `matrix` / τ² to the precision of the term's coefficients, for a scale τ of its own. */
export interface PrecisionPenalty {
  readonly kind: "precision";
  readonly name: string;
  readonly matrix: SparseSymmetric;
}

/** A term's penalties are all of one kind. Covariance penalties partition its coefficients; precision penalties may overlap. */
export type Penalty = CovariancePenalty | PrecisionPenalty;

/** Plain data, which each kind of term extends with its basis. Constraints are built into the basis. */
export interface Term {
  /** The id of the `TermKind` that evaluates it. */
  readonly kind: string;
  readonly label: string;
  readonly coefficients: readonly string[];
  /** Coefficients come in runs of this length, and a row touches one run: a level of a group, or a whole basis. */
  readonly tileSize: number;
  /** None for unpooled coefficients. */
  readonly penalties: readonly Penalty[];
  /** Orthonormal columns that span what the precision penalties leave free. */
  readonly nullSpace?: Matrix;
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
  /** These tiles follow the term's own. */
  readonly newTiles?: readonly NewTile[];
}

/** A function of formulas, such as a smooth, that makes a term of its own. */
export interface TermKind<Frozen extends Term = Term> {
  /** The function's name in formulas. */
  readonly id: string;
  learn(call: Call, table: Table): Frozen;
  evaluate(term: Frozen, table: Table): DesignBlock;
}
