import type { Dual } from "@partialpool/numerics";
import {
  logExpm1Exp,
  logExprel,
  logLog1pOver,
  logLower,
  logSoftplus,
  logUpper,
} from "../special/dual.js";

/** log r, where r = log(‖(a, b)‖_θ / b) and ‖(a, b)‖_θ = (a^θ + b^θ)^(1/θ). */
export function logLogNormRatio(logA: Dual, logB: Dual, theta: Dual): Dual {
  return logSoftplus(theta.mul(logA.sub(logB))).sub(theta.log());
}

/**
 * log((a + b − ‖(a, b)‖_θ) / (θ − 1)), the source of the upper tail of Gumbel's and Joe's copulas.
 * The gap vanishes with θ − 1, which is why that factor is taken out.
 */
export function logNormGap(logA: Dual, logB: Dual, theta: Dual): Dual {
  if (logA.value > logB.value) return logNormGap(logB, logA, theta);
  const delta = theta.sub(1);
  if (delta.value >= 1) {
    const logRise = logB.add(logExpm1Exp(logLogNormRatio(logA, logB, theta)));
    return logA.add(logRise.sub(logA).log1mExp()).sub(delta.log());
  }
  // With p = a / (a + b) and q = 1 − p: p^θ + q^θ = 1 − (θ − 1) G, and G has two positive terms.
  const odds = logA.sub(logB);
  const term = (logShare: Dual, oddsAgainst: Dual): Dual =>
    logShare.add(logSoftplus(oddsAgainst)).add(logExprel(delta.mul(logShare)));
  const logG = term(logLower(odds), odds.neg()).logAddExp(term(logUpper(odds), odds));
  const logShrink = logLog1pOver(delta.neg(), logG).sub(theta.log());
  return logA
    .logAddExp(logB)
    .add(logShrink)
    .add(logExprel(delta.mul(logShrink.exp()).neg()));
}
