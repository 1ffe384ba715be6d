// Posterior moments as sums over the nodes. Given γ and the scales, with t = r² and g = t / (1 + t λ),
//   E w = D J g∘(e_y − e_X γ),   Cov w = σ² D (t I − J diag(t g) Jᵀ) D.
// Sums over σ come first, then over r in the coordinates of J, which is applied once for each angle.
import {
  addScaled,
  columnOf,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  rankUpdate,
  symmetricEigen,
  tabulate,
} from "@partialpool/linalg";
import { type AngleNode, type RatioNode, totalOf, type Weighted } from "./grid.js";
import type { AngleSlice } from "./slices.js";
import type { Statistics } from "./statistics.js";

export interface Moments {
  readonly logMass: number;
  /** Of w, then γ less its origin. */
  readonly mean: Float64Array;
  readonly covariance: Matrix;
  /** The first and second raw moments of σ, of each group's scale, and last of log σ. */
  readonly scales: readonly (readonly [number, number])[];
}

const NEGLIGIBLE = 1e-16;

/** The nodes that matter, each with its probability, given that of their parent. */
export function weigh<Child extends Weighted>(
  nodes: readonly Child[],
  parent = 1,
): { node: Child; share: number }[] {
  const total = totalOf(nodes);
  return nodes
    .map((node) => ({ node, share: Math.exp(node.logMass - total) }))
    .filter(({ share }) => parent * share > NEGLIGIBLE);
}

/** g∘(e_y − e_X γ), with `constant` times e_y. */
export function shrunkResiduals(
  { data, values }: AngleSlice,
  ratio: number,
  gammas: Matrix,
  constant: number,
): Matrix {
  const t = ratio * ratio;
  const signed = tabulate(gammas.rows + 1, gammas.columns, (i, j) =>
    i < gammas.rows ? -gammas.data[i + j * gammas.rows] : constant,
  );
  const result = multiply(data, signed);
  for (let p = 0; p < result.data.length; p++)
    result.data[p] *= t / (1 + t * values[p % values.length]);
  return result;
}

/** The mean of γ at this ratio, and a square root of its covariance. */
function overSigma({ slice, sigmas }: RatioNode): { mean: Matrix; root: Matrix } {
  const size = slice.basis.rows;
  const nodes = weigh(sigmas);
  const means = matrix(size, nodes.length);
  const [centre, spread, variances] = [0, 1, 2].map(() => new Float64Array(size));
  nodes.forEach(({ node, share }, k) => {
    slice.logLikelihood(Math.exp(node.x), columnOf(means, k), variances);
    addScaled(centre, share, columnOf(means, k));
    addScaled(spread, share, variances);
  });
  const covariance = rankUpdate(
    tabulate(size, size, (i, j) => (i === j ? spread[i] : 0)),
    1,
    tabulate(
      size,
      nodes.length,
      (i, k) => Math.sqrt(nodes[k].share) * (means.data[i + k * size] - centre[i]),
    ),
  );
  const { values, vectors } = symmetricEigen(covariance);
  const root = tabulate(
    size,
    size,
    (i, j) => vectors.data[i + j * size] * Math.sqrt(Math.max(values[j], 0)),
  );
  return {
    mean: matrix(size, 1, multiplyVector(slice.basis, centre)),
    root: multiply(slice.basis, root),
  };
}

function stacked(top: Matrix, bottom: Matrix): Matrix {
  const result = matrix(top.rows + bottom.rows, top.columns);
  for (let j = 0; j < top.columns; j++) {
    columnOf(result, j).set(columnOf(top, j));
    columnOf(result, j).set(columnOf(bottom, j), top.rows);
  }
  return result;
}

/** Adds the spread of the parts' means to `covariance`, about their mean, which it returns. */
function mix(parts: readonly { mean: Float64Array; share: number }[], covariance: Matrix) {
  const size = covariance.rows;
  const mean = new Float64Array(size);
  for (const part of parts) addScaled(mean, part.share, part.mean);
  const gap = (i: number, k: number): number =>
    Math.sqrt(parts[k].share) * (parts[k].mean[i] - mean[i]);
  rankUpdate(covariance, 1, tabulate(size, parts.length, gap));
  return mean;
}

function overRatio(
  { groupOf, known }: Statistics,
  { slice: angle, ratios }: AngleNode,
  probability: number,
  scales: readonly number[][],
): { mean: Float64Array; covariance: Matrix } {
  const { values, directions, shares } = angle;
  const rank = values.length;
  const inner = matrix(rank + known.length, rank + known.length);
  let priorVariance = 0;
  const parts = weigh(ratios, probability).map(({ node, share }) => {
    const { ratio } = node.slice;
    const t = ratio * ratio;
    let variance = 0;
    for (const sigma of weigh(node.sigmas)) {
      const value = Math.exp(sigma.node.x);
      variance += sigma.share * value * value;
      [value, ...shares.map((part) => value * ratio * part), sigma.node.x].forEach((scale, k) => {
        scales[k][0] += probability * share * sigma.share * scale;
        scales[k][1] += probability * share * sigma.share * scale * scale;
      });
    }
    priorVariance += share * variance * t;
    for (let i = 0; i < rank; i++)
      inner.data[i * (inner.rows + 1)] -= (share * variance * t * t) / (1 + t * values[i]);
    const { mean, root } = overSigma(node);
    rankUpdate(inner, share, stacked(shrunkResiduals(angle, ratio, root, 0), root));
    return { share, mean: stacked(shrunkResiduals(angle, ratio, mean, 1), mean).data };
  });
  const mean = mix(parts, inner);

  const pooled = groupOf.length;
  const map = tabulate(pooled + known.length, inner.rows, (i, j) =>
    i < pooled && j < rank
      ? shares[groupOf[i]] * directions.data[i + j * pooled]
      : Number(i >= pooled && i - pooled === j - rank),
  );
  const covariance = multiply(multiply(map, inner), map, { transposeB: true });
  for (let i = 0; i < pooled; i++)
    covariance.data[i * (map.rows + 1)] += priorVariance * shares[groupOf[i]] ** 2;
  return { mean: multiplyVector(map, mean), covariance };
}

export function accumulate(statistics: Statistics, angles: readonly AngleNode[]): Moments {
  const size = statistics.pooled.length + statistics.known.length;
  const covariance = matrix(size, size);
  const scales = Array.from({ length: angles[0].slice.shares.length + 2 }, (): [number, number] => [
    0, 0,
  ]);
  const parts = weigh(angles).map(({ node, share }) => {
    const own = overRatio(statistics, node, share, scales);
    addScaled(covariance.data, share, own.covariance.data);
    return { share, mean: own.mean };
  });
  return { logMass: totalOf(angles), mean: mix(parts, covariance), covariance, scales };
}

export function meansAndSds({ mean: means, covariance, scales }: Moments): [number, number][] {
  return [
    ...Array.from(means, (value, j): [number, number] => [
      value,
      Math.sqrt(covariance.data[j * (means.length + 1)]),
    ]),
    ...scales.map(([first, second]): [number, number] => [
      first,
      Math.sqrt(Math.max(0, second - first * first)),
    ]),
  ];
}
