import { StudentT } from "@partialpool/distributions";
import { Dual, log1mExp, logBeta } from "@partialpool/numerics";
import { logCosh } from "../special/dual.js";
import * as plain from "../special/plain.js";
import { logitOfTail, logSmallerTail, scoreOf } from "./elliptical.js";

/** Beyond this score the tail is the density over ν, to within rounding. */
const FAR = 20;

/**
 * The law of asinh(T / √ν), where T has Student's law with ν degrees of freedom. Its density is
 * proportional to cosh^−ν. Quantiles of T overflow where these scores are still in the hundreds.
 */
export class StudentScore {
  readonly logBeta: number;
  private readonly law: StudentT;

  constructor(readonly nu: number) {
    this.law = new StudentT({ nu });
    this.logBeta = logBeta(nu / 2, 0.5);
  }

  logDensity(a: Dual): Dual {
    return logCosh(a).mul(-this.nu).sub(this.logBeta);
  }

  /** The score whose cdf has the logit x. */
  plainScore(x: number): number {
    const { nu } = this;
    const logTail = logSmallerTail(x);
    const far = Math.LN2 - (logTail + this.logBeta + Math.log(nu)) / nu;
    if (far > FAR) return Math.sign(x) * far;
    if (nu === 4) {
      // The closed form of Shaw (2006), with its difference of cosines turned into a product.
      const third = Math.atan(Math.sinh(x / 2)) / 3;
      return Math.asinh(2 * Math.sin(third) * Math.sqrt(Math.cos(third) * Math.cosh(x / 2)));
    }
    return -Math.sign(x) * Math.asinh(this.law.quantileOfLog(logTail) / Math.sqrt(nu));
  }

  score(x: Dual): Dual {
    const a = this.plainScore(x.value);
    if (x.size === 0) return Dual.constant(a);
    return scoreOf(x, a, this.plainLogDensity(a), -this.nu * Math.tanh(a));
  }

  plainLogit(a: number): number {
    return logitOfTail(a, this.logTail(a));
  }

  /** The inverse of `score`. */
  logit(a: Dual): Dual {
    const logTail = this.logTail(a.value);
    const x = logitOfTail(a.value, logTail);
    if (a.size === 0) return Dual.constant(x);
    const first = Math.exp(this.plainLogDensity(a.value) - logTail - log1mExp(logTail));
    return a.chain(x, first, first * (first * Math.tanh(x / 2) - this.nu * Math.tanh(a.value)));
  }

  private plainLogDensity(a: number): number {
    return -this.nu * plain.logCosh(a) - this.logBeta;
  }

  private logTail(a: number): number {
    if (Math.abs(a) > FAR) return this.plainLogDensity(a) - Math.log(this.nu);
    return this.law.logCdf(-Math.sqrt(this.nu) * Math.sinh(Math.abs(a)));
  }
}
