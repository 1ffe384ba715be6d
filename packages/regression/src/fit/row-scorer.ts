// The likelihood of rows that need not be the fitted ones: what predictive criteria are made of.
import type { Distribution, RowArrays } from "@partialpool/distributions";
import { InputError, type Table } from "@partialpool/tables";
import { likelihoodOf } from "../model/likelihood.js";
import { observe, responseOf } from "../model/outcome.js";
import type { Fitted } from "./fitted.js";
import { lawOf, lawReader } from "./row-laws.js";

/** Turns the predictors of some rows, from `Fit.predictor`, into statements about their outcomes. */
export interface RowScorer {
  /** The frequency or sampling weights of the rows, which `logLik` leaves out. */
  readonly weights?: Float64Array;
  /** Each row's log-likelihood, with its censoring and truncation. The next call overwrites it. */
  logLik(eta: RowArrays): Float64Array;
  law(eta: RowArrays, row: number): Distribution;
}

export function rowScorer(fitted: Fitted, table: Table): RowScorer {
  const { model, family } = fitted;
  const response = responseOf(model.outcome, table);
  const problem = family.check(response);
  // A complaint without a row is about fitting these rows, such as that they are all alike.
  if (problem?.row !== undefined)
    throw new InputError(
      `The outcome ${model.outcome.label} in ${table.locate(problem.row)} ${problem.message}.`,
    );
  const { multipliers, ...observations } = observe(model.outcome, response, family, table);
  const likelihood = likelihoodOf(family, observations);
  const settings = lawReader(fitted, table, {}).read(table);
  const out = new Float64Array(table.rows);
  return {
    weights: multipliers,
    logLik(eta) {
      likelihood.pointwise(eta, out);
      return out;
    },
    law: (eta, row) => lawOf(family, eta, settings, row),
  };
}
