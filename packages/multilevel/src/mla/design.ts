// A sample of the two-level model: the data, or a replicate of them.
import type { Matrix } from "@partialpool/linalg";
import type { Coding } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { fromColumns } from "../two-level/matrices.js";
import { groupMeans, type MlaData } from "./data.js";
import type { Equations } from "./language/equations.js";

/** The predictors, with one value for each case. */
export interface Design {
  readonly equations: Equations;
  readonly groups: Coding;
  /** What each B multiplies. */
  readonly level1: readonly Float64Array[];
  /** What each G multiplies in its equation: a group mean, or 1. */
  readonly level2: readonly Float64Array[];
}

export interface Sample {
  readonly design: Design;
  readonly y: Float64Array;
}

export function sampleOf({ columns, groups }: MlaData, equations: Equations): Sample {
  const y = columns[equations.outcome - 1];
  const ones = y.map(() => 1);
  const level1 = equations.betas.map(({ variable }) => (variable ? columns[variable - 1] : ones));
  const level2 = equations.gammas.map(({ variable }) =>
    variable ? pick(groupMeans(columns[variable - 1], groups), groups.codes) : ones,
  );
  return { design: { equations, groups, level1, level2 }, y };
}

/** X, with the level-2 equations substituted. */
export function fixedColumns({ equations, level1, level2 }: Design): Float64Array[] {
  return equations.gammas.map(({ beta }, g) =>
    level2[g].map((value, i) => value * level1[beta][i]),
  );
}

/** Z */
export function randomColumns({ equations, level1, groups }: Design): Matrix {
  return fromColumns(
    groups.codes.length,
    equations.effects.map(({ beta }) => level1[beta]),
  );
}

/** These cases, which may repeat, in these groups. Level-2 predictors keep their values. */
export function takeCases({ design, y }: Sample, rows: Int32Array, groups: Coding): Sample {
  const take = (columns: readonly Float64Array[]): Float64Array[] =>
    columns.map((column) => pick(column, rows));
  return {
    design: { ...design, groups, level1: take(design.level1), level2: take(design.level2) },
    y: pick(y, rows),
  };
}

/** The outcome less Xγ. */
export function totalResiduals({ design, y }: Sample, gamma: Float64Array): Float64Array {
  const { equations, level1, level2 } = design;
  const residuals = y.slice();
  equations.gammas.forEach(({ beta }, g) => {
    for (let i = 0; i < y.length; i++) residuals[i] -= gamma[g] * level2[g][i] * level1[beta][i];
  });
  return residuals;
}

/** Adds `sign` × Z u to `out`, for effects with one row for each group. */
export function addGroupEffects(
  { equations, level1, groups }: Design,
  effects: Matrix,
  sign: number,
  out: Float64Array,
): Float64Array {
  equations.effects.forEach(({ beta }, a) => {
    for (let i = 0; i < out.length; i++)
      out[i] += sign * level1[beta][i] * effects.data[groups.codes[i] + a * effects.rows];
  });
  return out;
}
