// The optimiser's variables x, in units of roughly one standard error, whatever the units of the data.
import {
  addScaled,
  cholesky,
  columnOf,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  transpose,
} from "@partialpool/linalg";
import { pick } from "@partialpool/tables/internal";
import type { Pattern } from "../../algebra/pattern.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { forEachFactorEntry, type Scale } from "../../model/scales.js";
import { maskOf, unpooledCoefficients } from "../../model/unpooled.js";
import type { EmIteration } from "../em/iteration.js";
import { resolutionsOf } from "../start.js";
import { undetermined } from "../undetermined.js";

/**
 * θ = unit × sinh(rate × x) is linear through zero, where a covariance factor may freely change
 * sign, and logarithmic far from it. A precision penalty's τ cannot be zero, so it turns just above.
 */
export interface ScaleAxis {
  readonly scale: Scale;
  /** In θ. */
  readonly index: number;
  readonly diagonal: boolean;
  readonly unit: number;
  readonly rate: number;
}

/** Rounding in the gradient grows as the inverse cube of this, and the harm to the fit as its square. */
const LEAST_PRECISION_SCALE = 2e-3;
const AFAR = 4;

function along({ scale, unit, rate }: ScaleAxis, x: number): { value: number; slope: number } {
  const sinh = Math.sinh(rate * x);
  const value = scale.penalty.kind === "precision" ? Math.hypot(sinh, LEAST_PRECISION_SCALE) : sinh;
  return {
    value: unit * value,
    slope: unit * rate * Math.cosh(rate * x) * (value === sinh ? 1 : sinh / value),
  };
}

export class Coordinates {
  /** The first variables: the entries of θ that are not fixed. */
  readonly axes: ScaleAxis[] = [];
  /** The rest: the maximised coefficients. */
  readonly coefficients: number[] = [];
  readonly start: Float64Array;
  /** Term by term, those coefficients are their pilot values plus `root` × x. */
  private readonly blocks: { members: number[]; from: number; root: Matrix }[] = [];
  private readonly noise: number | undefined;
  private readonly pilotTheta: Float64Array;
  private readonly pilotBeta: Float64Array;

  constructor(problem: Problem, { mode, freedom }: EmIteration, held: Uint8Array) {
    const { model, pattern, fixed } = problem;
    const { information } = problem.logLikelihood.expand(mode.beta, "positive");
    const theta = mode.penalisation.theta.slice();
    for (const scale of problem.scales.filter(({ first }) => !fixed.theta.has(first))) {
      const units = resolutionsOf(problem, scale, information);
      // The information on log τ is between once and twice the effects' degrees of freedom.
      const rate = 1 / Math.sqrt(Math.max(1, 1.5 * (freedom.get(scale) || 0)));
      forEachFactorEntry(scale, (a, b, index) => {
        this.axes.push({ scale, index, diagonal: a === b, unit: units[a], rate });
        // Zero is a stationary point, so the search must not start on it.
        if (a === b) theta[index] = Math.max(theta[index], 0.2 * units[a]);
      });
    }
    this.noise = problem.noise;
    this.pilotTheta = theta;
    this.pilotBeta = mode.beta;

    const groups = model.blocks
      .map((block) =>
        unpooledCoefficients(block).filter((j) => held[j] && !fixed.coefficients.has(j)),
      )
      .filter((members) => members.length > 0);
    const covariance = groups.every(([j]) => j === problem.noise)
      ? undefined
      : this.pilotCovariance(problem, information);
    for (const members of groups) {
      const entries = members.flatMap((j) =>
        members.map((i) => covariance?.[pattern.position(i, j)] ?? 0.5 / problem.count),
      );
      const root = cholesky(matrix(members.length, members.length, new Float64Array(entries)));
      if (!root) throw undetermined(model);
      this.blocks.push({
        members,
        from: this.axes.length + this.coefficients.length,
        root: root.lower,
      });
      this.coefficients.push(...members);
    }
    this.start = new Float64Array(this.axes.length + this.coefficients.length);
    this.start.set(
      this.axes.map(({ index, unit, rate }) => Math.asinh(theta[index] / unit) / rate),
    );
  }

  theta(x: Float64Array): Float64Array {
    const theta = this.pilotTheta.slice();
    for (const [k, axis] of this.axes.entries()) theta[axis.index] = along(axis, x[k]).value;
    return theta;
  }

  /** A second start, at which uncorrelated effects explain much and the noise little. */
  afar(): Float64Array {
    const x = new Float64Array(this.start.length);
    x.set(this.axes.map(({ diagonal, rate }) => (diagonal ? Math.asinh(AFAR) / rate : 0)));
    for (const { members, from, root } of this.blocks)
      if (members[0] === this.noise) x[from] = -Math.log(AFAR) / root.data[0];
    return x;
  }

  /** A coefficient vector whose held entries are those at x. */
  outside(x: Float64Array): Float64Array {
    const beta = this.pilotBeta.slice();
    for (const { members, from, root } of this.blocks) {
      const moved = addScaled(
        pick(beta, members),
        1,
        multiplyVector(root, x.subarray(from, from + root.rows)),
      );
      for (const [k, j] of members.entries()) beta[j] = moved[k];
    }
    return beta;
  }

  /** The chain rule, from gradients in θ and β to the gradient in x. */
  pullBack(
    x: Float64Array,
    gradient: { theta: Float64Array; beta: Float64Array },
    out: Float64Array,
  ): void {
    out.set(this.axes.map((axis, k) => gradient.theta[axis.index] * along(axis, x[k]).slope));
    for (const { members, from, root } of this.blocks)
      out.set(multiplyVector(transpose(root), pick(gradient.beta, members)), from);
  }

  /** An information matrix on the pattern, in the variables of the maximised coefficients. */
  curvature(pattern: Pattern, information: Float64Array): Matrix {
    const size = this.coefficients.length;
    const [root, dense] = [matrix(size, size), matrix(size, size)];
    for (const block of this.blocks) {
      const corner = (block.from - this.axes.length) * (size + 1);
      for (let j = 0; j < block.root.columns; j++)
        root.data.set(columnOf(block.root, j), corner + j * size);
    }
    this.coefficients.forEach((j, b) => {
      for (const [a, i] of this.coefficients.entries())
        dense.data[a + b * size] = information[pattern.position(i, j)];
    });
    return multiply(root, multiply(dense, root), { transposeA: true });
  }

  private pilotCovariance(problem: Problem, information: Float64Array): Float64Array {
    const factor = problem.newFactor();
    const held = maskOf(problem.model, [...problem.fixed.coefficients.keys()]);
    if (!new Penalisation(problem, this.pilotTheta, { held }).factor(information, factor))
      throw undetermined(problem.model);
    return problem.pattern.fromLower(factor.selectedInverse());
  }
}
