// The effects of a nested normal model given the data, from the top level down.
import { pairIndex } from "@partialpool/distributions/internal";
import { type Matrix, matrix } from "@partialpool/linalg";
import type { CovarianceRoot, Gls, NestedNormal, Tier } from "./normal.js";

/** With P = V⁻¹, or under REML the projection that also removes X. */
export interface LevelEffects {
  /** For each unit, the conditional means of all the effects in its path, its own last. */
  readonly means: Float64Array;
  /** For each unit, their conditional covariance with the whole path, laid out as `Tier.products`. */
  readonly covariances: Float64Array;
  /** Σ t tᵀ over the units, for t = ZᵀV⁻¹r. */
  readonly squares: Matrix;
  /** Σ ZᵀPZ. The deviance's gradient in Ω is this less `squares`. */
  readonly traces: Matrix;
}

function covarianceOf({ factor: { rows, columns, data }, signs }: CovarianceRoot): Float64Array {
  const covariance = new Float64Array(rows * rows);
  for (let k = 0; k < columns; k++)
    for (let a = 0; a < rows; a++)
      for (let b = 0; b < rows; b++)
        covariance[a + b * rows] += (signs?.[k] ?? 1) * data[a + k * rows] * data[b + k * rows];
  return covariance;
}

/** The coefficients of a path's columns, −1 for y, and their packed covariance. */
interface Path {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  /** Entries before this one are known exactly. */
  readonly firstUncertain: number;
}

function descendTo(
  { shared, fixed }: NestedNormal,
  { units, parent, from, to, stride, products }: Tier,
  omega: Float64Array,
  { mean, covariance, firstUncertain }: Path,
  above: LevelEffects | undefined,
  kept: boolean,
): LevelEffects {
  const [top, q] = [1 + fixed.columns, to - from];
  const inherited = pairIndex(from, 0) - shared;
  const means = new Float64Array(kept ? units * (to - top) : 0);
  const covariances = new Float64Array(kept ? units * stride : 0);
  const [squares, traces] = [matrix(q, q), matrix(q, q)];
  const t = new Float64Array(q);
  const carried = new Float64Array(q * from);
  const information = new Float64Array(q * q);
  for (let unit = 0; unit < units; unit++) {
    if (above) {
      const holder = parent[unit];
      for (let a = top; a < from; a++) mean[a] = above.means[holder * (from - top) + a - top];
      for (let e = 0; e < inherited; e++)
        covariance[shared + e] = above.covariances[holder * inherited + e];
    }
    for (let a = 0; a < q; a++) {
      const row = unit * stride + pairIndex(from + a, 0) - shared;
      let total = 0;
      for (let c = 0; c < from; c++) total -= products[row + c] * mean[c];
      t[a] = total;
      for (let c = firstUncertain; c < from; c++) {
        total = 0;
        for (let d = firstUncertain; d < from; d++)
          total += products[row + d] * covariance[pairIndex(c, d)];
        carried[a * from + c] = total;
      }
      for (let b = 0; b <= a; b++) {
        total = products[row + from + b];
        for (let c = firstUncertain; c < from; c++)
          total -= products[row + c] * carried[b * from + c];
        information[a + b * q] = information[b + a * q] = total;
      }
    }
    for (let a = 0; a < q; a++) {
      for (let b = 0; b < q; b++) {
        squares.data[a + b * q] += t[a] * t[b];
        traces.data[a + b * q] += information[a + b * q];
      }
    }
    if (!kept) continue;
    for (let a = 0; a < q; a++) {
      const row = pairIndex(from + a, 0);
      mean[from + a] = 0;
      for (let c = 0; c < from + a + 1; c++)
        covariance[row + c] = c < from ? 0 : omega[a + (c - from) * q];
      for (let b = 0; b < q; b++) {
        const weight = omega[a + b * q];
        mean[from + a] += weight * t[b];
        for (let c = firstUncertain; c < from; c++)
          covariance[row + c] -= weight * carried[b * from + c];
        for (let c = 0; c <= a; c++)
          for (let d = 0; d < q; d++)
            covariance[row + from + c] -= weight * information[b + d * q] * omega[d + c * q];
      }
    }
    for (let a = top; a < to; a++) means[unit * (to - top) + a - top] = mean[a];
    for (let e = 0; e < stride; e++) covariances[unit * stride + e] = covariance[shared + e];
  }
  return { means, covariances, squares, traces };
}

