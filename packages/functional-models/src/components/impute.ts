// Gaps in centred curves are filled by their best linear predictions under the smoothed covariance.
import {
  addScaled,
  cholesky,
  crossProduct,
  dot,
  identity,
  type Matrix,
  multiplyVector,
  tabulate,
  transpose,
} from "@partialpool/linalg";
import type { Smoother } from "./face.js";

/** A fixed few: the filled cells lack their own noise, so many rounds would shrink the covariance. */
const ROUNDS = 4;

/** The start: a line between the nearest values, and level beyond the last. */
function bridged(curve: Float64Array): Float64Array {
  return curve.map((value, j) => {
    if (!Number.isNaN(value)) return value;
    const before = curve.findLastIndex((other, k) => k < j && !Number.isNaN(other));
    const after = curve.findIndex((other, k) => k > j && !Number.isNaN(other));
    if (before < 0 || after < 0) return curve[Math.max(before, after)];
    return curve[before] + ((curve[after] - curve[before]) * (j - before)) / (after - before);
  });
}

/** Every curve must have a value. */
export function impute(curves: readonly Float64Array[], smoother: Smoother): Matrix {
  const filled = curves.map(bridged);
  const whole = (): Matrix => tabulate(filled.length, filled[0].length, (i, j) => filled[i][j]);
  const gapped = [...curves.keys()].filter((i) => curves[i].includes(Number.NaN));
  for (let round = 0; round < ROUNDS && gapped.length > 0; round++) {
    const current = whole();
    const { eigenvalues, onGrid } = smoother.decompose(
      smoother.covariance(current, 1).covariance,
      0.99,
    );
    if (eigenvalues.length === 0) break;
    const loadings = tabulate(
      onGrid.rows,
      onGrid.columns,
      (j, m) => onGrid.data[j + m * onGrid.rows] * Math.sqrt(eigenvalues[m]),
    );
    const total = dot(current.data, current.data) / current.data.length;
    const noise = Math.max(total - dot(loadings.data, loadings.data) / loadings.rows, 1e-4 * total);
    for (const i of gapped) {
      const system = crossProduct(
        loadings,
        curves[i].map((value) => Number(!Number.isNaN(value))),
      );
      addScaled(system.data, noise, identity(system.rows).data);
      const scores = cholesky(system)?.solve(
        multiplyVector(
          transpose(loadings),
          curves[i].map((value) => value || 0),
        ),
      );
      const predicted = scores ? multiplyVector(loadings, scores) : filled[i];
      filled[i] = curves[i].map((value, j) => (Number.isNaN(value) ? predicted[j] : value));
    }
  }
  return whole();
}
