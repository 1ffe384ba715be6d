import {
  type Family,
  type Likelihood,
  pairIndex,
  type RowArrays,
  rowArrays,
} from "@partialpool/distributions";
import { SparseCholesky } from "@partialpool/linalg";
import type { Model } from "../model/model.js";
import { distinctRows, takeRows } from "../model/rows.js";
import { type Scale, scalesOf } from "../model/scales.js";
import { CrossProducts } from "./cross-products.js";
import type { Pattern } from "./pattern.js";
import { PrecisionTerm } from "./precision-term.js";
import { Predictors } from "./predictors.js";

/** The log-likelihood's derivatives at some coefficients. */
export interface Expansion {
  readonly score: Float64Array;
  /** Minus the Hessian, or its expectation, on the pattern. */
  readonly information: Float64Array;
}

/** A model made ready for computing: rows pooled into cells, and its sparse structure analysed. */
export class Problem {
  readonly scales: readonly Scale[];
  readonly likelihood: Likelihood;
  readonly predictors: Predictors;
  readonly crossProducts: CrossProducts;
  readonly pattern: Pattern;
  readonly precisionTerms: readonly PrecisionTerm[];
  /** The row derivatives from the last call that computed them. */
  readonly first: RowArrays;
  readonly second: RowArrays;
  /** Room for one matrix on the lower triangle of the pattern. */
  readonly lowerBuffer: Float64Array;
  private readonly analysed: SparseCholesky;

  constructor(
    readonly model: Model,
    readonly family: Family,
  ) {
    let { rows } = model;
    if (family.pool) {
      const cells = distinctRows(rows);
      rows = takeRows(rows, cells.firstRow);
      this.likelihood = family.pool(model.response, cells.codes, cells.count);
    } else {
      this.likelihood = family.likelihood(model.response);
    }
    this.scales = scalesOf(model);
    this.predictors = new Predictors(rows);
    this.crossProducts = new CrossProducts(model, rows);
    this.pattern = this.crossProducts.pattern;
    this.precisionTerms = model.blocks
      .filter(({ term }) => term.penalties[0]?.kind === "precision")
      .map(
        (block) =>
          new PrecisionTerm(
            block,
            this.scales.filter((scale) => scale.block === block),
            this.pattern,
          ),
      );
    this.first = rowArrays(family.parameters.length, rows.count);
    this.second = rowArrays(pairIndex(family.parameters.length, 0), rows.count);
    this.lowerBuffer = new Float64Array(this.pattern.lowerPosition.length);
    this.analysed = new SparseCholesky(this.pattern.lower);
  }

  newFactor(): SparseCholesky {
    return new SparseCholesky(this.analysed);
  }

  /** The log-likelihood. Writes its gradient if given somewhere to put it. */
  logLikelihood(beta: Float64Array, score?: Float64Array): number {
    const eta = this.predictors.at(beta);
    if (score) {
      this.likelihood.derivatives(eta, this.first);
      this.predictors.transposed(this.first, score);
    }
    return this.likelihood.total(eta);
  }

  /** Fills `first` and `second`. The expected kind falls back on the observed if the family lacks it. */
  differentiateRows(beta: Float64Array, kind: "observed" | "expected"): void {
    const eta = this.predictors.at(beta);
    this.likelihood.derivatives(eta, this.first, this.second);
    if (kind === "expected") this.likelihood.expectedSecond?.(eta, this.second);
  }

  /** Carries row derivatives over to the coefficients. */
  assemble(first: RowArrays, second: RowArrays): Expansion {
    return {
      score: this.predictors.transposed(first, new Float64Array(this.model.size)),
      information: this.crossProducts.information(second),
    };
  }

  expand(beta: Float64Array, kind: "observed" | "expected"): Expansion {
    this.differentiateRows(beta, kind);
    return this.assemble(this.first, this.second);
  }
}
