import { entryIndex, type SymmetricPattern, sparseSymmetric } from "@partialpool/linalg";
import { pick } from "@partialpool/tables/internal";
import type { Model } from "../model/model.js";

/** `start` has each tile's first coefficient and a closing entry; `of` has each coefficient's tile. */
export interface Tiles {
  readonly start: Int32Array;
  readonly of: Int32Array;
}

export function tilesOf({ size, blocks }: Pick<Model, "size" | "blocks">): Tiles {
  const of = new Int32Array(size);
  const start: number[] = [];
  for (const { first, term } of blocks) {
    for (let j = 0; j < term.coefficients.length; j++) {
      if (j % term.tileSize === 0) start.push(first + j);
      of[first + j] = start.length - 1;
    }
  }
  return { start: new Int32Array([...start, size]), of };
}

/**
 * Where the model's information matrix may be non-zero, in whole tiles and in both triangles, by
 * compressed columns. The columns of one tile have the same rows, so mixing the effects of a group
 * is arithmetic on whole columns and never changes the pattern.
 */
export class Pattern {
  readonly size: number;
  readonly columnStart: Int32Array;
  readonly rowIndex: Int32Array;
  /** The position of each entry's transpose. */
  readonly mirror: Int32Array;
  readonly lower: SymmetricPattern;
  /** The position of each entry of `lower`. */
  readonly lowerPosition: Int32Array;

  /** `links` are pairs of coefficient lists; the tiles of corresponding members are joined. */
  constructor(
    { start: tileStart, of: tileOf }: Tiles,
    links: readonly (readonly [Int32Array, Int32Array])[],
  ) {
    const size = tileOf.length;
    this.size = size;
    const [rows, columns] = [0, 1].map((side) => {
      const tiles = new Int32Array(links.reduce((total, link) => total + link[side].length, 0));
      let next = 0;
      for (const link of links) for (const j of link[side]) tiles[next++] = tileOf[j];
      return tiles;
    });
    const tiles = sparseSymmetric(tileStart.length - 1, { rows, columns });

    const lowerStart = new Int32Array(size + 1);
    const lowerRows: number[] = [];
    const heights = new Int32Array(size);
    for (let j = 0; j < size; j++) {
      for (const tile of tiles.rowIndex.subarray(
        tiles.columnStart[tileOf[j]],
        tiles.columnStart[tileOf[j] + 1],
      )) {
        for (let i = Math.max(j, tileStart[tile]); i < tileStart[tile + 1]; i++) {
          lowerRows.push(i);
          heights[j]++;
          if (i > j) heights[i]++;
        }
      }
      lowerStart[j + 1] = lowerRows.length;
    }
    this.lower = { size, columnStart: lowerStart, rowIndex: new Int32Array(lowerRows) };

    this.columnStart = new Int32Array(size + 1);
    for (let j = 0; j < size; j++) this.columnStart[j + 1] = this.columnStart[j] + heights[j];
    this.rowIndex = new Int32Array(this.columnStart[size]);
    this.mirror = new Int32Array(this.rowIndex.length);
    this.lowerPosition = new Int32Array(lowerRows.length);
    const filled = this.columnStart.slice();
    for (let j = 0; j < size; j++) {
      for (let q = lowerStart[j]; q < lowerStart[j + 1]; q++) {
        const i = lowerRows[q];
        const below = filled[j]++;
        const above = i === j ? below : filled[i]++;
        this.lowerPosition[q] = below;
        this.rowIndex[below] = i;
        this.rowIndex[above] = j;
        this.mirror[below] = above;
        this.mirror[above] = below;
      }
    }
  }

  /** The position of entry (i, j), which must be in the pattern. */
  position(i: number, j: number): number {
    const below = this.lowerPosition[entryIndex(this.lower, i, j)];
    return i >= j ? below : this.mirror[below];
  }

  /** The stored entries of column j, sharing the memory of `values`. */
  column(values: Float64Array, j: number): Float64Array {
    return values.subarray(this.columnStart[j], this.columnStart[j + 1]);
  }

  transpose(values: Float64Array): Float64Array {
    const result = new Float64Array(values.length);
    for (let p = 0; p < values.length; p++) result[p] = values[this.mirror[p]];
    return result;
  }

  /** The symmetric matrix with this lower triangle. */
  fromLower(lower: Float64Array): Float64Array {
    const values = new Float64Array(this.rowIndex.length);
    for (let q = 0; q < lower.length; q++) {
      values[this.lowerPosition[q]] = lower[q];
      values[this.mirror[this.lowerPosition[q]]] = lower[q];
    }
    return values;
  }

  /** A x, for symmetric A. */
  multiply(values: Float64Array, x: Float64Array): Float64Array {
    const { size, columnStart, rowIndex } = this;
    const result = new Float64Array(size);
    for (let j = 0; j < size; j++) {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
        result[j] += values[p] * x[rowIndex[p]];
    }
    return result;
  }

  toLower(values: Float64Array): Float64Array {
    return pick(values, this.lowerPosition);
  }
}
