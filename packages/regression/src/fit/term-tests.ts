// Wald tests that a term is zero. For smooths they follow Wood (2013), Biometrika 100, 221–228.
import {
  cholesky,
  columnOf,
  dot,
  identity,
  type Matrix,
  multiply,
  multiplyVector,
  symmetricEigen,
  transpose,
} from "@partialpool/linalg";
import { gaussLegendre, incompleteBeta, incompleteGamma } from "@partialpool/numerics";

export interface WaldTest {
  /** On the scale of a chi-square. */
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
}

/** P(χ²_df > x), or with x measured against a variance estimated on `residualDf` degrees of freedom. */
export function chiSquareTail(x: number, df: number, residualDf = Infinity): number {
  if (x <= 0) return 1;
  return residualDf === Infinity
    ? incompleteGamma(df / 2, x / 2, "upper")
    : incompleteBeta(residualDf / 2, df / 2, residualDf / (residualDf + x));
}

export function waldTest(
  estimate: Float64Array,
  covariance: Matrix,
  residualDf: number,
): WaldTest | undefined {
  const whitened = cholesky(covariance)?.solveForward(estimate);
  if (!whitened) return undefined;
  const statistic = dot(whitened, whitened);
  const df = estimate.length;
  return { statistic, df, p: chiSquareTail(statistic, df, residualDf) };
}

const ANGLES = 48;

/**
 * The tail of χ²ₖ₋₁ + ν₁ z₁² + ν₂ z₂². In polar coordinates this is χ²ₖ₊₁ times an independent
 * factor, s² + (1 − s²)(ν₁ cos² φ + ν₂ sin² φ), where φ is uniform and s has density (k − 1) sᵏ⁻².
 * Averaging tails over the factor keeps the digits of small probabilities.
 */
function mixtureTail(x: number, k: number, fraction: number, residualDf: number): number {
  const larger = (fraction + 1 + Math.sqrt(1 - fraction ** 2)) / 2;
  const smaller = fraction + 1 - larger;
  const { nodes, weights } =
    k > 1 ? gaussLegendre(24 + Math.ceil(3 * Math.sqrt(k)), 0, 1) : { nodes: [0], weights: [1] };
  let tail = 0;
  nodes.forEach((s, n) => {
    const weight = (k > 1 ? weights[n] * (k - 1) * s ** (k - 2) : 1) / ANGLES;
    for (let a = 0.5; a < ANGLES; a++) {
      const pair = smaller + (larger - smaller) * Math.cos((a * Math.PI) / (2 * ANGLES)) ** 2;
      tail += weight * chiSquareTail(x / (s * s + (1 - s * s) * pair), k + 1, residualDf);
    }
  });
  return Math.min(tail, 1);
}

/** The fitted curve's components along the principal axes of its covariance, each in standard errors. */
function components(estimate: Float64Array, covariance: Matrix, information: Matrix): number[] {
  // With RᵀR the information, R β has the same geometry as the curve at the weighted rows.
  const { values, vectors } = symmetricEigen(information);
  values.forEach((value, j) => {
    const column = columnOf(vectors, j);
    column.set(column.map((entry) => entry * Math.sqrt(Math.max(value, 0))));
  });
  const root = transpose(vectors);
  const curve = multiplyVector(root, estimate);
  const axes = symmetricEigen(multiply(multiply(root, covariance), vectors));
  return [...axes.values]
    .filter((value) => value > 1e-13 * axes.values[0])
    .map((value, j) => dot(columnOf(axes.vectors, j), curve) / Math.sqrt(value));
}

/**
 * Components that the penalty has shrunk to nothing would only dilute the test, so it keeps the
 * leading `rank` of them, which need not be a whole number.
 */
export function smoothTest(
  estimate: Float64Array,
  covariance: Matrix,
  information: Matrix,
  rank: number,
  residualDf: number,
): WaldTest {
  const d = components(estimate, covariance, information);
  const df = Math.max(1, Math.min(rank, d.length));
  const k = Math.floor(df);
  const fraction = df - k;
  const whole = d.slice(0, k).reduce((total, value) => total + value * value, 0);
  if (fraction === 0) return { statistic: whole, df, p: chiSquareTail(whole, df, residualDf) };
  const statistic = whole + fraction * d[k] ** 2;
  // The cross term's sign is that of two eigenvectors, which is arbitrary, so both are averaged.
  const cross = Math.sqrt(2 * fraction * (1 - fraction)) * d[k - 1] * d[k];
  const tail = (x: number): number => mixtureTail(x, k, fraction, residualDf);
  return { statistic, df, p: (tail(statistic + cross) + tail(statistic - cross)) / 2 };
}

/**
 * For a term that is penalised in every direction, and so is zero if its scale is (Wood 2013,
 * Biometrika 100, 1005–1010). Its Wald statistic is then a sum of χ²₁ weighted by the eigenvalues of
 * `shrinkage`, which a shifted and scaled chi-square matches in three moments (Pearson 1959).
 */
export function zeroScaleTest(
  estimate: Float64Array,
  covariance: Matrix,
  shrinkage: Matrix,
  residualDf: number,
): WaldTest {
  const whitened = cholesky(covariance)?.solveForward(estimate);
  const flipped = transpose(shrinkage).data;
  const first = dot(shrinkage.data, identity(shrinkage.rows).data);
  const second = dot(shrinkage.data, flipped);
  const third = dot(multiply(shrinkage, shrinkage).data, flipped);
  // The scale was estimated at zero.
  if (!whitened || !(third > 0)) return { statistic: 0, df: 1, p: 1 };
  const df = second * (second / third) ** 2;
  const statistic = Math.max(0, df + ((dot(whitened, whitened) - first) * second) / third);
  return { statistic, df, p: chiSquareTail(statistic, df, residualDf) };
}
