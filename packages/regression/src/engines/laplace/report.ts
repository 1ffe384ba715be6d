import type { Estimates, OptimiserRecord } from "../../engine.js";
import { thetaSize } from "../../model/scales.js";
import { unpooledCoefficients } from "../../model/unpooled.js";
import { boundaryWarning } from "../boundary.js";
import { type DrawOptions, summariseNormal } from "../normal-approximation.js";
import { undetermined } from "../undetermined.js";
import type { Search } from "./search.js";
import { shapeWarnings } from "./shapes.js";
import type { Surface } from "./surface.js";
import { unboundedCoefficients } from "./unbounded.js";
import { snapToBoundary, uncertaintyOf } from "./uncertainty.js";
import { confoundedWarnings, unboundedWarnings } from "./warnings.js";

/** Estimates from the minimum of a criterion in the surface's coordinates: by default, Laplace's. */
export function reportMaximum(
  { surface, minimum }: Search,
  options: Required<DrawOptions>,
  criterion: Pick<Surface, "valueAt"> = surface,
): Estimates & { optimiser: OptimiserRecord } {
  const { problem, coordinates } = surface;
  const { model } = problem;
  const { x, singular } = snapToBoundary(coordinates, criterion, minimum);
  const logLik = -(x === minimum.x ? minimum.value : criterion.valueAt(x));
  const mode = surface.modeAt(x);
  if (!mode) throw undetermined(model);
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
  if (unbounded.size === 0) warnings.push(...shapeWarnings(problem, normal.posterior));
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
      ...noted,
    ],
    optimiser: { stop: minimum.stop, evaluations: minimum.evaluations },
  };
}
