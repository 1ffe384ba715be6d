import { checkLength } from "../factor.js";
import { addScaled, dot } from "../vector.js";
import { columnOf, type Matrix, matrix } from "./matrix.js";

export interface QR {
  readonly rank: number;
  /** The independent columns, in their original order. */
  readonly kept: readonly number[];
  /** The columns that are combinations of earlier ones. */
  readonly aliased: readonly number[];
  /** Upper-triangular factor of the kept columns, `rank` × `rank`. */
  readonly upper: Matrix;
  /** Least-squares coefficients, one per column, with zero for aliased columns. */
  solve(b: Float64Array): Float64Array;
}

/** The Euclidean norm, scaled so that squares neither overflow nor vanish. */
function norm(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  if (largest === 0) return 0;
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/**
 * Rank-revealing Householder QR. A column is pivoted out when the part of it that earlier columns
 * do not explain is below `tolerance` times its own norm. The decision is thus free of units, and
 * among collinear columns the first stays, as a regression's intercept should.
 */
export function qr(a: Matrix, { tolerance = 1e-7 }: { tolerance?: number } = {}): QR {
  const bad = a.data.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new RangeError(
      `QR needs finite entries: row ${bad % a.rows}, column ${Math.floor(bad / a.rows)} is ${a.data[bad]}.`,
    );
  }
  const work = matrix(a.rows, a.columns, a.data.slice());
  const kept: number[] = [];
  const aliased: number[] = [];
  const diagonal: number[] = [];
  // Reflector k is a unit vector, stored from row k down in the column that it reduced.
  const reflectors: Float64Array[] = [];
  const reflect = (x: Float64Array): void => {
    reflectors.forEach((v, k) => {
      const tail = x.subarray(k);
      addScaled(tail, -2 * dot(v, tail), v);
    });
  };

  for (let j = 0; j < a.columns; j++) {
    const column = columnOf(work, j);
    const whole = norm(column);
    reflect(column);
    const v = column.subarray(kept.length);
    const rest = norm(v);
    if (rest <= tolerance * whole) {
      aliased.push(j);
      continue;
    }
    const pivot = v[0] > 0 ? -rest : rest;
    v[0] -= pivot;
    const length = norm(v);
    for (let i = 0; i < v.length; i++) v[i] /= length;
    reflectors.push(v);
    diagonal.push(pivot);
    kept.push(j);
  }

  const rank = kept.length;
  const upper = matrix(rank, rank);
  kept.forEach((j, k) => {
    upper.data.set(columnOf(work, j).subarray(0, k), k * rank);
    upper.data[k + k * rank] = diagonal[k];
  });

  function solve(b: Float64Array): Float64Array {
    checkLength(b, a.rows);
    const rotated = b.slice();
    reflect(rotated);
    const solution = new Float64Array(a.columns);
    for (let k = rank - 1; k >= 0; k--) {
      solution[kept[k]] = rotated[k] / diagonal[k];
      addScaled(rotated.subarray(0, k), -solution[kept[k]], columnOf(upper, k));
    }
    return solution;
  }
  return { rank, kept, aliased, upper, solve };
}
