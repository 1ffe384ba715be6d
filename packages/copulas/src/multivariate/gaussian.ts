import {
  type Descriptor,
  type MatrixLike,
  normalRectangleProbability,
  type Random,
  type RectangleOptions,
  type RectangleProbability,
} from "@partialpool/distributions";
import {
  cholesky,
  type DenseCholesky,
  dot,
  fromRows,
  multiplyVector,
  toRows,
} from "@partialpool/linalg";
import { normalCdf, normalQuantile } from "@partialpool/numerics";
import { interior, point, probability } from "../checks.js";
import { MultivariateCopula } from "./multivariate-copula.js";

/** How far from symmetry, or from a unit diagonal, rounding may have carried a matrix. */
const ROUNDING = 1e-12;

function checkedCorrelation(given: MatrixLike): number[][] {
  const rows = "data" in given ? toRows(given) : given.map((row) => Array.from(row));
  if (rows.length < 2 || rows.some((row) => row.length !== rows.length))
    throw new RangeError("correlation must be a square matrix with at least 2 rows.");
  rows.forEach((row, i) => {
    if (!(Math.abs(row[i] - 1) <= ROUNDING))
      throw new RangeError(`correlation[${i}][${i}] must be 1, got ${row[i]}.`);
    const j = row.findIndex((value, k) => !(Math.abs(value - rows[k][i]) <= ROUNDING));
    if (j >= 0) {
      throw new RangeError(
        `correlation[${i}][${j}] is ${row[j]}, but correlation[${j}][${i}] is ${rows[j][i]}. ` +
          "They must be the same finite number.",
      );
    }
  });
  return rows;
}

export class MultivariateGaussian extends MultivariateCopula {
  readonly id: string = "multivariate-gaussian";
  readonly options: Descriptor["options"];
  readonly dimension: number;
  /** The correlations of the normal scores, by rows. */
  readonly correlation: readonly (readonly number[])[];
  private readonly factor: DenseCholesky;

  constructor(correlation: MatrixLike) {
    super();
    this.correlation = checkedCorrelation(correlation);
    this.options = { correlation: this.correlation };
    this.dimension = this.correlation.length;
    const factor = cholesky(fromRows(this.correlation));
    if (!factor) throw new RangeError("correlation must be positive definite.");
    this.factor = factor;
  }

  logDensity(u: ArrayLike<number>): number {
    const scores = Float64Array.from(point("u", u, this.dimension, interior), (p) =>
      normalQuantile(p),
    );
    const white = this.factor.solveForward(scores);
    return 0.5 * (dot(scores, scores) - dot(white, white) - this.factor.logDeterminant());
  }

  /** P(U ≤ u). It throws if the error may exceed 1e-4; `rectangle` reports the error instead. */
  cdf(u: ArrayLike<number>): number {
    const upper = point("u", u, this.dimension, probability);
    const {
      probability: value,
      error,
      converged,
    } = this.rectangle(
      upper.map(() => 0),
      upper,
    );
    if (converged || error <= 1e-4) return value;
    throw new Error(
      `The cdf is known only as ${value} ± ${error}. Call rectangle to accept that, or to raise maxPoints.`,
    );
  }

  /** P(lower < U ≤ upper) with its error, which is that of quasi-Monte Carlo above 3 dimensions. */
  rectangle(
    lower: ArrayLike<number>,
    upper: ArrayLike<number>,
    options: Pick<RectangleOptions, "relativeTolerance" | "maxPoints" | "random"> = {},
  ): RectangleProbability {
    const scores = (name: string, corner: ArrayLike<number>): number[] =>
      point(name, corner, this.dimension, probability).map((p) => normalQuantile(p));
    return normalRectangleProbability({
      ...options,
      covariance: this.correlation,
      lower: scores("lower", lower),
      upper: scores("upper", upper),
    });
  }

  draw(random: Random): number[] {
    const white = random.normals(new Float64Array(this.dimension));
    return Array.from(multiplyVector(this.factor.lower, white), (z) => normalCdf(z));
  }
}

/** The copula of a multivariate normal law with this correlation matrix. */
export function multivariateGaussian(correlation: MatrixLike): MultivariateGaussian {
  return new MultivariateGaussian(correlation);
}
