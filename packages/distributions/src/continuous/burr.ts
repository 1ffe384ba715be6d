// The laws of Burr (1942) that model incomes. All have scale `mu` and shape `sigma`.
import { log1mExp, logGammaRatio, softplus } from "@partialpool/numerics";
import { positive } from "../checks.js";
import { cloglogLink, logitLink, loglogLink } from "../probability-links.js";
import { logDensityAtEnd, type MuSigma, ScaleShapeLaw } from "./transformed-law.js";

export interface MuSigmaNu extends MuSigma {
  readonly nu: number;
}

/** log log(1 + eᶻ) */
const logSoftplus = (z: number): number => (z < -40 ? z : Math.log(softplus(z)));

const logSoftplusSlope = (z: number): number => (z < -40 ? 0 : -softplus(-z) - logSoftplus(z));

const inverseLogSoftplus = (w: number): number =>
  w < -40 ? w : Math.exp(w) + log1mExp(-Math.exp(w));

/** log(Γ(p + t) Γ(q − t) / (Γ(p) Γ(q))), a moment of the beta prime law. */
function logBetaPrimeMoment(p: number, q: number, t: number): number {
  return t < q ? logGammaRatio(p, t) - logGammaRatio(q - t, t) : Infinity;
}

/** The log-logistic law: F(x) = 1 / (1 + (x / μ)^−σ). */
export class Fisk extends ScaleShapeLaw {
  constructor(parameters: MuSigma) {
    super(logitLink, parameters);
  }

  protected logMoment(t: number): number {
    return logBetaPrimeMoment(1, 1, t);
  }
}

/** F(x) = 1 − (1 + (x / μ)^σ)^−ν. Its log cumulative hazard is a Gumbel variable. */
export class SinghMaddala extends ScaleShapeLaw {
  readonly nu: number;

  constructor(parameters: MuSigmaNu) {
    super(cloglogLink, parameters);
    this.nu = positive("nu", parameters.nu);
  }

  protected logMoment(t: number): number {
    return logBetaPrimeMoment(1, this.nu, t);
  }

  protected override standardise(x: number): number {
    return Math.log(this.nu) + logSoftplus(super.standardise(x));
  }

  protected override logSlope(x: number): number {
    return super.logSlope(x) + logSoftplusSlope(super.standardise(x));
  }

  protected override restore(z: number): number {
    return super.restore(inverseLogSoftplus(z - Math.log(this.nu)));
  }

  protected override logDensityAtLowerEnd(): number {
    return logDensityAtEnd(this.sigma, Math.log(this.nu / this.mu));
  }
}

/** F(x) = (1 + (x / μ)^−σ)^−ν, the law of the reciprocal of a Singh-Maddala variable. */
export class Dagum extends ScaleShapeLaw {
  readonly nu: number;

  constructor(parameters: MuSigmaNu) {
    super(loglogLink, parameters);
    this.nu = positive("nu", parameters.nu);
  }

  protected logMoment(t: number): number {
    return logBetaPrimeMoment(this.nu, 1, t);
  }

  protected override standardise(x: number): number {
    return -Math.log(this.nu) - logSoftplus(-super.standardise(x));
  }

  protected override logSlope(x: number): number {
    return super.logSlope(x) + logSoftplusSlope(-super.standardise(x));
  }

  protected override restore(z: number): number {
    return super.restore(-inverseLogSoftplus(-z - Math.log(this.nu)));
  }

  protected override logDensityAtLowerEnd(): number {
    return logDensityAtEnd(this.sigma * this.nu, -Math.log(this.mu));
  }
}
