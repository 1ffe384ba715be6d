// The variational factor q(Σ) of one term's covariance: an inverse Wishart law, carried as T = E Σ⁻¹.
import { cholesky, dot, identity, type Matrix, matrix } from "@partialpool/linalg";
import { logGamma } from "@partialpool/numerics";

/** A prior IW(ν₀, Φ), in which Φ may have a law of its own that is profiled out. */
export interface CovariancePrior {
  /** ν₀ */
  readonly freedom: number;
  /** E Φ given T, and the expected log prior less its terms in log |Σ| and in ν₀ alone. */
  given(precision: Matrix): { scale: Matrix; value: number };
}

export function diagonalMatrix(values: readonly number[]): Matrix {
  const result = identity(values.length);
  for (const [k, value] of values.entries()) result.data[k * (values.length + 1)] = value;
  return result;
}

export function scaledMatrix(factor: number, { rows, columns, data }: Matrix): Matrix {
  return matrix(
    rows,
    columns,
    data.map((value) => factor * value),
  );
}

/** NaN throughout if the matrix is not positive definite, which makes the bound NaN too. */
export function inverseOf(a: Matrix): Matrix {
  return cholesky(a)?.inverse() ?? scaledMatrix(Number.NaN, a);
}

/** Each standard deviation is half-t(ν, `reaches[k]`), and with ν = 2 each correlation is uniform (Huang and Wand 2013). */
export function huangWand(nu: number, reaches: readonly number[]): CovariancePrior {
  const size = reaches.length;
  const freedom = nu + size - 1;
  const shape = (nu + size) / 2;
  const constant = (freedom * Math.log(2 * nu) - Math.log(Math.PI)) / 2 + logGamma(shape);
  return {
    freedom,
    given({ data }) {
      const rates = reaches.map((reach, k) => reach ** -2 + nu * data[k * (size + 1)]);
      return {
        scale: diagonalMatrix(rates.map((rate) => (2 * nu * shape) / rate)),
        value: rates.reduce(
          (total, rate, k) => total + constant - Math.log(reaches[k]) - shape * Math.log(rate),
          0,
        ),
      };
    },
  };
}

/** IW(d + 1, `unit`² I) */
export function inverseWishart(size: number, unit: number): CovariancePrior {
  const scale = scaledMatrix(unit ** 2, identity(size));
  const freedom = size + 1;
  return {
    freedom,
    given: ({ data }) => ({
      scale,
      value: freedom * size * Math.log(unit) - dot(scale.data, data) / 2,
    }),
  };
}

/** The covariance of `count` independent normal vectors: a term's levels, or the residuals. */
export interface Variance {
  readonly size: number;
  readonly count: number;
  /** Absent if the user holds the variance. */
  readonly prior?: CovariancePrior;
  /** T at the start. */
  readonly start: Matrix;
}

const INNER_STEPS = 30;

/** The best T, given the expected sum of the vectors' outer products. */
export function updatePrecision({ prior, count }: Variance, squares: Matrix, from: Matrix): Matrix {
  let precision = from;
  for (let step = 0; prior && step < INNER_STEPS; step++) {
    const { data } = prior.given(precision).scale;
    const total = { ...squares, data: squares.data.map((value, k) => value + data[k]) };
    precision = scaledMatrix(prior.freedom + count, inverseOf(total));
  }
  return precision;
}

/** log Γ_d(ν / 2) + (ν d / 2) log 2, without the power of π, which cancels. */
function logNormaliser(freedom: number, size: number): number {
  let total = (freedom * size * Math.LN2) / 2;
  for (let k = 0; k < size; k++) total += logGamma((freedom - k) / 2);
  return total;
}

/** E log p(vectors, Σ) − E log q(Σ). The terms in E log |Σ| cancel, since q has ν₀ + count degrees of freedom. */
export function varianceBound(
  { prior, count, size }: Variance,
  squares: Matrix,
  precision: Matrix,
): number {
  const logDeterminant = cholesky(precision)?.logDeterminant() ?? Number.NaN;
  const normal = -(count * size * Math.log(2 * Math.PI) + dot(precision.data, squares.data)) / 2;
  if (!prior) return normal + (count * logDeterminant) / 2;
  const freedom = prior.freedom + count;
  return (
    normal +
    prior.given(precision).value +
    (freedom * (logDeterminant + size * (1 - Math.log(freedom)))) / 2 +
    logNormaliser(freedom, size) -
    logNormaliser(prior.freedom, size)
  );
}

/** T on an unbounded scale without units: the Cholesky factor of T⁻¹, each row as its log diagonal and ratios to it. */
export function packPrecision(precision: Matrix): number[] {
  const size = precision.rows;
  const root = cholesky(inverseOf(precision))?.lower ?? scaledMatrix(Number.NaN, precision);
  const packed: number[] = [];
  for (let a = 0; a < size; a++) {
    const pivot = root.data[a * (size + 1)];
    for (let b = 0; b < a; b++) packed.push(root.data[a + b * size] / pivot);
    packed.push(Math.log(pivot));
  }
  return packed;
}

export function unpackPrecision(size: number, packed: Float64Array): Matrix {
  const entry = (a: number, b: number): number => {
    const row = (a * (a + 1)) / 2;
    return Math.exp(packed[row + a]) * (a === b ? 1 : packed[row + b]);
  };
  const covariance = matrix(size, size);
  for (let a = 0; a < size; a++)
    for (let b = 0; b <= a; b++)
      for (let c = 0; c <= b; c++) covariance.data[a + b * size] += entry(a, c) * entry(b, c);
  return inverseOf(covariance);
}
