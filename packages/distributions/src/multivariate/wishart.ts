import {
  columnOf,
  type DenseCholesky,
  dot,
  type Matrix,
  matrix,
  multiply,
  transpose,
} from "@partialpool/linalg";
import { logGamma } from "@partialpool/numerics";
import { between } from "../checks.js";
import type { Random } from "../random.js";
import { factorOfPoint, type MatrixLike, positiveDefinite, toMatrix } from "./matrices.js";

export interface WishartParameters {
  /** The degrees of freedom: more than the size less 1. */
  readonly nu: number;
  readonly scale: MatrixLike;
}

/** The lower factor of a Wishart draw with unit scale (Bartlett 1933). */
function bartlettFactor(random: Random, size: number, nu: number): Matrix {
  const factor = matrix(size, size);
  for (let j = 0; j < size; j++) {
    factor.data[j + j * size] = Math.sqrt(2 * random.gamma((nu - j) / 2));
    for (let i = j + 1; i < size; i++) factor.data[i + j * size] = random.normal();
  }
  return factor;
}

/** The trace of A⁻¹B, from their factors. */
function traceOfRatio(a: DenseCholesky, b: DenseCholesky): number {
  let trace = 0;
  for (let j = 0; j < a.size; j++) {
    const column = a.solveForward(columnOf(b.lower, j));
    trace += dot(column, column);
  }
  return trace;
}

abstract class WishartLaw {
  readonly size: number;
  readonly nu: number;
  readonly scale: Matrix;
  protected readonly factor: DenseCholesky;

  constructor({ nu, scale }: WishartParameters) {
    this.scale = toMatrix(scale);
    this.factor = positiveDefinite("scale", this.scale);
    this.size = this.factor.size;
    this.nu = between("nu", nu, this.size - 1, Infinity);
  }

  /** The density of either law, in which `top` and `bottom` are the point and the scale. */
  protected logKernel(top: DenseCholesky, bottom: DenseCholesky, point: DenseCholesky): number {
    const { size, nu } = this;
    let logConstant = (nu * size * Math.LN2) / 2 + (size * (size - 1) * Math.log(Math.PI)) / 4;
    for (let j = 0; j < size; j++) logConstant += logGamma((nu - j) / 2);
    const logRatio = top.logDeterminant() - bottom.logDeterminant();
    const exponent =
      nu * logRatio - (size + 1) * point.logDeterminant() - traceOfRatio(bottom, top);
    return exponent / 2 - logConstant;
  }

  protected scaledBy(factor: number): Matrix {
    return matrix(
      this.size,
      this.size,
      this.scale.data.map((value) => factor * value),
    );
  }
}

/** The law of a sum of `nu` outer products of normal vectors whose covariance is `scale`. */
export class Wishart extends WishartLaw {
  get mean(): Matrix {
    return this.scaledBy(this.nu);
  }

  logDensity(x: MatrixLike): number {
    const point = factorOfPoint(x, this.size);
    return point ? this.logKernel(point, this.factor, point) : -Infinity;
  }

  draw(random: Random): Matrix {
    const root = transpose(multiply(this.factor.lower, bartlettFactor(random, this.size, this.nu)));
    return multiply(root, root, { transposeA: true });
  }
}

/** The law of the inverse of a Wishart matrix whose scale is the inverse of `scale`. */
export class InverseWishart extends WishartLaw {
  /** NaN unless `nu` exceeds the size plus 1. */
  get mean(): Matrix {
    const excess = this.nu - this.size - 1;
    return this.scaledBy(excess > 0 ? 1 / excess : Number.NaN);
  }

  logDensity(x: MatrixLike): number {
    const point = factorOfPoint(x, this.size);
    return point ? this.logKernel(this.factor, point, point) : -Infinity;
  }

  /** L (A Aᵀ)⁻¹ Lᵀ, with the scale's factor L and Bartlett's A. */
  draw(random: Random): Matrix {
    const { size } = this;
    const { data: a } = bartlettFactor(random, size, this.nu);
    const root = transpose(this.factor.lower);
    for (let column = 0; column < size; column++) {
      const x = columnOf(root, column);
      for (let j = 0; j < size; j++) {
        x[j] /= a[j + j * size];
        for (let i = j + 1; i < size; i++) x[i] -= a[i + j * size] * x[j];
      }
    }
    return multiply(root, root, { transposeA: true });
  }
}
