// Sinh-arcsinh laws: a function of s = asinh((x − μ) / σ) is standard normal.
import { findRoot, integrate, logAddExp, normalLogDensity } from "@partialpool/numerics";
import { finite, positive } from "../checks.js";
import { probitLink } from "../probability-links.js";
import type { Random } from "../random.js";
import type { MuSigmaNu } from "./burr.js";
import { LocationScaleLaw } from "./transformed-law.js";

export interface ShashParameters extends MuSigmaNu {
  readonly tau: number;
}

abstract class SinhArcsinhLaw extends LocationScaleLaw {
  protected abstract toNormal(s: number): number;
  protected abstract logNormalSlope(s: number): number;
  protected abstract fromNormal(z: number): number;
  /** Stretches `sigma`. */
  protected readonly stretch: number = 1;

  get mean(): number {
    return super.restore(this.stretch * this.moment(1, 0));
  }

  get variance(): number {
    const centre = this.moment(1, 0);
    return Number.isFinite(centre)
      ? (this.sigma * this.stretch) ** 2 * this.moment(2, centre)
      : Infinity;
  }

  override draw(random: Random): number {
    return this.restore(random.normal());
  }

  protected override standardise(x: number): number {
    return this.toNormal(Math.asinh(super.standardise(x) / this.stretch));
  }

  protected override logSlope(x: number): number {
    const z = super.standardise(x) / this.stretch;
    const scale = this.sigma * this.stretch * Math.hypot(1, z);
    return this.logNormalSlope(Math.asinh(z)) - Math.log(scale);
  }

  protected override restore(z: number): number {
    return super.restore(this.stretch * Math.sinh(this.fromNormal(z)));
  }

  /** E[(sinh S − centre)^power], as an integral over the normal variable. */
  private moment(power: number, centre: number): number {
    const term = (z: number): number =>
      (Math.sinh(this.fromNormal(z)) - centre) ** power * Math.exp(normalLogDensity(z));
    // Mirrored points are added first, so that a symmetric law has a mean of exactly zero.
    const pair = (z: number): number => term(z) + term(-z);
    const options = { breaks: [2, 5, 10, 20], absoluteTolerance: 1e-14 * Math.abs(term(1)) };
    return integrate(pair, 0, 38, options).value;
  }
}

/**
 * The form with two tail weights (Stander et al. 2019; SHASH in gamlss):
 * F(x) = Φ((exp(τs) − exp(−νs)) / 2). `nu` weighs the lower tail and `tau` the upper; a weight
 * below 1 makes it heavier than the normal's. `mu` is the median.
 */
export class Shash extends SinhArcsinhLaw {
  readonly nu: number;
  readonly tau: number;

  constructor(parameters: ShashParameters) {
    super(probitLink, parameters);
    this.nu = positive("nu", parameters.nu);
    this.tau = positive("tau", parameters.tau);
  }

  protected toNormal(s: number): number {
    return (Math.expm1(this.tau * s) - Math.expm1(-this.nu * s)) / 2;
  }

  protected logNormalSlope(s: number): number {
    const { nu, tau } = this;
    return logAddExp(Math.log(tau / 2) + tau * s, Math.log(nu / 2) - nu * s);
  }

  protected fromNormal(z: number): number {
    // The growing exponential alone reaches z halfway to this bound.
    const bound = (2 * Math.log1p(2 * Math.abs(z))) / (z > 0 ? this.tau : -this.nu);
    return findRoot((s) => this.toNormal(s) - z, 0, bound);
  }
}

/**
 * The form of Jones and Pewsey (2009; SHASHo in gamlss): F(x) = Φ(sinh(τs − ν)), with skewness `nu`
 * and tail weight `tau`.
 */
export class ShashJonesPewsey extends SinhArcsinhLaw {
  readonly nu: number;
  readonly tau: number;

  constructor(parameters: ShashParameters) {
    super(probitLink, parameters);
    this.nu = finite("nu", parameters.nu);
    this.tau = positive("tau", parameters.tau);
  }

  protected toNormal(s: number): number {
    return Math.sinh(this.tau * s - this.nu);
  }

  protected logNormalSlope(s: number): number {
    return Math.log(this.tau * Math.cosh(this.tau * s - this.nu));
  }

  protected fromNormal(z: number): number {
    return (Math.asinh(z) + this.nu) / this.tau;
  }
}

/** The Jones-Pewsey form with the scale στ in place of σ (shash in mgcv, SHASHo2 in gamlss). */
export class ShashMgcv extends ShashJonesPewsey {
  protected override readonly stretch: number = this.tau;
}
