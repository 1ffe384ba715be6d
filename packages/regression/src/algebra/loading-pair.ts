import { pairIndex } from "@partialpool/distributions/internal";
import { type Matrix, matrix, multiply } from "@partialpool/linalg";
import { pick } from "@partialpool/tables/internal";
import { codingOfLoading, type Loading } from "../model/rows.js";
import { cross, crossWithin } from "./crossing.js";
import { addDenseProducts, denseForms, suitsKernels } from "./dense-products.js";
import { addOuterProducts, bilinearForms, type Meetings } from "./outer-products.js";
import type { Pattern, Tiles } from "./pattern.js";

/** With more combinations than this share of the rows, each row is taken on its own. */
const WORTH_SUMMING = 0.25;

/** How a loading's distinct rows lie in tiles. A mapped loading has one tile, in its local basis. */
function tileLayout(
  { start, map, first }: Loading,
  tiles: Tiles,
): { tile: Int32Array; offset: Int32Array; own: number; local: number } {
  const own = tiles.start[tiles.of[first] + 1] - first;
  if (map) return { tile: start.map(() => tiles.of[first]), offset: start, own, local: map.rows };
  const tile = pick(tiles.of, start);
  return { tile, offset: start.map((column, d) => column - tiles.start[tile[d]]), own, local: own };
}

function isConstant(values: Int32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

/** The part of Zᵀ W Z that comes from two loadings. */
export class LoadingPair {
  /** Which array of row weights applies. */
  readonly weights: number;
  /** The first coefficients of each pair of tiles that some row joins. */
  readonly links: readonly [Int32Array, Int32Array];
  /** Each row's combination of distinct rows, unless it is its own. */
  private readonly combinationOf: Int32Array | undefined;
  private readonly byCombination: Float64Array;
  /** Each combination's link, unless there is only one. */
  private readonly linkOf: Int32Array | undefined;
  private readonly dense: boolean;
  private readonly layouts: readonly ReturnType<typeof tileLayout>[];
  private readonly meetings: Meetings;
  /** In the pattern: each link's top left entry, and the distance between its columns. */
  private readonly linkCorners: Int32Array;
  private readonly linkStrides: Int32Array;

  constructor(
    private readonly a: Loading,
    private readonly b: Loading,
    /** Room for a number for each row, which all pairs share. */
    scratch: Float64Array,
    tiles: Tiles,
  ) {
    this.weights = pairIndex(a.predictor, b.predictor);
    const crossing = crossWithin(
      codingOfLoading(a),
      codingOfLoading(b),
      scratch.length * WORTH_SUMMING,
    );
    const [rowOfA, rowOfB] = [a, b].map(({ index }) =>
      crossing ? pick(index, crossing.firstRow) : index,
    );
    this.combinationOf = crossing?.codes;
    this.byCombination = scratch.subarray(0, rowOfA.length);
    this.layouts = [a, b].map((loading) => tileLayout(loading, tiles));
    const oneBlock = this.layouts.every(({ tile }) => isConstant(tile));
    // Then the first combination speaks for all.
    const joined = [rowOfA, rowOfB].map((rowOf, side) => ({
      codes: pick(this.layouts[side].tile, oneBlock ? rowOf.subarray(0, 1) : rowOf),
      count: tiles.start.length,
    }));
    const links = cross(joined[0], joined[1]);
    const [top, left] = joined.map(({ codes }) => pick(tiles.start, pick(codes, links.firstRow)));
    this.dense = suitsKernels(a, b);
    this.links = [top, left];
    this.linkOf = oneBlock ? undefined : links.codes;
    this.linkCorners = new Int32Array(links.count);
    this.linkStrides = new Int32Array(links.count);
    this.meetings = {
      a,
      b,
      rowOfA,
      rowOfB,
      corners: new Int32Array(rowOfA.length),
      strides: new Int32Array(b.start.length),
    };
  }

  private get mapped(): boolean {
    return Boolean(this.a.map || this.b.map);
  }

  /** Finds every entry's place: in the pattern or, for mapped loadings, in a buffer with one local block a link. */
  place(pattern: Pattern): void {
    const { rowOfA, rowOfB, corners, strides } = this.meetings;
    const [first, second] = this.layouts;
    const [top, left] = this.links;
    const { mapped, linkCorners, linkStrides, linkOf } = this;
    for (let link = 0; link < top.length; link++) {
      linkCorners[link] = pattern.position(top[link], left[link]);
      linkStrides[link] = pattern.columnStart[left[link] + 1] - pattern.columnStart[left[link]];
    }
    for (let c = 0; c < corners.length; c++) {
      const link = linkOf ? linkOf[c] : 0;
      const stride = mapped ? first.local : linkStrides[link];
      strides[rowOfB[c]] = stride;
      corners[c] =
        (mapped ? link * first.local * second.local : linkCorners[link]) +
        first.offset[rowOfA[c]] +
        stride * second.offset[rowOfB[c]];
    }
  }

  subtractFrom(half: Float64Array, rowWeights: Float64Array): void {
    const { a, b, combinationOf, byCombination } = this;
    if (combinationOf) {
      byCombination.fill(0);
      for (let i = 0; i < rowWeights.length; i++) byCombination[combinationOf[i]] += rowWeights[i];
    }
    const target = this.mapped ? this.localBuffer() : half;
    (this.dense ? addDenseProducts : addOuterProducts)(
      this.meetings,
      combinationOf ? byCombination : rowWeights,
      a === b ? -0.5 : -1,
      target,
    );
    if (!this.mapped) return;
    this.linkCorners.forEach((corner, link) => {
      let block = this.localBlock(target, link);
      if (a.map) block = multiply(a.map, block, { transposeA: true });
      if (b.map) block = multiply(block, b.map);
      for (let j = 0; j < block.columns; j++) {
        const top = corner + j * this.linkStrides[link];
        for (let i = 0; i < block.rows; i++) half[top + i] += block.data[i + j * block.rows];
      }
    });
  }

  /** Adds each row's aᵀ V b to `out`; half of it if the two loadings are one. */
  addForms(covariance: Float64Array, out: Float64Array): void {
    const { a, b, combinationOf, byCombination } = this;
    const [first, second] = this.layouts;
    const source = this.mapped ? this.localBuffer() : covariance;
    for (let link = 0; this.mapped && link < this.linkCorners.length; link++) {
      let block = matrix(first.own, second.own);
      for (let j = 0; j < second.own; j++) {
        const top = this.linkCorners[link] + j * this.linkStrides[link];
        block.data.set(covariance.subarray(top, top + first.own), j * first.own);
      }
      if (a.map) block = multiply(a.map, block);
      if (b.map) block = multiply(block, b.map, { transposeB: true });
      this.localBlock(source, link).data.set(block.data);
    }
    (this.dense ? denseForms : bilinearForms)(this.meetings, source, byCombination);
    const share = a === b ? 0.5 : 1;
    for (let i = 0; i < out.length; i++)
      out[i] += share * byCombination[combinationOf ? combinationOf[i] : i];
  }

  private localBuffer(): Float64Array {
    return new Float64Array(
      this.linkCorners.length * this.layouts[0].local * this.layouts[1].local,
    );
  }

  private localBlock(buffer: Float64Array, link: number): Matrix {
    const [rows, columns] = this.layouts.map(({ local }) => local);
    return matrix(
      rows,
      columns,
      buffer.subarray(link * rows * columns, (link + 1) * rows * columns),
    );
  }
}
