// The optimiser's variables x, in units of roughly one standard error, whatever the units of the data.
import {
  addScaled,
  cholesky,
  columnOf,
  dot,
  type Matrix,
  matrix,
  multiplyVector,
} from "@partialpool/linalg";
import type { Mode } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { forEachFactorEntry, type Scale } from "../../model/scales.js";
import { linearBlocks } from "../../model/unpooled.js";
import { resolutionsOf } from "../em/iteration.js";
import { undetermined } from "../undetermined.js";

/**
 * θ = unit × sinh(rate × x) is linear through zero, where a covariance factor may freely change
 * sign, and logarithmic far from it. A precision penalty's τ cannot be zero, and uses exp.
 */
interface ScaleAxis {
  readonly scale: Scale;
  readonly diagonal: boolean;
  readonly unit: number;
  readonly rate: number;
}

const isCovariance = ({ scale }: ScaleAxis): boolean => scale.penalty.kind === "covariance";

export class Coordinates {
  /** The first variables, one for each entry of θ. */
  readonly axes: ScaleAxis[] = [];
  readonly start: Float64Array;
  /** The held coefficients are their pilot values plus `root` × x, block by block. */
  private readonly blocks: { first: number; from: number; root: Matrix }[] = [];

  constructor(
    problem: Problem,
    private readonly pilot: Mode,
    held: Uint8Array,
  ) {
    const { model, pattern } = problem;
    const theta = pilot.penalisation.theta.slice();
    for (const scale of problem.scales) {
      const units = resolutionsOf(problem, scale, pilot.information);
      const rate = 1 / Math.sqrt(scale.coefficients.length / scale.size || 1);
      forEachFactorEntry(scale, (a, b, index) => {
        this.axes.push({ scale, diagonal: a === b, unit: units[a], rate });
        // Zero is a stationary point, so the search must not start on it.
        if (a === b) theta[index] = Math.max(theta[index], 0.3 * units[a]);
      });
    }

    const factor = problem.newFactor();
    if (
      !new Penalisation(problem, theta, { held: new Uint8Array(model.size) }).factor(
        pilot.information,
        factor,
      )
    )
      throw undetermined(model);
    const covariance = pattern.fromLower(factor.selectedInverse());
    let size = this.axes.length;
    for (const { first, term } of linearBlocks(model).filter((block) => held[block.first])) {
      const root = cholesky(
        matrix(
          term.tileSize,
          term.tileSize,
          pattern.diagonalBlock(covariance, first, term.tileSize),
        ),
      );
      if (!root) throw undetermined(model);
      this.blocks.push({ first, from: size, root: root.lower });
      size += term.tileSize;
    }
    this.start = new Float64Array(size);
    this.axes.forEach((axis, k) => {
      this.start[k] =
        (isCovariance(axis) ? Math.asinh : Math.log)(theta[k] / axis.unit) / axis.rate;
    });
  }

  theta(x: Float64Array): Float64Array {
    return Float64Array.from(
      this.axes,
      (axis, k) => axis.unit * (isCovariance(axis) ? Math.sinh : Math.exp)(axis.rate * x[k]),
    );
  }

  /** A coefficient vector whose held entries are those at x. */
  outside(x: Float64Array): Float64Array {
    const beta = this.pilot.beta.slice();
    for (const { first, from, root } of this.blocks) {
      addScaled(
        beta.subarray(first, first + root.rows),
        1,
        multiplyVector(root, x.subarray(from, from + root.rows)),
      );
    }
    return beta;
  }

  /** The chain rule, from gradients in θ and β to the gradient in x. */
  pullBack(
    x: Float64Array,
    gradient: { theta: Float64Array; beta: Float64Array },
    out: Float64Array,
  ): void {
    this.axes.forEach((axis, k) => {
      out[k] =
        gradient.theta[k] *
        axis.unit *
        axis.rate *
        (isCovariance(axis) ? Math.cosh : Math.exp)(axis.rate * x[k]);
    });
    for (const { first, from, root } of this.blocks) {
      for (let j = 0; j < root.rows; j++)
        out[from + j] = dot(columnOf(root, j), gradient.beta.subarray(first));
    }
  }
}
