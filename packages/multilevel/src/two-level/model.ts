// y = Xβ + Z u + e in groups, for given covariance Ω of u and precisions W of e.
import { pairIndex } from "@partialpool/distributions/internal";
import { dot, type Matrix, matrix, multiplyVector, transpose } from "@partialpool/linalg";
import { type Gls, NestedNormal, rootOf } from "@partialpool/regression/internal";
import type { Coding } from "@partialpool/tables";
import { orthogonalise } from "../orthogonal.js";
import { columnsOfMatrix, product } from "./matrices.js";

export class TwoLevel {
  /** In orthogonal columns, so that an uncentred one costs no digits. No criterion changes. */
  readonly nested: NestedNormal;
  /** From those columns' coefficients to the user's. */
  readonly transform: Matrix;

  /** `random` is Z, and may have no columns. Collinear columns of X are an error that names them. */
  constructor(
    fixed: Matrix,
    names: readonly string[],
    readonly random: Matrix,
    readonly groups: Coding,
  ) {
    const { columns, transform } =
      fixed.columns > 0
        ? orthogonalise(columnsOfMatrix(fixed), names)
        : { columns: fixed, transform: matrix(0, 0) };
    const { codes: unitOfRow, count: units } = groups;
    const level = { units, unitOfRow, parent: new Int32Array(units), covariates: random };
    this.nested = new NestedNormal(columns, [level]);
    this.transform = transform;
  }

  /** In the orthogonal columns. */
  leastSquares(y: Float64Array): Float64Array {
    return Float64Array.from(columnsOfMatrix(this.nested.fixed), (x) => dot(x, y) / dot(x, x));
  }

  /** y less the fit of coefficients of the orthogonal columns. */
  residuals(y: Float64Array, beta: Float64Array): Float64Array {
    const result = y.slice();
    columnsOfMatrix(this.nested.fixed).forEach((x, j) => {
      for (let i = 0; i < x.length; i++) result[i] -= beta[j] * x[i];
    });
    return result;
  }

  /** For the rows that `nested` last observed. */
  solve(covariance: Matrix): Gls | undefined {
    return this.nested.solve([rootOf(covariance)]);
  }

  /** The user's coefficients, and (XᵀV⁻¹X)⁻¹. */
  coefficients({ beta, factor }: Pick<Gls, "beta" | "factor">): {
    beta: Float64Array;
    covariance: Matrix;
  } {
    const { transform } = this;
    return {
      beta: multiplyVector(transform, beta),
      covariance: product(transform, factor.inverse(), transpose(transform)),
    };
  }

  /** A group's effects' block of what is kept by units: by default ZᵀV⁻¹Z, from the last `solve`. */
  blockOf(group: number, kept: Float64Array = this.nested.tiers[0].products): Matrix {
    const { shared, tiers } = this.nested;
    const [{ from, stride }, size] = [tiers[0], this.random.columns];
    const block = matrix(size, size);
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++)
        block.data[a + b * size] = kept[group * stride + pairIndex(from + a, from + b) - shared];
    return block;
  }

  /** For each effect, the standard deviation at which it would add this variance to a typical row. */
  effectSizes(variance: number): Float64Array {
    return Float64Array.from(columnsOfMatrix(this.random), (z) =>
      Math.sqrt((variance * z.length) / dot(z, z)),
    );
  }
}
