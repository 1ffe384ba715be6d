// C = uv (1 + θ ū v̄). Each factor that can vanish at θ = ±1 is written (1 − |θ|) + |θ| W.
import type { Dual } from "@partialpool/numerics";
import { logBlend, logLower, logUpper } from "../special/dual.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";

/** log(1 − θ ū v̄), through 1 − ū v̄ = u + ū v. */
export function logOneMinusCorner(x: Dual, y: Dual, theta: Dual): Dual {
  return logBlend(theta, logLower(x).logAddExp(logUpper(x).add(logLower(y))));
}

function logBothBelow(x: Dual, y: Dual, theta: Dual): Dual {
  return logLower(x)
    .add(logLower(y))
    .add(logOneMinusCorner(x, y, theta.neg()));
}

/** c = (1 − θ) + 2θ (uv + ū v̄) */
function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  if (theta.value < 0) return logDensity(x, y.neg(), theta.neg());
  const logAlike = logLower(x)
    .add(logLower(y))
    .logAddExp(logUpper(x).add(logUpper(y)));
  return logBlend(theta, logAlike.add(Math.LN2));
}

/** h = u ((1 − θ) + θ (u + 2 ū v̄)), and 1 − h is the same with u and v reversed. */
function logitH(x: Dual, y: Dual, theta: Dual): Dual {
  if (theta.value < 0) return logitH(x, y.neg(), theta.neg());
  const logFactor = (first: Dual, second: Dual): Dual =>
    logBlend(theta, logLower(first).logAddExp(logUpper(first).add(logUpper(second)).add(Math.LN2)));
  return x.add(logFactor(x, y)).sub(logFactor(x.neg(), y.neg()));
}

export function fgmFormulas(): Formulas {
  return {
    ...reflectedQuadrants(logBothBelow),
    logDensity,
    logitH,
    tau: (theta) => (2 * theta) / 9,
    thetaOfTau: (tau) => 4.5 * tau,
  };
}
