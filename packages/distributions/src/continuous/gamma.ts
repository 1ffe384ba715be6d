import {
  log1mExp,
  logGamma,
  logGammaKernel,
  logIncompleteGamma,
  normalQuantileOfLog,
} from "@partialpool/numerics";
import { positive } from "../checks.js";
import { Distribution, otherTail, POSITIVE, type Support, type Tail } from "../distribution.js";
import { searchQuantile } from "../quantile-search.js";
import type { Random } from "../random.js";
import { logDensityAtEnd, type MuSigma } from "./transformed-law.js";

export interface ShapeScale {
  readonly shape: number;
  readonly scale: number;
}

/** A rough quantile at scale 1: that of Wilson and Hilferty (1931), or the power law near 0. */
function roughQuantile(shape: number, logP: number, tail: Tail): number {
  const z = (tail === "lower" ? 1 : -1) * normalQuantileOfLog(logP);
  const cube = shape * (1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape))) ** 3;
  const logLower = tail === "lower" ? logP : log1mExp(logP);
  return Math.max(cube, Math.exp((logLower + logGamma(shape + 1)) / shape));
}

/** The gamma law, by shape and scale, or by its mean `mu` and coefficient of variation `sigma`. */
export class Gamma extends Distribution {
  readonly support: Support = POSITIVE;
  readonly mean: number;
  readonly variance: number;
  readonly shape: number;
  readonly scale: number;

  constructor(parameters: ShapeScale | MuSigma) {
    super();
    const direct = "shape" in parameters;
    this.shape = direct
      ? positive("shape", parameters.shape)
      : positive("sigma", parameters.sigma) ** -2;
    this.scale = direct
      ? positive("scale", parameters.scale)
      : positive("mu", parameters.mu) / this.shape;
    this.mean = this.shape * this.scale;
    this.variance = this.mean * this.scale;
  }

  logDensity(x: number): number {
    const { shape, scale } = this;
    if (x <= 0) return x < 0 ? -Infinity : logDensityAtEnd(shape, -Math.log(scale));
    if (x / scale < 1e-300) return this.logCdf(x) + Math.log(shape) - Math.log(x);
    return logGammaKernel(shape, x / scale) - Math.log(x);
  }

  logCdf(x: number): number {
    const { shape, scale } = this;
    if (x <= 0) return -Infinity;
    if (x / scale < 1e-300) return shape * (Math.log(x) - Math.log(scale)) - logGamma(shape + 1);
    return logIncompleteGamma(shape, x / scale);
  }

  logSurvival(x: number): number {
    if (x / this.scale < 1e-300) return log1mExp(this.logCdf(x));
    return logIncompleteGamma(this.shape, x / this.scale, "upper");
  }

  override draw(random: Random): number {
    return this.scale * random.gamma(this.shape);
  }

  protected override invert(logP: number, tail: Tail): number {
    return searchQuantile(this, logP, tail, this.scale * roughQuantile(this.shape, logP, tail));
  }
}

/**
 * The law of `scale` / G for a gamma variable G of scale 1. In the form of gamlss, `mu` is the mode
 * and the shape is 1 / `sigma`².
 */
export class InverseGamma extends Distribution {
  readonly support: Support = POSITIVE;
  readonly mean: number;
  readonly variance: number;
  readonly shape: number;
  readonly scale: number;

  constructor(parameters: ShapeScale | MuSigma) {
    super();
    const direct = "shape" in parameters;
    this.shape = direct
      ? positive("shape", parameters.shape)
      : positive("sigma", parameters.sigma) ** -2;
    this.scale = direct
      ? positive("scale", parameters.scale)
      : positive("mu", parameters.mu) * (this.shape + 1);
    this.mean = this.shape > 1 ? this.scale / (this.shape - 1) : Infinity;
    this.variance = this.shape > 2 ? this.mean ** 2 / (this.shape - 2) : Infinity;
  }

  logDensity(x: number): number {
    return x <= 0 ? -Infinity : logGammaKernel(this.shape, this.scale / x) - Math.log(x);
  }

  logCdf(x: number): number {
    return x <= 0 ? -Infinity : logIncompleteGamma(this.shape, this.scale / x, "upper");
  }

  logSurvival(x: number): number {
    return x <= 0 ? 0 : logIncompleteGamma(this.shape, this.scale / x);
  }

  override draw(random: Random): number {
    return this.scale / random.gamma(this.shape);
  }

  protected override invert(logP: number, tail: Tail): number {
    const start = this.scale / roughQuantile(this.shape, logP, otherTail(tail));
    return searchQuantile(this, logP, tail, start);
  }
}
