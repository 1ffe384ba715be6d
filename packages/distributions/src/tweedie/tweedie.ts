import { Dual, log1mExp } from "@partialpool/numerics";
import { between, positive } from "../checks.js";
import type { MuSigmaNu } from "../continuous/burr.js";
import { Distribution, NON_NEGATIVE, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { poissonDraw } from "../variates.js";
import { tweedieLogDensity } from "./density.js";
import { tweedieLogTail } from "./tail-series.js";

/**
 * The sum of a Poisson number of gamma variables, with mean `mu` and variance σ μ^ν for 1 < ν < 2.
 * It has a point mass at 0, which the cdf includes and the density returns there.
 */
export class Tweedie extends Distribution {
  readonly support: Support = NON_NEGATIVE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;
  readonly nu: number;
  private readonly rate: number;
  private readonly shape: number;
  private readonly scale: number;

  constructor({ mu, sigma, nu }: MuSigmaNu) {
    super();
    this.mu = positive("mu", mu);
    this.sigma = positive("sigma", sigma);
    this.nu = between("nu", nu, 1, 2);
    this.mean = mu;
    this.variance = sigma * mu ** nu;
    this.rate = mu ** (2 - nu) / (sigma * (2 - nu));
    this.shape = (2 - nu) / (nu - 1);
    this.scale = sigma * (nu - 1) * mu ** (nu - 1);
  }

  logDensity(x: number): number {
    if (x <= 0) return x < 0 ? -Infinity : -this.rate;
    return tweedieLogDensity(x, Math.log(this.mu), Math.log(this.sigma), this.nu);
  }

  logCdf(x: number): number {
    return x <= 0 ? this.logDensity(x) : this.logTail(x, "lower");
  }

  logSurvival(x: number): number {
    return x <= 0 ? log1mExp(this.logDensity(x)) : this.logTail(x, "upper");
  }

  override draw(random: Random): number {
    const count = poissonDraw(random, this.rate);
    return count === 0 ? 0 : this.scale * random.gamma(count * this.shape);
  }

  protected override invert(logP: number, tail: Tail): number {
    const atZero = tail === "lower" ? logP <= -this.rate : logP >= this.logSurvival(0);
    return atZero ? 0 : super.invert(logP, tail);
  }

  private logTail(x: number, tail: Tail): number {
    const [rate, shape, point] = Dual.variables([this.rate, this.shape, x / this.scale], 0);
    return tweedieLogTail(rate, shape, point, tail).value;
  }
}
