// The approximate EM algorithm in the appendix of Gelman and Little (1997). Its first few steps
// also give the other engines their starting point.
import { cholesky, dot, matrix, multiply, type SparseCholesky } from "@partialpool/linalg";
import { findMode, type Mode } from "../../algebra/mode.js";
import { type Anchor, type Constraints, Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { coefficientsOf } from "../../model/model.js";
import { factorOf, forEachFactorEntry, type Scale } from "../../model/scales.js";
import { linearBlocks, maximisedMask } from "../../model/unpooled.js";
import { resolutionsOf, roughCoefficients, startingTheta, warmTheta } from "../start.js";
import { undetermined } from "../undetermined.js";

/** No standard deviation goes below this share of its resolution, since EM could never leave zero. */
export const FLOOR = 1e-4;

export interface EmOptions {
  /** That of each search for a mode. */
  readonly tolerance: number;
  readonly anchors?: readonly Anchor[];
  /** The scales of a like fit, to begin from. */
  readonly start?: Float64Array;
  /** For normal errors whose σ has a formula: fits it to the squared residuals, allowing for their leverage. */
  readonly modelledNoise?: boolean;
}

export class EmIteration {
  mode: Mode;
  readonly factor: SparseCholesky;
  /** The degrees of freedom that the data gave each effect of a scale, at the last step. */
  readonly freedom = new Map<Scale, number>();
  private readonly constraints: Constraints;
  private readonly outside: Float64Array;
  private readonly tolerance: number;
  private tilt: Float64Array | undefined;

  constructor(
    private readonly problem: Problem,
    { tolerance, anchors = [], start, modelledNoise }: EmOptions,
  ) {
    const { size } = problem.model;
    const held = modelledNoise ? new Uint8Array(size) : maximisedMask(problem.model, "reml");
    this.tolerance = tolerance;
    this.tilt = modelledNoise ? new Float64Array(size) : undefined;
    this.constraints = {
      held,
      anchors: anchors.filter(({ coefficients }) => !held[coefficients[0]]),
    };
    this.factor = problem.newFactor();
    this.outside = roughCoefficients(problem, this.constraints, this.factor);
    const from = this.outside.map((value, j) => (held[j] ? 0 : value));
    this.mode = this.expectation(start ? warmTheta(problem, start) : startingTheta(problem), from);
  }

  /** One M step and one E step. Returns the largest change in a scale, relative to its size. */
  step(): number {
    const { problem, mode } = this;
    const { theta } = mode.penalisation;
    const covariance = problem.pattern.fromLower(this.factor.selectedInverse());
    const next = theta.slice();
    for (const scale of problem.scales) {
      if (scale.penalty.kind !== "precision") this.updateCovariance(scale, covariance, next);
    }
    for (const term of problem.precisionTerms) {
      for (const { scale, squares, freedom } of term.balances(mode.u, theta, covariance)) {
        next[scale.first] *= growth(squares, freedom);
        this.freedom.set(scale, freedom);
      }
    }
    let change = this.tilt
      ? this.updateTilt(this.tilt, covariance)
      : Math.abs(this.updateNoise(covariance));
    for (const scale of problem.scales) {
      const resolutions = resolutionsOf(problem, scale, mode.information);
      forEachFactorEntry(scale, (a, b, index) => {
        if (a === b)
          next[index] =
            problem.fixed.theta.get(index) ?? Math.max(next[index], FLOOR * resolutions[a]);
        change = Math.max(
          change,
          Math.abs(next[index] - theta[index]) / Math.hypot(next[index], resolutions[a]),
        );
      });
    }
    // Rescaling u keeps the effects where they were, which is near where the new mode will be.
    const from = mode.u.slice();
    for (const { size, coefficients, first } of problem.scales) {
      if (size === 1 && next[first] > theta[first])
        for (const j of coefficients) from[j] *= theta[first] / next[first];
    }
    this.mode = this.expectation(next, from);
    return change;
  }

  private expectation(theta: Float64Array, from: Float64Array): Mode {
    const { problem, outside, factor, tolerance, tilt } = this;
    const mode = findMode(problem, new Penalisation(problem, theta, this.constraints), {
      from,
      outside,
      factor,
      curvature: "expected",
      tolerance,
      tilt,
    });
    if (mode) return mode;
    throw undetermined(problem.model);
  }

  private updateCovariance(scale: Scale, covariance: Float64Array, theta: Float64Array): void {
    const { coefficients, size } = scale;
    const { u } = this.mode;
    const tiles = coefficients.length / size;
    const squares = new Float64Array(size * size);
    const variances = new Float64Array(size * size);
    forEachFactorEntry(scale, (a, b) => {
      for (let k = 0; k < coefficients.length; k += size) {
        const i = coefficients[k + a];
        const j = coefficients[k + b];
        squares[a + b * size] += u[i] * u[j];
        variances[a + b * size] += covariance[this.problem.pattern.position(i, j)];
      }
    });
    this.freedom.set(scale, tiles - variances[0]);
    if (size === 1) {
      theta[scale.first] *= growth(squares[0], tiles - variances[0]);
      return;
    }
    const moments = cholesky(
      matrix(
        size,
        size,
        squares.map((value, k) => (value + variances[k]) / tiles),
      ),
    );
    const updated = moments
      ? multiply(factorOf(scale, theta), moments.lower)
      : factorOf(scale, theta);
    forEachFactorEntry(scale, (a, b, index) => {
      theta[index] = updated.data[a + b * size];
    });
  }

  /**
   * With the mean integrated out, a row's score for log σ gains its leverage (Wiesenfarth 2012,
   * section 2.4.3). Returns the change in that gain, in standard errors.
   */
  private updateTilt(before: Float64Array, covariance: Float64Array): number {
    const { model, pattern, logLikelihood } = this.problem;
    const { penalisation, beta, information } = this.mode;
    // The expected information does not tie the mean to σ, so each has a block of its own.
    const ofMean = penalisation.sandwich(covariance, true);
    for (const j of model.blocks.filter(({ predictor }) => predictor > 0).flatMap(coefficientsOf))
      pattern.column(ofMean, j).fill(0);
    this.tilt = logLikelihood.traceGradient(beta, ofMean).map((slope) => -slope);
    return this.tilt.reduce(
      (most, gain, j) =>
        Math.max(
          most,
          Math.abs(gain - before[j]) / Math.sqrt(1 + information[pattern.position(j, j)]),
        ),
      0,
    );
  }

  /** For normal errors, moves a held intercept of log σ to its REML value. Returns the move. */
  private updateNoise(covariance: Float64Array): number {
    const { problem, mode } = this;
    const { model, count } = problem;
    const j = linearBlocks(model).find(
      ({ predictor, term }) => predictor === 1 && term.intercept,
    )?.first;
    if (
      j === undefined ||
      !problem.normalErrors ||
      !this.constraints.held[j] ||
      problem.fixed.coefficients.has(j)
    )
      return 0;
    problem.keepAccurate(mode.beta);
    const score = new Float64Array(model.size);
    problem.logLikelihood.at(mode.beta, score);
    const fitted = dot(mode.penalisation.sandwich(mode.information), covariance);
    // The score of log σ is the standardised sum of squares less the number of rows.
    const move = Math.log(growth(score[j] + count, count - fitted, 1e-4));
    this.outside[j] += move;
    // Residuals the size of rounding errors mean an exact fit, whose likelihood has no maximum.
    const { centre, spread } = model.starts[0];
    if (Math.exp(this.outside[j]) < 1e-12 * Math.hypot(centre, spread)) throw undetermined(model);
    return move;
  }
}

/**
 * The factor by which a standard deviation changes, by the update of MacKay (1992). It has EM's
 * fixed point but does not crawl near zero. The limits only damp the first steps.
 */
function growth(squares: number, freedom: number, least = 0.05): number {
  return freedom > 0 ? Math.min(Math.max(Math.sqrt(Math.max(squares, 0) / freedom), least), 20) : 1;
}

/** A rough fit, to start from. */
export function pilot(
  problem: Problem,
  anchors?: readonly Anchor[],
  start?: Float64Array,
): EmIteration {
  const iteration = new EmIteration(problem, { tolerance: 0.1, anchors, start });
  for (let step = 0; step < 8 && iteration.step() > 0.1; step++);
  return iteration;
}
