// Every proposal of the hyperparameters costs a factorisation and a pass over the rows, and warm-up has
// paid for a thousand of them. A surface through those values tells, almost for free, which later
// proposals are not worth that cost. The thinned proposal has a known density, so a poor surface
// slows the sampler but never biases it.
import type { Random } from "@partialpool/distributions";
import { addScaled, cholesky, crossProduct, dot, matrix } from "@partialpool/linalg";
import { mean, quantileOfSorted, variance } from "@partialpool/numerics";
import type { Law } from "./proposal.js";

/** A noisy value of the log marginal posterior density of x. */
export interface Probe {
  readonly x: Float64Array;
  readonly logDensity: number;
}

/** Polynomials in each variable and in each pair. The variables are squashed, so that the surface levels off where nothing is known. */
interface Basis {
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  readonly pairDegree: number;
}

/** The log marginal likelihood of x, as plain data. */
export interface Surface extends Basis {
  readonly coefficients: Float64Array;
  /** The log ratio of posterior to proposal above which every draw passes. */
  readonly ceiling: number;
}

type LogPrior = (x: Float64Array) => number;

const DEGREE = 6;
const PAIR_DEGREES = [4, 3, 2];
const PROBES_PER_COEFFICIENT = 4;
const RIDGE = 1e-3;
/** How far below the good probes a log ratio may lie before its value stops mattering. */
const DEPTH = 8;
/** The share of draws that pass for certain. Fewer would fit better, but waste more draws. */
const SURE_SHARE = 0.05;
const CEILING_DRAWS = 400;
/** Every draw passes at least this often, in case the surface is wrong there. */
const LOG_LEAST_PASS = Math.log(0.05);

const sizeOf = (variables: number, pairDegree: number): number =>
  1 + DEGREE * variables + (variables * (variables - 1) * pairDegree * (pairDegree - 1)) / 4;

function expand({ centre, spread, pairDegree }: Basis, x: Float64Array, out: Float64Array): void {
  let next = 0;
  out[next++] = 1;
  for (let k = 0; k < x.length; k++) {
    const z = (x[k] - centre[k]) / spread[k];
    const squashed = (1.5 * z) / Math.sqrt(9 + z * z);
    for (let a = 0, power = squashed; a < DEGREE; a++, power *= squashed) out[next++] = power;
  }
  for (let k = 1; k < x.length; k++) {
    for (let l = 0; l < k; l++) {
      for (let a = 1; a < pairDegree; a++)
        for (let b = 1; a + b <= pairDegree; b++)
          out[next++] = out[DEGREE * k + a] * out[DEGREE * l + b];
    }
  }
}

/** Weighted least squares, in which the probes that would be accepted count most. */
function coefficientsOf(
  basis: Basis,
  probes: readonly Probe[],
  law: Law,
  logPrior: LogPrior,
): Float64Array | undefined {
  const size = sizeOf(basis.centre.length, basis.pairDegree);
  const ratios = Float64Array.from(probes, ({ x, logDensity }) => logDensity - law.logDensity(x));
  const good = quantileOfSorted(ratios.toSorted(), 0.9);
  const design = matrix(probes.length, size);
  const weights = ratios.map((ratio) => Math.min(1, Math.exp((ratio - good) / 2)));
  const row = new Float64Array(size);
  const right = new Float64Array(size);
  for (const [i, { x, logDensity }] of probes.entries()) {
    expand(basis, x, row);
    for (let j = 0; j < size; j++) design.data[i + j * probes.length] = row[j];
    const lift = Math.max(0, good - DEPTH - ratios[i]);
    addScaled(right, weights[i] * (logDensity + lift - good - logPrior(x)), row);
  }
  const normal = crossProduct(design, weights);
  for (let j = 1; j < size; j++) normal.data[j * (size + 1)] += RIDGE;
  const solution = cholesky(normal)?.solve(right);
  return solution?.every(Number.isFinite) ? solution : undefined;
}

/** `history` holds posterior draws. Gives `undefined` if the probes are too few for so many variables. */
export function fitSurface(
  probes: readonly Probe[],
  history: readonly Float64Array[],
  law: Law,
  logPrior: LogPrior,
  random: Random,
): Surface | undefined {
  const pairDegree = PAIR_DEGREES.find(
    (degree) => PROBES_PER_COEFFICIENT * sizeOf(history[0].length, degree) <= probes.length,
  );
  if (pairDegree === undefined) return undefined;
  const margins = Array.from(history[0], (_, k) => Float64Array.from(history, (x) => x[k]));
  const basis = {
    centre: Float64Array.from(margins, mean),
    spread: Float64Array.from(margins, (values) => Math.sqrt(variance(values))),
    pairDegree,
  };
  const coefficients = coefficientsOf(basis, probes, law, logPrior);
  if (!coefficients) return undefined;
  const row = new Float64Array(coefficients.length);
  const ratios = Float64Array.from({ length: CEILING_DRAWS }, () => {
    const x = law.draw(random);
    expand(basis, x, row);
    return dot(row, coefficients) + logPrior(x) - law.logDensity(x);
  }).filter(Number.isFinite);
  return { ...basis, coefficients, ceiling: quantileOfSorted(ratios.toSorted(), 1 - SURE_SHARE) };
}

/** Thins the draws of a law, by rejection, until they follow the posterior that a surface describes. */
export class Sieve implements Law {
  private readonly row: Float64Array;
  /** The last draw, whose density the chain asks for next. */
  private last: Probe | undefined;

  constructor(
    private readonly law: Law,
    private readonly surface: Surface,
    private readonly logPrior: LogPrior,
  ) {
    this.row = new Float64Array(surface.coefficients.length);
  }

  draw(random: Random): Float64Array {
    for (;;) {
      const x = this.law.draw(random);
      const logPrior = this.logPrior(x);
      if (!Number.isFinite(logPrior)) continue;
      const plain = this.law.logDensity(x);
      const logPass = this.logPass(x, logPrior - plain);
      if (random.uniform() >= Math.exp(logPass)) continue;
      this.last = { x, logDensity: plain + logPass };
      return x;
    }
  }

  logDensity(x: Float64Array): number {
    if (this.last?.x === x) return this.last.logDensity;
    const plain = this.law.logDensity(x);
    return plain + this.logPass(x, this.logPrior(x) - plain);
  }

  /** `known` is the log ratio of prior to proposal. */
  private logPass(x: Float64Array, known: number): number {
    const { surface, row } = this;
    expand(surface, x, row);
    const excess = dot(row, surface.coefficients) + known - surface.ceiling;
    return Math.max(LOG_LEAST_PASS, Math.min(0, excess));
  }
}
