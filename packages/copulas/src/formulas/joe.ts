// C = 1 − s^(1/θ), with s = α + β − αβ, α = ū^θ and β = v̄^θ. The formulas use
// w = log(α (1 − β) / β), for which s = β (1 + e^w).
import { Dual, digamma } from "@partialpool/numerics";
import {
  log1mExpExp,
  log1pScaled,
  logExpm1Exp,
  logitOfLogLog,
  logLog1pOver,
  logSoftplus,
  logUpper,
} from "../special/dual.js";
import type { Formulas } from "./formulas.js";
import { logNormGap } from "./norm-gap.js";

/** log(−log ū^θ) */
const logLogPower = (x: Dual, logTheta: Dual): Dual => logSoftplus(x).add(logTheta);

function wOf(x: Dual, y: Dual, theta: Dual, logTheta: Dual): Dual {
  return theta.mul(logUpper(x)).add(logExpm1Exp(logLogPower(y, logTheta)));
}

function logS(x: Dual, y: Dual, theta: Dual, logTheta: Dual): Dual {
  const logRest = log1mExpExp(logLogPower(y, logTheta));
  return theta.mul(logUpper(y)).logAddExp(theta.mul(logUpper(x)).add(logRest));
}

/** Takes −log s from the odds of 1 − s = (1 − α)(1 − β), which hold both ends. */
function logBothBelow(x: Dual, y: Dual, theta: Dual): Dual {
  const logTheta = theta.log();
  const odds = log1mExpExp(logLogPower(x, logTheta))
    .add(log1mExpExp(logLogPower(y, logTheta)))
    .sub(logS(x, y, theta, logTheta));
  return log1mExpExp(logSoftplus(odds).sub(logTheta));
}

/** v̄ ((1 + e^w)^(1/θ) − 1) */
function logFirstAbove(x: Dual, y: Dual, theta: Dual): Dual {
  const logTheta = theta.log();
  return logUpper(y).add(logExpm1Exp(logSoftplus(wOf(x, y, theta, logTheta)).sub(logTheta)));
}

/** (ū + v̄ − N) + N (1 − (1 − z)^(1/θ)), with N = (α + β)^(1/θ) and z = αβ / (α + β). */
function logBothAbove(x: Dual, y: Dual, theta: Dual): Dual {
  const [first, second] = [logUpper(x), logUpper(y)];
  const logSum = theta.mul(first).logAddExp(theta.mul(second));
  const logZ = theta.mul(first.add(second)).sub(logSum);
  const logLoss = logLog1pOver(Dual.constant(-1), logZ).sub(theta.log());
  const logRest = logSum.div(theta).add(log1mExpExp(logLoss));
  const gap = logNormGap(first, second, theta);
  const delta = theta.sub(1);
  // Far from independence the gap leads, and adding to the other term would round it away.
  if (delta.value >= 1) return gap.add(delta.log()).logAddExp(logRest);
  return logRest.add(log1pScaled(delta, gap.sub(logRest)));
}

/** c = s^(1/θ − 1) (ū v̄)^(θ − 1) (1 + (θ − 1) / s) */
function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  const delta = theta.sub(1);
  const log = logS(x, y, theta, theta.log());
  return delta
    .mul(logUpper(x).add(logUpper(y)).sub(log.div(theta)))
    .add(log1pScaled(delta, log.neg()));
}

/** −log h = −log(1 − α) + (θ − 1) log(1 + e^w) / θ */
function logitH(x: Dual, y: Dual, theta: Dual): Dual {
  const logTheta = theta.log();
  const first = logSoftplus(logitOfLogLog(logLogPower(x, logTheta)));
  const second = logSoftplus(wOf(x, y, theta, logTheta)).sub(logTheta);
  return logitOfLogLog(first.add(log1pScaled(theta.sub(1), second.sub(first))));
}

/** ζ(k) − 1 for k = 2 to 6: the Taylor coefficients of the digamma function at 2. */
const ZETA_EXCESS = [
  0.6449340668482264, 0.2020569031595943, 0.08232323371113819, 0.03692775514336993,
  0.01734306198444914,
];

function tau(theta: number): number {
  if (theta === 1) return 0;
  const step = (2 - theta) / theta;
  const slope =
    Math.abs(step) < 2e-3
      ? ZETA_EXCESS.reduceRight((sum, coefficient) => coefficient - step * sum, 0)
      : (digamma(2 + step) - digamma(2)) / step;
  return 1 - (2 * slope) / theta;
}

export function joeFormulas(): Formulas {
  return {
    logBothBelow,
    logFirstAbove,
    logBothAbove,
    logDensity,
    logitH,
    tau,
    tails: (theta) => ({ upper: 2 - 2 ** (1 / theta) }),
  };
}
