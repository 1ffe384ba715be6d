import { formatExpression, parseFormula } from "@partialpool/formula";
import {
  type FitOptions,
  fit,
  type ParameterSummary,
  type Prediction,
} from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { type EffectOptions, partialEffect } from "../effects/partial-effect.js";

export interface ThresholdOptions
  extends FitOptions,
    Pick<EffectOptions, "variable" | "step" | "slope" | "between" | "level"> {
  /** The column of scores. Its formula has it on the left, and its margin is binomial. */
  readonly score: string;
  readonly thresholds: readonly number[];
}

export interface ThresholdEffect extends Prediction {
  readonly threshold: number;
  /** The copula's parameter, if it is the same in all rows. */
  readonly dependence?: ParameterSummary;
  readonly warnings: readonly string[];
}

/**
 * Distribution regression: for each threshold, fits the model to whether the score is below it,
 * and gives the average partial effect on that probability (Marra et al. 2023).
 */
export async function thresholdEffects(options: ThresholdOptions): Promise<ThresholdEffect[]> {
  const { score, thresholds, variable, step, slope, between, level } = options;
  const formulas = [options.formula].flat().map(parseFormula);
  const own = formulas.find(({ left }) => left?.type === "column" && left.name === score);
  if (!own?.left)
    throw new InputError(`No formula has the score "${score}" alone on its left side.`);
  const [left, right] = [own.left, own.right].map(formatExpression);
  const effects: ThresholdEffect[] = [];
  for (const threshold of thresholds) {
    const formula = formulas.map((one) =>
      one === own ? `I(${left} < ${threshold}) ~ ${right}` : one.text,
    );
    const fitted = await fit({ ...options, formula });
    const response = fitted.family.joint && score;
    const [{ estimate, sd, lower, upper }] = partialEffect(fitted, {
      variable,
      step,
      slope,
      between,
      level,
      response,
    });
    const dependence = fitted.parameters.find(({ name }) => name === "theta" || name === "tau");
    effects.push({ threshold, estimate, sd, lower, upper, dependence, warnings: fitted.warnings });
  }
  return effects;
}
