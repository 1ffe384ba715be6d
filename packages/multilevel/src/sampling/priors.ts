// The conjugate priors of Browne et al. (2002, 2009), and the Gibbs step that they allow.
import { InverseWishart, type Random } from "@partialpool/distributions";
import { addScaled, cholesky, fromRows, type Matrix, matrix, toRows } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";

export interface ConjugatePriors {
  /** Of a normal prior about zero on every unpooled coefficient. Default: flat. */
  readonly coefficientSd?: number;
  /** The inverse-gamma prior of a single variance. Default 0.001 and 0.001. */
  readonly variancePrior?: { readonly shape: number; readonly rate: number };
  /**
   * The inverse-Wishart prior of correlated effects, with `scale` by rows. By default the freedom is
   * their number, and the scale comes from the likelihood's estimate.
   */
  readonly covariancePrior?: {
    readonly freedom?: number;
    readonly scale?: readonly (readonly number[])[];
  };
}

/** An inverse-Wishart law. For one variance, twice the inverse gamma's shape and rate. */
export interface CovariancePrior {
  readonly freedom: number;
  readonly scale: Matrix;
}

export function checkPositive(name: string, value: number): number {
  if (value > 0) return value;
  throw new InputError(`${name} must be above zero, got ${value}.`);
}

/** `usual` is the scale of correlated effects if the options give none. */
export function covariancePriorOf(
  { variancePrior = { shape: 0.001, rate: 0.001 }, covariancePrior = {} }: ConjugatePriors,
  usual: Matrix,
): CovariancePrior {
  const size = usual.rows;
  if (size === 1) {
    const rate = checkPositive("The variance prior's rate", variancePrior.rate);
    return {
      freedom: 2 * checkPositive("The variance prior's shape", variancePrior.shape),
      scale: matrix(1, 1, Float64Array.of(2 * rate)),
    };
  }
  const { freedom = size, scale: rows = toRows(usual) } = covariancePrior;
  const symmetric =
    rows.length === size &&
    rows.every((row, a) => row.length === size && row.every((value, b) => value === rows[b][a]));
  const scale = symmetric ? fromRows(rows) : undefined;
  if (!scale || !(cholesky(scale) || scale.data.every((value) => value === 0))) {
    throw new InputError(
      `The covariance prior's scale must be a symmetric, positive-definite ${size} × ${size} matrix, or zero.`,
    );
  }
  if (!(freedom >= -size - 1))
    throw new InputError(`The covariance prior's freedom must be at least ${-size - 1}.`);
  return { freedom, scale };
}

export function describePrior({ freedom, scale }: CovariancePrior): string {
  if (scale.rows === 1) return `inv_gamma(${freedom / 2}, ${scale.data[0] / 2}) on the variance`;
  const rows = toRows(scale).map((row) => row.map((value) => Number(value.toPrecision(4))));
  return `inv_wishart(${freedom}, ${JSON.stringify(rows)})`;
}

/** A covariance, given the sum of squares and products of `count` independent effects. */
export function drawCovariance(
  { freedom, scale }: CovariancePrior,
  squares: Matrix,
  count: number,
  random: Random,
): Matrix {
  const total = { ...scale, data: addScaled(scale.data.slice(), 1, squares.data) };
  if (!(freedom + count > scale.rows - 1)) {
    throw new InputError(
      `With ${count} groups, this prior leaves their covariance improper. Give it more freedom.`,
    );
  }
  if (scale.rows > 1) return new InverseWishart({ nu: freedom + count, scale: total }).draw(random);
  total.data[0] /= 2 * random.gamma((freedom + count) / 2);
  return total;
}

/** A Metropolis decision. A ratio that is not a number rejects. */
export function accepts(logRatio: number, random: Random): boolean {
  return logRatio >= 0 || -random.exponential() < logRatio;
}
