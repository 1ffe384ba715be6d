// The linear model y = Xβ + Σ Z b + e with nested normal effects and V = W⁻¹ + Σ Z Ω Zᵀ.
//
// A row's path is (y, x, z of the top level, …, z of its own unit). Each unit keeps the products
// of the path's columns through its own V⁻¹. Adding one effect to V changes them by rank one
// (Sherman and Morrison 1950), so nothing is inverted, and Ω may be singular or even indefinite.
// Symmetric matrices over a path are packed by `pairIndex`, which makes the parent's a prefix.
import { pairIndex } from "@partialpool/distributions/internal";
import {
  cholesky,
  columnOf,
  type DenseCholesky,
  dot,
  type Matrix,
  matrix,
  symmetricEigen,
} from "@partialpool/linalg";
import type { Level } from "../model/nesting.js";

/** Ω = Σₖ signs[k] fₖ fₖᵀ over the columns of `factor`. Negative signs come last. */
export interface CovarianceRoot {
  readonly factor: Matrix;
  /** Default: all positive. */
  readonly signs?: Float64Array;
}

export function rootOf(covariance: Matrix): CovarianceRoot {
  const { values, vectors } = symmetricEigen(covariance);
  const data = vectors.data.map(
    (entry, k) => entry * Math.sqrt(Math.abs(values[Math.floor(k / vectors.rows)])),
  );
  return { factor: { ...vectors, data }, signs: values.map(Math.sign) };
}

/** Generalised least squares at given covariances. */
export interface Gls {
  readonly roots: readonly CovarianceRoot[];
  readonly beta: Float64Array;
  /** Of XᵀV⁻¹X. */
  readonly factor: DenseCholesky;
  /** log |V| + log |W| */
  readonly logDeterminant: number;
  /** rᵀV⁻¹r */
  readonly squares: number;
}

/** A level's place in the path, and its units' products. */
export interface Tier extends Level {
  /** Its effects are entries `from` to `to` − 1 of the path. */
  readonly from: number;
  readonly to: number;
  /** The numbers kept for a unit: the packed rows of all the z's in its path. */
  readonly stride: number;
  readonly products: Float64Array;
}

export class NestedNormal {
  readonly tiers: readonly Tier[];
  /** The packed entries of y and x, which are summed over all units. */
  readonly shared: number;
  /** The coefficients whose fit was taken from y. */
  pivot: Float64Array;
  private readonly columns: readonly Float64Array[];
  /** The products through W alone: the shared ones, and those of the lowest units. */
  private readonly sharedSums: Float64Array;
  private readonly unitSums: Float64Array;
  private readonly work: Float64Array;
  private readonly along: Float64Array;

  constructor(
    readonly fixed: Matrix,
    levels: readonly Level[],
  ) {
    let to = 1 + fixed.columns;
    this.shared = pairIndex(to, 0);
    this.tiers = levels.map(({ units, unitOfRow, parent, covariates }) => {
      const from = to;
      to += covariates.columns;
      const stride = pairIndex(to, 0) - this.shared;
      const products = new Float64Array(units * stride);
      return { units, unitOfRow, parent, covariates, from, to, stride, products };
    });
    this.columns = [
      new Float64Array(fixed.rows),
      ...[fixed, ...levels.map(({ covariates }) => covariates)].flatMap((block) =>
        Array.from({ length: block.columns }, (_, j) => columnOf(block, j)),
      ),
    ];
    this.pivot = new Float64Array(fixed.columns);
    this.sharedSums = new Float64Array(this.shared);
    this.unitSums = new Float64Array(this.tiers.at(-1)?.products.length ?? 0);
    this.work = new Float64Array(pairIndex(to, 0));
    this.along = new Float64Array(to);
  }

