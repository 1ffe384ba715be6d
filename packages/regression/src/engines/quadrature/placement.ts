// Where the nodes go: u = mode + A z, the normal law with the integrand's mode and curvature H
// (Pinheiro and Chao 2006). Eliminating the dimensions from the innermost gives each a regression
// on those before it, so the inner rule follows every outer node, and one point is Laplace's method.
import { pairIndex } from "@partialpool/distributions/internal";
import { type Dimension, perPair } from "./dimensions.js";

export interface Nodes {
  /** For each dimension and unit. */
  readonly centre: readonly Float64Array[];
  /** A, as `perPair` lays it out. */
  readonly spread: readonly (readonly Float64Array[])[];
}

export function plainNodes(dimensions: readonly Dimension[]): Nodes {
  const spread = perPair(dimensions);
  for (const [k, row] of spread.entries()) row[k].fill(1);
  return { centre: dimensions.map(({ units }) => new Float64Array(units)), spread };
}

/** A symmetric matrix over the dimensions up to k, for each unit of k, by `pairIndex`. */
function unitMatrices(dimensions: readonly Dimension[], k: number): Float64Array[] {
  return Array.from({ length: pairIndex(k + 1, 0) }, () => new Float64Array(dimensions[k].units));
}

export class AdaptedNodes implements Nodes {
  readonly spread: Float64Array[][];
  /** At [k][a]: the regression of u_k on u_a for a < k, and at [k][k] its residual variance. */
  private readonly regression: Float64Array[][];

  /** `weights` are minus the rows' second derivatives at `centre`. */
  constructor(
    private readonly dimensions: readonly Dimension[],
    readonly centre: readonly Float64Array[],
    weights: Float64Array,
  ) {
    this.regression = perPair(dimensions);
    this.spread = perPair(dimensions);
    const last = dimensions.length - 1;
    let curvature = unitMatrices(dimensions, last);
    const { unitOfRow } = dimensions[last];
    for (let a = 0; a <= last; a++) {
      for (let b = 0; b <= a; b++) {
        const [left, right] = [dimensions[a].loading, dimensions[b].loading];
        const sums = curvature[pairIndex(a, b)];
        for (let i = 0; i < weights.length; i++)
          sums[unitOfRow[i]] += weights[i] * left[i] * right[i];
      }
    }
    for (let k = last; k >= 0; k--) curvature = this.eliminate(k, curvature);
    dimensions.forEach(({ units }, k) => {
      for (let j = 0; j < units; j++) this.spread[k][k][j] = Math.sqrt(this.regression[k][k][j]);
      this.forEachInheritance(k, (j, a, b, holder) => {
        this.spread[k][b][j] += this.regression[k][a][j] * this.spread[a][b][holder];
      });
    });
  }

  /** H⁻¹ x, in place. */
  solve(x: readonly Float64Array[]): void {
    const { dimensions, regression } = this;
    for (let k = dimensions.length - 1; k > 0; k--) {
      const { units, ancestors } = dimensions[k];
      for (let a = 0; a < k; a++)
        for (let j = 0; j < units; j++) x[a][ancestors[a][j]] += regression[k][a][j] * x[k][j];
    }
    dimensions.forEach(({ units, ancestors }, k) => {
      for (let j = 0; j < units; j++) x[k][j] *= regression[k][k][j];
      for (let a = 0; a < k; a++)
        for (let j = 0; j < units; j++) x[k][j] += regression[k][a][j] * x[a][ancestors[a][j]];
    });
  }

  /**
   * The constructor's steps in reverse: from a gradient in A, which it overwrites, to the gradient G
   * in the curvature of each innermost unit.
   */
  pullBack(inSpread: readonly Float64Array[][]): Float64Array[] {
    const { dimensions, regression, spread } = this;
    const inRegression = perPair(dimensions);
    for (let k = dimensions.length - 1; k > 0; k--) {
      this.forEachInheritance(k, (j, a, b, holder) => {
        inRegression[k][a][j] += inSpread[k][b][j] * spread[a][b][holder];
        inSpread[a][b][holder] += inSpread[k][b][j] * regression[k][a][j];
      });
    }
    let above: Float64Array[] = [];
    dimensions.forEach(({ units, ancestors }, k) => {
      const own = unitMatrices(dimensions, k);
      const c = regression[k];
      for (let j = 0; j < units; j++) {
        const variance = c[k][j];
        let inPivot = -0.5 * inSpread[k][k][j] * spread[k][k][j] * variance;
        for (let a = 0; a < k; a++) {
          let product = 0;
          for (let b = 0; b < k; b++) {
            own[pairIndex(a, b)][j] = above[pairIndex(a, b)][ancestors[k - 1][j]];
            product += own[pairIndex(a, b)][j] * c[b][j];
          }
          own[pairIndex(k, a)][j] = product - 0.5 * variance * inRegression[k][a][j];
          inPivot += c[a][j] * (product - variance * inRegression[k][a][j]);
        }
        own[pairIndex(k, k)][j] = inPivot;
      }
      above = own;
    });
    return above;
  }

  /** Adds the prior's curvature of 1, and hands the Schur complement to the units above. */
  private eliminate(k: number, curvature: readonly Float64Array[]): Float64Array[] {
    const { units, ancestors } = this.dimensions[k];
    const c = this.regression[k];
    const above = k > 0 ? unitMatrices(this.dimensions, k - 1) : [];
    for (let j = 0; j < units; j++) {
      c[k][j] = 1 / (1 + curvature[pairIndex(k, k)][j]);
      for (let a = 0; a < k; a++) {
        const link = curvature[pairIndex(k, a)][j];
        c[a][j] = -link * c[k][j];
        for (let b = 0; b <= a; b++)
          above[pairIndex(a, b)][ancestors[k - 1][j]] +=
            curvature[pairIndex(a, b)][j] + link * c[b][j];
      }
    }
    return above;
  }

  /** Unit j of dimension k inherits the node z_b through its `holder` in dimension a. */
  private forEachInheritance(
    k: number,
    visit: (j: number, a: number, b: number, holder: number) => void,
  ): void {
    const { units, ancestors } = this.dimensions[k];
    for (let a = 0; a < k; a++)
      for (let b = 0; b <= a; b++) for (let j = 0; j < units; j++) visit(j, a, b, ancestors[a][j]);
  }
}
