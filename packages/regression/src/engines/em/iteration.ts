// The approximate EM algorithm in the appendix of Gelman and Little (1997). Its first few steps
// also give the other engines their starting point.
import { cholesky, matrix, multiply, type SparseCholesky } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { findMode, type Mode } from "../../algebra/mode.js";
import { type Anchor, type Constraints, Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { coefficientsOf } from "../../model/model.js";
import {
  factorIndex,
  factorOf,
  forEachFactorEntry,
  type Scale,
  thetaSize,
} from "../../model/scales.js";
import { dispersionMask, linearBlocks, startingCoefficients } from "../../model/unpooled.js";
import { undetermined } from "../undetermined.js";

/** No standard deviation goes below this share of its resolution, since EM could never leave zero. */
export const FLOOR = 1e-4;

/**
 * For each effect of a scale, the standard deviation at which the data begin to notice it: the
 * standard error of a typical one of its coefficients, were it unpooled.
 */
export function resolutionsOf(
  { pattern }: Problem,
  scale: Scale,
  information: Float64Array,
): number[] {
  const { penalty, coefficients, size, block, spreads } = scale;
  const diagonal = (j: number): number => information[pattern.position(j, j)];
  return spreads.map((spread, a) => {
    const members =
      penalty.kind === "precision"
        ? coefficientsOf(block)
        : [...coefficients.filter((_, k) => k % size === a)];
    const prior =
      penalty.kind === "precision"
        ? sum(members.map((_, j) => penalty.matrix.values[penalty.matrix.columnStart[j]]))
        : members.length;
    const resolution = Math.sqrt(prior / sum(members.map(diagonal)));
    return Number.isFinite(resolution) ? resolution : spread;
  });
}

export class EmIteration {
  mode: Mode;
  readonly factor: SparseCholesky;
  private readonly constraints: Constraints;
  private readonly outside: Float64Array;

  constructor(
    private readonly problem: Problem,
    anchors: readonly Anchor[] = [],
  ) {
    const { model, scales } = problem;
    const held = dispersionMask(model);
    this.constraints = {
      held,
      anchors: anchors.filter(({ coefficients }) => !held[coefficients[0]]),
    };
    this.factor = problem.newFactor();
    this.outside = startingCoefficients(model);
    const theta = new Float64Array(thetaSize(scales));
    for (const scale of scales) {
      for (let a = 0; a < scale.size; a++) theta[factorIndex(scale, a, a)] = 0.5 * scale.spreads[a];
    }
    this.mode = this.expectation(
      theta,
      this.outside.map((value, j) => (held[j] ? 0 : value)),
    );
  }

  /** One M step and one E step. Returns the largest change in a scale, relative to its size. */
  step(): number {
    const { problem, mode } = this;
    const { theta } = mode.penalisation;
    const covariance = problem.pattern.fromLower(this.factor.selectedInverse());
    const next = theta.slice();
    for (const scale of problem.scales) {
      if (scale.penalty.kind === "covariance") this.updateCovariance(scale, covariance, next);
    }
    for (const term of problem.precisionTerms) {
      for (const { scale, squares, freedom } of term.balances(mode.u, theta, covariance))
        next[scale.first] *= growth(squares, freedom);
    }
    let change = Math.abs(this.updateNoise(covariance));
    for (const scale of problem.scales) {
      const resolutions = resolutionsOf(problem, scale, mode.information);
      forEachFactorEntry(scale, (a, b, index) => {
        if (a === b) next[index] = Math.max(next[index], FLOOR * resolutions[a]);
        change = Math.max(
          change,
          Math.abs(next[index] - theta[index]) / Math.hypot(next[index], resolutions[a]),
        );
      });
    }
    // Rescaling u keeps the effects where they were, which is where the new mode will be.
    const from = mode.u.slice();
    for (const { size, coefficients, first } of problem.scales) {
      if (size === 1)
        for (const j of coefficients) from[j] *= Math.min(1, theta[first] / next[first]);
    }
    this.mode = this.expectation(next, from);
    return change;
  }

  private expectation(theta: Float64Array, from: Float64Array): Mode {
    const { problem, outside, factor } = this;
    const mode = findMode(problem, new Penalisation(problem, theta, this.constraints), {
      from,
      outside,
      factor,
      curvature: "expected",
      tolerance: 1e-14,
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
    for (let k = 0; k < coefficients.length; k += size) {
      forEachFactorEntry(scale, (a, b) => {
        const [i, j] = [coefficients[k + a], coefficients[k + b]];
        squares[a + b * size] += u[i] * u[j];
        variances[a + b * size] += covariance[this.problem.pattern.position(i, j)];
      });
    }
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

  /** For normal errors, moves the intercept of log σ to its REML value. Returns the move. */
  private updateNoise(covariance: Float64Array): number {
    const { problem, mode } = this;
    const block = linearBlocks(problem.model).find(
      ({ predictor, term }) => predictor === 1 && term.intercept,
    );
    if (!block || !problem.family.normalErrors) return 0;
    const rows = problem.model.rows.count;
    const fitted = mode.penalisation
      .sandwich(mode.information)
      .reduce((total, value, p) => total + value * covariance[p], 0);
    // The score of log σ is the standardised sum of squares less the number of rows.
    const move = Math.log(growth(mode.score[block.first] + rows, rows - fitted, 1e-4));
    this.outside[block.first] += move;
    // Residuals the size of rounding errors mean an exact fit, whose likelihood has no maximum.
    const { centre, spread } = problem.model.starts[0];
    if (Math.exp(this.outside[block.first]) < 1e-12 * Math.hypot(centre, spread))
      throw undetermined(problem.model);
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
export function pilot(problem: Problem, anchors?: readonly Anchor[]): Mode {
  const iteration = new EmIteration(problem, anchors);
  for (let step = 0; step < 8 && iteration.step() > 0.05; step++);
  return iteration.mode;
}
