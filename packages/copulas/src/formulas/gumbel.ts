// C = e^−A, with A = (a^θ + b^θ)^(1/θ), a = −log u and b = −log v. The formulas use r = log(A / b)
// and D = A − b = log(v / C).
import type { Dual } from "@partialpool/numerics";
import {
  log1mExpExp,
  log1pScaled,
  logExpm1Exp,
  logExprel,
  logitOfLogLog,
  logLower,
  logSoftplus,
  logUpper,
} from "../special/dual.js";
import type { Formulas } from "./formulas.js";
import { logLogNormRatio, logNormGap } from "./norm-gap.js";

function parts(x: Dual, y: Dual, theta: Dual): Record<"logA" | "logB" | "logR" | "logD", Dual> {
  const logA = logSoftplus(x.neg());
  const logB = logSoftplus(y.neg());
  const logR = logLogNormRatio(logA, logB, theta);
  return { logA, logB, logR, logD: logB.add(logExpm1Exp(logR)) };
}

/** ū v̄ + uv (e^E − 1), with E = a + b − A. */
function logBothAbove(x: Dual, y: Dual, theta: Dual): Dual {
  const delta = theta.sub(1);
  const gap = logNormGap(logSoftplus(x.neg()), logSoftplus(y.neg()), theta);
  const logRatio = x
    .add(y)
    .add(gap)
    .add(logExprel(delta.mul(gap.exp())));
  return logUpper(x).add(logUpper(y)).add(log1pScaled(delta, logRatio));
}

/** c = e^(a − D) (ab / A²)^(θ − 1) (1 + (θ − 1) / A) */
function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  const { logA, logB, logR, logD } = parts(x, y, theta);
  const delta = theta.sub(1);
  const r = logR.exp();
  return logA
    .exp()
    .sub(logD.exp())
    .add(delta.mul(logA.sub(logB).sub(r.mul(2))))
    .add(log1pScaled(delta, logB.add(r).neg()));
}

/** −log h = D + (θ − 1) r */
function logitH(x: Dual, y: Dual, theta: Dual): Dual {
  const { logR, logD } = parts(x, y, theta);
  return logitOfLogLog(logD.add(log1pScaled(theta.sub(1), logR.sub(logD))));
}

export function gumbelFormulas(): Formulas {
  return {
    logBothBelow: (x, y, theta) => logLower(y).sub(parts(x, y, theta).logD.exp()),
    logFirstAbove: (x, y, theta) => logLower(y).add(log1mExpExp(parts(x, y, theta).logD)),
    logBothAbove,
    logDensity,
    logitH,
    tau: (theta) => (theta - 1) / theta,
    thetaOfTau: (tau) => 1 / (1 - tau),
    tails: (theta) => ({ upper: 2 - 2 ** (1 / theta) }),
  };
}
