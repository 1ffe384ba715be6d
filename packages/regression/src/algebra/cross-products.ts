// The information matrix A = Zᵀ W Z. Row weights are first summed over the rows that share a pair
// of distinct design rows, so the outer products are formed once per pair (Lang et al. 2014).
import { pairIndex, type RowArrays, rowArrays } from "@partialpool/distributions";
import { crossCodes, pick, sumBy } from "@partialpool/tables";
import type { Model } from "../model/model.js";
import { codingOfLoading, type Loading, type Rows } from "../model/rows.js";
import { Pattern } from "./pattern.js";

interface LoadingPair {
  readonly a: Loading;
  readonly b: Loading;
  /** Which array of row weights applies. */
  readonly weights: number;
  /** Each row's combination, and the distinct rows of `a` and `b` in each combination. */
  readonly codes: Int32Array;
  readonly count: number;
  readonly rowOfA: Int32Array;
  readonly rowOfB: Int32Array;
}

function pairUp(a: Loading, b: Loading, rows: number): LoadingPair {
  const { codes, count, firstRow } = crossCodes([a, b].map(codingOfLoading), rows);
  return {
    a,
    b,
    weights: pairIndex(a.predictor, b.predictor),
    codes,
    count,
    rowOfA: pick(a.index, firstRow),
    rowOfB: pick(b.index, firstRow),
  };
}

/** The coefficients that the precision penalties tie together. */
function penaltyLinks({ blocks }: Model): [Int32Array, Int32Array][] {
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
  /** For each pair and combination, the position of the top left entry of its outer product. */
  private readonly corners: readonly Int32Array[];

  constructor(
    model: Model,
    private readonly rows: Rows,
  ) {
    this.pairs = rows.loadings.flatMap((a, k) =>
      rows.loadings.slice(0, k + 1).map((b) => pairUp(a, b, rows.count)),
    );
    const links = this.pairs.map(
      ({ a, b, rowOfA, rowOfB }) => [pick(a.start, rowOfA), pick(b.start, rowOfB)] as const,
    );
    this.pattern = new Pattern(model, [...links, ...penaltyLinks(model)]);
    this.corners = links.map(([top, left]) => top.map((i, c) => this.pattern.position(i, left[c])));
  }

  /** −Zᵀ W Z on the pattern, where W holds each row's second derivatives. */
  information(second: RowArrays): Float64Array {
    const { columnStart, mirror } = this.pattern;
    // Each pair of loadings is added on one side of the diagonal, and the transpose supplies the other.
    const half = new Float64Array(mirror.length);
    this.pairs.forEach((pair, k) => {
      const { a, b, rowOfA, rowOfB } = pair;
      const corners = this.corners[k];
      const sums = sumBy(pair, second[pair.weights]);
      const share = a === b ? -0.5 : -1;
      for (let c = 0; c < pair.count; c++) {
        const column = b.start[rowOfB[c]];
        const height = columnStart[column + 1] - columnStart[column];
        const fromA = rowOfA[c] * a.width;
        for (let j = 0; j < b.width; j++) {
          const factor = share * sums[c] * b.values[rowOfB[c] * b.width + j];
          if (factor === 0) continue;
          const top = corners[c] + j * height;
          for (let i = 0; i < a.width; i++) half[top + i] += factor * a.values[fromA + i];
        }
      }
    });
    const whole = this.pattern.transpose(half);
    for (let p = 0; p < whole.length; p++) whole[p] += half[p];
    return whole;
  }

  /** The derivative of ½ tr(V Zᵀ W Z) in each row's weights: half the variances of its predictors, and their covariances. */
  leverages(covariance: Float64Array): Float64Array[] {
    const { columnStart } = this.pattern;
    const result = rowArrays(pairIndex(this.rows.offsets.length, 0), this.rows.count);
    this.pairs.forEach(({ a, b, weights, codes, count, rowOfA, rowOfB }, k) => {
      const corners = this.corners[k];
      const forms = new Float64Array(count);
      for (let c = 0; c < count; c++) {
        const column = b.start[rowOfB[c]];
        const height = columnStart[column + 1] - columnStart[column];
        const fromA = rowOfA[c] * a.width;
        for (let j = 0; j < b.width; j++) {
          const factor = b.values[rowOfB[c] * b.width + j];
          if (factor === 0) continue;
          const top = corners[c] + j * height;
          let sum = 0;
          for (let i = 0; i < a.width; i++) sum += covariance[top + i] * a.values[fromA + i];
          forms[c] += factor * sum;
        }
      }
      const share = a === b ? 0.5 : 1;
      const out = result[weights];
      for (let i = 0; i < codes.length; i++) out[i] += share * forms[codes[i]];
    });
    return result;
  }
}
