import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { thetaSize } from "../../model/scales.js";
import { unpooledCoefficients } from "../../model/unpooled.js";
import { boundaryWarning } from "../boundary.js";
import {
  checkDrawOptions,
  type DrawOptions,
  refusePriors,
  summariseNormal,
} from "../normal-approximation.js";
import { withRefinement } from "../refinement.js";
import { refuseSeparation } from "../separation.js";
import { undetermined } from "../undetermined.js";
import { criterion } from "./criterion.js";
import { search } from "./search.js";
import { unboundedCoefficients } from "./unbounded.js";
import { snapToBoundary, uncertaintyOf } from "./uncertainty.js";
import { confoundedWarnings, smallGroupWarnings, unboundedWarnings } from "./warnings.js";

function estimate(
  { model, family, signal }: EngineInput,
  id: "ml" | "reml",
  options: Required<DrawOptions>,
): Estimates {
  const problem = Problem.conditioned(model, family);
  refuseSeparation(problem);
  const { surface, minimum } = search(problem, id, signal);
  const { coordinates } = surface;
  const { x, singular } = snapToBoundary(surface, minimum);
  const mode = surface.modeAt(x);
  if (!mode) throw undetermined(model);
  const logLik = -criterion(problem, mode, surface.factor);
  const uncertainty = uncertaintyOf(surface, x, mode, minimum, singular);
  const { directions, ridges } = uncertainty;
  const unbounded = unboundedCoefficients(surface, uncertainty);
  const { warnings: noted, ...normal } = summariseNormal(
    problem,
    { mode, factor: surface.factor, directions, unbounded },
    options,
  );

  const warnings = [...singular]
    .filter(({ penalty }) => penalty.kind === "covariance")
    .map((scale) =>
      boundaryWarning(
        scale,
        problem.shear.theta(problem.scales, mode.penalisation.theta),
        scale.names.map(() => 0),
      ),
    );
  if (minimum.stop !== "converged") {
    warnings.push(
      `The optimiser did not converge (${minimum.stop}), so the estimates are not the best fit. Simplify the model, or use the mcmc engine.`,
    );
  }
  return {
    logLik,
    ...normal,
    parameterCount:
      model.blocks.flatMap(unpooledCoefficients).length +
      thetaSize(problem.scales) -
      model.fixed.length,
    warnings: [
      ...warnings,
      ...confoundedWarnings(coordinates, x, ridges),
      ...unboundedWarnings(problem, unbounded),
      ...smallGroupWarnings(problem),
      ...noted,
    ],
    optimiser: { stop: minimum.stop, evaluations: minimum.evaluations },
  };
}

function laplaceEngine(id: "ml" | "reml", options: DrawOptions): Engine {
  const drawOptions = checkDrawOptions(options);
  return {
    id,
    run(input) {
      refusePriors(id, input);
      return withRefinement(input, (current) => estimate(current, id, drawOptions));
    },
  };
}

/** Maximum likelihood, with penalised effects integrated out by Laplace's method, which is exact for normal outcomes. */
export function ml(options: DrawOptions = {}): Engine {
  return laplaceEngine("ml", options);
}

/** Restricted maximum likelihood: as `ml`, with the unpooled coefficients of the mean integrated out as well. */
export function reml(options: DrawOptions = {}): Engine {
  return laplaceEngine("reml", options);
}
