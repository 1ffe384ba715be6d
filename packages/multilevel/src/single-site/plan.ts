// Which moves a sweep makes. Every one acts on the model's own coefficients, so they combine freely.

import { type CovariancePenalty, isGroupTerm, isLinearTerm } from "@partialpool/formula";
import { columnOf, type Matrix } from "@partialpool/linalg";
import type { Model } from "@partialpool/regression";
import {
  type Block,
  denseColumns,
  type Scale,
  scalesOf,
  squeezed,
  tileOfRow,
} from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { orthogonalise } from "../orthogonal.js";

export interface PlanOptions {
  /** The grouping at which to centre hierarchically. The columns that are constant in its groups are found. */
  readonly centre?: string;
  /** Walks along orthogonal combinations of all unpooled columns, or of those named, in this order. */
  readonly orthogonalise?: boolean | readonly string[];
}

/** A random walk that moves `coefficients` in proportion to `weights`, and so a predictor by `column`. */
export interface Direction {
  readonly predictor: number;
  readonly coefficients: readonly number[];
  readonly weights: Float64Array;
  readonly column: Float64Array;
}

interface Unpooled {
  readonly name: string;
  readonly predictor: number;
  readonly coefficient: number;
  readonly column: Float64Array;
}

export interface Grouping {
  readonly block: Block;
  readonly tileOfRow: Int32Array;
  readonly covariates: Matrix;
  readonly scales: readonly (Scale & { readonly penalty: CovariancePenalty })[];
  readonly centred: readonly Centred[];
}

/** An unpooled column that is, within each group, a multiple of the covariate at `position`. */
export interface Centred {
  readonly coefficient: number;
  readonly position: number;
  readonly multiples: Float64Array;
}

export interface Plan {
  readonly directions: readonly Direction[];
  readonly groupings: readonly Grouping[];
}

function multiplesOf(
  column: Float64Array,
  covariate: Float64Array,
  tiles: Int32Array,
  count: number,
): Float64Array | undefined {
  const multiples = new Float64Array(count);
  for (let i = 0; i < column.length; i++)
    if (covariate[i] !== 0) multiples[tiles[i]] = column[i] / covariate[i];
  const exact = column.every(
    (value, i) => Math.abs(value - multiples[tiles[i]] * covariate[i]) <= 1e-14 * Math.abs(value),
  );
  return exact ? multiples : undefined;
}

function groupingsOf(model: Model, unpooled: readonly Unpooled[], centre?: string): Grouping[] {
  const taken = new Set<number>();
  return model.blocks.flatMap((block, k) => {
    const { term, predictor } = block;
    if (isLinearTerm(term)) return [];
    if (!isGroupTerm(term))
      throw new InputError(`The single-site engine cannot fit ${term.label}. Use the mcmc engine.`);
    const loading = model.rows.loadings[k];
    const [tiles, covariates] = [tileOfRow(loading), denseColumns(loading)];
    const centred: Centred[] = [];
    for (let position = 0; term.label === centre && position < term.tileSize; position++) {
      const covariate = columnOf(covariates, position);
      for (const { coefficient, column } of unpooled.filter((c) => c.predictor === predictor)) {
        const multiples = multiplesOf(column, covariate, tiles, term.levels.length);
        if (!multiples || taken.has(coefficient)) continue;
        taken.add(coefficient);
        centred.push({ coefficient, position, multiples });
      }
    }
    const scales = scalesOf(model).filter((scale) => scale.block === block) as Grouping["scales"];
    return { block, tileOfRow: tiles, covariates, scales, centred };
  });
}

function named(unpooled: readonly Unpooled[], names: readonly string[]): Unpooled[] {
  return names.map((name) => {
    const found = unpooled.find((column) => squeezed(column.name) === squeezed(name));
    if (found) return found;
    const known = unpooled.map((column) => column.name);
    throw new InputError(
      `There is no coefficient "${name}" to orthogonalise. Choose from ${listLabels(known, 30)}.`,
    );
  });
}

function orthogonalDirections(chosen: readonly Unpooled[]): Direction[] {
  if (chosen.length === 0) return [];
  const { columns, transform } = orthogonalise(
    chosen.map(({ column }) => column),
    chosen.map(({ name }) => name),
  );
  return chosen.map(({ predictor }, j) => ({
    predictor,
    coefficients: chosen.slice(0, j + 1).map(({ coefficient }) => coefficient),
    weights: columnOf(transform, j).subarray(0, j + 1),
    column: columnOf(columns, j),
  }));
}

export function planOf(model: Model, { centre, orthogonalise: wanted = false }: PlanOptions): Plan {
  const unpooled = model.blocks.flatMap(({ term, first, predictor, prefix }, k): Unpooled[] => {
    if (!isLinearTerm(term)) return [];
    const columns = denseColumns(model.rows.loadings[k]);
    return term.coefficients.map((name, j) => ({
      name: prefix + name,
      predictor,
      coefficient: first + j,
      column: columnOf(columns, j),
    }));
  });
  const groupings = groupingsOf(model, unpooled, centre);
  const centred = new Set(groupings.flatMap((g) => g.centred.map((c) => c.coefficient)));
  if (centre !== undefined && centred.size === 0) {
    const labels = [...new Set(groupings.map(({ block }) => block.term.label))];
    throw new InputError(
      labels.includes(centre)
        ? `No unpooled column is constant within ${centre}, so there is nothing to centre. Add an intercept.`
        : `There is no grouping "${centre}" to centre at. The model has ${listLabels(labels) || "none"}.`,
    );
  }
  // Centred columns go first, so that the others are made orthogonal to them.
  const isCentred = ({ coefficient }: Unpooled): number => Number(centred.has(coefficient));
  const chosen =
    wanted === true
      ? unpooled.toSorted((a, b) => isCentred(b) - isCentred(a))
      : named(unpooled, wanted || []);
  const sets = [
    ...model.starts.map((_, k) => chosen.filter(({ predictor }) => predictor === k)),
    ...unpooled.filter((column) => !chosen.includes(column)).map((column) => [column]),
  ];
  const directions = sets
    .flatMap(orthogonalDirections)
    .filter(({ coefficients }) => !centred.has(coefficients.at(-1) as number));
  return { directions, groupings };
}
