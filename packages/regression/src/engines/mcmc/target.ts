// The posterior, in coordinates where it is nearly a product of simple laws.
//
// Given the hyperparameters x, the stand-in likelihood makes the coefficients normal, and one
// Cholesky factor maps them to variables z that would be standard normal. The density of (x, z)
// is computed from the true likelihood, so a poor stand-in slows the sampler but never biases it.
import { addScaled, type SparseCholesky } from "@partialpool/linalg";
import {
  type Anchor,
  addAlong,
  type Constraints,
  combine,
  Penalisation,
} from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import type { Assignment } from "../../priors/assign.js";
import { Hyperparameters } from "./hyperparameters.js";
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

/** The normal likenesses of the coefficients' priors. */
function anchorsOf(priors: readonly Assignment[]): Anchor[] {
  return priors.flatMap(({ subject, prior }) =>
    subject.kind === "combination" && prior.likeNormal ? { ...subject, ...prior.likeNormal } : [],
  );
}

export class Target {
  readonly hyperparameters: Hyperparameters;
  readonly anchors: readonly Anchor[];
  private readonly constraints: Constraints;
  /** The gradient of the anchors at zero. */
  private readonly anchorPull: Float64Array;
  private readonly score: Float64Array;

  constructor(
    readonly problem: Problem,
    private readonly priors: readonly Assignment[],
  ) {
    const { size } = problem.model;
    this.hyperparameters = new Hyperparameters(problem, priors);
    const held = new Uint8Array(size);
    if (this.hyperparameters.noise !== undefined) held[this.hyperparameters.noise] = 1;
    this.anchors = anchorsOf(priors);
    this.constraints = { held, anchors: this.anchors };
    this.anchorPull = new Float64Array(size);
    for (const anchor of this.anchors)
      addAlong(this.anchorPull, anchor.mean / anchor.sd ** 2, anchor);
    this.score = new Float64Array(size);
  }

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
    const shift = addScaled(this.anchorPull.slice(), weight, penalisation.pullBack(standIn.linear));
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
    // The held coefficient's own entry of u is unused, and is left standard normal.
    const idle = noise === undefined ? 0 : u[noise];
    if (noise !== undefined) beta[noise] = x[x.length - 1];

    const score = gradient && this.score;
    let logDensity =
      frame.logWeight -
      0.5 * idle * idle +
      this.problem.logLikelihood.at(beta, score) +
      this.coefficientPriors(beta, score);
    const pulled = score && penalisation.pullBack(score);
    logDensity += penalisation.logKernel(u, pulled);
    if (pulled) {
      if (noise !== undefined) pulled[noise] = -idle;
      factor.solveForward(pulled, gradient);
    }
    return { frame, z, u, beta, logDensity };
  }

  /** The z at which `frame` gives these coefficients. */
  locate(frame: Frame, u: Float64Array): Float64Array {
    return addScaled(frame.factor.whiten(u), -1, frame.shift);
  }

  private coefficientPriors(beta: Float64Array, gradient?: Float64Array): number {
    let sum = 0;
    for (const { subject, prior } of this.priors) {
      if (subject.kind !== "combination" && subject.kind !== "exponentiated") continue;
      const linear = combine(subject, beta);
      const plain = subject.kind === "combination";
      const value = plain ? linear : Math.exp(linear);
      sum += prior.logDensity(value) + (plain ? 0 : linear);
      if (gradient)
        addAlong(gradient, plain ? prior.slope(value) : value * prior.slope(value) + 1, subject);
    }
    return sum;
  }
}
