// The posterior of the occupied cells' latent means f ~ N(m, C), through B = I + W^½ C W^½ (Rasmussen
// and Williams 2006, Algorithm 3.1). Its eigenvalues are at least 1, so a singular C does no harm.
import type { ProbabilityLink } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  type DenseCholesky,
  dot,
  type Matrix,
  multiplyVector,
} from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";

/** The respondents, by occupied cell. */
export interface CellData {
  readonly sizes: Float64Array;
  readonly means: Float64Array;
  /** Their squares about their cells' means. */
  readonly withinSquares: number;
}

export interface CellPosterior {
  /** b, for which the mode of any cell is its prior mean plus its covariances with the occupied cells times b. */
  readonly pull: Float64Array;
  /** W^½, and the factor of B. */
  readonly roots: Float64Array;
  readonly factor: DenseCholesky;
  /** The slope of each occupied cell's mean in its latent one. */
  readonly slopes: Float64Array;
  /** Exact for normal data, and else Laplace's approximation, for the rows as Bernoulli outcomes. */
  readonly logMarginalLikelihood: number;
}

const MAX_STEPS = 200;
const TOLERANCE = 1e-8;

function factorOf(covariance: Matrix, roots: Float64Array): DenseCholesky | undefined {
  const size = roots.length;
  const data = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++)
      data[i + j * size] = roots[i] * roots[j] * covariance.data[i + j * size];
    data[j * (size + 1)] += 1;
  }
  return cholesky({ ...covariance, data });
}

/** M x, where M = W^½ B⁻¹ W^½. */
export function applyGain(
  { roots, factor }: Pick<CellPosterior, "roots" | "factor">,
  x: Float64Array,
): Float64Array {
  return factor.solve(x.map((value, k) => roots[k] * value)).map((value, k) => roots[k] * value);
}

export function normalPosterior(
  { sizes, means, withinSquares }: CellData,
  priorMeans: Float64Array,
  covariance: Matrix,
  sigma: number,
): CellPosterior | undefined {
  const roots = sizes.map((size) => Math.sqrt(size) / sigma);
  const factor = factorOf(covariance, roots);
  if (!factor) return undefined;
  const residuals = addScaled(means.slice(), -1, priorMeans);
  const pull = applyGain({ roots, factor }, residuals);
  const twice =
    sum(sizes) * Math.log(2 * Math.PI * sigma ** 2) +
    withinSquares / sigma ** 2 +
    factor.logDeterminant() +
    dot(residuals, pull);
  return { pull, roots, factor, slopes: roots.map(() => 1), logMarginalLikelihood: -twice / 2 };
}

/** By Fisher scoring, with steps halved until they gain. `guess` is the `pull` of a similar prior. */
export function binaryPosterior(
  { sizes, means }: CellData,
  priorMeans: Float64Array,
  covariance: Matrix,
  link: ProbabilityLink,
  guess?: Float64Array,
): CellPosterior | undefined {
  const visit = (pull: Float64Array): { pull: Float64Array; f: Float64Array; value: number } => {
    const moves = multiplyVector(covariance, pull);
    const f = moves.map((move, k) => priorMeans[k] + move);
    const logLik = f.map(
      (x, k) => means[k] * link.logCdf(x) + (1 - means[k]) * link.logSurvival(x),
    );
    return { pull, f, value: dot(sizes, logLik) - dot(pull, moves) / 2 };
  };
  const [cold, warm] = [visit(new Float64Array(sizes.length)), guess && visit(guess)];
  let point = warm && warm.value > cold.value ? warm : cold;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { f, pull, value } = point;
    const [up, down] = (["lower", "upper"] as const).map((tail) =>
      f.map((x) => link.logTailSlope(x, tail)),
    );
    const weights = sizes.map((size, k) => -size * up[k] * down[k]);
    const roots = weights.map(Math.sqrt);
    const factor = factorOf(covariance, roots);
    if (!factor) return undefined;
    // This form of M (z − m) never divides by a weight, which may have underflowed.
    const target = sizes.map(
      (size, k) =>
        size * (means[k] * up[k] + (1 - means[k]) * down[k]) + weights[k] * (f[k] - priorMeans[k]),
    );
    const full = addScaled(
      target.slice(),
      -1,
      applyGain({ roots, factor }, multiplyVector(covariance, target)),
    );
    let next = visit(full);
    if (next.f.every((x, k) => Math.abs(x - f[k]) < TOLERANCE)) {
      const slopes = f.map((x) => Math.exp(link.logDensity(x)));
      const logMarginalLikelihood = next.value - factor.logDeterminant() / 2;
      return { pull: full, roots, factor, slopes, logMarginalLikelihood };
    }
    const floor = value - 1e-12 * Math.abs(value);
    for (let length = 0.5; !(next.value >= floor) && length > 1e-9; length /= 2)
      next = visit(pull.map((b, k) => b + length * (full[k] - b)));
    point = next;
  }
  return undefined;
}
