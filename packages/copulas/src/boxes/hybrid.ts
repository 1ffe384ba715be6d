// The Gaussian copula's likelihood for margins that have both masses and densities (Frees, Bolancé,
// Guillen and Valdez 2019): the density of the continuous scores, times the box of the rest given them.
import { type Box, type BoxSlopes, pairAt, zeros } from "./box.js";
import { normalBox } from "./normal.js";

/** Goodnight's (1979) symmetric sweep on variable k, in place. Returns its conditional variance. */
function sweep(matrix: number[], size: number, k: number): number {
  const pivot = matrix[k * size + k];
  for (let i = 0; i < size; i++) {
    if (i === k) continue;
    const slope = matrix[i * size + k] / pivot;
    for (let j = 0; j < size; j++)
      if (j !== k) matrix[i * size + j] -= slope * matrix[k * size + j];
    matrix[i * size + k] = slope;
  }
  for (let j = 0; j < size; j++) matrix[k * size + j] = matrix[j * size + k];
  matrix[k * size + k] = -1 / pivot;
  return pivot;
}

/**
 * The log-likelihood of normal scores, and its derivatives in their correlations. A variable whose
 * two limits are equal is continuous, and its marginal density is left out.
 */
export function hybridDensity(
  box: Box,
  correlation: readonly number[],
  rough = false,
): Pick<BoxSlopes, "log" | "dependence"> {
  const { lower, upper } = box;
  const size = lower.length;
  const [points, masses]: number[][] = [[], []];
  for (let j = 0; j < size; j++) (lower[j] === upper[j] ? points : masses).push(j);
  if (points.length === 0) return normalBox(box, correlation, rough);

  // After the sweeps this holds −R⁻¹ among the points, the slopes of the masses on the points, and
  // the conditional covariance among the masses.
  const swept: number[] = [];
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) swept.push(i === j ? 1 : correlation[pairAt(i, j)]);
  let log = 0;
  for (const k of points) log -= 0.5 * Math.log(sweep(swept, size, k));
  // At a point this is −(R⁻¹z), and at a mass its conditional mean.
  const applied = zeros(size);
  for (let i = 0; i < size; i++)
    for (const k of points) applied[i] += swept[i * size + k] * upper[k];
  for (const k of points) log += 0.5 * upper[k] * (upper[k] + applied[k]);

  const sd = masses.map((j) => Math.sqrt(swept[j * size + j]));
  const a = masses.map((j, m) => (lower[j] - applied[j]) / sd[m]);
  const b = masses.map((j, m) => (upper[j] - applied[j]) / sd[m]);
  const partial: number[] = [];
  for (let m = 1; m < masses.length; m++)
    for (let n = 0; n < m; n++) partial.push(swept[masses[m] * size + masses[n]] / (sd[m] * sd[n]));
  const given = normalBox({ lower: a, upper: b }, partial, rough);
  const dependence = zeros(correlation.length);
  log += given.log;
  if (!Number.isFinite(log)) return { log: -Infinity, dependence };

  // The derivative in the correlation of i and j is the second derivative of the likelihood in their
  // means. A mean at i moves that of mass m by loading(m, i).
  const loading = (m: number, i: number): number =>
    lower[i] === upper[i] ? -swept[masses[m] * size + i] : Number(masses[m] === i);
  const curvature = (m: number, n: number): number => {
    if (m !== n) return given.dependence[pairAt(m, n)] / (sd[m] * sd[n]);
    let total = 0;
    if (given.lower[m] !== 0) total += given.lower[m] * a[m];
    if (given.upper[m] !== 0) total += given.upper[m] * b[m];
    for (let o = 0; o < masses.length; o++)
      if (o !== m) total += given.dependence[pairAt(m, o)] * partial[pairAt(m, o)];
    return -total / sd[m] ** 2;
  };
  const [ofBox, ofDensity] = [zeros(size), zeros(size)];
  for (const k of points) ofDensity[k] = -applied[k];
  for (let m = 0; m < masses.length; m++) {
    for (let i = 0; i < size; i++)
      ofBox[i] -= (loading(m, i) * (given.lower[m] + given.upper[m])) / sd[m];
    for (let n = 0; n < masses.length; n++) {
      const bend = curvature(m, n);
      for (let i = 1; i < size; i++)
        for (let j = 0; j < i; j++)
          dependence[pairAt(i, j)] += bend * loading(m, i) * loading(n, j);
    }
  }
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const bothPoints = lower[i] === upper[i] && lower[j] === upper[j];
      dependence[pairAt(i, j)] +=
        ofBox[i] * ofDensity[j] +
        ofBox[j] * ofDensity[i] +
        (bothPoints ? ofDensity[i] * ofDensity[j] + swept[i * size + j] : 0);
    }
  }
  return { log, dependence };
}
