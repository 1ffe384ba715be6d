import { log1mExp, logBeta, logIncompleteBeta, normalQuantileOfLog } from "@partialpool/numerics";
import { finite, positive, tailName } from "../checks.js";
import { Distribution, REAL_LINE, type Support, type Tail } from "../distribution.js";
import { increasingRoot } from "../quantile-search.js";
import type { Random } from "../random.js";

/** Student's t law with `nu` degrees of freedom, shifted by `mu` and stretched by `sigma`. */
export class StudentT extends Distribution {
  readonly support: Support = REAL_LINE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;
  readonly nu: number;
  private readonly logBeta: number;

  constructor({ mu = 0, sigma = 1, nu }: { mu?: number; sigma?: number; nu: number }) {
    super();
    this.mu = finite("mu", mu);
    this.sigma = positive("sigma", sigma);
    this.nu = positive("nu", nu);
    this.mean = nu > 1 ? mu : Number.NaN;
    this.variance = nu > 2 ? (sigma * sigma * nu) / (nu - 2) : nu > 1 ? Infinity : Number.NaN;
    this.logBeta = logBeta(nu / 2, 0.5);
  }

  logDensity(x: number): number {
    return this.standardLogDensity((x - this.mu) / this.sigma) - Math.log(this.sigma);
  }

  logCdf(x: number): number {
    return this.standardLogCdf((x - this.mu) / this.sigma);
  }

  logSurvival(x: number): number {
    return this.standardLogCdf((this.mu - x) / this.sigma);
  }

  override quantile(p: number, tail: Tail = "lower"): number {
    if (!(Math.abs(p - 0.5) < 0.25)) return super.quantile(p, tail);
    // Doubling p before its log is taken keeps a quantile close to the median precise.
    const size = this.sizeBeyond(Math.log(2 * Math.min(p, 1 - p)));
    return this.mu + (p < 0.5 === (tailName(tail) === "lower") ? -size : size) * this.sigma;
  }

  override draw(random: Random): number {
    const { mu, sigma, nu } = this;
    return mu + sigma * random.normal() * Math.sqrt(nu / 2 / random.gamma(nu / 2));
  }

  protected override invert(logP: number, tail: Tail): number {
    const size = this.sizeBeyond(logP + Math.LN2);
    return this.mu + (tail === "lower" ? -size : size) * this.sigma;
  }

  /** The z at which log P(|Z| > z) is `target`. */
  private sizeBeyond(target: number): number {
    const { nu } = this;
    if (target >= 0) return 0;
    // The power law of the far tail, or else the first terms of Fisher's expansion in 1 / ν.
    const far = 0.5 * Math.log(nu) - (target + Math.log(nu / 2) + this.logBeta) / nu;
    const z = -normalQuantileOfLog(target - Math.LN2);
    const near = Math.log(z * (1 + (z * z + 1) / (4 * nu)));
    let logTails = 0;
    const gap = (u: number): number => {
      logTails = this.logBothTails(Math.exp(u));
      return target - logTails;
    };
    const slope = (u: number): number =>
      2 * Math.exp(this.standardLogDensity(Math.exp(u)) + u - logTails);
    return Math.exp(increasingRoot(gap, slope, z * z > 2 * nu ? far : near));
  }

  /** log(1 + z² / ν) */
  private logBase(z: number): number {
    const ratio = (z * z) / this.nu;
    return ratio < 1e200 ? Math.log1p(ratio) : 2 * Math.log(Math.abs(z)) - Math.log(this.nu);
  }

  private standardLogDensity(z: number): number {
    return -0.5 * ((this.nu + 1) * this.logBase(z) + Math.log(this.nu)) - this.logBeta;
  }

  /** log P(|Z| > |z|) */
  private logBothTails(z: number): number {
    const half = this.nu / 2;
    const ratio = (z * z) / this.nu;
    if (ratio > 1e200) return -half * this.logBase(z) - Math.log(half) - this.logBeta;
    return logIncompleteBeta(half, 0.5, 1 / (1 + ratio), "lower", ratio / (1 + ratio));
  }

  private standardLogCdf(z: number): number {
    const beyond = this.logBothTails(z) - Math.LN2;
    return z < 0 ? beyond : log1mExp(beyond);
  }
}
