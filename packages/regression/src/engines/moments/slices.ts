// The posterior with more and more of the scales held. With σ₁ = σ r cos θ and σ₂ = σ r sin θ
// (Greengard et al. 2022, section 3), an angle θ costs one large eigendecomposition, a ratio r one of
// the size of γ, and σ a sum over γ. With one group there is a single angle.
import {
  cholesky,
  columnOf,
  crossProduct,
  type Matrix,
  multiply,
  multiplyVector,
  solveTriangular,
  symmetricEigen,
  tabulate,
  transpose,
} from "@partialpool/linalg";
import { LOG_SQRT_2PI } from "@partialpool/numerics";
import type { Statistics } from "./statistics.js";

/** The prior of w is N(0, σ² r² D²), and J = D Rᵀ U has orthogonal columns of squared lengths λ. */
export interface AngleSlice {
  /** Each group's entry of D. */
  readonly shares: readonly number[];
  readonly directions: Matrix;
  readonly values: Float64Array;
  /** Uᵀ times the statistics' `inside`. */
  readonly data: Matrix;
}

export function sliceAtAngle(
  { root, inside, groupOf }: Statistics,
  shares: readonly number[],
): AngleSlice {
  const scaled = tabulate(
    root.rows,
    root.columns,
    (i, j) => shares[groupOf[i]] * root.data[i + j * root.rows],
  );
  const { values, vectors } = symmetricEigen(crossProduct(scaled));
  return {
    shares,
    directions: multiply(scaled, vectors),
    values: values.map((value) => Math.max(value, 0)),
    data: multiply(vectors, inside, { transposeA: true }),
  };
}

/** With w integrated out, γ = origin + N v, where the entries of v are independent given σ. */
export class RatioSlice {
  /** N */
  readonly basis: Matrix;
  /** σ² times the precision of vₖ is `information[k]` + σ² `priorPrecision[k]`. */
  private readonly information: Float64Array;
  private readonly priorPrecision: Float64Array;
  private readonly score: Float64Array;
  private readonly priorPull: Float64Array;
  private readonly squares: number;
  private readonly constant: number;

  /** `typical` is a value of σ near those that matter, at which the two precisions are made comparable. */
  constructor(
    private readonly statistics: Statistics,
    { values, data }: AngleSlice,
    readonly ratio: number,
    typical: number,
  ) {
    const { outside, prior } = statistics;
    const size = statistics.known.length;
    const kept = values.map((value) => 1 / (1 + ratio * ratio * value));
    const products = crossProduct(data, kept);
    for (let p = 0; p < products.data.length; p++) products.data[p] += outside.data[p];
    const gram = tabulate(size, size, (i, j) => products.data[i + j * (size + 1)]);
    const factor = cholesky(
      tabulate(
        size,
        size,
        (i, j) => gram.data[i + j * size] + typical ** 2 * prior.precision.data[i + j * size],
      ),
    );
    const lower = factor?.lower ?? gram;
    const whitened = solveTriangular(lower, transpose(solveTriangular(lower, prior.precision)));
    const { values: priorPrecision, vectors } = symmetricEigen(factor ? whitened : gram);
    this.basis = solveTriangular(lower, vectors, { transpose: true });
    this.priorPrecision = priorPrecision.map((value) => Math.max(value, 0));
    this.information = priorPrecision.map((value) => Math.max(1 - typical ** 2 * value, 0));
    const rotation = transpose(this.basis);
    this.score = multiplyVector(rotation, columnOf(products, size).subarray(0, size));
    this.priorPull = multiplyVector(rotation, prior.pull);
    this.squares = products.data[products.data.length - 1];
    const logDeterminant = kept.reduce(
      (total, value) => total - Math.log(value),
      factor?.logDeterminant() ?? Number.NaN,
    );
    this.constant = prior.logConstant - logDeterminant / 2 - statistics.observations * LOG_SQRT_2PI;
  }

  /** log p(y | scales). If given arrays, writes the mean and variance of each vₖ to them. */
  logLikelihood(sigma: number, means?: Float64Array, variances?: Float64Array): number {
    const { information, priorPrecision, score, priorPull } = this;
    const variance = sigma * sigma;
    let squares = this.squares;
    let logDeterminant = 0;
    for (let k = 0; k < score.length; k++) {
      const precision = information[k] + variance * priorPrecision[k];
      const pull = score[k] + variance * priorPull[k];
      squares -= (pull * pull) / precision;
      logDeterminant += Math.log(precision);
      if (means) means[k] = pull / precision;
      if (variances) variances[k] = variance / precision;
    }
    const freedom = this.statistics.observations - score.length;
    return this.constant - freedom * Math.log(sigma) - (logDeterminant + squares / variance) / 2;
  }
}
