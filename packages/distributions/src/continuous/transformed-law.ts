import { finite, positive } from "../checks.js";
import { Distribution, POSITIVE, REAL_LINE, type Support, type Tail } from "../distribution.js";
import type { ProbabilityLink } from "../probability-links.js";

export const EULER = 0.5772156649015329;

/** log(x / scale), also where the ratio itself would overflow. */
export function logRatio(x: number, scale: number): number {
  const ratio = x / scale;
  return ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(x) - Math.log(scale);
}

/** The log density at an end of the support, near which it is exp(`logFactor`) x^(`power` − 1). */
export function logDensityAtEnd(power: number, logFactor: number): number {
  return power === 1 ? logFactor : power < 1 ? Infinity : -Infinity;
}

/** A law with cdf F(z(x)), where F is that of a standard latent variable and z increases. */
export abstract class TransformedLaw extends Distribution {
  protected constructor(private readonly latent: ProbabilityLink) {
    super();
  }

  protected abstract standardise(x: number): number;
  /** log z′(x) */
  protected abstract logSlope(x: number): number;
  /** The inverse of `standardise`. */
  protected abstract restore(z: number): number;

  protected logDensityAtLowerEnd(): number {
    return -Infinity;
  }

  logDensity(x: number): number {
    const { lower } = this.support;
    if (x <= lower) return x === lower ? this.logDensityAtLowerEnd() : -Infinity;
    const latent = this.latent.logDensity(this.standardise(x));
    return latent === -Infinity ? latent : latent + this.logSlope(x);
  }

  logCdf(x: number): number {
    return x <= this.support.lower ? -Infinity : this.latent.logCdf(this.standardise(x));
  }

  logSurvival(x: number): number {
    return x <= this.support.lower ? 0 : this.latent.logSurvival(this.standardise(x));
  }

  protected override invert(logP: number, tail: Tail): number {
    return this.restore(this.latent.quantileOfLog(logP, tail));
  }
}

export interface MuSigma {
  readonly mu: number;
  readonly sigma: number;
}

/** z = (x − μ) / σ */
export abstract class LocationScaleLaw extends TransformedLaw {
  readonly support: Support = REAL_LINE;
  readonly mu: number;
  readonly sigma: number;

  protected constructor(latent: ProbabilityLink, { mu, sigma }: MuSigma) {
    super(latent);
    this.mu = finite("mu", mu);
    this.sigma = positive("sigma", sigma);
  }

  protected standardise(x: number): number {
    return (x - this.mu) / this.sigma;
  }

  protected logSlope(_x: number): number {
    return -Math.log(this.sigma);
  }

  protected restore(z: number): number {
    return this.mu + this.sigma * z;
  }
}

/** z = σ log(x / μ) */
export abstract class ScaleShapeLaw extends TransformedLaw {
  readonly support: Support = POSITIVE;
  readonly mu: number;
  readonly sigma: number;

  protected constructor(latent: ProbabilityLink, { mu, sigma }: MuSigma) {
    super(latent);
    this.mu = positive("mu", mu);
    this.sigma = positive("sigma", sigma);
  }

  /** log E[(X / μ)^(tσ)], or Infinity. */
  protected abstract logMoment(t: number): number;

  get mean(): number {
    return this.mu * Math.exp(this.logMoment(1 / this.sigma));
  }

  get variance(): number {
    const second = this.logMoment(2 / this.sigma);
    if (second === Infinity) return second;
    const excess = Math.max(second - 2 * this.logMoment(1 / this.sigma), 0);
    return Math.exp(2 * Math.log(this.mu) + second) * -Math.expm1(-excess);
  }

  protected standardise(x: number): number {
    return this.sigma * logRatio(x, this.mu);
  }

  protected logSlope(x: number): number {
    return logRatio(this.sigma, x);
  }

  protected restore(z: number): number {
    const power = z / this.sigma;
    return Math.abs(power) < 700 ? this.mu * Math.exp(power) : Math.exp(Math.log(this.mu) + power);
  }

  protected override logDensityAtLowerEnd(): number {
    return logDensityAtEnd(this.sigma, -Math.log(this.mu));
  }
}
