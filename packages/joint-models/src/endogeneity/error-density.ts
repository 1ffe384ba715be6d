import type { JointDistribution } from "@partialpool/distributions";
import type { Dic } from "@partialpool/inference";
import type { Fit, Prediction } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";

export interface ErrorDensity {
  /** The law of the two errors, in the units of the responses. For mixture errors it is the average over the draws. */
  readonly law: JointDistribution;
  /** For mixture errors: the number of clusters, the concentration α, and the DIC of the observed data. */
  readonly clusters?: Prediction;
  readonly concentration?: Prediction;
  readonly dic?: Dic;
}

/** The estimated errors of two gaussian responses, fitted with a copula or by `dirichletProcess()`. */
export function errorDensity({ family, model, posterior }: Fit): ErrorDensity {
  const { joint, parameters, options } = family;
  const isMean = (k: number): boolean => joint?.margins.some(({ first }) => first === k) ?? false;
  const constants = model.blocks.filter(({ predictor }) => !isMean(predictor));
  const normal = joint?.margins.every((margin) => margin.family.id === "gaussian");
  if (
    !joint ||
    !normal ||
    constants.some(({ term }) => term.coefficients.join() !== "(Intercept)")
  ) {
    throw new InputError(
      "An error density needs a joint fit of gaussian responses, with no formula for a sigma or the copula.",
    );
  }
  const values = parameters.map(() => 0);
  for (const { predictor, first } of constants)
    values[predictor] = parameters[predictor].link.inverse(posterior.centre[first]);
  const { clusters, concentration, dic } = options as Omit<ErrorDensity, "law">;
  return { law: joint.distribution(values), ...(clusters && { clusters, concentration, dic }) };
}
