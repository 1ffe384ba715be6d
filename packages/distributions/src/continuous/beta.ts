import { logBetaKernel, logIncompleteBeta, logistic } from "@partialpool/numerics";
import { between, positive } from "../checks.js";
import { Distribution, type Support, UNIT_INTERVAL } from "../distribution.js";
import type { Random } from "../random.js";
import { logGammaDraw } from "../variates.js";
import { logDensityAtEnd, type MuSigma } from "./transformed-law.js";

function shapes({ mu, sigma }: MuSigma): { a: number; b: number } {
  between("mu", mu, 0, 1);
  between("sigma", sigma, 0, 1);
  const total = ((1 - sigma) * (1 + sigma)) / (sigma * sigma);
  return { a: mu * total, b: (1 - mu) * total };
}

/** The beta law, by its shapes `a` and `b`, or with mean `mu` and variance σ² μ (1 − μ). */
export class Beta extends Distribution {
  readonly support: Support = UNIT_INTERVAL;
  readonly mean: number;
  readonly variance: number;
  readonly a: number;
  readonly b: number;

  constructor(parameters: { a: number; b: number } | MuSigma) {
    super();
    const { a, b } = "a" in parameters ? parameters : shapes(parameters);
    this.a = positive("a", a);
    this.b = positive("b", b);
    this.mean = a / (a + b);
    this.variance = (this.mean * b) / (a + b) / (a + b + 1);
  }

  logDensity(x: number): number {
    const { a, b } = this;
    if (x < 0 || x > 1) return -Infinity;
    if (x === 0) return logDensityAtEnd(a, Math.log(b));
    if (x === 1) return logDensityAtEnd(b, Math.log(a));
    return logBetaKernel(a, b, x) - Math.log(x) - Math.log1p(-x);
  }

  logCdf(x: number): number {
    return logIncompleteBeta(this.a, this.b, Math.min(Math.max(x, 0), 1));
  }

  logSurvival(x: number): number {
    return logIncompleteBeta(this.a, this.b, Math.min(Math.max(x, 0), 1), "upper");
  }

  override draw(random: Random): number {
    const x = logistic(logGammaDraw(random, this.a) - logGammaDraw(random, this.b));
    // With a small shape a draw may round onto an end, where no likelihood could take it.
    return Math.min(Math.max(x, Number.MIN_VALUE), 1 - Number.EPSILON / 2);
  }
}