  /** Reads the rows. Products lose digits when means are large, so `pivot` should be near β. */
  observe(y: Float64Array, pivot: Float64Array, weights?: Float64Array): void {
    const { columns, shared, sharedSums, unitSums } = this;
    const lowest = this.tiers.at(-1);
    const residual = columns[0];
    this.pivot = pivot;
    residual.set(y);
    pivot.forEach((coefficient, j) => {
      const x = columns[1 + j];
      for (let i = 0; i < x.length; i++) residual[i] -= coefficient * x[i];
    });
    unitSums.fill(0);
    const weighted = new Float64Array(weights?.length ?? 0);
    columns.forEach((column, a) => {
      for (let i = 0; weights && i < weights.length; i++) weighted[i] = weights[i] * column[i];
      const left = weights ? weighted : column;
      for (let b = 0; b <= a; b++) {
        const [right, at] = [columns[b], pairIndex(a, b) - shared];
        if (at < 0 || !lowest) {
          sharedSums[at + shared] = dot(left, right);
          continue;
        }
        const { unitOfRow, stride } = lowest;
        for (let i = 0; i < left.length; i++)
          unitSums[unitOfRow[i] * stride + at] += left[i] * right[i];
      }
    });
  }

  /** `undefined` if V or XᵀV⁻¹X is not positive definite. */
  solve(roots: readonly CovarianceRoot[]): Gls | undefined {
    const { tiers, work } = this;
    work.set(this.sharedSums);
    tiers.at(-1)?.products.set(this.unitSums);
    let logDeterminant = 0;
    for (let level = tiers.length - 1; level >= 0; level--)
      logDeterminant += this.absorb(tiers[level], roots[level], tiers[level - 1]);
    const p = this.fixed.columns;
    const information = matrix(p, p);
    const score = new Float64Array(p);
    for (let a = 0; a < p; a++) {
      score[a] = work[pairIndex(a + 1, 0)];
      for (let b = 0; b <= a; b++) information.data[a + b * p] = work[pairIndex(a + 1, b + 1)];
    }
    const factor = Number.isFinite(logDeterminant) ? cholesky(information) : undefined;
    if (!factor) return undefined;
    const beta = factor.solve(score);
    const squares = work[0] - dot(beta, score);
    for (let a = 0; a < p; a++) beta[a] += this.pivot[a];
    return { roots, beta, factor, logDeterminant, squares };
  }

  /** Adds a level's effects to V, and returns the growth of log |V|. */
  private absorb(tier: Tier, { factor, signs }: CovarianceRoot, above?: Tier): number {
    const { work, along, shared } = this;
    const { units, parent, from, to, stride, products } = tier;
    const loadings = factor.data;
    above?.products.fill(0);
    // Logarithms are slow, so the pivots are multiplied while their product is in range.
    let [growth, pivots] = [0, 1];
    for (let unit = 0; unit < units; unit++) {
      for (let e = 0; e < stride; e++) work[shared + e] = products[unit * stride + e];
      for (let k = 0; k < factor.columns; k++) {
        const first = k * (to - from) - from;
        let reach = 0;
        for (let a = 0; a < to; a++) {
          let total = 0;
          for (let b = from; b < to; b++) total += work[pairIndex(a, b)] * loadings[first + b];
          along[a] = total;
          if (a >= from) reach += total * loadings[first + a];
        }
        const sign = signs ? signs[k] : 1;
        if (!(sign * reach > -1)) return Number.NaN;
        pivots *= 1 + sign * reach;
        if (pivots > 1e100 || pivots < 1e-100) [growth, pivots] = [growth + Math.log(pivots), 1];
        const weight = sign / (1 + sign * reach);
        for (let a = 0, e = 0; a < to; a++) {
          const left = weight * along[a];
          for (let b = 0; b <= a; b++) work[e++] -= left * along[b];
        }
      }
      for (let e = 0; e < stride; e++) products[unit * stride + e] = work[shared + e];
      for (let e = 0; above && e < above.stride; e++)
        above.products[parent[unit] * above.stride + e] += work[shared + e];
    }
    return growth + Math.log(pivots);
  }
}
