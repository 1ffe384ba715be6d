// The posterior of one chain's coordinates given its variances, and the updates of those variances.
import type { Random } from "@partialpool/distributions";
import type { Matrix } from "@partialpool/linalg";
import type { Surface } from "@partialpool/numerics";
import type { MarginLikelihood } from "../likelihood/margin.js";
import type { Coordinates } from "./coordinates.js";
import { ANISOTROPIES, type Entries, type Priors, RATE, SHAPE } from "./priors.js";

const STARTING_VARIANCE = 0.1;

function quadraticForm(entries: Entries, x: Float64Array): number {
  let sum = 0;
  for (const entry of entries) sum += entry[2] * x[entry[0]] * x[entry[1]];
  return sum;
}

interface Evaluation {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

export class ConditionalPosterior implements Surface {
  private recent: Evaluation[] = [];
  readonly variances: Float64Array;
  /** 1 for a smoothing with one matrix. */
  readonly anisotropies: Float64Array;

  constructor(
    private readonly likelihood: MarginLikelihood,
    private readonly coordinates: Coordinates,
    private readonly priors: Priors,
  ) {
    this.variances = new Float64Array(priors.smoothings.length).fill(STARTING_VARIANCE);
    this.anisotropies = Float64Array.from(priors.smoothings, ({ matrices }) => 1 / matrices.length);
  }

  private forEachMatrix(visit: (entries: Entries, weight: number) => void): void {
    for (const [s, { matrices }] of this.priors.smoothings.entries())
      for (const [m, entries] of matrices.entries())
        visit(
          entries,
          (m === 0 ? this.anisotropies[s] : 1 - this.anisotropies[s]) / this.variances[s],
        );
  }

  /** Each move begins where one of the last two evaluations was, so those are remembered. */
  private logLik(x: Float64Array): Evaluation {
    let found = this.recent.find((known) => known.x.every((value, j) => value === x[j]));
    if (!found) {
      const gradient = new Float64Array(x.length);
      found = {
        x: x.slice(),
        value: this.likelihood.evaluate(this.coordinates.coefficients(x), gradient),
        gradient,
      };
      this.coordinates.pullBack(x, gradient);
    }
    if (found !== this.recent[0]) this.recent = [found, ...this.recent.slice(0, 1)];
    return found;
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { weak } = this.priors;
    const logLik = this.logLik(x);
    let { value } = logLik;
    gradient.set(logLik.gradient);
    for (let j = 0; j < x.length; j++) {
      gradient[j] -= weak[j] * x[j];
      value -= 0.5 * weak[j] * x[j] * x[j];
    }
    this.forEachMatrix((entries, weight) => {
      let sum = 0;
      for (const entry of entries) {
        const pull = weight * entry[2] * x[entry[1]];
        gradient[entry[0]] -= pull;
        sum += pull * x[entry[0]];
      }
      value -= 0.5 * sum;
    });
    return Number.isFinite(value) ? value : -Infinity;
  }

  /** The likelihood's information, with the curvature of the exponentials only where it adds to it. */
  dataInformation(x: Float64Array): Matrix {
    const { likelihood, coordinates } = this;
    const coefficients = coordinates.coefficients(x);
    const information = coordinates.pullBackBoth(x, likelihood.information(coefficients));
    const { gradient } = this.logLik(x);
    for (const j of coordinates.steps.flat())
      information.data[j * (x.length + 1)] += Math.max(0, -gradient[j]);
    return information;
  }

  /** A copy with the prior's precision at the current variances added. */
  withPrior(information: Matrix): Matrix {
    const { rows } = information;
    const data = information.data.slice();
    for (const [j, precision] of this.priors.weak.entries()) data[j * (rows + 1)] += precision;
    this.forEachMatrix((entries, weight) => {
      for (const entry of entries) data[entry[0] + entry[1] * rows] += weight * entry[2];
    });
    return { ...information, data };
  }

  information(x: Float64Array): Matrix {
    return this.withPrior(this.dataInformation(x));
  }

  /** Gibbs steps for each variance and anisotropy. */
  drawVariances(x: Float64Array, random: Random): void {
    for (const [s, { matrices, rank, logDeterminants }] of this.priors.smoothings.entries()) {
      const [first, second = 0] = matrices.map((entries) => quadraticForm(entries, x));
      const halfForm = (omega: number): number => (omega * first + (1 - omega) * second) / 2;
      this.variances[s] = (RATE + halfForm(this.anisotropies[s])) / random.gamma(SHAPE + rank / 2);
      if (!logDeterminants) continue;
      // The largest of log weight plus Gumbel noise is a draw with those weights.
      const keys = ANISOTROPIES.map(
        (omega, k) =>
          logDeterminants[k] / 2 -
          halfForm(omega) / this.variances[s] -
          Math.log(random.exponential()),
      );
      this.anisotropies[s] = ANISOTROPIES[keys.indexOf(Math.max(...keys))];
    }
  }

  /**
   * A Metropolis step that stretches a term together with its scale (Yu and Meng 2011). Where the
   * data say little of the term, Gibbs steps alone crawl. Returns the chance that it had.
   */
  stretch(x: Float64Array, s: number, stepSize: number, random: Random): number {
    const here = this.logLik(x).value;
    const logPrior = (variance: number): number => -SHAPE * Math.log(variance) - RATE / variance;
    const factor = Math.exp(stepSize * random.normal());
    const [moved, variance] = [x.slice(), this.variances[s] * factor ** 2];
    for (const j of this.priors.smoothings[s].coordinates) moved[j] *= factor;
    const ratio = Math.exp(
      this.logLik(moved).value - here + logPrior(variance) - logPrior(this.variances[s]),
    );
    if (random.uniform() < ratio) {
      x.set(moved);
      this.variances[s] = variance;
    }
    return Math.min(1, ratio) || 0;
  }
}
