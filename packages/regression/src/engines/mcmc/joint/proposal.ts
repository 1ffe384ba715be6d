import type { Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import { StudentProposal } from "@partialpool/samplers";

const FREEDOM = 7;
const MAX_SKEW = 0.8;
/**
 * This share of draws has one coordinate stretched by this factor. A scale can have a low plateau
 * far from its peak, say near zero, where a chain would otherwise stick (Hesterberg 1995). The other
 * coordinates follow by their regression on it, since there another scale does its work.
 */
const DEFENSIVE_SHARE = 0.2;
const STRETCH = 3;

/** y = sinh(asinh((x − centre) / spread) − skew), after Jones and Pewsey (2009). */
interface Straightening {
  readonly centre: number;
  readonly spread: number;
  readonly skew: number;
}

function straighten(x: number, { centre, spread, skew }: Straightening): number {
  return Math.sinh(Math.asinh((x - centre) / spread) - skew);
}

/** The skew that leaves the values with no third moment, by bisection. */
function straighteningOf(values: Float64Array): Straightening {
  const [centre, spread] = [mean(values), Math.sqrt(variance(values))];
  let skew = 0;
  for (let step = MAX_SKEW / 2; step > 0.01; step /= 2) {
    const y = values.map((x) => straighten(x, { centre, spread, skew }));
    const middle = mean(y);
    skew += step * Math.sign(mean(y.map((value) => (value - middle) ** 3)));
  }
  return { centre, spread, skew };
}

/** The slope of every coordinate on coordinate k. */
function slopesOn(k: number, points: readonly Float64Array[], centre: Float64Array): Float64Array {
  const products = new Float64Array(centre.length);
  for (const y of points) addScaled(products, y[k] - centre[k], addScaled(y.slice(), -1, centre));
  return products.map((product) => product / products[k]);
}

/** What hyperparameters are proposed from. */
export interface Law {
  draw(random: Random): Float64Array;
  /** Up to a constant. */
  logDensity(x: Float64Array): number;
}

/** A law fitted to earlier draws: multivariate t once each variable is made symmetric. */
export class Proposal implements Law {
  private constructor(
    private readonly margins: readonly Straightening[],
    private readonly joint: StudentProposal,
    private readonly slopes: readonly Float64Array[],
  ) {}

  /** Gives `undefined` if some hyperparameter never moved. */
  static fit(history: readonly Float64Array[]): Proposal | undefined {
    const margins = Array.from(history[0], (_, k) =>
      straighteningOf(Float64Array.from(history, (x) => x[k])),
    );
    const points = history.map((x) => x.map((value, k) => straighten(value, margins[k])));
    const joint = StudentProposal.fit(points, FREEDOM);
    if (!joint) return undefined;
    const slopes = margins.map((_, k) => slopesOn(k, points, joint.centre));
    return new Proposal(margins, joint, slopes);
  }

  draw(random: Random): Float64Array {
    const x = this.joint.draw(random);
    if (x.length > 0 && random.uniform() < DEFENSIVE_SHARE)
      this.stretch(x, random.integer(x.length), STRETCH);
    for (let k = 0; k < x.length; k++) {
      const { centre, spread, skew } = this.margins[k];
      x[k] = centre + spread * Math.sinh(Math.asinh(x[k]) + skew);
    }
    return x;
  }

  logDensity(x: Float64Array): number {
    const y = new Float64Array(x.length);
    let logJacobian = 0;
    for (let k = 0; k < x.length; k++) {
      const margin = this.margins[k];
      y[k] = straighten(x[k], margin);
      logJacobian +=
        0.5 * Math.log((1 + y[k] ** 2) / (1 + ((x[k] - margin.centre) / margin.spread) ** 2));
    }
    const plain = this.joint.logDensity(y);
    let mixture = 1 - DEFENSIVE_SHARE;
    const shrunk = new Float64Array(y.length);
    for (let k = 0; k < y.length; k++) {
      shrunk.set(y);
      this.stretch(shrunk, k, 1 / STRETCH);
      mixture +=
        (DEFENSIVE_SHARE / (STRETCH * y.length)) * Math.exp(this.joint.logDensity(shrunk) - plain);
    }
    return plain + Math.log(mixture) + logJacobian;
  }

  /** In place. The determinant of this map is `factor`. */
  private stretch(y: Float64Array, k: number, factor: number): void {
    addScaled(y, (factor - 1) * (y[k] - this.joint.centre[k]), this.slopes[k]);
  }
}
