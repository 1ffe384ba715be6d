// The search for the criterion's minimum, and the two cases in which one search is not enough.
import { type Minimum, minimise } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { Problem } from "../../algebra/problem.js";
import type { EngineInput } from "../../engine.js";
import { coefficientsOf } from "../../model/model.js";
import { linearBlocks, maximisedMask } from "../../model/unpooled.js";
import { undetermined } from "../undetermined.js";
import { localGuide, suitsLocalModel } from "./local-model.js";
import { Surface } from "./surface.js";
import { runaways } from "./unbounded.js";
import { isNearZero } from "./uncertainty.js";

export interface Search {
  readonly surface: Surface;
  readonly minimum: Minimum;
}

type SearchOptions = Pick<EngineInput, "start" | "signal">;

/** Up to this many coefficients, a fit on the boundary is tried again from afar. */
const FEW_COEFFICIENTS = 100;

function descend(surface: Surface, start: Float64Array, options: SearchOptions): Minimum {
  const { signal } = options;
  let first = true;
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    signal?.throwIfAborted();
    const value = surface.valueAt(x, gradient);
    if (first && !Number.isFinite(gradient.reduce((total, slope) => total + slope, value)))
      throw undetermined(surface.problem.model);
    first = false;
    return value;
  };
  const guide = suitsLocalModel(surface) ? localGuide(surface, start) : undefined;
  const minimum = minimise(objective, guide?.start ?? start, {
    differenceStep: 2e-4,
    differences: "forward",
    // Many times what a fit needs. An unbounded likelihood would go on gaining for minutes.
    maxEvaluations: 500 + 20 * start.length,
    hessian: guide?.hessian ?? surface.exactHessian,
    roughHessian: guide?.roughHessian,
  });
  return minimum.stop === "converged" ? minimum : { ...minimum, ...surface.lowest };
}

/** The result, or nothing if the model turns out to have no mode. */
function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** With few groups the criterion can have one minimum on the boundary and a lower one far from it. */
function searchHolding(problem: Problem, held: Uint8Array, options: SearchOptions): Search {
  const surface = new Surface(problem, held, options.start);
  const { axes, start } = surface.coordinates;
  const near = descend(surface, start, options);
  const onBoundary = axes.some(
    (axis, k) =>
      axis.diagonal && axis.scale.penalty.kind === "covariance" && isNearZero(axis, near.x[k]),
  );
  if (!onBoundary || problem.model.size > FEW_COEFFICIENTS) return { surface, minimum: near };
  const again = surface.coordinates.afar();
  const far = attempt(() => descend(surface, again, options));
  const lower = far?.stop === "converged" && far.value < near.value - 1e-6 ? far : near;
  return {
    surface,
    minimum: { ...lower, evaluations: near.evaluations + (far?.evaluations ?? 0) },
  };
}

function isSettled({ surface, minimum }: Search): boolean {
  return (
    minimum.stop === "converged" &&
    surface.modeAt(minimum.x) !== undefined &&
    runaways(surface).length === 0
  );
}

/**
 * REML integrates the coefficients of a further parameter that has penalised terms. If that parameter
 * runs to a limit of its range the integral diverges, and they are maximised over instead.
 */
export function search(problem: Problem, criterion: "ml" | "reml", options: SearchOptions): Search {
  const held = maximisedMask(problem.model, criterion);
  const integrated = linearBlocks(problem.model).filter(
    ({ predictor, first }) => predictor > 0 && !held[first],
  );
  if (integrated.length === 0) return searchHolding(problem, held, options);
  const found = attempt(() => searchHolding(problem, held, options));
  if (found && isSettled(found)) return found;
  const more = held.slice();
  for (const j of integrated.flatMap(coefficientsOf)) more[j] = 1;
  return searchHolding(problem, more, options);
}
