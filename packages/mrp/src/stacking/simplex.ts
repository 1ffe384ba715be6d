import { cholesky, dot, type Matrix, matrix, multiplyVector } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";

/** The weights on `support` that add up to 1 and minimise wᵀ G w, of either sign. */
function bestOn({ rows, data }: Matrix, support: readonly number[]): Float64Array {
  const block = support.flatMap((j) =>
    // A trace of ridge splits the weight evenly between models that predict alike.
    support.map((i) => data[i + j * rows] * (i === j ? 1 + 1e-10 : 1) + (i === j ? 1e-300 : 0)),
  );
  const factor = cholesky(matrix(support.length, support.length, Float64Array.from(block)));
  const ones = new Float64Array(support.length).fill(1);
  const solved = factor?.solve(ones) ?? ones;
  const weights = new Float64Array(rows);
  for (const [k, j] of support.entries()) weights[j] = solved[k] / sum(solved);
  return weights;
}

/**
 * Weights of zero or more, adding up to 1, that minimise wᵀ G w, where G holds the cross products of
 * the models' errors. This is the active-set method of Wolfe (1976).
 */
export function simplexWeights(products: Matrix): Float64Array {
  const support = [0];
  let weights = bestOn(products, support);
  for (let round = 0; round < 100 * products.rows; round++) {
    const slopes = multiplyVector(products, weights);
    const steepest = slopes.indexOf(Math.min(...slopes));
    if (support.includes(steepest) || slopes[steepest] >= dot(slopes, weights) * (1 - 1e-9)) break;
    support.push(steepest);
    for (;;) {
      const [from, to] = [weights, bestOn(products, support)];
      const reaches = support.map((j) => (to[j] < 0 ? from[j] / (from[j] - to[j]) : 1));
      const reach = Math.min(...reaches);
      weights = from.map((weight, j) => Math.max(0, weight + reach * (to[j] - weight)));
      if (reach === 1) break;
      const [blocked] = support.splice(reaches.indexOf(reach), 1);
      weights[blocked] = 0;
    }
  }
  return weights;
}
