// Parameter expansion by translation (Goplerud 2024, A.6): each term's effects are multiplied by a
// small matrix R, and the unpooled coefficients shifted, as far as that raises the bound. It moves a
// variance and its effects together, which coordinate ascent can only do by turns.
import {
  addScaled,
  cholesky,
  dot,
  identity,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
} from "@partialpool/linalg";
import { minimise } from "@partialpool/numerics";
import type { Pattern } from "../../algebra/pattern.js";
import { type CovariancePrior, inverseOf } from "./variance.js";

/** The normal factor of the coefficients. Its covariance is on the pattern. */
export interface Coefficients {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  readonly logDeterminant: number;
}

export interface Expandable {
  readonly size: number;
  /** In runs of `size`. */
  readonly coefficients: Int32Array;
  readonly prior: CovariancePrior;
}

const SEARCH_STEPS = 10;

function congruent(r: Matrix, a: Matrix): Matrix {
  return multiply(multiply(r, a), r, { transposeB: true });
}

/** R⁻ᵀ and log |det R|. */
function invert(r: Matrix): { inverseT: Matrix; logDeterminant: number } {
  const gram = multiply(r, r, { transposeA: true });
  return {
    inverseT: multiply(r, inverseOf(gram)),
    logDeterminant: (cholesky(gram)?.logDeterminant() ?? Number.NaN) / 2,
  };
}

export class Expansion {
  /** Where each term's vec(R − I) starts among the moves, which begin with the shifts. */
  private readonly firstMove: readonly number[];
  private readonly moves: number;
  /** Coefficient j changes by move `move[e]` times coefficient `source[e]`, for e from `from[j]` to `from[j + 1]`. */
  private readonly from: Int32Array;
  private readonly move: Int32Array;
  private readonly source: Int32Array;

  constructor(
    private readonly pattern: Pattern,
    private readonly unpooled: readonly number[],
    private readonly terms: readonly Expandable[],
  ) {
    // A shift multiplies the constant 1, which stands after the coefficients.
    const entries = Array.from({ length: pattern.size }, (): number[][] => []);
    for (const [k, j] of unpooled.entries()) entries[j].push([k, pattern.size]);
    let moves = unpooled.length;
    this.firstMove = terms.map(({ size, coefficients }) => {
      coefficients.forEach((j, k) => {
        const a = k % size;
        for (let b = 0; b < size; b++)
          entries[j].push([moves + a + b * size, coefficients[k - a + b]]);
      });
      moves += size * size;
      return moves - size * size;
    });
    this.moves = moves;
    this.from = new Int32Array(pattern.size + 1);
    for (const [j, { length }] of entries.entries()) this.from[j + 1] = this.from[j] + length;
    [this.move, this.source] = [0, 1].map((part) =>
      Int32Array.from(entries.flat(), (e) => e[part]),
    );
  }

  /**
   * `information` and `score` expand the expected log-likelihood about the mean. Gives the moved
   * coefficients and each term's moved T, or nothing if no move gains.
   */
  apply(
    q: Coefficients,
    precisions: readonly Matrix[],
    information: Float64Array,
    score: Float64Array,
  ): { q: Coefficients; precisions: Matrix[] } | undefined {
    if (this.terms.length === 0) return undefined;
    const { slope, curvature } = this.quadratic(q, information, score);
    // In these coordinates the first step is close to the paper's "one step late" solution.
    const metric = matrix(this.moves, this.moves, curvature.data.slice());
    for (let m = this.unpooled.length; m < this.moves; m++) metric.data[m * (this.moves + 1)] += 1;
    const factor = cholesky(metric);
    if (!factor) return undefined;
    const loss = (z: Float64Array, gradient: Float64Array): number => {
      const x = factor.solveBackward(z);
      const pull = multiplyVector(curvature, x);
      const gain = dot(slope, x) - dot(x, pull) / 2;
      const value = gain + this.logPrior(x, precisions, addScaled(pull, -1, slope));
      factor.solveForward(pull, gradient);
      return -value;
    };
    const { x: z } = minimise(loss, new Float64Array(this.moves), {
      maxIterations: SEARCH_STEPS,
      hessian: () => identity(this.moves),
      tolerance: 1e-11,
    });
    const x = factor.solveBackward(z);
    const inverses = this.terms.map((_, t) => invert(this.multiplier(x, t)));
    const stretch = this.terms.reduce(
      (total, { coefficients, size }, t) =>
        total + (2 * inverses[t].logDeterminant * coefficients.length) / size,
      0,
    );
    return {
      q: { ...this.moved(q, x), logDeterminant: q.logDeterminant + stretch },
      precisions: inverses.map(({ inverseT }, t) => congruent(inverseT, precisions[t])),
    };
  }

