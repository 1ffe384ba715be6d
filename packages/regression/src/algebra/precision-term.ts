import type { PrecisionPenalty } from "@partialpool/formula";
import {
  cholesky,
  type DenseCholesky,
  dot,
  entryIndex,
  matrix,
  type SparseSymmetric,
} from "@partialpool/linalg";
import { multiplySymmetric } from "@partialpool/linalg/internal";
import type { Block } from "../model/model.js";
import type { Scale } from "../model/scales.js";
import type { Pattern } from "./pattern.js";

function forEachEntry(
  { size, columnStart, rowIndex, values }: SparseSymmetric,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) visit(rowIndex[p], j, values[p]);
  }
}

/** tr(S V), for symmetric V given entry by entry. */
function traceWith(penalty: SparseSymmetric, entry: (i: number, j: number) => number): number {
  let sum = 0;
  forEachEntry(penalty, (i, j, value) => {
    sum += (i === j ? 1 : 2) * value * entry(i, j);
  });
  return sum;
}

/** For one penalty S / τ² of a term with precision P, coefficients u and their covariance V. */
export interface PenaltyBalance {
  readonly scale: Scale;
  /** S u / τ², on the term's coefficients. */
  readonly pull: Float64Array;
  /** uᵀ S u / τ² */
  readonly squares: number;
  /** tr(P⁻ S) / τ² − tr(V S) / τ²: the degrees of freedom that the data take from this penalty. */
  readonly freedom: number;
}

/** A term whose coefficients have the precision P = Σₖ Sₖ / τₖ². */
export class PrecisionTerm {
  private readonly size: number;
  private readonly matrices: readonly SparseSymmetric[];
  /** Where each penalty's entries lie in the lower triangle of the pattern. */
  private readonly positions: readonly number[][];

  constructor(
    readonly block: Block,
    private readonly scales: readonly Scale[],
    private readonly pattern: Pattern,
  ) {
    this.size = block.term.coefficients.length;

    this.matrices = scales.map(({ penalty }) => (penalty as PrecisionPenalty).matrix);
    this.positions = this.matrices.map((penalty) => {
      const positions: number[] = [];
      forEachEntry(penalty, (i, j) =>
        positions.push(entryIndex(pattern.lower, block.first + i, block.first + j)),
      );
      return positions;
    });
  }

  /** The term's own part of a vector over all coefficients. */
  part(vector: Float64Array): Float64Array {
    return vector.subarray(this.block.first, this.block.first + this.size);
  }

  addTo(lower: Float64Array, theta: Float64Array): void {
    this.matrices.forEach(({ values }, k) => {
      for (let p = 0; p < values.length; p++)
        lower[this.positions[k][p]] += values[p] * this.weight(k, theta);
    });
  }

  /** Sₖ u / τₖ² for each penalty. */
  pulls(u: Float64Array, theta: Float64Array): Float64Array[] {
    return this.matrices.map((penalty, k) =>
      multiplySymmetric(penalty, this.part(u)).map((value) => value * this.weight(k, theta)),
    );
  }

  /** The log of the product of P's non-zero eigenvalues. */
  logDeterminant(theta: Float64Array): number {
    return this.completed(theta)?.logDeterminant() ?? Number.NaN;
  }

  /** `covariance` is on the whole pattern. */
  balances(u: Float64Array, theta: Float64Array, covariance: Float64Array): PenaltyBalance[] {
    const inverse = this.completed(theta)?.inverse().data;
    const { first } = this.block;
    return this.pulls(u, theta).map((pull, k) => {
      const gap = (i: number, j: number): number =>
        (inverse?.[i + j * this.size] ?? Number.NaN) -
        covariance[this.pattern.position(first + i, first + j)];
      return {
        scale: this.scales[k],
        pull,
        squares: dot(pull, this.part(u)),
        freedom: traceWith(this.matrices[k], gap) * this.weight(k, theta),
      };
    });
  }

  private weight(k: number, theta: Float64Array): number {
    return theta[this.scales[k].first] ** -2;
  }

  /** The factor of P with 1 on the diagonal of the unpooled coefficients, which no penalty sees. */
  private completed(theta: Float64Array): DenseCholesky | undefined {
    const { size } = this;
    const dense = matrix(size, size);
    this.matrices.forEach((penalty, k) => {
      const weight = this.weight(k, theta);
      forEachEntry(penalty, (i, j, value) => {
        dense.data[i + j * size] += value * weight;
      });
    });
    for (let j = 0; j < size; j++) dense.data[j + j * size] ||= 1;
    return cholesky(dense);
  }
}
