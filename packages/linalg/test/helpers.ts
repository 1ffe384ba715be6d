import { matrix } from "../src/index.js";

/** Uniform numbers in (−1, 1) from the minimal standard generator. */
export function uniforms(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export function randomMatrix(rows, columns, seed = 1) {
  return matrix(rows, columns, Float64Array.from({ length: rows * columns }, uniforms(seed)));
}

/** The largest absolute difference between two arrays, nested or not. NaN if either holds NaN. */
export function gap(actual, expected) {
  const [a, b] = [actual, expected].map((x) => Array.from(x).flat());
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}
