import { addScaled, dot, type SparseCholesky } from "@partialpool/linalg";
import type { Penalisation } from "./penalisation.js";
import type { Expansion, Problem } from "./problem.js";

/** The conditional mode of the coefficients, with the likelihood's expansion there. */
export interface Mode extends Expansion {
  readonly penalisation: Penalisation;
  readonly u: Float64Array;
  readonly beta: Float64Array;
  /** The penalised log-likelihood. */
  readonly value: number;
  /** The Newton step that was not worth taking. */
  readonly remainder: Float64Array;
}

export interface ModeOptions {
  /** Where u starts. */
  readonly from: Float64Array;
  /** The values of the held coefficients. */
  readonly outside: Float64Array;
  /** Left holding the factor of H at the mode. */
  readonly factor: SparseCholesky;
  readonly curvature: "observed" | "expected";
  /** The search ends when the squared length of the step, in standard errors, is below this. */
  readonly tolerance: number;
}

const MAX_STEPS = 200;

/** Penalised Newton iteration with step halving. Gives `undefined` if it finds no mode. */
export function findMode(
  problem: Problem,
  penalisation: Penalisation,
  options: ModeOptions,
): Mode | undefined {
  const { outside, factor, curvature, tolerance } = options;
  const visit = (u: Float64Array): { u: Float64Array; beta: Float64Array; value: number } => {
    const beta = penalisation.coefficients(u, outside);
    return {
      u,
      beta,
      value: problem.logLikelihood(beta) + penalisation.logKernel(u) + penalisation.anchorKernel(u),
    };
  };
  let point = visit(options.from);
  let lastDecrement = Number.POSITIVE_INFINITY;
  for (let iteration = 0; iteration < MAX_STEPS && Number.isFinite(point.value); iteration++) {
    let expansion = problem.expand(point.beta, curvature);
    const definite = penalisation.factor(expansion.information, factor);
    if (!definite) {
      expansion = problem.expand(point.beta, "expected");
      if (!penalisation.factor(expansion.information, factor)) return undefined;
    }
    const gradient = penalisation.pullBack(expansion.score);
    penalisation.logKernel(point.u, gradient);
    penalisation.anchorKernel(point.u, gradient);
    const step = factor.solve(gradient);
    const decrement = dot(step, gradient);
    const rounding = 1e-11 * (1 + Math.abs(point.value));
    // Once rounding error stops the steps from shrinking, the mode is as exact as it can be.
    if (decrement < tolerance || (decrement < rounding && decrement >= lastDecrement)) {
      return definite ? { ...point, ...expansion, penalisation, remainder: step } : undefined;
    }
    lastDecrement = decrement;

    let next = visit(addScaled(point.u.slice(), 1, step));
    for (let length = 0.5; !(next.value >= point.value - rounding); length /= 2) {
      if (length < 1e-12) return undefined;
      next = visit(addScaled(point.u.slice(), length, step));
    }
    point = next;
  }
  return undefined;
}
