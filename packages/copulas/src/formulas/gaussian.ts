// C = Φ₂(a, b; ρ), where a and b are the normal scores of u and v.
import { bivariateNormalLogCdf } from "@partialpool/distributions";
import {
  Dual,
  dualNormalLogCdf,
  normalLogCdf,
  normalLogDensity,
  normalQuantileOfLog,
} from "@partialpool/numerics";
import { logOneMinusSquare } from "../special/dual.js";
import {
  correlationOfTau,
  ellipticalTau,
  logCdfWithDerivatives,
  logitOfTail,
  logSmallerTail,
  scoreOf,
} from "./elliptical.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";

const plainScore = (x: number): number => -Math.sign(x) * normalQuantileOfLog(logSmallerTail(x));

/** The normal score of a logit. */
export function score(x: Dual): Dual {
  const z = plainScore(x.value);
  return x.size === 0 ? Dual.constant(z) : scoreOf(x, z, normalLogDensity(z), -z);
}

/** 1 / √(1 − ρ²) */
function precision(rho: Dual): Dual {
  const r = rho.value;
  const value = 1 / Math.sqrt((1 - r) * (1 + r));
  const cube = value * value * value;
  return rho.chain(value, r * cube, (1 + 2 * r * r) * cube * value * value);
}

/** a, standardised by its law given b. */
const residual = (a: Dual, b: Dual, rho: Dual): Dual => a.sub(rho.mul(b)).mul(precision(rho));

const logMargin = (z: Dual): Dual => z.chain(normalLogDensity(z.value), -z.value, -1);

function logPartials(a: Dual, b: Dual, rho: Dual): Dual[] {
  const second = logMargin(b);
  const given = residual(a, b, rho);
  return [
    logMargin(a).add(dualNormalLogCdf(residual(b, a, rho))),
    second.add(dualNormalLogCdf(given)),
    second.add(logMargin(given)).sub(logOneMinusSquare(rho).mul(0.5)),
  ];
}

/** log Φ₂(a, b; ρ) at finite scores. */
export function logBivariateNormal(a: Dual, b: Dual, rho: Dual): Dual {
  const value = bivariateNormalLogCdf(a.value, b.value, rho.value);
  return logCdfWithDerivatives([a, b, rho], value, logPartials);
}

function logDensity(x: Dual, y: Dual, rho: Dual): Dual {
  const a = score(x);
  const given = residual(a, score(y), rho);
  return a.square().sub(given.square()).sub(logOneMinusSquare(rho)).mul(0.5);
}

function logitH(x: Dual, y: Dual, rho: Dual): Dual {
  const z = residual(score(x), score(y), rho);
  const logTail = dualNormalLogCdf(z.value < 0 ? z : z.neg());
  return z.value < 0 ? logTail.sub(logTail.log1mExp()) : logTail.log1mExp().sub(logTail);
}

function logitHInverse(w: number, y: number, rho: number): number {
  const a = rho * plainScore(y) + Math.sqrt((1 - rho) * (1 + rho)) * plainScore(w);
  return logitOfTail(a, normalLogCdf(-Math.abs(a)));
}

export function gaussianFormulas(): Formulas {
  return {
    ...reflectedQuadrants((x, y, rho) => logBivariateNormal(score(x), score(y), rho)),
    logDensity,
    logitH,
    logitHInverse,
    tau: ellipticalTau,
    thetaOfTau: correlationOfTau,
  };
}