  private multiplier(x: Float64Array, t: number): Matrix {
    const r = identity(this.terms[t].size);
    addScaled(r.data, 1, x.subarray(this.firstMove[t]));
    return r;
  }

  /** The part of the bound that the priors give. Subtracts its gradient from `gradient`. */
  private logPrior(x: Float64Array, precisions: readonly Matrix[], gradient: Float64Array): number {
    let total = 0;
    this.terms.forEach(({ prior, size }, t) => {
      const { inverseT, logDeterminant } = invert(this.multiplier(x, t));
      const precision = congruent(inverseT, precisions[t]);
      const { scale, value } = prior.given(precision);
      const own = gradient.subarray(this.firstMove[t], this.firstMove[t] + size * size);
      addScaled(own, prior.freedom, inverseT.data);
      addScaled(own, -1, multiply(multiply(precision, scale), inverseT).data);
      total += value - prior.freedom * logDeterminant;
    });
    return total;
  }

  /** The expected log-likelihood is exactly quadratic in the moves. */
  private quadratic(
    { mean, covariance }: Coefficients,
    information: Float64Array,
    score: Float64Array,
  ): { slope: Float64Array; curvature: Matrix } {
    const { from, move, source, moves } = this;
    const { size, columnStart, rowIndex } = this.pattern;
    const extended = new Float64Array(size + 1).fill(1);
    extended.set(mean);
    const slope = new Float64Array(moves);
    const curvature = matrix(moves, moves);
    const { data } = curvature;
    for (let j = 0; j < size; j++) {
      for (let e = from[j]; e < from[j + 1]; e++) {
        const l = source[e];
        // The columns of one tile have the same rows, and a tile's rows are adjacent.
        const shift = l < size ? columnStart[l] - columnStart[j] : 0;
        let pull = score[j] * extended[l];
        for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
          const i = rowIndex[p];
          if (l < size) pull -= information[p] * covariance[p + shift];
          for (let f = from[i]; f < from[i + 1]; f++) {
            const k = source[f];
            const spread = k < size && l < size ? covariance[p + shift + k - i] : 0;
            data[move[f] + move[e] * moves] +=
              information[p] * (extended[k] * extended[l] + spread);
          }
        }
        slope[move[e]] += pull;
      }
    }
    return { slope, curvature };
  }

  private moved(
    { mean, covariance }: Coefficients,
    x: Float64Array,
  ): Pick<Coefficients, "mean" | "covariance"> {
    const { pattern, from, move, source } = this;
    const mixColumns = (values: Float64Array): Float64Array => {
      const result = values.slice();
      for (let j = 0; j < pattern.size; j++)
        for (let e = from[j]; e < from[j + 1] && source[e] < pattern.size; e++)
          addScaled(pattern.column(result, j), x[move[e]], pattern.column(values, source[e]));
      return result;
    };
    const next = mean.slice();
    for (let j = 0; j < pattern.size; j++)
      for (let e = from[j]; e < from[j + 1]; e++) next[j] += x[move[e]] * (mean[source[e]] ?? 1);
    return { mean: next, covariance: mixColumns(pattern.transpose(mixColumns(covariance))) };
  }
}
