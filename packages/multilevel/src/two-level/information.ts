// M_kl = tr(V⁻¹ G_k V⁻¹ G_l) for G = ∂V/∂ψ: twice the expected information of the variance
// parameters. With N = ZᵀV⁻¹Z, R = I − ΩN and K = RΩ, a group's V⁻¹ is W − W Z K Zᵀ W, so the work
// is linear in its size and Ω is never inverted.
import {
  addScaled,
  dot,
  identity,
  type Matrix,
  matrix,
  multiply,
  transpose,
} from "@partialpool/linalg";
import { type Entry, entryOf, product } from "./matrices.js";
import type { TwoLevel } from "./model.js";

/** An entry off the diagonal stands in Ω twice. */
export const multiplicity = ([a, b]: Entry): number => (a === b ? 1 : 2);

/**
 * For the `entries` of Ω, then the level-1 parameters, whose `slopes` are those of each row's variance.
 * It must follow the model's `solve` at these weights and this Ω.
 */
export function varianceInformation(
  model: TwoLevel,
  covariance: Matrix,
  entries: readonly Entry[],
  weights: Float64Array,
  slopes: readonly Float64Array[],
): Matrix {
  const { codes, count } = model.groups;
  const { rows, columns: q, data: z } = model.random;
  const [first, size] = [entries.length, entries.length + slopes.length];
  const result = matrix(size, size);
  const add = (k: number, l: number, value: number): void => {
    result.data[k + l * size] += value;
    if (k !== l) result.data[l + k * size] += value;
  };
  const groups = Array.from({ length: count }, (_, group) => {
    const seen = model.blockOf(group);
    const left = matrix(q, q, addScaled(identity(q).data, -1, multiply(covariance, seen).data));
    // Σ slope × w² z zᵀ, for each level-1 parameter.
    const sums = slopes.map(() => matrix(q, q));
    return { seen, left, conditional: multiply(left, covariance), sums };
  });

  for (let i = 0; i < rows; i++) {
    const { conditional, sums } = groups[codes[i]];
    const squared = weights[i] ** 2;
    let leverage = 0;
    for (let e = 0; e < q * q; e++) {
      const outer = z[i + (e % q) * rows] * z[i + Math.floor(e / q) * rows];
      leverage += weights[i] * outer * conditional.data[e];
      for (let k = 0; k < slopes.length; k++) sums[k].data[e] += slopes[k][i] * squared * outer;
    }
    for (let k = 0; k < slopes.length; k++)
      for (let l = 0; l <= k; l++)
        add(first + k, first + l, slopes[k][i] * slopes[l][i] * squared * (1 - 2 * leverage));
  }

  for (const { seen, left, conditional, sums } of groups) {
    const n = (a: number, b: number): number => entryOf(seen, [a, b]);
    entries.forEach(([a, b], k) => {
      for (const [l, [c, d]] of entries.slice(0, k + 1).entries()) {
        const both = (multiplicity([a, b]) * multiplicity([c, d])) / 2;
        add(k, l, both * (n(a, c) * n(b, d) + n(a, d) * n(b, c)));
      }
    });
    sums.forEach((own, k) => {
      const across = product(transpose(left), own, left);
      for (const [l, entry] of entries.entries())
        add(first + k, l, multiplicity(entry) * entryOf(across, entry));
      const within = product(conditional, own, conditional);
      for (let l = 0; l <= k; l++) add(first + k, first + l, dot(within.data, sums[l].data));
    });
  }
  return result;
}

/** The rows and columns with these indices. */
export function principalPart({ rows, data }: Matrix, kept: readonly number[]): Matrix {
  const entries = kept.flatMap((l) => kept.map((k) => data[k + l * rows]));
  return matrix(kept.length, kept.length, Float64Array.from(entries));
}
