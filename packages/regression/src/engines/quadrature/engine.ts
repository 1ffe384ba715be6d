import { cholesky, dot } from "@partialpool/linalg";
import { type Minimum, minimise } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import type { Model } from "../../model/model.js";
import { nestedLevels, type TermLevel } from "../../model/nesting.js";
import { reportMaximum } from "../laplace/report.js";
import { type Search, search } from "../laplace/search.js";
import { isNearZero } from "../laplace/uncertainty.js";
import { checkDrawOptions, type DrawOptions, refusePriors } from "../normal-approximation.js";
import { checkWhole } from "../options.js";
import { refuseSeparation } from "../separation.js";
import { QuadratureCriterion } from "./criterion.js";
import { withRepeatsPooled } from "./pooled.js";

export interface QuadratureOptions extends DrawOptions {
  /** For each effect. Default: raised from 7 until more would change nothing. */
  readonly points?: number;
  /** Whether the points follow each group's own mode and curvature. Default true. */
  readonly adaptive?: boolean;
}

const MAX_POINTS = 200;
/** The most passes over the rows that one likelihood may take: by default, and on request. */
const USUAL_NODES = 20_000;
const MAX_NODES = 1_000_000;
/** A finer rule may change the log-likelihood by this much, and the estimates by as many standard errors. */
const SETTLED = 0.005;
/** Ten times that is worth a warning. */
const WORRYING = 0.05;
/** The points by which a rule that is going to settle is no longer worrying. */
const PATIENCE = 25;

/** 3, 5, 7, 11, 17, 25, 37, … */
const finerThan = (points: number): number => 2 * Math.floor(0.75 * points) + (points < 2 ? 3 : 1);

/** Laplace's estimate, moved off zero, which is a stationary point. */
function startOf({ surface: { coordinates }, minimum }: Search): Minimum {
  const x = minimum.stop === "converged" ? minimum.x.slice() : coordinates.start.slice();
  coordinates.axes.forEach((axis, k) => {
    if (axis.diagonal && isNearZero(axis, x[k])) x[k] = 0.2 / axis.rate;
  });
  return { ...minimum, x };
}

function descend(criterion: QuadratureCriterion, from: Minimum, signal?: AbortSignal): Minimum {
  if (!Number.isFinite(criterion.valueAt(from.x))) {
    throw new InputError(
      "At every quadrature point some group has no likelihood. Use adaptive quadrature, or a link that keeps the mean in range.",
    );
  }
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    signal?.throwIfAborted();
    return criterion.valueAt(x, gradient);
  };
  const found = minimise(objective, from.x, {
    differenceStep: 2e-4,
    differences: "forward",
    maxEvaluations: 200 + 20 * from.x.length,
    roughHessian: from.hessian,
    polish: true,
  });
  return { ...found, evaluations: from.evaluations + found.evaluations };
}

/** What a refit with the finer rule would change, by one Newton step. */
function changeUnder(finer: QuadratureCriterion, at: Minimum): { logLik: number; errors: number } {
  const gradient = new Float64Array(at.x.length);
  const logLik = Math.abs(finer.valueAt(at.x, gradient) - at.value);
  const step = cholesky(at.hessian)?.solve(gradient) ?? gradient;
  return { logLik, errors: Math.sqrt(dot(step, gradient)) };
}

function levelsOf(model: Model): TermLevel[] {
  const levels = nestedLevels(model);
  if (typeof levels !== "string") return levels;
  throw new InputError(`The quadrature engine cannot fit ${levels}. Use the ml or mcmc engine.`);
}

function estimate(
  { model, family, start, signal }: EngineInput,
  { points: given, adaptive = true }: QuadratureOptions,
  drawOptions: Required<DrawOptions>,
): Estimates {
  const problem = Problem.conditioned(model, family);
  const pooled = withRepeatsPooled(problem.model);
  const levels = levelsOf(pooled);
  const effects = levels.reduce((total, { covariates }) => total + covariates.columns, 0);
  const affordable = (count: number): boolean =>
    count <= MAX_POINTS && count ** effects <= USUAL_NODES;
  let points = given ?? [7, 5].find((count) => affordable(finerThan(count))) ?? 3;
  if (points ** effects > MAX_NODES) {
    throw new InputError(
      `${points} points for each of ${effects} effects are too many to combine. Use fewer points, or the ml or mcmc engine.`,
    );
  }
  refuseSeparation(problem);
  const laplace = search(problem, "ml", { start, signal });
  if (effects === 0) return reportMaximum(laplace, drawOptions);

  const { surface } = laplace;
  const ruleWith = (count: number): QuadratureCriterion =>
    new QuadratureCriterion(surface, pooled, levels, count, adaptive);
  let criterion = ruleWith(points);
  let minimum = descend(criterion, startOf(laplace), signal);
  const warnings: string[] = [];
  while (finerThan(points) ** effects <= MAX_NODES) {
    const more = finerThan(points);
    const finer = ruleWith(more);
    const { logLik, errors } = changeUnder(finer, minimum);
    const change = Math.max(logLik, errors);
    // With a scale that has run off, no rule settles, and in several dimensions each costs ever more.
    const hopeless = effects > 1 && points >= PATIENCE && !(change < WORRYING);
    if (given !== undefined || change < SETTLED || !affordable(more) || hopeless) {
      if (!(change < WORRYING)) {
        warnings.push(
          `The quadrature is too coarse: ${more} points in place of ${points} would change the log-likelihood by ${logLik.toFixed(2)}, and the estimates by about ${errors.toFixed(2)} standard errors. Use more points${adaptive ? "" : ", or adaptive ones"}.`,
        );
      }
      break;
    }
    [points, criterion] = [more, finer];
    minimum = descend(criterion, minimum, signal);
  }
  if (finerThan(points) ** effects > MAX_NODES)
    warnings.push(
      `A finer rule than ${points} points is too large to try, so this one is unchecked.`,
    );
  const report = reportMaximum({ surface, minimum }, drawOptions, criterion);
  return {
    ...report,
    warnings: [...warnings, ...report.warnings],
    optimiser: { ...report.optimiser, quadrature: { points, adaptive } },
  };
}

/**
 * Maximum likelihood, with nested group effects integrated out by Gauss-Hermite quadrature. One
 * adaptive point is Laplace's method. Every fit is checked against a finer rule.
 */
export function quadrature(options: QuadratureOptions = {}): Engine {
  const drawOptions = checkDrawOptions(options);
  const { points, adaptive = true } = options;
  if (points !== undefined && checkWhole("points", points, adaptive ? 1 : 2) > MAX_POINTS)
    throw new InputError(`points must be at most ${MAX_POINTS}, got ${points}.`);
  return {
    id: "quadrature",
    options: { ...drawOptions, adaptive, ...(points !== undefined && { points }) },
    run(input) {
      refusePriors("quadrature", input);
      return estimate(input, options, drawOptions);
    },
  };
}
