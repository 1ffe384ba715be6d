// Group terms as a tree: pupils in classes in schools.
import { isGroupTerm, isLinearTerm } from "@partialpool/formula";
import { type Matrix, matrix } from "@partialpool/linalg";
import type { Block, Model } from "./model.js";
import type { Loading } from "./rows.js";
import { forEachFactorEntry, scalesOf } from "./scales.js";

/** The groups of one term, which are called units here. */
export interface Level {
  readonly units: number;
  readonly unitOfRow: Int32Array;
  /** Each unit's unit at the level above; all zero at the top. */
  readonly parent: Int32Array;
  /** The covariate of each effect, one column for each. */
  readonly covariates: Matrix;
}

export interface TermLevel extends Level {
  readonly block: Block;
  /** For each unit, the index in θ of entry (a, b) of its covariance factor, at a + b × width. −1 where that is zero. */
  readonly factorEntries: readonly Int32Array[];
}

/** What a loading without a map holds for each row, whichever tile the row touches. */
export function denseColumns({ width, values, index }: Loading): Matrix {
  const columns = matrix(index.length, width);
  for (let k = 0; k < width; k++)
    for (let i = 0; i < index.length; i++)
      columns.data[i + k * index.length] = values[index[i] * width + k];
  return columns;
}

/** For a group term: the level that each row belongs to. */
export function tileOfRow({ first, width, start, index }: Loading): Int32Array {
  return index.map((distinct) => (start[distinct] - first) / width);
}

function factorEntriesOf(model: Model, block: Block, units: number): Int32Array[] {
  const width = block.term.tileSize;
  const entries = new Array<Int32Array>(units);
  for (const scale of scalesOf(model)) {
    const { penalty } = scale;
    if (scale.block !== block || penalty.kind !== "covariance") continue;
    const shared = entries[penalty.tiles[0]] ?? new Int32Array(width * width).fill(-1);
    forEachFactorEntry(scale, (a, b, index) => {
      shared[penalty.effects[a].position + penalty.effects[b].position * width] = index;
    });
    for (const tile of penalty.tiles) entries[tile] = shared;
  }
  return entries;
}

/**
 * The group terms from the coarsest to the finest. Or else, as text that completes "cannot fit …",
 * the reason why the model is not unpooled terms plus nested groups in the first predictor.
 */
export function nestedLevels(model: Model): TermLevel[] | string {
  const pooled = model.blocks.filter(({ term }) => !isLinearTerm(term));
  const unitsOf = ({ term }: Block): number => term.coefficients.length / term.tileSize;
  const levels: TermLevel[] = [];
  for (const block of pooled.toSorted((a, b) => unitsOf(a) - unitsOf(b))) {
    const { term, predictor, prefix } = block;
    if (!isGroupTerm(term)) return `the term ${term.label}`;
    if (predictor > 0) return `group effects on ${prefix.slice(0, -1)}`;
    const loading = model.rows.loadings[model.blocks.indexOf(block)];
    const [units, unitOfRow, above] = [unitsOf(block), tileOfRow(loading), levels.at(-1)];
    const parent = new Int32Array(units);
    if (above) {
      for (let i = 0; i < unitOfRow.length; i++) parent[unitOfRow[i]] = above.unitOfRow[i];
      const stray = unitOfRow.find((unit, i) => parent[unit] !== above.unitOfRow[i]);
      if (stray !== undefined) {
        const outer = above.block.term.label;
        return `crossed groups: ${term.label} "${term.levels[stray].join(":")}" lies in more than one ${outer} (if its labels start again in each, write ${outer}/${term.label})`;
      }
    }
    const factorEntries = factorEntriesOf(model, block, units);
    levels.push({
      block,
      units,
      unitOfRow,
      parent,
      covariates: denseColumns(loading),
      factorEntries,
    });
  }
  return levels;
}