/**
 * Must follow the `solve` that gave `gls`. If `restricted`, the uncertainty of β counts too. With
 * `sumsOnly`, which is all that a gradient needs, the lowest level has no means or covariances.
 */
export function conditionalEffects(
  nested: NestedNormal,
  { roots, beta, factor }: Pick<Gls, "roots" | "beta" | "factor">,
  restricted: boolean,
  { sumsOnly = false }: { sumsOnly?: boolean } = {},
): LevelEffects[] {
  const p = beta.length;
  const size = nested.tiers.at(-1)?.to ?? 1 + p;
  const mean = new Float64Array(size);
  const covariance = new Float64Array(pairIndex(size, 0));
  const inverse = restricted ? factor.inverse().data : undefined;
  mean[0] = -1;
  for (let a = 0; a < p; a++) {
    mean[1 + a] = beta[a] - nested.pivot[a];
    for (let b = 0; inverse && b <= a; b++)
      covariance[pairIndex(1 + a, 1 + b)] = inverse[a + b * p];
  }
  const path = { mean, covariance, firstUncertain: restricted ? 1 : 1 + p };
  const levels: LevelEffects[] = [];
  for (const [level, tier] of nested.tiers.entries()) {
    const kept = !sumsOnly || level + 1 < nested.tiers.length;
    levels.push(descendTo(nested, tier, covarianceOf(roots[level]), path, levels.at(-1), kept));
  }
  return levels;
}

function effectColumns({ tiers }: NestedNormal): Float64Array[] {
  return tiers.flatMap(({ covariates: { rows, columns, data } }) =>
    Array.from({ length: columns }, (_, a) => data.subarray(a * rows, (a + 1) * rows)),
  );
}

/** Adds each row's Σ z b, at the conditional means, to `out`. */
export function addEffects(
  nested: NestedNormal,
  levels: readonly LevelEffects[],
  out: Float64Array,
): Float64Array {
  const [lowest, found] = [nested.tiers.at(-1), levels.at(-1)];
  if (!lowest || !found) return out;
  effectColumns(nested).forEach((z, a, { length }) => {
    for (let i = 0; i < z.length; i++)
      out[i] += z[i] * found.means[lowest.unitOfRow[i] * length + a];
  });
  return out;
}

/** Each row's conditional variance of Σ z b or, given the covariance of β, of xβ + Σ z b. */
export function fittedVariances(
  nested: NestedNormal,
  levels: readonly LevelEffects[],
  ofBeta?: Matrix,
): Float64Array {
  const { fixed, shared } = nested;
  const { rows, columns: p } = fixed;
  const [lowest, found] = [nested.tiers.at(-1), levels.at(-1)];
  const columns = [
    ...Array.from({ length: p }, (_, a) => fixed.data.subarray(a * rows, (a + 1) * rows)),
    ...effectColumns(nested),
  ];
  const out = new Float64Array(rows);
  for (let a = ofBeta ? 0 : p; a < columns.length; a++) {
    for (let b = ofBeta ? 0 : p; b <= a; b++) {
      const [left, right, count] = [columns[a], columns[b], a === b ? 1 : 2];
      const at = pairIndex(1 + a, 1 + b) - shared;
      for (let i = 0; i < rows; i++) {
        const entry =
          at >= 0 && lowest && found
            ? found.covariances[lowest.unitOfRow[i] * lowest.stride + at]
            : (ofBeta as Matrix).data[a + b * p];
        out[i] += count * entry * left[i] * right[i];
      }
    }
  }
  return out;
}
