import { addScaled } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { findMode } from "../algebra/mode.js";
import { Penalisation } from "../algebra/penalisation.js";
import type { Problem } from "../algebra/problem.js";
import { coefficientsOf } from "../model/model.js";
import { type LinearBlock, linearBlocks, maskOf, startingCoefficients } from "../model/unpooled.js";
import { startingTheta } from "./start.js";

/** So far along a predictor that a fit with a finite optimum would be much worse there. */
const FAR = 30;

/** The unpooled terms of the mean, which has a predictor for each category of an unordered outcome. */
function meanBlocks({ model, family }: Problem): LinearBlock[] {
  const means = family.joint?.margins
    .filter(({ family: { margin } }) => margin?.support.discrete || margin?.support.massAtZero)
    .map(({ first }) => first) ?? [0];
  return linearBlocks(model).filter(
    ({ predictor }) => means.includes(predictor) || family.id === "categorical",
  );
}

function namesWhere(
  blocks: readonly LinearBlock[],
  test: (coefficient: number, spread: number) => boolean,
): string[] {
  return blocks.flatMap(({ term, first, prefix }) =>
    term.coefficients
      .filter((_, j) => test(first + j, term.moments[j].spread))
      .map((name) => prefix + name),
  );
}

/**
 * The unpooled coefficients of the mean that have no finite maximum-likelihood estimate. Under
 * separation Newton's steps keep their length while their gain dies away, so the last one points
 * along a direction in which the likelihood never falls (Albert and Anderson 1984).
 */
export function separatedCoefficients(problem: Problem): string[] {
  const { model, family, logLikelihood, pattern, rows } = problem;
  const blocks = meanBlocks(problem);
  // A density falls in every direction, so only masses can be separated.
  const { discrete = Boolean(family.joint) || !family.jointDistribution, massAtZero } =
    family.margin?.support ?? {};
  if (blocks.length === 0 || !(discrete || massAtZero || model.observations.censoring)) return [];
  const held = maskOf(model, blocks.flatMap(coefficientsOf)).map((free) => 1 - free);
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
  if (!mode) {
    // Behind a hurdle, rows that are all zero say nothing at all of the mean.
    const { information } = logLikelihood.expand(outside, "observed");
    return namesWhere(blocks, (j) => information[pattern.position(j, j)] === 0);
  }

  const direction = mode.penalisation.coefficients(mode.remainder);
  const before = rows.predictorsAt(mode.beta).map((eta) => eta.slice());
  const unit = model.starts[blocks[0].predictor].spread;
  let reach = 0;
  rows.predictorsAt(addScaled(mode.beta.slice(), 1, direction)).forEach((eta, k) => {
    for (let i = 0; i < eta.length; i++)
      reach = Math.max(reach, Math.abs(eta[i] - before[k][i]) / unit);
  });
  const far = logLikelihood.at(addScaled(mode.beta.slice(), FAR / reach, direction));
  if (!(reach > 1e-3 && far > logLikelihood.at(mode.beta) - 0.01)) return [];
  const named = problem.shear.coefficients(direction);
  return namesWhere(blocks, (j, spread) => Math.abs(named[j]) * spread > 1e-4 * reach * unit);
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
