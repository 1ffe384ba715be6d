// The t copula, on the scores a and b of `StudentScore`. Given b, the residual
// e = asinh((sinh a − ρ sinh b) / (√(1 − ρ²) cosh b)) is such a score with ν + 1 degrees of freedom,
// and the kernel of the bivariate density is a power of cosh b cosh e.
import { type Dual, log1mExp, logAddExp, logistic, softplus } from "@partialpool/numerics";
import { logCosh, logLower, logOneMinusSquare } from "../special/dual.js";
import * as plain from "../special/plain.js";
import { correlationOfTau, ellipticalTau, logCdfWithDerivatives } from "./elliptical.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";
import { logIntegralFromOpposite } from "./student-integral.js";
import { StudentScore } from "./student-score.js";

function residual(a: Dual, b: Dual, rho: Dual): Dual {
  const logRatio = logCosh(a).sub(logCosh(b));
  const logPrecision = logOneMinusSquare(rho).mul(-0.5);
  if (logRatio.value > 37) return logRatio.add(logPrecision).add(Math.LN2).mul(Math.sign(a.value));
  return a.tanh().mul(logRatio.exp()).sub(rho.mul(b.tanh())).mul(logPrecision.exp()).asinh();
}

/** The a at which `residual` is e. */
function scoreOfResidual(e: number, b: number, rho: number): number {
  const spread = Math.sqrt((1 - rho) * (1 + rho));
  const ratio = spread * Math.sinh(e) + rho * Math.tanh(b);
  const logRatio = Number.isFinite(ratio)
    ? Math.log(Math.abs(ratio))
    : Math.log(spread) + plain.logSinh(e);
  return Math.sign(ratio) * plain.asinhExp(logRatio + plain.logCosh(b));
}

/** log max(0, u + v − 1), the copula at ρ = −1. */
function logLowerBound(x: number, y: number): number {
  return x + y > 0 ? log1mExp(-x - y) - softplus(-x) - softplus(-y) : -Infinity;
}

export function studentFormulas(nu: number): Formulas {
  const margin = new StudentScore(nu);
  const conditional = new StudentScore(nu + 1);
  const logTwoPi = Math.log(2 * Math.PI);
  const logConstant = Math.log(nu) + 2 * margin.logBeta - logTwoPi;

  function logPartials(a: Dual, b: Dual, rho: Dual): Dual[] {
    const e = residual(a, b, rho);
    const logKernel = logCosh(b).add(logCosh(e)).mul(-nu);
    return [
      margin.logDensity(a).add(logLower(conditional.logit(residual(b, a, rho)))),
      margin.logDensity(b).add(logLower(conditional.logit(e))),
      logKernel.sub(logOneMinusSquare(rho).mul(0.5)).sub(logTwoPi),
    ];
  }

  function logBothBelow(x: Dual, y: Dual, rho: Dual): Dual {
    const [a, b] = [margin.score(x), margin.score(y)];
    const logRise = logIntegralFromOpposite(a.value, b.value, rho.value, nu);
    const value = logAddExp(logLowerBound(x.value, y.value), logRise);
    return logCdfWithDerivatives([a, b, rho], value, logPartials);
  }

  function logDensity(x: Dual, y: Dual, rho: Dual): Dual {
    const [a, b] = [margin.score(x), margin.score(y)];
    return logCosh(a)
      .mul(nu + 1)
      .sub(logCosh(b))
      .sub(logCosh(residual(a, b, rho)).mul(nu + 2))
      .sub(logOneMinusSquare(rho).mul(0.5))
      .add(logConstant);
  }

  /** 2 T_ν₊₁(−√((ν + 1)(1 − ρ) / (1 + ρ))) (Embrechts, McNeil and Straumann 2002) */
  const tail = (rho: number): number =>
    2 * logistic(conditional.plainLogit(-Math.asinh(Math.sqrt((1 - rho) / (1 + rho)))));

  return {
    ...reflectedQuadrants(logBothBelow),
    logDensity,
    logitH: (x, y, rho) => conditional.logit(residual(margin.score(x), margin.score(y), rho)),
    logitHInverse: (w, y, rho) =>
      margin.plainLogit(scoreOfResidual(conditional.plainScore(w), margin.plainScore(y), rho)),
    tau: ellipticalTau,
    thetaOfTau: correlationOfTau,
    tails: (rho) => ({ lower: tail(rho), upper: tail(rho), mixed: tail(-rho) }),
  };
}
