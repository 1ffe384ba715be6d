import { addScaled, cholesky, matrix } from "@partialpool/linalg";
import { type Minimum, minimise } from "@partialpool/numerics";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { coefficientsOf } from "../../model/model.js";
import type { Scale } from "../../model/scales.js";
import { dispersionMask, linearBlocks, maskOf } from "../../model/unpooled.js";
import { boundaryWarning } from "../boundary.js";
import {
  checkDrawOptions,
  type DrawOptions,
  refusePriors,
  stateOf,
  summariseNormal,
} from "../normal-approximation.js";
import { refuseSeparation } from "../separation.js";
import { undetermined } from "../undetermined.js";
import { smallGroupWarnings } from "./small-groups.js";
import { Surface } from "./surface.js";

/** Sets to exactly zero those entries of the covariance factors that the criterion cannot tell from it. */
function snapToBoundary(
  surface: Surface,
  { x: found, value }: Minimum,
): { x: Float64Array; singular: Set<Scale> } {
  let x = found;
  const singular = new Set<Scale>();
  const axes = [...surface.coordinates.axes.entries()].filter(
    ([, { scale }]) => scale.penalty.kind === "covariance",
  );
  for (const diagonalPass of [true, false]) {
    for (const [k, { scale, diagonal, rate }] of axes) {
      const candidate =
        diagonal === diagonalPass &&
        (diagonal || singular.has(scale)) &&
        Math.abs(rate * x[k]) < 0.1;
      if (!candidate || !(surface.valueAt(x.with(k, 0)) <= value + 1e-7)) continue;
      x = x.with(k, 0);
      singular.add(scale);
    }
  }
  return { x, singular };
}

/** The criterion curves by about 1 in each variable, so far less than that is no curvature at all. */
const FLAT_CURVATURE = 1e-6;

/** How the state moves along each axis of the estimate's normal law. `undefined` if the criterion is flat somewhere. */
function uncertaintyDirections(
  surface: Surface,
  x: Float64Array,
  { hessian }: Minimum,
  singular: ReadonlySet<Scale>,
): Float64Array[] | undefined {
  const { axes } = surface.coordinates;
  const free = [...x.keys()].filter((k) => !singular.has(axes[k]?.scale));
  const curvature = Float64Array.from(
    free.flatMap((j) => free.map((i) => hessian.data[i + j * hessian.rows])),
  );
  const factor = cholesky(matrix(free.length, free.length, curvature));
  if (
    !factor ||
    free.some((_, k) => factor.lower.data[k * (free.length + 1)] ** 2 < FLAT_CURVATURE)
  )
    return undefined;
  const step = 1e-3;
  const directions = free.map((_, k) => {
    const axis = factor.solveBackward(new Float64Array(free.length).with(k, 1));
    const [up, down] = [step, -step].map((by) => {
      const moved = x.slice();
      for (const [i, index] of free.entries()) moved[index] += by * axis[i];
      return surface.modeAt(moved);
    });
    return (
      up && down && addScaled(stateOf(up), -1, stateOf(down)).map((value) => value / (2 * step))
    );
  });
  return directions.every((direction) => direction !== undefined) ? directions : undefined;
}

function estimate(
  { model, family, signal }: EngineInput,
  held: Uint8Array,
  options: Required<DrawOptions>,
): Estimates {
  const problem = new Problem(model, family);
  refuseSeparation(problem);
  const surface = new Surface(problem, held);
  const { start } = surface.coordinates;
  if (!Number.isFinite(surface.valueAt(start))) throw undetermined(model);
  signal?.throwIfAborted();
  const minimum = minimise((x, gradient) => surface.valueAt(x, gradient), start, {
    differenceStep: 1e-3,
    tolerance: 1e-11,
  });
  const { x, singular } = snapToBoundary(surface, minimum);
  const logLik = -surface.valueAt(x);
  const directions = uncertaintyDirections(surface, x, minimum, singular);

  // With normal errors the mean's coefficients are asymptotically independent of all scales, and
  // their covariance given the scales is exact. It also stands in when the directions are unknown.
  const conditional = family.normalErrors || !directions;
  const mode = surface.modeAt(x, conditional ? dispersionMask(model) : held) ?? surface.modeAt(x);
  if (!mode) throw undetermined(model);
  if (conditional) {
    for (const j of model.blocks
      .filter(({ predictor }) => predictor === 0)
      .flatMap(coefficientsOf)) {
      for (const direction of directions ?? []) direction[j] = 0;
    }
  }

  const warnings = [...singular].map((scale) =>
    boundaryWarning(
      scale,
      mode.penalisation.theta,
      scale.names.map(() => 0),
    ),
  );
  if (minimum.stop !== "converged") {
    warnings.push(
      `The optimiser did not converge (${minimum.stop}), so the estimates are not the best fit. Simplify the model, or use the mcmc engine.`,
    );
  }
  if (!directions) {
    warnings.push(
      "The data cannot tell some scales apart (as when each group has one row, or two groupings coincide), so the scales have no standard errors and other values would fit as well. Remove a group term, or use the mcmc engine.",
    );
  }
  return {
    logLik,
    ...summariseNormal(
      problem,
      { mode, factor: surface.factor, directions: directions ?? [] },
      options,
    ),
    warnings: [...warnings, ...smallGroupWarnings(problem)],
    optimiser: { stop: minimum.stop, evaluations: minimum.evaluations },
  };
}

function laplaceEngine(id: "ml" | "reml", options: DrawOptions): Engine {
  const drawOptions = checkDrawOptions(options);
  return {
    id,
    run(input) {
      refusePriors(id, input);
      const { model } = input;
      return estimate(
        input,
        id === "ml" ? maskOf(model, linearBlocks(model)) : dispersionMask(model),
        drawOptions,
      );
    },
  };
}

/** Maximum likelihood, with group effects integrated out by Laplace's method, which is exact for normal outcomes. */
export function ml(options: DrawOptions = {}): Engine {
  return laplaceEngine("ml", options);
}

/** Restricted maximum likelihood: as `ml`, with the unpooled coefficients of the mean integrated out as well. */
export function reml(options: DrawOptions = {}): Engine {
  return laplaceEngine("reml", options);
}
