import { type DenseCholesky, dot, type Matrix, matrix } from "@partialpool/linalg";
import { LOG_SQRT_2PI, logGammaRatio } from "@partialpool/numerics";
import { between, finite, positive } from "../checks.js";
import type { Random } from "../random.js";
import { bivariateNormalCdf, bivariateNormalLogCdf } from "./bivariate-normal-cdf.js";
import {
  checkLength,
  finiteVector,
  type MatrixLike,
  positiveDefinite,
  toMatrix,
} from "./matrices.js";
import type { VectorDistribution } from "./vector-distribution.js";

/** The squared Mahalanobis distance of x from the centre. */
function distance(factor: DenseCholesky, centre: Float64Array, x: ArrayLike<number>): number {
  checkLength("x", x, centre.length);
  const offset = centre.map((value, i) => x[i] - value);
  if (offset.some((value) => Math.abs(value) === Infinity)) return Infinity;
  const z = factor.solveForward(offset);
  return dot(z, z);
}

/** centre + stretch × L z, for standard normal z. */
function spread(
  { lower }: DenseCholesky,
  centre: Float64Array,
  stretch: number,
  random: Random,
): Float64Array {
  const x = centre.slice();
  for (let j = 0; j < x.length; j++) {
    const z = stretch * random.normal();
    for (let i = j; i < x.length; i++) x[i] += lower.data[i + j * x.length] * z;
  }
  return x;
}

export class MultivariateNormal implements VectorDistribution {
  readonly size: number;
  readonly mean: Float64Array;
  readonly covariance: Matrix;
  private readonly factor: DenseCholesky;
  private readonly logConstant: number;

  constructor({ mean, covariance }: { mean: ArrayLike<number>; covariance: MatrixLike }) {
    this.covariance = toMatrix(covariance);
    this.factor = positiveDefinite("covariance", this.covariance);
    this.size = this.factor.size;
    this.mean = finiteVector("mean", mean, this.size);
    this.logConstant = -this.size * LOG_SQRT_2PI - this.factor.logDeterminant() / 2;
  }

  logDensity(x: ArrayLike<number>): number {
    return this.logConstant - distance(this.factor, this.mean, x) / 2;
  }

  draw(random: Random): Float64Array {
    return spread(this.factor, this.mean, 1, random);
  }
}

export interface BivariateNormalParameters {
  readonly mu1: number;
  readonly sigma1: number;
  readonly mu2: number;
  readonly sigma2: number;
  readonly rho: number;
}

/** Two normal variables, by their means, standard deviations and correlation. */
export class BivariateNormal extends MultivariateNormal {
  private readonly sd: readonly [number, number];
  readonly rho: number;

  constructor({ mu1, sigma1, mu2, sigma2, rho }: BivariateNormalParameters) {
    const cross =
      between("rho", rho, -1, 1) * positive("sigma1", sigma1) * positive("sigma2", sigma2);
    super({
      mean: [finite("mu1", mu1), finite("mu2", mu2)],
      covariance: matrix(2, 2, Float64Array.of(sigma1 ** 2, cross, cross, sigma2 ** 2)),
    });
    this.sd = [sigma1, sigma2];
    this.rho = rho;
  }

  /** P(X₁ ≤ x[0], X₂ ≤ x[1]) */
  cdf(x: ArrayLike<number>): number {
    return bivariateNormalCdf(...this.standardise(x), this.rho);
  }

  logCdf(x: ArrayLike<number>): number {
    return bivariateNormalLogCdf(...this.standardise(x), this.rho);
  }

  private standardise(x: ArrayLike<number>): [number, number] {
    checkLength("x", x, 2);
    return [(x[0] - this.mean[0]) / this.sd[0], (x[1] - this.mean[1]) / this.sd[1]];
  }
}

/** The t law with `nu` degrees of freedom. Its covariance is `scale` × ν / (ν − 2). */
export class MultivariateT implements VectorDistribution {
  readonly size: number;
  readonly mean: Float64Array;
  readonly location: Float64Array;
  readonly scale: Matrix;
  readonly nu: number;
  private readonly factor: DenseCholesky;
  private readonly logConstant: number;

  constructor({
    location,
    scale,
    nu,
  }: { location: ArrayLike<number>; scale: MatrixLike; nu: number }) {
    this.scale = toMatrix(scale);
    this.factor = positiveDefinite("scale", this.scale);
    this.size = this.factor.size;
    this.location = finiteVector("location", location, this.size);
    this.nu = positive("nu", nu);
    this.mean = this.location.map((value) => (nu > 1 ? value : Number.NaN));
    const logVolume = this.size * Math.log(nu * Math.PI) + this.factor.logDeterminant();
    this.logConstant = logGammaRatio(nu / 2, this.size / 2) - logVolume / 2;
  }

  logDensity(x: ArrayLike<number>): number {
    const squared = distance(this.factor, this.location, x);
    return this.logConstant - ((this.nu + this.size) / 2) * Math.log1p(squared / this.nu);
  }

  draw(random: Random): Float64Array {
    const stretch = Math.sqrt(this.nu / 2 / random.gamma(this.nu / 2));
    return spread(this.factor, this.location, stretch, random);
  }
}
