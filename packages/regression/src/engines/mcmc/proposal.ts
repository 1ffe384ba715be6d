import type { Random } from "@partialpool/distributions";
import { mean, variance } from "@partialpool/numerics";
import { StudentProposal } from "@partialpool/samplers";

const FREEDOM = 7;
const MAX_SKEW = 0.8;
/**
 * This share of draws has one coordinate stretched by this factor. A scale can have a low plateau
 * far from its peak, say near zero, where a chain would otherwise stick (Hesterberg 1995).
 */
const DEFENSIVE_SHARE = 0.1;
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

/** A law for the hyperparameters, fitted to earlier draws: multivariate t once each is made symmetric. */
export class Proposal {
  private constructor(
    private readonly margins: readonly Straightening[],
    private readonly joint: StudentProposal,
  ) {}

  /** Gives `undefined` if some hyperparameter never moved. */
  static fit(history: readonly Float64Array[]): Proposal | undefined {
    const margins = Array.from(history[0], (_, k) =>
      straighteningOf(Float64Array.from(history, (x) => x[k])),
    );
    const joint = StudentProposal.fit(
      history.map((x) => x.map((value, k) => straighten(value, margins[k]))),
      FREEDOM,
    );
    return joint && new Proposal(margins, joint);
  }

  draw(random: Random): Float64Array {
    const x = this.joint.draw(random);
    if (x.length > 0 && random.uniform() < DEFENSIVE_SHARE) {
      const k = random.integer(x.length);
      x[k] = this.stretched(x[k], k, STRETCH);
    }
    for (let k = 0; k < x.length; k++) {
      const { centre, spread, skew } = this.margins[k];
      x[k] = centre + spread * Math.sinh(Math.asinh(x[k]) + skew);
    }
    return x;
  }

  /** Up to a constant. */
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
    for (let k = 0; k < y.length; k++) {
      const own = y[k];
      y[k] = this.stretched(own, k, 1 / STRETCH);
      mixture +=
        (DEFENSIVE_SHARE / (STRETCH * y.length)) * Math.exp(this.joint.logDensity(y) - plain);
      y[k] = own;
    }
    return plain + Math.log(mixture) + logJacobian;
  }

  private stretched(value: number, k: number, factor: number): number {
    return this.joint.centre[k] + factor * (value - this.joint.centre[k]);
  }
}
