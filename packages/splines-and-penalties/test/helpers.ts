import {
  addScaled,
  cholesky,
  crossProduct,
  dot,
  multiplyVector,
  toDense,
  transpose,
} from "@partialpool/linalg";
import { multiplySymmetric } from "@partialpool/linalg/internal";
import { evaluate, penalties } from "../src/index.js";

/** The largest absolute difference between two arrays, nested or not. NaN if either holds NaN. */
export function gap(actual, expected) {
  const [a, b] = [actual, expected].map((x) => Array.from(x).flat());
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}

/** Numbers in (0, 1) from the minimal standard generator. */
export function uniforms(count, seed) {
  let state = 1000003 * seed;
  return Float64Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  });
}

export function penalisedFit(basis, points, y, lambda) {
  const design = evaluate(basis, points);
  const gram = crossProduct(design);
  const system = { ...gram, data: gram.data.slice() };
  for (const [k, { matrix }] of penalties(basis).entries())
    addScaled(system.data, lambda[k], toDense(matrix).data);
  const factor = cholesky(system);
  const beta = factor.solve(multiplyVector(transpose(design), Float64Array.from(y)));
  return {
    edf: dot(factor.inverse().data, gram.data),
    predict: (at) => multiplyVector(evaluate(basis, at), beta),
  };
}

export const roughnessOf = (basis, beta) =>
  dot(beta, multiplySymmetric(penalties(basis)[0].matrix, beta));
