// The information matrix A = Zᵀ W Z. Row weights are first summed over the rows that share a pair
// of distinct design rows, so the outer products are formed once per pair (Lang et al. 2014).
import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import type { Model } from "../model/model.js";
import type { Rows } from "../model/rows.js";
import { LoadingPair } from "./loading-pair.js";
import { Pattern, tilesOf } from "./pattern.js";

/** The coefficients that the precision penalties tie together. */
function penaltyLinks({ blocks }: Pick<Model, "blocks">): [Int32Array, Int32Array][] {
  return blocks.flatMap(({ first, term }) =>
    term.penalties.flatMap((penalty): [Int32Array, Int32Array][] => {
      if (penalty.kind !== "precision") return [];
      const { size, columnStart, rowIndex } = penalty.matrix;
      const columns = new Int32Array(rowIndex.length);
      for (let j = 0; j < size; j++) columns.fill(first + j, columnStart[j], columnStart[j + 1]);
      return [[rowIndex.map((i) => first + i), columns]];
    }),
  );
}

export class CrossProducts {
  readonly pattern: Pattern;
  private readonly pairs: readonly LoadingPair[];

  constructor(
    model: Pick<Model, "size" | "blocks">,
    private readonly rows: Rows,
  ) {
    const tiles = tilesOf(model);
    const scratch = new Float64Array(rows.count);
    // The wider loading goes first, where the inner loops run.
    const sorted = rows.loadings.toSorted((a, b) => a.width - b.width);
    this.pairs = sorted.flatMap((a, k) =>
      sorted.slice(0, k + 1).map((b) => new LoadingPair(a, b, scratch, tiles)),
    );
    this.pattern = new Pattern(tiles, [
      ...this.pairs.map(({ links }) => links),
      ...penaltyLinks(model),
    ]);
    for (const pair of this.pairs) pair.place(this.pattern);
  }

  /** −Zᵀ W Z on the pattern, where W holds each row's second derivatives. */
  information(second: RowArrays): Float64Array {
    // Each pair of loadings is added on one side of the diagonal, and the transpose supplies the other.
    const half = new Float64Array(this.pattern.mirror.length);
    // The expected information of orthogonal parameters has whole arrays of zeros.
    const idle = second.map((weights) => weights.every((weight) => weight === 0));
    for (const pair of this.pairs)
      if (!idle[pair.weights]) pair.subtractFrom(half, second[pair.weights]);
    const whole = this.pattern.transpose(half);
    for (let p = 0; p < whole.length; p++) whole[p] += half[p];
    return whole;
  }

  /** The derivative of ½ tr(V Zᵀ W Z) in each row's weights: half the variances of its predictors, and their covariances. */
  leverages(covariance: Float64Array): Float64Array[] {
    const result = rowArrays(pairIndex(this.rows.offsets.length, 0), this.rows.count);
    for (const pair of this.pairs) pair.addForms(covariance, result[pair.weights]);
    return result;
  }
}
