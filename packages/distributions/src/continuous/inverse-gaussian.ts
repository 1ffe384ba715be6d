import {
  Dual,
  dualNormalLogCdf,
  gaussLegendre,
  normalHazard,
  normalHazardExcess,
  normalLogCdf,
  normalLogDensity,
  type QuadratureRule,
} from "@partialpool/numerics";
import { positive } from "../checks.js";
import { Distribution, POSITIVE, type Support, type Tail } from "../distribution.js";
import type { Random } from "../random.js";
import { inverseGaussianDraw } from "../variates.js";
import type { MuSigma } from "./transformed-law.js";

/** The log of the normal hazard h, whose derivative is h − z. */
function logHazard(z: Dual): Dual {
  const hazard = normalHazard(z.value);
  const excess = normalHazardExcess(z.value);
  const value = z.value > 0 ? Math.log(hazard) : normalLogDensity(z.value) - normalLogCdf(-z.value);
  return z.chain(value, excess, hazard * excess - 1);
}

function hazardExcess(z: Dual): Dual {
  const hazard = normalHazard(z.value);
  const excess = normalHazardExcess(z.value);
  if (z.value > 1e3) return z.chain(excess, -excess * excess, 2 * excess ** 3);
  const slope = hazard * excess - 1;
  return z.chain(excess, slope, hazard * (excess * excess + slope));
}

let rule: QuadratureRule | undefined;

/** log h(a + width) − log h(a), as an integral where the difference would cancel. */
function logHazardRise(a: Dual, width: Dual): Dual {
  if (width.value > 0.2 * Math.max(1, a.value)) return logHazard(a.add(width)).sub(logHazard(a));
  rule ??= gaussLegendre(6, 0, 1);
  let sum = Dual.constant(0);
  for (let i = 0; i < rule.nodes.length; i++)
    sum = sum.add(hazardExcess(a.add(width.mul(rule.nodes[i]))).mul(rule.weights[i]));
  return sum.mul(width);
}

/**
 * With a, b = (x / μ ∓ 1) / (σ √x), the textbook cdf Φ(a) + exp(2 / (μσ²)) Φ(−b) overflows, and its
 * complement cancels. In terms of the normal hazard h they are Φ(a) (1 + h(−a) / h(b)) and
 * Φ(−a) (1 − h(a) / h(b)).
 */
export function inverseGaussianLogTail(x: number, tail: Tail, mu: Dual, sigma: Dual): Dual {
  const width = sigma.mul(Math.sqrt(x) / 2).reciprocal();
  const a = mu.neg().add(x).div(mu).mul(width).mul(0.5);
  if (!(Math.abs(a.value) < 1e150)) {
    const above = x > mu.value;
    return Dual.constant(Number.isNaN(x) ? x : above === (tail === "lower") ? 0 : -Infinity);
  }
  if (a.value <= 0) {
    const ratio = logHazard(a.neg()).sub(logHazard(a.add(width)));
    const lower = dualNormalLogCdf(a).add(ratio.softplus());
    if (lower.value < -Math.LN2) return tail === "lower" ? lower : lower.log1mExp();
  }
  const upper = dualNormalLogCdf(a.neg()).add(logHazardRise(a, width).neg().log1mExp());
  return tail === "upper" ? upper : upper.log1mExp();
}

/** The inverse Gaussian law with mean `mu` and variance σ² μ³. */
export class InverseGaussian extends Distribution {
  readonly support: Support = POSITIVE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;

  constructor({ mu, sigma }: MuSigma) {
    super();
    this.mu = positive("mu", mu);
    this.sigma = positive("sigma", sigma);
    this.mean = mu;
    this.variance = sigma * sigma * mu ** 3;
  }

  logDensity(x: number): number {
    if (x <= 0 || x === Infinity) return -Infinity;
    const z = (x - this.mu) / this.mu / (this.sigma * Math.sqrt(x));
    return normalLogDensity(z) - Math.log(this.sigma) - 1.5 * Math.log(x);
  }

  logCdf(x: number): number {
    return this.logTail(x, "lower");
  }

  logSurvival(x: number): number {
    return this.logTail(x, "upper");
  }

  override draw(random: Random): number {
    return inverseGaussianDraw(random, 1 / this.mu, this.sigma ** -2);
  }

  private logTail(x: number, tail: Tail): number {
    return inverseGaussianLogTail(x, tail, Dual.constant(this.mu), Dual.constant(this.sigma)).value;
  }
}
