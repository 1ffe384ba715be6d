// The posterior of all the cells, sampled or not: f̂ = m + C·ₒ b, and P = C − C·ₒ M Cₒ·.
import type { Random } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  columnOf,
  dot,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  rankUpdate,
  solveTriangular,
  transpose,
} from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { applyGain, type CellPosterior } from "./laplace.js";
import type { CellPrior } from "./prior.js";

/** The prior's covariance is made for about this many entries at a time. */
const BLOCK = 2 ** 21;
/** The whole of P takes the square of this in memory. */
const MOST_JOINT = 8000;

export class Field {
  readonly means: Float64Array;
  readonly variances: Float64Array;
  private readonly all: Int32Array;
  /** Cₒ· */
  private readonly cross: Matrix;
  /** L⁻¹ W^½ Cₒ·, whose cross product is what the data take from C. */
  private readonly explained: Matrix;

  constructor(
    private readonly prior: CellPrior,
    private readonly posterior: CellPosterior,
    occupied: Int32Array,
  ) {
    const { pull, roots, factor } = posterior;
    const variances = prior.variances();
    this.all = new Int32Array(variances.length).map((_, k) => k);
    this.cross = prior.covariance(occupied, this.all);
    this.means = prior.means(this.all).map((mean, k) => mean + dot(columnOf(this.cross, k), pull));
    const data = this.cross.data.map((value, p) => value * roots[p % roots.length]);
    this.explained = solveTriangular(factor.lower, { ...this.cross, data });
    this.variances = variances.map((value, k) => {
      const column = columnOf(this.explained, k);
      return Math.max(0, value - dot(column, column));
    });
  }

  /** vᵀ P v for each column v. P is never held whole. */
  variancesOf(vectors: Matrix): Float64Array {
    const { all, prior } = this;
    const taken = multiply(this.explained, vectors);
    const result = new Float64Array(vectors.columns).map((_, g) => {
      return -dot(columnOf(taken, g), columnOf(taken, g));
    });
    const height = Math.ceil(BLOCK / all.length);
    for (let from = 0; from < all.length; from += height) {
      const products = multiply(prior.covariance(all.subarray(from, from + height), all), vectors);
      for (let g = 0; g < result.length; g++)
        result[g] += dot(columnOf(products, g), columnOf(vectors, g).subarray(from));
    }
    return result.map((value) => Math.max(0, value));
  }

  /** The derivative of vᵀ f̂ in each occupied cell's mean outcome. */
  sensitivities(vector: Float64Array): Float64Array {
    const { slopes } = this.posterior;
    const gains = applyGain(this.posterior, multiplyVector(this.cross, vector));
    return gains.map((gain, k) => gain / slopes[k]);
  }

  covariance(): Matrix {
    const { all, prior, explained } = this;
    if (all.length > MOST_JOINT) {
      throw new InputError(
        `The joint law of ${all.length} cells is too large; the most is ${MOST_JOINT}. Use fewer cells.`,
      );
    }
    return rankUpdate(prior.covariance(all, all), -1, transpose(explained));
  }

  /** One column for each draw. */
  draws(count: number, random: Random): Matrix {
    const covariance = this.covariance();
    const size = covariance.rows;
    // P may be singular, and its rounding error is relative to the prior's variances.
    const rounding = 1e-15 * size * this.prior.variances().reduce((a, b) => Math.max(a, b));
    for (let ridge = rounding || Number.MIN_VALUE; ; ridge *= 10) {
      for (let k = 0; k < size; k++) covariance.data[k * (size + 1)] += ridge;
      const factor = cholesky(covariance);
      if (!factor) continue;
      const noise = matrix(size, count, random.normals(new Float64Array(size * count)));
      const result = multiply(factor.lower, noise);
      for (let s = 0; s < count; s++) addScaled(columnOf(result, s), 1, this.means);
      return result;
    }
  }
}
