import {
  type Bounds,
  Distribution,
  type Support,
  type Tail,
  Truncated,
} from "@partialpool/distributions";

/** The law of X recorded as the nearer bound whenever it lies beyond one. */
export class Censored extends Distribution {
  readonly support: Support;
  private readonly between: Truncated;

  constructor(
    private readonly law: Distribution,
    bounds: Bounds,
  ) {
    super();
    this.between = new Truncated(law, bounds);
    this.support = this.between.support;
  }

  get mean(): number {
    return this.pieces().reduce((total, { weight, mean }) => total + weight * mean, 0);
  }

  get variance(): number {
    const centre = this.mean;
    if (!Number.isFinite(centre)) return Infinity;
    return this.pieces().reduce(
      (total, { weight, mean, variance }) => total + weight * (variance + (mean - centre) ** 2),
      0,
    );
  }

  override logMass(x: number): number {
    const { lower, upper, discrete } = this.support;
    if (x === lower) return this.law.logCdf(x);
    if (x === upper) return this.law.logSurvival(x - Number(discrete));
    return x < lower || x > upper ? -Infinity : this.law.logMass(x);
  }

  logDensity(x: number): number {
    const { lower, upper } = this.support;
    return x > lower && x < upper ? this.law.logDensity(x) : this.logMass(x);
  }

  logCdf(x: number): number {
    if (x >= this.support.upper) return 0;
    return x < this.support.lower ? -Infinity : this.law.logCdf(x);
  }

  logSurvival(x: number): number {
    if (x < this.support.lower) return 0;
    return x >= this.support.upper ? -Infinity : this.law.logSurvival(x);
  }

  protected override invert(logP: number, tail: Tail): number {
    const { lower, upper } = this.support;
    return Math.min(Math.max(this.law.quantileOfLog(logP, tail), lower), upper);
  }

  /** What is moved up to the lower bound, what is left alone, and what is moved down. */
  private pieces(): { weight: number; mean: number; variance: number }[] {
    const { law, between } = this;
    const { lower, upper } = this.support;
    const below = lower > law.support.lower ? law.cdf(lower) - Math.exp(law.logMass(lower)) : 0;
    const above = upper < law.support.upper ? law.survival(upper) : 0;
    return [
      { weight: below, mean: lower, variance: 0 },
      { weight: 1 - below - above, mean: between.mean, variance: between.variance },
      { weight: above, mean: upper, variance: 0 },
    ].filter(({ weight }) => weight > 0);
  }
}
