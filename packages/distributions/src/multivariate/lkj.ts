import { identity, type Matrix, matrix, multiply, transpose } from "@partialpool/linalg";
import { logBeta } from "@partialpool/numerics";
import { count, positive } from "../checks.js";
import type { Random } from "../random.js";
import { logGammaDraw } from "../variates.js";
import { factorOfPoint, type MatrixLike, toMatrix } from "./matrices.js";

/**
 * Correlation matrices with density proportional to det(R)^(η − 1) (Lewandowski, Kurowicka and Joe
 * 2009). They are uniform for `eta` = 1.
 */
export class LKJ {
  readonly size: number;
  readonly eta: number;

  constructor({ size, eta }: { size: number; eta: number }) {
    this.size = positive("size", count("size", size));
    this.eta = positive("eta", eta);
  }

  get mean(): Matrix {
    return identity(this.size);
  }

  logDensity(x: MatrixLike): number {
    const { size } = this;
    const point = toMatrix(x);
    const factor = factorOfPoint(point, size);
    if (!factor) return -Infinity;
    let total = (this.eta - 1) * factor.logDeterminant();
    for (let j = 0; j < size; j++) {
      if (Math.abs(point.data[j + j * size] - 1) > 1e-8) return -Infinity;
      if (j < size - 1) total -= (size - 1 - j) * logBeta(0.5, this.shapeInColumn(j));
    }
    return total;
  }

  /** The lower Cholesky factor of a draw, from independent partial correlations on a C-vine. */
  drawFactor(random: Random): Matrix {
    const { size } = this;
    const factor = matrix(size, size);
    for (let i = 0; i < size; i++) {
      let length = 1;
      for (let j = 0; j < i; j++) {
        const shape = this.shapeInColumn(j);
        const angle = (logGammaDraw(random, shape) - logGammaDraw(random, shape)) / 2;
        factor.data[i + j * size] = length * Math.tanh(angle);
        length /= Math.cosh(angle);
      }
      factor.data[i + i * size] = length;
    }
    return factor;
  }

  draw(random: Random): Matrix {
    const root = transpose(this.drawFactor(random));
    const result = multiply(root, root, { transposeA: true });
    for (let i = 0; i < this.size; i++) result.data[i + i * this.size] = 1;
    return result;
  }

  /** A partial correlation in column j has density proportional to (1 − r²)^(shape − 1). */
  private shapeInColumn(j: number): number {
    return this.eta + (this.size - 2 - j) / 2;
  }
}
