// The Family contract. Row i has a log-likelihood ℓ(yᵢ; η₁ᵢ … η_Kᵢ) in K linear predictors.
import type { Dual } from "@partialpool/numerics";
import type { Distribution, Support } from "./distribution.js";
import type { Link } from "./links.js";
import type { JointDistribution, VectorDistribution } from "./multivariate/vector-distribution.js";
import type { Random } from "./random.js";

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** How a family, prior or engine is written down to cross to a worker or a file. */
export interface Descriptor {
  readonly id: string;
  readonly options: { readonly [key: string]: Json };
}

/** One array of row values for each predictor, or for each pair of predictors. */
export type RowArrays = readonly Float64Array[];

/** Where the pair of predictors (k, l), in either order, is kept: (0,0), (1,0), (1,1), (2,0), … */
export function pairIndex(k: number, l: number): number {
  return k >= l ? (k * (k + 1)) / 2 + l : (l * (l + 1)) / 2 + k;
}

/** The outcome of every row. */
export interface Response {
  /** One column, or several as from `cbind(yes, no)`. */
  readonly columns: readonly Float64Array[];
  /** For a text outcome: its labels, which the column indexes from 0. */
  readonly levels?: readonly string[];
  /** For a joint family: each response on its own. `columns` then holds all of theirs, in order. */
  readonly parts?: readonly (Response & { readonly name: string })[];
}

export interface ResponseProblem {
  /** Completes "The outcome …", with the way out. */
  readonly message: string;
  readonly row?: number;
  /** For a joint family: the index of the response. */
  readonly part?: number;
}

/** A family bound to its outcomes. All derivatives are in the predictors, not the parameters. */
export interface Likelihood {
  readonly rows: number;
  /** The log-likelihood with all its constants. −Infinity or NaN where it cannot be evaluated. */
  total(eta: RowArrays): number;
  /** Writes ∂ℓ/∂η_k to `first[k]` and, if asked, ∂²ℓ/∂η_k∂η_l to `second[pairIndex(k, l)]`. */
  derivatives(eta: RowArrays, first: RowArrays, second?: RowArrays): void;
  /** The expectation of `second` over the outcome: minus the Fisher information. */
  expectedSecond?(eta: RowArrays, second: RowArrays): void;
  /** The derivative of every array of `second` in η_m. `thirdDerivatives` stands in if absent. */
  third?(eta: RowArrays, m: number, out: RowArrays): void;
}

/** A likelihood whose rows are the original ones. */
export interface RowLikelihood extends Likelihood {
  pointwise(eta: RowArrays, out: Float64Array): void;
}

export interface FamilyParameter {
  readonly name: string;
  readonly link: Link;
}

/** A rough fit of one predictor without covariates. It seeds the engines and scales the priors. */
export interface PredictorStart {
  readonly centre: number;
  /** The size of a large effect on this predictor: 1 unless it has the outcome's units. */
  readonly spread: number;
}

/**
 * The law of one outcome as a differentiable function of its predictors: what copulas, censoring and
 * truncation are built from. Where y has a point mass, P(Y < y) is the cdf at y − 1.
 */
export interface Margin {
  /** Holds every outcome at any parameters and number of trials. */
  readonly support: Support;
  logDensity(y: number, eta: readonly Dual[], trials?: number): Dual;
  /** log P(Y ≤ y) */
  logCdf(y: number, eta: readonly Dual[], trials?: number): Dual;
  /** log P(Y > y) */
  logSurvival(y: number, eta: readonly Dual[], trials?: number): Dual;
}

/** One response of a joint family. Its parameters are the family's, from number `first` on. */
export interface JointMargin {
  readonly name: string;
  readonly family: Family;
  readonly first: number;
}

/** What a family adds whose responses each have a formula of their own. */
export interface Joint {
  readonly margins: readonly JointMargin[];
  /** Set if the second response is seen only where the first is 1. Elsewhere it is NaN. */
  readonly selective?: true;
  /** The law of all the responses, given the parameters on their own scale and each response's tries. */
  distribution(parameters: ArrayLike<number>, trials?: ArrayLike<number>): JointDistribution;
  /** A draw from the copula alone, as the logit of each response's cdf. It reads no margin's parameter. */
  drawLogits(parameters: ArrayLike<number>, random: Random): Float64Array;
}

/** A measure of association between −1 and 1 that follows from some parameters, such as Kendall's τ. */
export interface Association {
  readonly name: string;
  /** The indices of those parameters. */
  readonly reads: readonly number[];
  of(parameters: readonly number[]): number;
}

export interface Family extends Descriptor {
  readonly parameters: readonly FamilyParameter[];
  /**
   * Set when a row adds −η₂ − ½ (y − η₁)² exp(−2η₂) and a constant. Engines can then integrate
   * the coefficients of the mean out exactly.
   */
  readonly normalErrors?: true;

  /** Absent if the outcomes have no order, are vectors, or have no differentiable cdf. */
  readonly margin?: Margin;

  /**
   * For a family whose parameters depend on the outcome, as on its number of categories: the family
   * to fit and to save. Call it before anything else.
   */
  forResponse?(response: Response): Family;
  /** The first reason why the family cannot model this outcome. */
  check(response: Response): ResponseProblem | undefined;
  /** One start per parameter, on the scale of its predictor. */
  start(response: Response): PredictorStart[];
  likelihood(response: Response): RowLikelihood;
  /**
   * For a family with sufficient statistics: the same total likelihood, with one row for each
   * cell of rows that share all their predictors.
   */
  pool?(response: Response, cellOfRow: Int32Array, cells: number): Likelihood;
  /** The number of tries behind each row, if a row may hold several. */
  trials?(response: Response): Float64Array;
  /** Writes the expected outcome of each row (of one try, if there are `trials`). */
  mean(eta: RowArrays, out: Float64Array): void;
  /** The law of an outcome, given the parameters on their own scale. */
  distribution(parameters: ArrayLike<number>, trials?: number): Distribution;
  /** For a row of several outcomes: their joint law. `mean` and `distribution` describe the first. */
  jointDistribution?(parameters: ArrayLike<number>): VectorDistribution;
  readonly joint?: Joint;
  readonly associations?: readonly Association[];
  /** Warnings about a fit whose predictors are `eta`, each with its way out. */
  review?(response: Response, eta: RowArrays): string[];
}
