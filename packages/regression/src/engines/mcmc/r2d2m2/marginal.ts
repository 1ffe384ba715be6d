// The normal linear model y = b₀ + W θ + e, θ ~ N(0, σ² Λ), with θ integrated out. It factors
// whichever is smaller: a matrix over the coefficients or one over the rows (Bhattacharya et al. 2016).
import type { Random } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  crossProduct,
  type DenseCholesky,
  dot,
  type Matrix,
  matrix,
} from "@partialpool/linalg";

/** Some columns of W. Row i has `values[j, i]` in column `start[i] + j`, and zeros in the others. */
export interface Columns {
  readonly values: Matrix;
  readonly start: Int32Array;
}

export interface LinearModel {
  readonly columns: readonly Columns[];
  /** The number of columns of W. */
  readonly size: number;
  readonly y: Float64Array;
  /** The intercept's column. */
  readonly one: Float64Array;
}

/** With M = I + W Λ Wᵀ. */
export interface Marginal {
  readonly logDeterminant: number;
  /** rᵀ M⁻¹ r, for r = y − b₀. */
  squares(intercept: number): number;
  /** A draw of θ / (σ √λ). */
  draw(intercept: number, sigma: number, random: Random): Float64Array;
}

/** Takes √φ of each coefficient, and then τ, which costs less to change. Nothing if M cannot be factored. */
export type Integrator = (roots: Float64Array) => (tau: number) => Marginal | undefined;

function times({ columns, y }: LinearModel, theta: Float64Array): Float64Array {
  const out = new Float64Array(y.length);
  for (const { values, start } of columns) {
    const { rows: width, data } = values;
    for (let i = 0, p = 0; i < out.length; i++) {
      let total = 0;
      for (let j = start[i], end = j + width; j < end; j++) total += data[p++] * theta[j];
      out[i] += total;
    }
  }
  return out;
}

function transposedTimes({ columns, size }: LinearModel, r: Float64Array): Float64Array {
  const out = new Float64Array(size);
  for (const { values, start } of columns) {
    const { rows: width, data } = values;
    for (let i = 0, p = 0; i < r.length; i++) {
      const weight = r[i];
      for (let j = start[i], end = j + width; j < end; j++) out[j] += data[p++] * weight;
    }
  }
  return out;
}

/** Each row of some columns, times the `roots` of its coefficients, as a column of `out`. */
function scaleRows({ values, start }: Columns, roots: Float64Array, out: Matrix): Matrix {
  const { rows: width, data } = values;
  const scaled = out.data;
  for (let i = 0, p = 0; i < start.length; i++)
    for (let j = start[i], end = j + width; j < end; j++, p++) scaled[p] = data[p] * roots[j];
  return out;
}

function factorShifted({ rows, data }: Matrix, weight: number): DenseCholesky | undefined {
  const shifted = addScaled(new Float64Array(data.length), weight, data);
  for (let i = 0; i < rows; i++) shifted[i + i * rows] += 1;
  return cholesky(matrix(rows, rows, shifted));
}

const quadratic =
  (yy: number, yOne: number, oneOne: number) =>
  (intercept: number): number =>
    Math.max(0, yy - intercept * (2 * yOne - intercept * oneOne));

function overRows(model: LinearModel): Integrator {
  const { columns, y, one } = model;
  const n = y.length;
  const scaled = columns.map(({ values }) => matrix(values.rows, n));
  return (roots) => {
    const covariance = matrix(n, n);
    columns.forEach(({ start }, k) => {
      const products = crossProduct(scaleRows(columns[k], roots, scaled[k])).data;
      // Rows of different groups share no coefficient.
      for (let j = 0; j < n; j++)
        for (let i = 0; i < n; i++)
          if (start[i] === start[j]) covariance.data[i + j * n] += products[i + j * n];
    });
    return (tau) => {
      const factor = factorShifted(covariance, tau * tau);
      if (!factor) return undefined;
      const [a, b] = [factor.solveForward(y), factor.solveForward(one)];
      return {
        logDeterminant: factor.logDeterminant(),
        squares: quadratic(dot(a, a), dot(a, b), dot(b, b)),
        draw(intercept, sigma, random) {
          const z = random.normals(new Float64Array(roots.length));
          const simulated = times(
            model,
            z.map((value, j) => tau * roots[j] * value),
          );
          const gap = y.map(
            (value, i) => (value - intercept * one[i]) / sigma - simulated[i] - random.normal(),
          );
          const pull = transposedTimes(model, factor.solve(gap));
          return z.map((value, j) => value + tau * roots[j] * pull[j]);
        },
      };
    };
  };
}

function overCoefficients(model: LinearModel): Integrator {
  const { size, y, one } = model;
  const gram = matrix(size, size);
  const unit = new Float64Array(size);
  for (let j = 0; j < size; j++)
    gram.data.set(transposedTimes(model, times(model, unit.with(j, 1))), j * size);
  const pulls = [y, one].map((column) => transposedTimes(model, column));
  const [yy, yOne, oneOne] = [dot(y, y), dot(y, one), dot(one, one)];
  const scaled = matrix(size, size);
  return (roots) => {
    for (let j = 0; j < size; j++)
      for (let i = j; i < size; i++)
        scaled.data[i + j * size] = gram.data[i + j * size] * roots[i] * roots[j];
    return (tau) => {
      const factor = factorShifted(scaled, tau * tau);
      if (!factor) return undefined;
      const [a, b] = pulls.map((pull) =>
        factor.solveForward(pull.map((value, j) => tau * roots[j] * value)),
      );
      return {
        logDeterminant: factor.logDeterminant(),
        squares: quadratic(yy - dot(a, a), yOne - dot(a, b), oneOne - dot(b, b)),
        draw: (intercept, sigma, random) =>
          factor.solveBackward(
            a.map((value, j) => (value - intercept * b[j]) / sigma + random.normal()),
          ),
      };
    };
  };
}

export function integratorOf(model: LinearModel): Integrator {
  return model.size > model.y.length ? overRows(model) : overCoefficients(model);
}
