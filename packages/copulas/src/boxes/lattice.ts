// Genz's (1992) separation of variables on fixed points. The derivatives are those of the rule
// itself, by one pass backwards, so a search sees a value and a gradient that agree.
import { cholesky, tabulate } from "@partialpool/linalg";
import { normalCdf, normalQuantile } from "@partialpool/numerics";
import { type Box, type BoxSlopes, density, emptySlopes, ofLog, pairAt, zeros } from "./box.js";
import { latticeRule } from "./rules.js";

/** Carries derivatives in a Cholesky factor back to the correlations. It overwrites `byFactor`. */
function throughFactor(
  factor: Float64Array,
  byFactor: number[],
  size: number,
  out: number[],
): void {
  for (let i = size - 1; i > 0; i--) {
    for (let j = i; j >= 0; j--) {
      const slope = byFactor[i + j * size] / ((i === j ? 2 : 1) * factor[j + j * size]);
      if (j < i) {
        byFactor[j + j * size] -= slope * factor[i + j * size];
        out[pairAt(i, j)] = slope;
      }
      for (let k = 0; k < j; k++) {
        byFactor[i + k * size] -= slope * factor[j + k * size];
        byFactor[j + k * size] -= slope * factor[i + k * size];
      }
    }
  }
}

export function latticeBox(
  { lower, upper }: Box,
  correlation: readonly number[],
  rough: boolean,
): BoxSlopes {
  const size = lower.length;
  const last = size - 1;
  const slopes = emptySlopes(size, correlation.length);
  const factor = cholesky(tabulate(size, size, (i, j) => (i === j ? 1 : correlation[pairAt(i, j)])))
    ?.lower.data;
  if (!factor) return slopes;
  const { nodes, weights } = latticeRule(last, rough);
  const [from, to, masses, draws, byDraw] = Array.from({ length: 5 }, () => zeros(size));
  const byFactor = zeros(size * size);
  let total = 0;
  for (let point = 0; point < weights.length; point++) {
    let product = weights[point];
    for (let i = 0; i < size && product > 0; i++) {
      let mean = 0;
      for (let k = 0; k < i; k++) mean += factor[i + k * size] * draws[k];
      from[i] = (lower[i] - mean) / factor[i + i * size];
      to[i] = (upper[i] - mean) / factor[i + i * size];
      const side = from[i] > -to[i] ? -1 : 1;
      const start = normalCdf(side * from[i]);
      const change = normalCdf(side * to[i]) - start;
      masses[i] = side * change;
      product *= masses[i];
      if (i < last) draws[i] = side * normalQuantile(start + nodes[point * last + i] * change);
      byDraw[i] = 0;
    }
    if (!(product > 1e-290)) continue;
    total += product;
    for (let i = last; i >= 0; i--) {
      const sd = factor[i + i * size];
      const share = i < last ? nodes[point * last + i] : 0;
      const onward = i < last ? byDraw[i] / density(draws[i]) : 0;
      const byLower = (density(from[i]) * (onward * (1 - share) - product / masses[i])) / sd;
      const byUpper = (density(to[i]) * (onward * share + product / masses[i])) / sd;
      slopes.lower[i] += byLower;
      slopes.upper[i] += byUpper;
      if (byLower !== 0) byFactor[i + i * size] -= byLower * from[i];
      if (byUpper !== 0) byFactor[i + i * size] -= byUpper * to[i];
      for (let k = 0; k < i; k++) {
        byFactor[i + k * size] -= (byLower + byUpper) * draws[k];
        byDraw[k] -= (byLower + byUpper) * factor[i + k * size];
      }
    }
  }
  throughFactor(factor, byFactor, size, slopes.dependence);
  return ofLog(total, slopes);
}
