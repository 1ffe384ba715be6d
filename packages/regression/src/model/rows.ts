import {
  type DesignBlock,
  evaluateDesign,
  type NewTile,
  type TermKind,
} from "@partialpool/formula";
import { type Coding, type Crossing, completeRows, type Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, pick } from "@partialpool/tables/internal";
import type { Specification } from "./model.js";
import { withPrecision } from "./outcome.js";

/** A design block's contribution to one predictor. `start` counts in the model's whole coefficient vector, so several loadings may share coefficients. */
export interface Loading extends Omit<DesignBlock, "newTiles"> {
  readonly predictor: number;
  /** The first coefficient of its block. With a `map`, `start` counts in the local basis instead. */
  readonly first: number;
  /** The `first` of the loading whose contribution multiplies this one's. */
  readonly times?: number;
}

/** Everything that turns coefficients into predictors on some rows. */
export interface Rows {
  readonly count: number;
  readonly loadings: readonly Loading[];
  /** One for each predictor. */
  readonly offsets: readonly (Float64Array | undefined)[];
}

/** A level that the fit has not seen. Its coefficients follow the model's own. */
export interface UnseenTile extends NewTile {
  readonly block: number;
  readonly first: number;
}

/**
 * Under sample selection a row may lack the covariates of the outcome. A complete row then stands
 * in for it, and `voids` makes its later predictors NaN.
 */
function bridgeGaps(
  { designs, outcome }: Pick<Specification, "designs" | "outcome">,
  table: Table,
): { standIn: Table; voids?: Float64Array } {
  if (!outcome.responses?.[1].selected) return { standIn: table };
  const { rows } = completeRows(table, [...new Set(designs.slice(1).flatMap((d) => d.columns))]);
  if (rows.length === table.rows || rows.length === 0) return { standIn: table };
  const voids = new Float64Array(table.rows).fill(Number.NaN);
  for (const row of rows) voids[row] = 0;
  return { standIn: table.take(Array.from(voids, (gap, i) => (gap === 0 ? i : rows[0]))), voids };
}

/** `given` replaces the table for every predictor but the first. */
export function evaluateRows(
  {
    designs,
    blocks,
    size,
    outcome,
  }: Pick<Specification, "designs" | "blocks" | "size" | "outcome">,
  table: Table,
  kinds: readonly TermKind[],
  given?: Table,
): { rows: Rows; unseen: UnseenTile[]; size: number } {
  const { standIn, voids } = given
    ? { standIn: given, voids: undefined }
    : bridgeGaps({ designs, outcome }, table);
  const evaluated = designs.map((design, k) =>
    evaluateDesign(design, k === 0 ? table : standIn, kinds),
  );
  const unseen: UnseenTile[] = [];
  let end = size;
  const loadings = evaluated
    .flatMap((design) => design.blocks)
    .map(({ newTiles = [], ...design }, block): Loading => {
      const { first, term, predictor, times } = blocks[block];
      const own = term.coefficients.length;
      const start = design.map
        ? design.start
        : design.start.map((column) => (column < own ? first + column : end + column - own));
      for (const tile of newTiles) {
        unseen.push({ ...tile, block, first: end });
        end += term.tileSize;
      }
      return { ...design, start, first, predictor, times };
    });
  return {
    rows: {
      count: table.rows,
      loadings,
      offsets: withPrecision(
        evaluated.map(({ offset }, k) =>
          k > 0 && voids ? voids.map((gap, i) => gap + (offset?.[i] ?? 0)) : offset,
        ),
        outcome,
        table,
      ),
    },
    unseen,
    size: end,
  };
}

export function codingOfLoading({ index, start }: Loading): Coding {
  return { codes: index, count: start.length };
}

/** Groups the rows whose predictors agree at all coefficients. */
export function distinctRows({ count, loadings, offsets }: Rows): Crossing {
  return crossCodes(
    [
      ...loadings.map(codingOfLoading),
      ...offsets.flatMap((offset) => (offset ? [codeNumbers(offset)] : [])),
    ],
    count,
  );
}

/** Renumbers the distinct rows as they first occur, so that a pass over the rows reads memory in order. */
function takeLoading(loading: Loading, rows?: Int32Array): Loading {
  const { width, start, values } = loading;
  const index = rows ? pick(loading.index, rows) : loading.index.slice();
  const renumbered = new Int32Array(start.length).fill(-1);
  const used = new Int32Array(start.length);
  let count = 0;
  for (let i = 0; i < index.length; i++) {
    const d = index[i];
    if (renumbered[d] < 0) {
      used[count] = d;
      renumbered[d] = count++;
    }
    index[i] = renumbered[d];
  }
  const taken = new Float64Array(count * width);
  for (let d = 0; d < count; d++)
    for (let k = 0; k < width; k++) taken[d * width + k] = values[used[d] * width + k];
  return { ...loading, start: pick(start, used.subarray(0, count)), values: taken, index };
}

/** These rows, by default all, with no distinct row left that none of them uses. */
export function takeRows({ count, loadings, offsets }: Rows, rows?: Int32Array): Rows {
  return {
    count: rows?.length ?? count,
    loadings: loadings.map((loading) => takeLoading(loading, rows)),
    offsets: rows ? offsets.map((offset) => offset && pick(offset, rows)) : offsets,
  };
}
