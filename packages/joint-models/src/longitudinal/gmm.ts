// The two-step generalised method of moments (Hansen 1982), by Gauss-Newton.
import {
  addScaled,
  columnOf,
  crossProduct,
  dot,
  type Matrix,
  matrix,
  multiplyVector,
  symmetricEigen,
  tabulate,
  transpose,
} from "@partialpool/linalg";
import type { OptimiserRecord } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { chiSquareTest, deviationsOf, inverseOf, type Request } from "../repeated/estimation.js";
import type { ChiSquareTest } from "../repeated/summary.js";

export interface Moments {
  readonly count: number;
  /** Their sums over the units, or undefined outside the domain. */
  total(x: Float64Array, request: Request): Float64Array | undefined;
}

export interface GmmSolution {
  readonly x: Float64Array;
  readonly covariance: Matrix;
  readonly overidentification: ChiSquareTest;
  readonly optimiser: OptimiserRecord;
}

/** Combinations of standardised moments with a smaller variance are the errors of integration. */
const NEGLIGIBLE = 1e-6;
const MOST_MOMENTS = 1000;
const DIFFERENCE = 1e-5;

/** A matrix B with a row for each independent moment, such that B′B is a generalised inverse. */
function whitener(outer: Matrix): Matrix {
  const spreads = deviationsOf(outer);
  const largest = Math.max(...spreads);
  const scales = spreads.map((spread) => (spread > 1e-8 * largest ? 1 / spread : 0));
  const size = outer.rows;
  const { values, vectors } = symmetricEigen(
    tabulate(size, size, (i, j) => outer.data[i + j * size] * scales[i] * scales[j]),
  );
  const rank = values.filter((value) => value > NEGLIGIBLE).length;
  return tabulate(
    rank,
    size,
    (k, j) => (vectors.data[j + k * size] * scales[j]) / Math.sqrt(values[k]),
  );
}

/** The weights are fixed at `start`, a consistent estimate. If `staged`, small lattices give the Jacobian. */
export function solveGmm(moments: Moments, start: Float64Array, staged: boolean): GmmSolution {
  if (moments.count > MOST_MOMENTS)
    throw new InputError(
      `GMM would have ${moments.count} moments, and takes ${MOST_MOMENTS}. Use the pairwise method.`,
    );
  const outer = matrix(moments.count, moments.count);
  const atStart = moments.total(start, { outer }) as Float64Array;
  const weights = whitener(outer);
  let evaluations = 1;
  const whitened = (x: Float64Array, rough = false): Float64Array | undefined => {
    evaluations++;
    const total = moments.total(x, { rough });
    return total && multiplyVector(weights, total);
  };

  let x = start;
  let residuals = multiplyVector(weights, atStart);
  for (let iteration = 1; ; iteration++) {
    const jacobian = matrix(weights.rows, x.length);
    const base = (staged && whitened(x, true)) || residuals;
    for (let j = 0; j < x.length; j++) {
      const inward = x[j] > 0 ? -DIFFERENCE : DIFFERENCE;
      const moved = whitened(x.with(j, x[j] + inward), staged);
      columnOf(jacobian, j).set(
        base.map((value, k) => ((moved?.[k] ?? Number.NaN) - value) / inward),
      );
    }
    const covariance = inverseOf(crossProduct(jacobian));
    const slope = multiplyVector(transpose(jacobian), residuals);
    const step = multiplyVector(covariance, slope);
    const statistic = dot(residuals, residuals);
    const finish = (stop: OptimiserRecord["stop"]): GmmSolution => ({
      x,
      covariance,
      overidentification: chiSquareTest(statistic, weights.rows - x.length),
      optimiser: { stop, evaluations },
    });
    // The square of the step in standard errors, which a rough Jacobian can bring down only so far.
    const promised = dot(step, slope);
    if (promised < (staged ? 1e-4 : 1e-8)) return finish("converged");
    if (iteration === 200) return finish("iteration-limit");
    for (let length = 1; ; length /= 2) {
      if (length < 0.01)
        return finish(promised < (staged ? 1e-2 : 1e-5) ? "converged" : "no-progress");
      const next = addScaled(x.slice(), -length, step);
      const found = whitened(next);
      if (!found || !(dot(found, found) < statistic - 0.25 * length * promised)) continue;
      [x, residuals] = [next, found];
      break;
    }
  }
}
