import { pairsOf } from "../model/specification.js";

/** Λ at one row, with what follows from it. Entry (a, b) of each matrix is at a × `size` + b. */
export class Triangle {
  readonly pairs: readonly (readonly [number, number])[];
  readonly lambda: Float64Array;
  readonly inverse: Float64Array;
  /** Σ = Λ⁻¹ Λ⁻ᵀ */
  readonly covariance: Float64Array;
  /** P = Λᵀ Λ */
  readonly precision: Float64Array;

  constructor(readonly size: number) {
    this.pairs = pairsOf(size);
    const unit = (): Float64Array =>
      new Float64Array(size * size).map((_, p) => Number(p % (size + 1) === 0));
    [this.lambda, this.inverse, this.covariance, this.precision] = [unit(), unit(), unit(), unit()];
  }

  /** Takes entry `row` of the values of each free λ. Returns whether anything changed. */
  set(values: readonly Float64Array[], row: number): boolean {
    const { size: n, pairs, lambda, inverse, covariance, precision } = this;
    let changed = false;
    for (let a = 0; a < pairs.length; a++) {
      const place = pairs[a][0] * n + pairs[a][1];
      changed ||= lambda[place] !== values[a][row];
      lambda[place] = values[a][row];
    }
    if (!changed) return false;
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < j; k++) {
        let sum = 0;
        for (let m = k; m < j; m++) sum -= lambda[j * n + m] * inverse[m * n + k];
        inverse[j * n + k] = sum;
      }
      for (let k = 0; k <= j; k++) {
        let [outer, inner] = [0, 0];
        for (let m = 0; m <= k; m++) outer += inverse[j * n + m] * inverse[k * n + m];
        for (let m = j; m < n; m++) inner += lambda[m * n + j] * lambda[m * n + k];
        covariance[j * n + k] = covariance[k * n + j] = outer;
        precision[j * n + k] = precision[k * n + j] = inner;
      }
    }
    return true;
  }

  sd(j: number): number {
    return Math.sqrt(this.covariance[j * (this.size + 1)]);
  }
}
