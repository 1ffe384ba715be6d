// What the changes of basis share.
import {
  addScaled,
  type Matrix,
  matrix,
  multiply,
  symmetricEigen,
  toDense,
} from "@partialpool/linalg";
import { columnRange, congruence, trace } from "../algebra.js";
import type { Basis, MappedBasis } from "../basis.js";
import { mapOf } from "../evaluate.js";
import { penalties } from "../penalties.js";

export interface DensePenalty {
  readonly matrix: Matrix;
  readonly rank: number;
}

export function densePenalties(basis: Basis): DensePenalty[] {
  return penalties(basis).map(({ matrix, rank }) => ({ matrix: toDense(matrix), rank }));
}

/** The sum of the penalties, each scaled to trace 1 so that none drowns the others. */
export function totalPenalty(basis: Basis, parts: readonly DensePenalty[]): DensePenalty {
  const total = matrix(basis.size, basis.size);
  for (const part of parts) {
    if (part.rank > 0) addScaled(total.data, 1 / trace(part.matrix), part.matrix.data);
  }
  return { matrix: total, rank: basis.size - basis.unpenalised };
}

/** An orthonormal basis of the coefficients that a penalty ignores. */
export function nullSpace({ matrix: penalty, rank }: DensePenalty): Matrix {
  return rank === penalty.rows
    ? matrix(rank, 0)
    : columnRange(symmetricEigen(penalty).vectors, rank);
}

/** The functions of `basis` times `map`, with the penalties that go with the new coefficients. */
export function mapped(
  basis: Basis,
  map: Matrix,
  newPenalties: readonly DensePenalty[],
  unpenalised: number,
): MappedBasis {
  const isMapped = basis.kind === "mapped";
  return {
    kind: "mapped",
    size: map.columns,
    covariates: basis.covariates,
    unpenalised,
    inner: isMapped ? basis.inner : basis,
    map: Array.from((isMapped ? multiply(mapOf(basis), map) : map).data),
    penalties: newPenalties.map(({ matrix, rank }) => ({ entries: Array.from(matrix.data), rank })),
  };
}

/** `mapped` for an invertible map, which changes no function's roughness. */
export function reparameterised(basis: Basis, map: Matrix): MappedBasis {
  const carried = densePenalties(basis).map(({ matrix, rank }) => ({
    matrix: congruence(matrix, map),
    rank,
  }));
  return mapped(basis, map, carried, basis.unpenalised);
}
