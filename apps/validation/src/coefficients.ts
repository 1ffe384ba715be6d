import type { Fit } from "@partialpool/regression";
import type { Expected } from "./reference.js";

/**
 * The unpooled coefficients on the scale of their predictors, keyed as the references from GJRM
 * key them: `coef.mu:male` and `se.mu:male`. `predictors` are its names for ours, in order.
 */
export function coefficientValues(
  { model, posterior }: Fit,
  predictors: readonly string[],
): Map<string, number> {
  const values = new Map<string, number>();
  for (const { term, first, predictor } of model.blocks.filter(
    ({ term }) => term.penalties.length === 0,
  )) {
    for (const [j, name] of term.coefficients.entries()) {
      const key = `${predictors[predictor]}:${name.replace(/factor\((\w+)\)/, "$1")}`;
      values.set(`coef.${key}`, posterior.centre[first + j]);
      values.set(`se.${key}`, Math.sqrt(posterior.covariance([first + j]).data[0]));
    }
  }
  return values;
}

/** The expected standard error of the coefficient with this key. */
export const errorOf = (key: string, expected: Expected): number =>
  expected[key.replace("coef.", "se.")];
