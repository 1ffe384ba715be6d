// The sampler's unconstrained coordinates (Carlan and Kneib 2022, equation 2.13): in each slice one
// level, and the logs of the steps away from it. The slices are those at the means of the varying columns.

import { sizeOf } from "@partialpool/distributions/internal";
import { columnOf, type Matrix, matrix, transpose } from "@partialpool/linalg";
import { type Margin, sliceCount } from "../model/specification.js";

export class Coordinates {
  /** The coordinates of each slice's log steps, in order. */
  readonly steps: readonly (readonly number[])[];
  readonly width: number;

  /** `level` is the entry of a slice that is kept as it is. */
  constructor(
    readonly margin: Margin,
    readonly level: number,
  ) {
    this.width = sizeOf(margin.scale);
    const entries = Array.from({ length: this.width }, (_, d) => d).filter((d) => d !== level);
    this.steps = Array.from({ length: sliceCount(margin) }, (_, k) =>
      entries.map((d) => k * this.width + d),
    );
  }

  /** For coefficients with no varying effects. */
  from(coefficients: Float64Array): Float64Array {
    const x = coefficients.slice();
    for (const j of this.steps.flat())
      x[j] = Math.log(
        Math.abs(coefficients[j] - coefficients[j % this.width > this.level ? j - 1 : j + 1]),
      );
    return x;
  }

  coefficients(x: Float64Array): Float64Array {
    const { width, level } = this;
    const { varying } = this.margin;
    const out = x.slice();
    for (let first = 0; first < varying.first; first += width) {
      for (let j = first + level + 1; j < first + width; j++) out[j] = out[j - 1] + Math.exp(x[j]);
      for (let j = first + level - 1; j >= first; j--) out[j] = out[j + 1] - Math.exp(x[j]);
      for (let c = 0; c < varying.size; c++)
        for (let d = 0; d < width; d++)
          out[first + d] += varying.means[c] * x[varying.first + c * width + d];
    }
    return out;
  }

  /** Turns a gradient in the coefficients into one in the coordinates, in place. */
  pullBack(x: Float64Array, gradient: Float64Array): void {
    const { width, level } = this;
    const { varying } = this.margin;
    for (let first = 0; first < varying.first; first += width) {
      for (let c = 0; c < varying.size; c++)
        for (let d = 0; d < width; d++)
          gradient[varying.first + c * width + d] += varying.means[c] * gradient[first + d];
      for (let j = first + width - 1; j > first + level; j--) {
        gradient[j - 1] += gradient[j];
        gradient[j] *= Math.exp(x[j]);
      }
      for (let j = first; j < first + level; j++) {
        gradient[j + 1] += gradient[j];
        gradient[j] *= -Math.exp(x[j]);
      }
    }
  }

  /** Jᵀ A J for the Jacobian J of `coefficients`. */
  pullBackBoth(x: Float64Array, a: Matrix): Matrix {
    const half = (from: Matrix): Matrix => {
      const out = matrix(from.rows, from.columns, from.data.slice());
      for (let c = 0; c < out.columns; c++) this.pullBack(x, columnOf(out, c));
      return transpose(out);
    };
    return half(half(a));
  }
}
