// C = (u^−θ + v^−θ − 1)^(−1/θ). With a = −log u and b = −log v, everything follows from
// D = log(v / C) = log(1 + (e^θa − 1) e^−θb) / θ, which tends to a as θ tends to 0.
import { type Dual, softplus } from "@partialpool/numerics";
import {
  log1mExpExp,
  log1pScaled,
  logExprel,
  logitOfLogLog,
  logLog1pOver,
  logLower,
  logSoftplus,
  logUpper,
} from "../special/dual.js";
import * as plain from "../special/plain.js";
import type { Formulas } from "./formulas.js";

/** log((u^−s − 1) / s) */
function logPowerGap(x: Dual, s: Dual): Dual {
  const minusX = x.neg();
  return logSoftplus(minusX).add(logExprel(s.mul(minusX.softplus())));
}

function logD(x: Dual, y: Dual, theta: Dual): Dual {
  return logLog1pOver(theta, logPowerGap(x, theta).add(theta.mul(logLower(y))));
}

/** log(E / θ), where E = log(C / uv) = a − D = −log(1 − (1 − u^θ)(1 − v^θ)) / θ. */
function logExcess(x: Dual, y: Dual, theta: Dual): Dual {
  const minusTheta = theta.neg();
  const logProduct = logPowerGap(x, minusTheta).add(logPowerGap(y, minusTheta));
  if (theta.value ** 2 * Math.exp(logProduct.value) < 0.5)
    return logLog1pOver(theta.mul(minusTheta), logProduct);
  return x
    .neg()
    .softplus()
    .sub(logD(x, y, theta).exp())
    .div(theta)
    .log();
}

/** ū v̄ + uv (e^E − 1) */
function logBothAbove(x: Dual, y: Dual, theta: Dual): Dual {
  // a − D keeps its digits when a is the smaller of a and b.
  const excess = x.value >= y.value ? logExcess(x, y, theta) : logExcess(y, x, theta);
  const logRatio = x
    .add(y)
    .add(excess)
    .add(logExprel(theta.mul(excess.exp())));
  return logUpper(x).add(logUpper(y)).add(log1pScaled(theta, logRatio));
}

function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  const logU = logLower(x);
  const d = logD(x, y, theta).exp();
  const slope = logLower(y).sub(logU).sub(d.mul(2));
  return theta.log1p().sub(logU).sub(d).add(theta.mul(slope));
}

function logitHInverse(w: number, y: number, theta: number): number {
  if (theta === 0) return w;
  const logTheta = Math.log(theta);
  const logThetaD = logTheta + plain.logSoftplus(-w) - Math.log1p(theta);
  const logA = plain.logSoftplus(plain.logExpm1Exp(logThetaD) + theta * softplus(-y)) - logTheta;
  return -plain.logExpm1Exp(logA);
}

export function claytonFormulas(): Formulas {
  return {
    logBothBelow: (x, y, theta) => logLower(y).sub(logD(x, y, theta).exp()),
    logFirstAbove: (x, y, theta) => logLower(y).add(log1mExpExp(logD(x, y, theta))),
    logBothAbove,
    logDensity,
    // −log h = (1 + θ) D
    logitH: (x, y, theta) => logitOfLogLog(logD(x, y, theta).add(theta.log1p())),
    logitHInverse,
    tau: (theta) => theta / (theta + 2),
    thetaOfTau: (tau) => (2 * tau) / (1 - tau),
    tails: (theta) => ({ lower: 2 ** (-1 / Math.abs(theta)) }),
  };
}
