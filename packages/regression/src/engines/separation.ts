import { addScaled } from "@partialpool/linalg";
import { InputError, listLabels } from "@partialpool/tables";
import { findMode } from "../algebra/mode.js";
import { Penalisation } from "../algebra/penalisation.js";
import type { Problem } from "../algebra/problem.js";
import { coefficientsOf } from "../model/model.js";
import { linearBlocks, maskOf, startingCoefficients } from "../model/unpooled.js";
import { startingTheta } from "./start.js";

/** So far along a predictor that a fit with a finite optimum would be much worse there. */
const FAR = 30;

/**
 * The unpooled coefficients of the mean that have no finite maximum-likelihood estimate. Under
 * separation Newton's steps keep their length while their gain dies away, so the last one points
 * along a direction in which the likelihood never falls (Albert and Anderson 1984).
 */
export function separatedCoefficients(problem: Problem): string[] {
  const { model, family, logLikelihood } = problem;
  const { predictors } = problem.rows;
  const block = linearBlocks(model).find(({ predictor }) => predictor === 0);
  // A density falls in every direction, so only masses can be separated.
  const { discrete = true, massAtZero } = family.margin?.support ?? {};
  if (!block || !(discrete || massAtZero || model.observations.censoring)) return [];
  const held = maskOf(model, coefficientsOf(block)).map((free) => 1 - free);
  const theta = startingTheta(problem);
  const outside = startingCoefficients(model);
  const from = outside.map((value, j) => (held[j] ? 0 : value));
  const mode = findMode(problem, new Penalisation(problem, theta, { held }), {
    from,
    outside,
    factor: problem.newFactor(),
    curvature: "observed",
    tolerance: 1e-8,
  });
  if (!mode) return [];

  const direction = mode.penalisation.coefficients(mode.remainder);
  const before = predictors.at(mode.beta)[0].slice();
  const [after] = predictors.at(addScaled(mode.beta.slice(), 1, direction));
  const reach = after.reduce((most, value, i) => Math.max(most, Math.abs(value - before[i])), 0);
  const far = logLikelihood.at(addScaled(mode.beta.slice(), FAR / reach, direction));
  if (!(reach > 1e-3 && far > logLikelihood.at(mode.beta) - 0.01)) return [];
  const { coefficients, moments } = block.term;
  const named = problem.shear.coefficients(direction);
  return coefficients.filter(
    (_, j) => Math.abs(named[block.first + j]) * moments[j].spread > 1e-4 * reach,
  );
}

export function describeSeparation(names: readonly string[], outcome: string): string {
  return `The data put no limit on ${listLabels(names)}: some rows that they pick out all have the same ${outcome} (separation)`;
}

/** For engines without priors, which have no answer under separation. */
export function refuseSeparation(problem: Problem): void {
  const names = separatedCoefficients(problem);
  if (names.length === 0) return;
  throw new InputError(
    `${describeSeparation(names, problem.model.outcome.label)}. Use the mcmc engine, whose weak priors keep the estimates finite; or merge the category, or make it a group term.`,
  );
}
