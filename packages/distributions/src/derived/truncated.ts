import { integrate, log1mExp, logAddExp, logSubtractExp } from "@partialpool/numerics";
import { Distribution, otherTail, type Support, type Tail } from "../distribution.js";
import { searchQuantile } from "../quantile-search.js";
import type { Random } from "../random.js";
import { scaleOf } from "../scale.js";
import { logOutwardIntegral, type Moments, momentsAbout } from "./outward-integral.js";

/** Both bounds belong to the range that is kept. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** What is left of a support, and the point `below` such that the kept values are those above it. */
export function restrict(
  whole: Support,
  { lower = -Infinity, upper = Infinity }: Bounds,
): { support: Support; below: number } {
  const { discrete } = whole;
  const from = Math.max(discrete ? Math.ceil(lower) : lower, whole.lower);
  const to = Math.min(discrete ? Math.floor(upper) : upper, whole.upper);
  if (!(discrete ? from <= to : from < to))
    throw new RangeError(
      `lower and upper must enclose part of the support, ${whole.lower} to ${whole.upper}; got ${lower} and ${upper}.`,
    );
  if (whole.massAtZero && from === 0) return { support: { ...whole, upper: to }, below: -1 };
  return { support: { lower: from, upper: to, discrete }, below: discrete ? from - 1 : from };
}

/** log P(from < X ≤ to), from the tail in which it cancels least, or else from the density. */
function logInterval(law: Distribution, from: number, to: number): number {
  const below = law.logCdf(from);
  const [larger, smaller] =
    below < -Math.LN2 ? [law.logCdf(to), below] : [law.logSurvival(from), law.logSurvival(to)];
  const cancels = larger - smaller < 1e-4 && larger > -1e9;
  if (!cancels || (law.support.discrete && to - from > 1e4)) return logSubtractExp(larger, smaller);
  if (law.support.discrete) {
    let total = -Infinity;
    for (let step = 1; step <= to - from; step++)
      total = logAddExp(total, law.logDensity(from + step));
    return total;
  }
  const width = to - from;
  const height = law.logDensity(from + width / 2);
  if (!Number.isFinite(height)) return logSubtractExp(larger, smaller);
  const relative = (t: number): number => Math.exp(law.logDensity(from + t * width) - height);
  return (
    height + Math.log(width) + Math.log(integrate(relative, 0, 1, { maxIntervals: 100 }).value)
  );
}

/** The law of X given `lower` ≤ X ≤ `upper`. */
export class Truncated extends Distribution {
  readonly support: Support;
  private readonly below: number;
  private readonly logKept: number;
  private moments?: Moments;

  constructor(
    readonly law: Distribution,
    bounds: Bounds,
  ) {
    super();
    const { support, below } = restrict(law.support, bounds);
    this.support = support;
    this.below = below;
    this.logKept = logInterval(law, below, support.upper);
    if (!(this.logKept > -Infinity))
      throw new RangeError(
        `lower and upper must enclose some probability, got ${support.lower} and ${support.upper}.`,
      );
  }

  get mean(): number {
    return this.findMoments().mean;
  }

  get variance(): number {
    return this.findMoments().variance;
  }

  logDensity(x: number): number {
    const { lower, upper } = this.support;
    if (x < lower || x > upper) return -Infinity;
    return this.law.logDensity(x) - this.logKept;
  }

  logCdf(x: number): number {
    return this.logTail(x, "lower");
  }

  logSurvival(x: number): number {
    return this.logTail(x, "upper");
  }

  override draw(random: Random): number {
    if (this.logKept < -2) return super.draw(random);
    for (;;) {
      const x = this.law.draw(random);
      if (x >= this.support.lower && x <= this.support.upper) return x;
    }
  }

  protected withinBounds(x: number): number {
    return Math.min(Math.max(x, this.support.lower), this.support.upper);
  }

  protected override invert(logP: number, tail: Tail): number {
    const { law, support } = this;
    if (
      support.massAtZero &&
      (tail === "lower" ? logP <= this.logCdf(0) : logP >= this.logSurvival(0))
    )
      return 0;
    // The whole law's quantile is the answer but for rounding near a bound, which the search mends.
    const bound = tail === "lower" ? this.below : support.upper;
    const tails = { lower: law.logCdf(bound), upper: law.logSurvival(bound) };
    const share = logP + this.logKept;
    const start =
      tails[tail] < -Math.LN2
        ? law.quantileOfLog(Math.min(logAddExp(tails[tail], share), 0), tail)
        : law.quantileOfLog(logSubtractExp(tails[otherTail(tail)], share), otherTail(tail));
    return searchQuantile(this, logP, tail, this.withinBounds(start));
  }

  private logTail(x: number, tail: Tail): number {
    const { law, below, logKept, support } = this;
    if (Number.isNaN(x)) return x;
    const point = support.discrete ? Math.floor(x) : x;
    if (point <= below || point >= support.upper)
      return point <= below === (tail === "lower") ? -Infinity : 0;
    const part = (which: Tail): number =>
      (which === "lower"
        ? logInterval(law, below, point)
        : logInterval(law, point, support.upper)) - logKept;
    const direct = part(tail);
    return direct < -Math.LN2 ? direct : log1mExp(Math.min(part(otherTail(tail)), 0));
  }

  private findMoments(): Moments {
    this.moments ??= this.support.discrete ? this.summedMoments() : this.integratedMoments();
    return this.moments;
  }

  /** Integrates the tails, which unlike the density have no poles and count a point mass. */
  private integratedMoments(): Moments {
    const { from, to, logSlope } = scaleOf(this.support);
    const median = this.quantileOfLog(this.logSurvival(this.support.lower) - Math.LN2, "upper");
    const origin = Math.min(Math.max(from(median), -300), 300);
    const centre = to(origin);
    return momentsAbout(centre, (power, side) => {
      const logF = (u: number): number =>
        this.logTail(to(u), side < 0 ? "lower" : "upper") +
        logSlope(u) +
        (power === 2 ? Math.log(2 * Math.abs(to(u) - centre)) : 0);
      return Math.exp(logOutwardIntegral(logF, origin, side, "moment"));
    });
  }

  private summedMoments(): Moments {
    const { law, support, logKept } = this;
    // Where only a short start is cut off, it is quicker to take that from the whole law's moments.
    const subtract =
      support.upper === law.support.upper &&
      logKept > -1 &&
      support.lower - law.support.lower < 1e4;
    const centre = subtract ? law.mean : this.quantile(0.5);
    const [first, last] = subtract
      ? [law.support.lower, this.below]
      : [this.quantileOfLog(-50), this.quantileOfLog(-50, "upper")];
    if (!(last - first < 1e8 && last < 2 ** 53))
      throw new RangeError(`The moments need a sum from ${first} to ${last}, which is too long.`);
    let shift = 0;
    let square = subtract ? law.variance * Math.exp(-logKept) : 0;
    for (let k = first; k <= last; k++) {
      const mass = (subtract ? -1 : 1) * Math.exp(law.logDensity(k) - logKept);
      shift += mass * (k - centre);
      square += mass * (k - centre) ** 2;
    }
    return { mean: centre + shift, variance: square - shift * shift };
  }
}
