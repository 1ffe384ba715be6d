import { isLinearTerm } from "@partialpool/formula";
import { smoothColumns } from "@partialpool/formula/internal";
import { type Matrix, matrix } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { Curve } from "./curve.js";

/** A curve's coefficients from number `from` on, and their two covariances. */
export interface Part {
  readonly coefficients: Float64Array;
  /** That of the mixed model, which allows for the bias of smoothing. */
  readonly covariance: Matrix;
  readonly samplingCovariance: Matrix;
  design(x: Float64Array, derivative?: number): Matrix;
}

/**
 * REML takes a penalised σ at its mode, where σ² matches the squared residuals with no allowance for
 * the mean's degrees of freedom. This factor restores it, as for a constant σ; without it bands are too narrow.
 */
function residualAllowance({ engine, family, model, terms, rowsUsed }: Fit, curve: Curve): number {
  const atMode = model.blocks.some(({ term, predictor }) => predictor > 0 && !isLinearTerm(term));
  if (engine !== "reml" || family.id !== "gaussian" || curve.prefix !== "" || !atMode) return 1;
  const freedom = terms
    .filter(({ term }) => !term.startsWith("sigma_"))
    .reduce((total, { edf }) => total + edf, 0);
  return rowsUsed / (rowsUsed - freedom);
}

/** Refuses a fit whose sampling covariance would leave out some of the curve's uncertainty. */
function samplingCovarianceOf(fit: Fit, curve: Curve, indices: readonly number[]): Matrix {
  const { posterior, engine, model } = fit;
  const refusal = (reason: string): InputError =>
    new InputError(`Tube bands and tests of ${curve.name} ${reason}.`);
  if (!posterior.samplingCovariance)
    throw refusal(
      `need a likelihood fit, and this one is by ${engine}. Use credibleCurve, or the reml engine`,
    );
  if (model.outcome.weights?.kind === "sampling")
    throw refusal("do not allow for sampling weights. Model the variables behind the weights");
  const covariance = posterior.samplingCovariance(indices);
  const allowance = residualAllowance(fit, curve);
  return { ...covariance, data: covariance.data.map((value) => value * allowance) };
}

export function partOf(fit: Fit, curve: Curve, from = 0): Part {
  const { posterior } = fit;
  const { term, first } = curve;
  const indices = term.coefficients.map((_, j) => first + j).slice(from);
  return {
    coefficients: Float64Array.from(indices, (j) => posterior.centre[j]),
    samplingCovariance: samplingCovarianceOf(fit, curve, indices),
    covariance: posterior.covarianceGivenScales?.(indices) ?? posterior.covariance(indices),
    design: (x, derivative = 0) =>
      matrix(
        x.length,
        indices.length,
        columnsAt(curve, x, derivative).data.subarray(from * x.length),
      ),
  };
}

export function columnsAt({ term, name }: Curve, x: Float64Array, derivative: number): Matrix {
  try {
    return smoothColumns(term, x, derivative);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`In ${name}: ${error.message}`, { cause: error });
  }
}
