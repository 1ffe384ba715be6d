import {
  type Family,
  type Random,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import type { Model } from "@partialpool/regression";
import {
  likelihoodOf,
  Predictors,
  type RowDensities,
  rowDensities,
} from "@partialpool/regression/internal";

/** Where a chain stands, with the predictors and the rows' log-likelihoods kept beside it. */
export class Position {
  readonly eta: RowArrays;
  readonly logDensities: Float64Array;
  /** Room for one proposed predictor, and for the rows' log-likelihoods under it. */
  readonly proposed: Float64Array;
  readonly proposedDensities: Float64Array;
  readonly likelihood: RowLikelihood;
  readonly densities: RowDensities;
  /** Each row's information on each predictor at the start, which sizes the first proposals. */
  readonly information: RowArrays;

  constructor(
    model: Model,
    family: Family,
    readonly beta: Float64Array,
    readonly theta: Float64Array,
    readonly random: Random,
  ) {
    const { count } = model.rows;
    this.eta = new Predictors(model.rows).at(beta);
    [this.logDensities, this.proposed, this.proposedDensities] = rowArrays(3, count);
    this.likelihood = likelihoodOf(family, model.observations);
    this.densities = rowDensities(family, model.observations);
    const second = rowArrays(pairIndex(this.eta.length, 0), count);
    this.likelihood.derivatives(this.eta, rowArrays(this.eta.length, count), second);
    this.information = this.eta.map((_, k) => second[pairIndex(k, k)].map(Math.abs));
  }

  /** The predictors with `step` × `column` added to one of them. Its new values are in `proposed`. */
  shifted(predictor: number, step: number, column: Float64Array): RowArrays {
    const [current, { proposed }] = [this.eta[predictor], this];
    for (let i = 0; i < proposed.length; i++) proposed[i] = current[i] + step * column[i];
    return this.eta.with(predictor, proposed);
  }

  /** The data's information on a multiple of `column`. */
  informationAlong(predictor: number, column: Float64Array): number {
    const weights = this.information[predictor];
    return column.reduce((total, value, i) => total + weights[i] * value * value, 0);
  }
}

/** A walk of this many standard deviations is accepted half the time on a normal target. */
export const FIRST_STEP = 2;
