// Finds the terms that lie on a higher level: those whose columns are a group effect's column times
// something that is constant within groups. It looks at the columns, so it needs no compound formula.
import { isLinearTerm } from "@partialpool/formula";
import { type Block, coefficientsOf, type Model } from "./model.js";
import type { Loading } from "./rows.js";

/** Some coefficients of one term, and their columns on the rows of one level. */
export interface Unit {
  /** The index of the term's block. */
  readonly block: number;
  /** In the model. The loading counts them from 0. */
  readonly coefficients: readonly number[];
  readonly loading: Loading;
}

/** One effect of a group term. */
export interface GroupEquation {
  readonly block: number;
  readonly position: number;
  readonly groups: number;
  /** For each row: its group, and the effect's column. */
  readonly groupOf: Int32Array;
  readonly column: Float64Array;
  /** For each group: the row in which that column is largest. */
  readonly witness: Int32Array;
}

export const isGrouped = ({ term }: Block): boolean => term.penalties[0]?.kind === "covariance";

/** A whole term on the rows of the data. */
export function unitOf({ blocks, rows }: Model, block: number): Unit {
  const loading = rows.loadings[block];
  const start = loading.map ? loading.start : loading.start.map((j) => j - loading.first);
  return {
    block,
    coefficients: coefficientsOf(blocks[block]),
    loading: { ...loading, first: 0, start },
  };
}

export function equationsOf(model: Model, block: number): GroupEquation[] {
  const { loading, coefficients } = unitOf(model, block);
  const { width, index, start, values } = loading;
  const groupOf = index.map((d) => start[d] / width);
  return Array.from({ length: width }, (_, position) => {
    const column = Float64Array.from(index, (d) => values[d * width + position]);
    const witness = new Int32Array(coefficients.length / width).fill(-1);
    for (const [i, g] of groupOf.entries())
      if (witness[g] < 0 || Math.abs(column[i]) > Math.abs(column[witness[g]])) witness[g] = i;
    return { block, position, groups: witness.length, groupOf, column, witness };
  });
}

/** These columns of a loading with one row for each group, if they lie on the equation's level. */
export function lifted(
  loading: Loading,
  columns: readonly number[],
  { groupOf, column, witness }: GroupEquation,
): Loading | undefined {
  const { width, index, start, values } = loading;
  if (witness.includes(-1)) return undefined;
  const own = Float64Array.from({ length: witness.length * columns.length }, (_, p) => {
    const i = witness[Math.floor(p / columns.length)];
    return column[i] === 0 ? 0 : values[index[i] * width + columns[p % columns.length]] / column[i];
  });
  const agrees = (g: number, i: number): boolean =>
    start[index[i]] === start[index[witness[g]]] &&
    columns.every((j, k) => {
      const value = values[index[i] * width + j];
      return Math.abs(value - column[i] * own[g * columns.length + k]) <= 1e-12 * Math.abs(value);
    });
  if (!groupOf.every(agrees)) return undefined;
  return {
    ...loading,
    width: columns.length,
    values: own,
    start: witness.map((i) => start[index[i]]),
    index: witness.map((_, g) => g),
  };
}

/** Each term, or set of unpooled columns, that lies on a higher level, with the highest equation that holds it. */
export function higherUnits(model: Model): { unit: Unit; equation: GroupEquation }[] {
  const { blocks } = model;
  const all = [...blocks.keys()]
    .flatMap((k) => (isGrouped(blocks[k]) ? equationsOf(model, k) : []))
    .sort((a, b) => a.groups - b.groups);
  return blocks.flatMap((block, k) => {
    const { term, predictor, times, first } = block;
    // What is added to a smooth that is scaled by group, a group's own effect cannot take back.
    if (blocks.some((other) => other.times === first)) return [];
    const groups = isGrouped(block) ? term.coefficients.length / term.tileSize : 0;
    const equations = all.filter((equation) => {
      const other = blocks[equation.block];
      return other.predictor === predictor && other.times === times && equation.groups > groups;
    });
    const unit = unitOf(model, k);
    const columns = Array.from({ length: unit.loading.width }, (_, j) => j);
    const homeOf = (own: readonly number[]): GroupEquation | undefined =>
      equations.find((equation) => lifted(unit.loading, own, equation));
    const homes = isLinearTerm(term)
      ? columns.map((j) => homeOf([j]))
      : new Array(columns.length).fill(homeOf(columns));
    return equations
      .filter((equation) => homes.includes(equation))
      .map((equation) => {
        const own = columns.filter((j) => homes[j] === equation);
        const coefficients = isLinearTerm(term) ? own.map((j) => first + j) : unit.coefficients;
        return {
          equation,
          unit: { block: k, coefficients, loading: lifted(unit.loading, own, equation) as Loading },
        };
      });
  });
}
