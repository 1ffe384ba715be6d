// Laws that put a mass of their own choosing at zero.
import { log1mExp, logAddExp, logSubtractExp } from "@partialpool/numerics";
import { probability } from "../checks.js";
import { Distribution, type Support, type Tail } from "../distribution.js";
import { searchQuantile } from "../quantile-search.js";
import type { Random } from "../random.js";

export function withZero(support: Support): Support {
  if (support.lower !== 0)
    throw new RangeError(`A mass at zero needs a law that starts at 0, not at ${support.lower}.`);
  return support.discrete ? support : { ...support, massAtZero: true };
}

/** Above zero it is `law` times a weight; the rest of the probability lies at zero. */
abstract class ZeroMassLaw extends Distribution {
  readonly support: Support;
  readonly zero: number;
  protected abstract readonly logWeight: number;
  protected abstract readonly logAtZero: number;

  constructor(
    readonly law: Distribution,
    { zero }: { zero: number },
  ) {
    super();
    this.support = withZero(law.support);
    this.zero = probability("zero", zero);
  }

  get mean(): number {
    return this.zero === 1 ? 0 : Math.exp(this.logWeight) * this.law.mean;
  }

  get variance(): number {
    const { mean, variance } = this.law;
    if (this.zero === 1 || variance === Infinity) return this.zero === 1 ? 0 : Infinity;
    return Math.max(
      Math.exp(this.logWeight) * variance - this.mean * mean * Math.expm1(this.logWeight),
      0,
    );
  }

  logDensity(x: number): number {
    return x === 0 ? this.logAtZero : this.logWeight + this.law.logDensity(x);
  }

  logCdf(x: number): number {
    const above = this.logSurvival(x);
    if (x < 0 || above < -Math.LN2) return log1mExp(above);
    const { law } = this;
    const positive = logSubtractExp(law.logCdf(x), law.logCdf(0));
    // Where the law is nearly all at zero its cdf cancels, and the survival function does not.
    if (law.logCdf(0) > -Math.LN2 && x >= 1) return log1mExp(above);
    return logAddExp(this.logAtZero, this.logWeight + positive);
  }

  logSurvival(x: number): number {
    return x < 0 ? 0 : Math.min(this.logWeight + this.law.logSurvival(x), 0);
  }

  protected override invert(logP: number, tail: Tail): number {
    if (tail === "lower" ? logP <= this.logAtZero : logP >= this.logSurvival(0)) return 0;
    const above = Math.min((tail === "upper" ? logP : log1mExp(logP)) - this.logWeight, -1e-16);
    return searchQuantile(this, logP, tail, this.law.quantileOfLog(above, "upper"));
  }
}

/** 0 with probability `zero`, and otherwise a draw of `law`, which may be 0 too. */
export class ZeroInflated extends ZeroMassLaw {
  protected readonly logWeight: number = Math.log1p(-this.zero);
  protected readonly logAtZero: number = logAddExp(
    Math.log(this.zero),
    this.logWeight + this.law.logMass(0),
  );

  override draw(random: Random): number {
    return random.uniform() < this.zero ? 0 : this.law.draw(random);
  }
}

/** 0 with probability `zero`, and otherwise a draw of `law` given that it is positive. */
export class Hurdle extends ZeroMassLaw {
  private readonly logPositive: number = this.law.logSurvival(0);
  protected readonly logWeight: number = Math.log1p(-this.zero) - this.logPositive;
  protected readonly logAtZero: number = Math.log(this.zero);

  constructor(law: Distribution, parameters: { zero: number }) {
    super(law, parameters);
    if (this.logPositive === -Infinity) throw new RangeError("law must have some mass above 0.");
  }

  override draw(random: Random): number {
    if (random.uniform() < this.zero) return 0;
    const x = this.law.draw(random);
    return x > 0 ? x : this.law.quantileOfLog(this.logPositive - random.exponential(), "upper");
  }
}
