// A model on a resample of its rows. Transforms and bases stay as they were learned, so that every
// coefficient keeps its meaning.
import type { Response } from "@partialpool/distributions";
import { type GroupTerm, isGroupTerm, type Term } from "@partialpool/formula";
import { mean } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { crossCodes, pick } from "@partialpool/tables/internal";
import type { Model } from "../model/model.js";
import { tileOfRow } from "../model/nesting.js";
import type { Observations, Ranges } from "../model/outcome.js";
import { type Loading, takeRows } from "../model/rows.js";

function takeResponse<Kind extends Response>(response: Kind, rows: Int32Array): Kind {
  const { columns, parts } = response;
  return {
    ...response,
    columns: columns.map((column) => pick(column, rows)),
    ...(parts && { parts: parts.map((part) => takeResponse(part, rows)) }),
  };
}

/** The outcomes of these rows, each with its censoring, truncation and weight. */
export function takeObservations({ observations, outcome }: Model, rows: Int32Array): Observations {
  const { response, censoring, truncation } = observations;
  const ranges = ({ lower, upper }: Ranges): Ranges => ({
    lower: pick(lower, rows),
    upper: pick(upper, rows),
  });
  const weights = observations.multipliers && pick(observations.multipliers, rows);
  const unit = weights && outcome.weights?.kind === "sampling" ? mean(weights) : 1;
  return {
    response: takeResponse(response, rows),
    ...(weights && { multipliers: weights.map((weight) => weight / unit) }),
    ...(censoring && { censoring: ranges(censoring) }),
    ...(truncation && { truncation: ranges(truncation) }),
  };
}

/** Clusters that were drawn whole. One that was drawn twice becomes two. */
export interface Copies {
  /** Of each of the model's own rows. */
  readonly clusterOfRow: Int32Array;
  /** For each row of the sample: the draw that brought it, counted from 0. */
  readonly drawOfRow: Int32Array;
}

function liesWithin(tiles: Int32Array, count: number, clusterOfRow: Int32Array): boolean {
  const home = new Int32Array(count);
  for (const [i, tile] of tiles.entries()) home[tile] = clusterOfRow[i];
  return tiles.every((tile, i) => home[tile] === clusterOfRow[i]);
}

/** The term with one level for each of `origins`, which index its own. */
function withLevels(term: GroupTerm, origins: Int32Array): GroupTerm {
  const penalties = term.penalties.map((penalty) => {
    const members = new Set(penalty.tiles);
    return { ...penalty, tiles: [...origins.keys()].filter((k) => members.has(origins[k])) };
  });
  if (origins.length < 2 || penalties.some(({ tiles }) => tiles.length === 0))
    throw new InputError(`Too few groups of ${term.label} are left.`);
  const { coefficients, tileSize, levels } = term;
  return {
    ...term,
    penalties,
    levels: Array.from(origins, (tile) => levels[tile]),
    coefficients: [...origins].flatMap((k) => coefficients.slice(k * tileSize, (k + 1) * tileSize)),
  };
}

/** With its coefficients counted from 0. Levels that lie within a cluster are copied with it, and others are shared. */
function regroup(
  term: GroupTerm,
  loading: Loading,
  rows: Int32Array,
  copies?: Copies,
): { term: Term; loading: Loading } {
  const { width } = loading;
  const count = term.levels.length;
  const own = tileOfRow(loading);
  const keys = [{ codes: pick(own, rows), count }];
  if (copies && liesWithin(own, count, copies.clusterOfRow))
    keys.push({ codes: copies.drawOfRow, count: (copies.drawOfRow.at(-1) ?? 0) + 1 });
  const tiles = crossCodes(keys, rows.length);
  const source = pick(loading.index, rows);
  const distinct = crossCodes([tiles, { codes: source, count: loading.start.length }], rows.length);
  const values = new Float64Array(distinct.count * width);
  for (const [d, row] of distinct.firstRow.entries())
    for (let k = 0; k < width; k++) values[d * width + k] = loading.values[source[row] * width + k];
  const start = distinct.firstRow.map((row) => tiles.codes[row] * width);
  return {
    term: withLevels(term, pick(keys[0].codes, tiles.firstRow)),
    loading: { ...loading, first: 0, start, values, index: distinct.codes },
  };
}

/** The model on these rows, which may repeat. Group terms keep only the levels that occur. */
export function resampledModel(model: Model, rows: Int32Array, copies?: Copies): Model {
  const taken = takeRows(model.rows, rows);
  let size = 0;
  const parts = model.blocks.map((block, k) => {
    const { term, loading } = isGroupTerm(block.term)
      ? regroup(block.term, model.rows.loadings[k], rows, copies)
      : { term: block.term, loading: taken.loadings[k] };
    const first = size;
    size += term.coefficients.length;
    const start = loading.start.map((j) => (loading.map ? j : j - loading.first + first));
    return { block: { ...block, term, first }, loading: { ...loading, first, start } };
  });
  const blocks = parts.map(({ block }) => block);
  return {
    ...model,
    size,
    blocks,
    designs: model.designs.map((design, k) => ({
      ...design,
      terms: blocks.filter(({ predictor }) => predictor === k).map(({ term }) => term),
    })),
    observations: takeObservations(model, rows),
    rows: { ...taken, loadings: parts.map(({ loading }) => loading) },
  };
}
