import { addScaled, dot, type SparseCholesky } from "@partialpool/linalg";
import type { Penalisation } from "./penalisation.js";
import type { Problem } from "./problem.js";
import type { Expansion } from "./row-surface.js";

interface Point {
  readonly u: Float64Array;
  readonly beta: Float64Array;
  /** The penalised log-likelihood. */
  readonly value: number;
}

/** The conditional mode of the coefficients, with the likelihood's expansion there. */
export interface Mode extends Point, Expansion {
  readonly penalisation: Penalisation;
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
  /** The gradient of a linear function of β that is added to the log-likelihood. */
  readonly tilt?: Float64Array;
}

const MAX_STEPS = 200;
/** A further predictor, such as a log shape, may move this many of its spreads in one step. Beyond lie plateaus. */
const MAX_MOVE = 4;

/** The gradient of the penalised log-likelihood in u, from the score in β. */
export function penalisedGradient(
  penalisation: Penalisation,
  u: Float64Array,
  score: Float64Array,
): Float64Array {
  const gradient = penalisation.pullBack(score);
  penalisation.logKernel(u, gradient);
  penalisation.anchorKernel(u, gradient);
  return gradient;
}

/** Where H is indefinite, factors the nearest of a few mixtures with a matrix that never is. */
function factorSafely(
  { logLikelihood }: Problem,
  penalisation: Penalisation,
  beta: Float64Array,
  information: Float64Array,
  factor: SparseCholesky,
): boolean {
  const positive = logLikelihood.expand(beta, "positive").information;
  return [0.5, 0.1, 0].some((share) =>
    penalisation.factor(
      addScaled(
        positive.map((value) => (1 - share) * value),
        share,
        information,
      ),
      factor,
    ),
  );
}

function longestStep({ model, rows }: Problem, from: Float64Array, to: Float64Array): number {
  if (model.starts.length === 1) return 1;
  const before = rows
    .predictorsAt(from)
    .slice(1)
    .map((eta) => eta.slice());
  let most = MAX_MOVE;
  rows
    .predictorsAt(to)
    .slice(1)
    .forEach((eta, k) => {
      const { spread } = model.starts[k + 1];
      for (let i = 0; i < eta.length; i++)
        most = Math.max(most, Math.abs(eta[i] - before[k][i]) / spread);
    });
  return MAX_MOVE / most;
}

/** Safeguarded Newton iteration on the penalised log-likelihood. Gives `undefined` if it finds no mode. */
export function findMode(
  problem: Problem,
  penalisation: Penalisation,
  options: ModeOptions,
): Mode | undefined {
  const { outside, factor, curvature, tolerance, tilt } = options;
  const { logLikelihood, noise } = problem;
  const quadratic = noise !== undefined && penalisation.constraints.held[noise] === 1;
  const visit = (u: Float64Array): Point => {
    const beta = penalisation.coefficients(u, outside);
    return {
      u,
      beta,
      value:
        logLikelihood.at(beta) +
        penalisation.logKernel(u) +
        penalisation.anchorKernel(u) +
        (tilt ? dot(tilt, beta) : 0),
    };
  };
  let point = visit(options.from);
  let lastDecrement = Number.POSITIVE_INFINITY;
  for (let iteration = 0; iteration < MAX_STEPS && Number.isFinite(point.value); iteration++) {
    const expansion = logLikelihood.expand(point.beta, curvature);
    const definite =
      (quadratic && iteration > 0) || penalisation.factor(expansion.information, factor);
    if (
      !definite &&
      (quadratic || !factorSafely(problem, penalisation, point.beta, expansion.information, factor))
    )
      return undefined;
    const gradient = penalisedGradient(
      penalisation,
      point.u,
      tilt ? addScaled(tilt.slice(), 1, expansion.score) : expansion.score,
    );
    const step = factor.solve(gradient);
    const decrement = dot(step, gradient);
    const rounding = 1e-11 * (1 + Math.abs(point.value));
    // Once rounding error stops the steps from shrinking, the mode is as exact as it can be.
    if (
      decrement < tolerance ||
      ((quadratic || decrement < rounding) && decrement >= lastDecrement / 2)
    ) {
      return definite ? { ...point, ...expansion, penalisation, remainder: step } : undefined;
    }
    lastDecrement = decrement;

    const along = (length: number): Float64Array => addScaled(point.u.slice(), length, step);
    let length =
      quadratic || decrement < 1
        ? 1
        : longestStep(problem, point.beta, penalisation.coefficients(along(1), outside));
    let next = visit(along(length));
    while (!quadratic && !(next.value >= point.value - rounding)) {
      length /= 2;
      if (!(length > 1e-12)) return undefined;
      next = visit(along(length));
    }
    point = next;
  }
  return undefined;
}
