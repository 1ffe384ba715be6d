import { InputError } from "@partialpool/tables";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { factorIndex } from "../../model/scales.js";
import { boundaryWarning } from "../boundary.js";
import {
  checkDrawOptions,
  type DrawOptions,
  refusePriors,
  summariseNormal,
} from "../normal-approximation.js";
import { withRefinement } from "../refinement.js";
import { refuseSeparation } from "../separation.js";
import { resolutionsOf } from "../start.js";
import { EmIteration, FLOOR } from "./iteration.js";

const MAX_STEPS = 2000;
const TOLERANCE = 1e-8;

function estimate(
  { model, family, start }: EngineInput,
  drawOptions: Required<DrawOptions>,
): Estimates {
  const problem = Problem.conditioned(model, family);
  if (family.parameters.length > 1 && !problem.normalErrors) {
    throw new InputError(
      `The em engine cannot estimate ${family.parameters[1].name} in this model. Use the reml, ml or mcmc engine.`,
    );
  }
  refuseSeparation(problem);
  const iteration = new EmIteration(problem, {
    tolerance: 1e-14,
    start,
    modelledNoise: problem.normalErrors && problem.noise === undefined,
  });
  let steps = 0;
  let converged = false;
  for (; steps < MAX_STEPS && !converged; steps++) converged = iteration.step() < TOLERANCE;

  const { mode, factor } = iteration;
  const { theta } = mode.penalisation;
  const warnings = problem.scales
    .filter(
      ({ penalty, first }) => penalty.kind === "covariance" && !problem.fixed.theta.has(first),
    )
    .flatMap((scale) => {
      const zero = resolutionsOf(problem, scale, mode.information).map(
        (resolution) => 2 * FLOOR * resolution,
      );
      return zero.some((limit, a) => theta[factorIndex(scale, a, a)] <= limit)
        ? boundaryWarning(scale, problem.shear.theta(problem.scales, theta), zero)
        : [];
    });
  if (!converged) {
    warnings.push(
      `EM did not converge in ${MAX_STEPS} steps, which usually means that a scale is creeping towards a boundary. Use the reml or mcmc engine.`,
    );
  }
  const normal = summariseNormal(problem, { mode, factor, directions: [] }, drawOptions);
  return {
    logLik: null,
    ...normal,
    warnings: [...warnings, ...normal.warnings],
    optimiser: { stop: converged ? "converged" : "iteration-limit", evaluations: steps },
  };
}

/**
 * The approximate EM algorithm of Gelman and Little (1997): exact REML for normal outcomes, and the
 * REML form of penalised quasi-likelihood for others. Its intervals take the scales as known.
 */
export function em(options: DrawOptions = {}): Engine {
  const drawOptions = checkDrawOptions(options);
  return {
    id: "em",
    options: drawOptions,
    run(input) {
      refusePriors("em", input);
      return withRefinement(input, (current) => estimate(current, drawOptions));
    },
  };
}
