import type { Family } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { Problem } from "../algebra/problem.js";
import type { Model } from "../model/model.js";
import { factorIndex } from "../model/scales.js";
import { unpooledCoefficients } from "../model/unpooled.js";
import { pilot } from "./em/iteration.js";
import { describeSeparation, separatedCoefficients } from "./separation.js";
import { resolutionsOf, wideAnchors } from "./start.js";

const MAX_STEPS = 40;

/**
 * A quasi-likelihood estimate with no scale at zero, for samplers that do not find their own start.
 * `coefficientSd` is that of their normal prior on the unpooled coefficients: Infinity if it is flat.
 */
export function roughEstimate(
  model: Model,
  family: Family,
  coefficientSd: number,
): { beta: Float64Array; theta: Float64Array } {
  const problem = new Problem(model, family);
  const anchors = wideAnchors(problem);
  const separated = Number.isFinite(coefficientSd) ? [] : separatedCoefficients(problem);
  if (separated.length > 0) {
    throw new InputError(
      `${describeSeparation(separated, model.outcome.label)}, so under flat priors the posterior is improper. Merge that period or category with another, or set the option coefficientSd (--coefficient-sd).`,
    );
  }
  if (Number.isFinite(coefficientSd)) {
    for (const j of model.blocks.flatMap(unpooledCoefficients))
      anchors.push({ coefficients: [j], weights: [1], mean: 0, sd: coefficientSd });
  }
  const iteration = pilot(problem, anchors);
  for (let step = 0; step < MAX_STEPS && iteration.step() > 1e-3; step++);
  const { beta, penalisation, information } = iteration.mode;
  const theta = penalisation.theta.slice();
  for (const scale of problem.scales) {
    resolutionsOf(problem, scale, information).forEach((resolution, a) => {
      const index = factorIndex(scale, a, a);
      theta[index] = Math.max(theta[index], 0.1 * resolution);
    });
  }
  return { beta, theta };
}
