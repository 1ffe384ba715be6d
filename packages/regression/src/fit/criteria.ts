import { sum } from "@partialpool/numerics";
import { Predictors } from "../algebra/predictors.js";
import type { Estimates } from "../engine.js";
import { frequenciesOf } from "../model/frequencies.js";
import { likelihoodOf } from "../model/likelihood.js";
import type { Model } from "../model/model.js";
import { constantCoefficient } from "../model/unpooled.js";
import type { Fitted } from "./fitted.js";
import { kindOf } from "./parts.js";

/** Null where the engine has no such figure. Sampling weights give no likelihood, and so no AIC or BIC. */
export interface Criteria {
  /** How many unpooled coefficients and scales were estimated. */
  readonly parameterCount: number | null;
  /** From `logLik`, in which penalised effects are integrated out, and `parameterCount`. */
  readonly aic: number | null;
  readonly bic: number | null;
  /** For a model with smooths: from the log-likelihood at the fitted effects, and the effective degrees of freedom. */
  readonly conditional: {
    readonly logLik: number;
    readonly edf: number;
    readonly aic: number;
    readonly bic: number;
  } | null;
}

/** A row with a frequency weight stands for that many. */
export function observationCount(model: Model): number {
  const frequencies = frequenciesOf(model);
  return frequencies ? sum(frequencies) : model.rows.count;
}

/** Whether the outcome is normal, fully observed, and has one estimated `sigma`. */
export function hasOneSigma({ model, family }: Fitted): boolean {
  const { censoring, truncation } = model.outcome;
  const held = model.fixed.some(([name]) => name.trim() === "sigma");
  const constant = family.normalErrors && constantCoefficient(model, 1) !== undefined;
  return Boolean(constant) && !held && !censoring && !truncation;
}

/** The log-likelihood at the fitted effects. A lone `sigma` takes its best value there, as in R's glm and mgcv. */
function conditionalLogLik(fitted: Fitted, model: Model): number {
  const eta = new Predictors(model.rows).at(fitted.posterior.centre);
  if (hasOneSigma(fitted)) {
    const { response, multipliers } = model.observations;
    const squares = response.columns[0].map(
      (y, i) => (multipliers?.[i] ?? 1) * ((y - eta[0][i]) / Math.exp(eta[1][i])) ** 2,
    );
    const shift = Math.log(sum(squares) / observationCount(model)) / 2;
    eta[1].set(eta[1].map((logSigma) => logSigma + shift));
  }
  return likelihoodOf(fitted.family, model.observations).total(eta);
}

export function criteriaOf(
  fitted: Fitted,
  model: Model,
  { logLik, parameterCount, edf }: Pick<Estimates, "logLik" | "parameterCount" | "edf">,
): Criteria {
  const none = { parameterCount: parameterCount ?? null, aic: null, bic: null, conditional: null };
  if (model.outcome.weights?.kind === "sampling") return none;
  const penalised = (value: number, df: number): { aic: number; bic: number } => ({
    aic: 2 * df - 2 * value,
    bic: Math.log(observationCount(model)) * df - 2 * value,
  });
  const conditional = (df: number): Criteria["conditional"] => {
    const value = conditionalLogLik(fitted, model);
    return { logLik: value, edf: df, ...penalised(value, df) };
  };
  const smooth = model.blocks.some((block) => kindOf(block) === "smooth");
  // The ubre engine has only these criteria, whatever its penalised terms.
  const onlyConditional = logLik === null && parameterCount !== undefined;
  return {
    ...none,
    ...(logLik !== null && parameterCount !== undefined && penalised(logLik, parameterCount)),
    ...((smooth || onlyConditional) && edf && { conditional: conditional(sum(edf)) }),
  };
}
