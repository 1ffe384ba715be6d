// The posterior, in coordinates where it is nearly a product of simple laws.
//
// Given the hyperparameters x, the stand-in likelihood makes the coefficients normal, and one
// Cholesky factor maps them to variables z that would be standard normal. The density of (x, z)
// is computed from the true likelihood, so a poor stand-in slows the sampler but never biases it.
import { addScaled, type SparseCholesky } from "@partialpool/linalg";
import { addAlong, type Constraints, Penalisation } from "../../../algebra/penalisation.js";
import type { Problem } from "../../../algebra/problem.js";
import { maskOf } from "../../../model/unpooled.js";
import { logPriorOf } from "../coefficient-priors.js";
import { Hyperparameters } from "../hyperparameters.js";
import type { Setup } from "../setup.js";
import type { StandIn } from "./stand-in.js";

/** The map from z to the coefficients at one value of x: u = R⁻ᵀ (z + shift). */
export interface Frame {
  readonly x: Float64Array;
  readonly penalisation: Penalisation;
  readonly factor: SparseCholesky;
  readonly shift: Float64Array;
  /** The part of the log density that depends on x alone, the map's Jacobian included. */
  readonly logWeight: number;
}

export interface Point {
  readonly frame: Frame;
  readonly z: Float64Array;
  readonly u: Float64Array;
  readonly beta: Float64Array;
  readonly logDensity: number;
}

export class Target {
  readonly problem: Problem;
  readonly hyperparameters: Hyperparameters;
  /** The coefficients that z does not set: those that the user holds, and log σ among the hyperparameters. */
  readonly held: readonly number[];
  private readonly constraints: Constraints;
  /** The gradient of the anchors at zero. */
  private readonly anchorPull: Float64Array;
  private readonly score: Float64Array;

  constructor(private readonly setup: Setup) {
    this.problem = setup.problem();
    const { model, noise, fixed } = this.problem;
    const moving = noise === undefined || fixed.coefficients.has(noise) ? undefined : noise;
    this.hyperparameters = new Hyperparameters(this.problem, setup.priors, moving);
    this.held = [...fixed.coefficients.keys(), ...(moving === undefined ? [] : [moving])];
    this.constraints = { held: maskOf(model, this.held), anchors: setup.anchors };
    this.anchorPull = new Float64Array(model.size);
    for (const anchor of setup.anchors)
      addAlong(this.anchorPull, anchor.mean / anchor.sd ** 2, anchor);
    this.score = new Float64Array(model.size);
  }

  readonly logPrior = (x: Float64Array): number => this.hyperparameters.decode(x).logPrior;

  /** Overwrites `factor`. Gives `undefined` where x has no density. */
  frame(standIn: StandIn, x: Float64Array, factor: SparseCholesky): Frame | undefined {
    const { theta, logPrior } = this.hyperparameters.decode(x);
    if (!Number.isFinite(logPrior)) return undefined;
    const weight =
      this.hyperparameters.noise === undefined
        ? 1
        : Math.exp(2 * (standIn.logSigma - x[x.length - 1]));
    const penalisation = new Penalisation(this.problem, theta, this.constraints);
    if (!penalisation.factor(standIn.information, factor, weight)) return undefined;
    const shift = penalisation.pullBack(addScaled(this.anchorPull.slice(), weight, standIn.linear));
    factor.solveForward(shift, shift);
    return {
      x,
      penalisation,
      factor,
      shift,
      logWeight: logPrior + 0.5 * (penalisation.logDeterminant() - factor.logDeterminant()),
    };
  }

  /** The log density at z, up to a constant. Writes its gradient in z if given somewhere to put it. */
  point(frame: Frame, z: Float64Array, gradient?: Float64Array): Point {
    const { penalisation, factor, x } = frame;
    const { noise } = this.hyperparameters;
    const u = addScaled(z.slice(), 1, frame.shift);
    factor.solveBackward(u, u);
    const beta = penalisation.coefficients(u);
    // A held coefficient's own entry of u is unused, and is left standard normal.
    let idle = 0;
    for (const j of this.held) idle += u[j] * u[j];
    for (const [j, value] of this.problem.fixed.coefficients) beta[j] = value;
    if (noise !== undefined) beta[noise] = x[x.length - 1];

    const score = gradient && this.score;
    let logDensity =
      frame.logWeight -
      0.5 * idle +
      this.problem.logLikelihood.at(beta, score) +
      logPriorOf(this.setup.coefficientPriors, beta, score);
    const pulled = score && penalisation.pullBack(score);
    logDensity += penalisation.logKernel(u, pulled);
    if (pulled) {
      for (const j of this.held) pulled[j] = -u[j];
      factor.solveForward(pulled, gradient);
    }
    return { frame, z, u, beta, logDensity };
  }

  /** The z at which `frame` gives these coefficients. */
  locate(frame: Frame, u: Float64Array): Float64Array {
    return addScaled(frame.factor.whiten(u), -1, frame.shift);
  }
}
