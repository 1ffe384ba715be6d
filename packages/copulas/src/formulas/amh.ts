// C = uv / d, with d = 1 − θ ū v̄. The two signs of θ need different positive terms.
import type { Dual } from "@partialpool/numerics";
import { log1pScaled, logBlend, logLower, logUpper } from "../special/dual.js";
import { logOneMinusCorner as logD } from "./fgm.js";
import type { Formulas } from "./formulas.js";

/** log((1 − θ) + θ (u + v)) */
function logBlendOfSum(x: Dual, y: Dual, theta: Dual): Dual {
  if (theta.value < 0) return logBlendOfSum(x.neg(), y.neg(), theta.neg());
  return logBlend(theta, logLower(x).logAddExp(logLower(y)));
}

/** log(c d³) */
function logNumerator(x: Dual, y: Dual, theta: Dual): Dual {
  if (theta.value >= 0) {
    // (1 − θ)(1 − θ + θ (u + v)) + θ (1 + θ) uv
    const first = logBlendOfSum(x, y, theta);
    return first.add(logBlend(theta, theta.log1p().add(logLower(x)).add(logLower(y)).sub(first)));
  }
  // (1 + θ)(1 + θ ū v̄) − 2θ (ū + v̄)
  const size = theta.neg();
  const first = logD(x, y, size);
  return first.add(logBlend(size, logUpper(x).logAddExp(logUpper(y)).add(Math.LN2).sub(first)));
}

/** log((1 − h) d² / ū) */
function logRemainder(x: Dual, y: Dual, theta: Dual): Dual {
  if (theta.value >= 0) {
    // (1 − θ v̄)² + θ u (1 − θ v̄²)
    const first = logBlend(theta, logLower(y)).mul(2);
    return first.add(
      log1pScaled(
        theta,
        logLower(x)
          .add(logD(y, y, theta))
          .sub(first),
      ),
    );
  }
  // (1 + θ u) − θ v̄ (1 + d)
  const size = theta.neg();
  const first = logBlend(size, logUpper(x));
  return first.add(
    log1pScaled(
      size,
      logUpper(y)
        .add(logD(x, y, theta).softplus())
        .sub(first),
    ),
  );
}

function tau(theta: number): number {
  if (theta === 1) return 1 / 3;
  if (Math.abs(theta) > 0.5)
    return 1 - (2 * (theta + (1 - theta) ** 2 * Math.log1p(-theta))) / (3 * theta * theta);
  let sum = 0;
  for (let k = 45; k >= 1; k--) sum = theta * (sum + 1 / (k * (k + 1) * (k + 2)));
  return (4 * sum) / 3;
}

export function amhFormulas(): Formulas {
  return {
    logBothBelow: (x, y, theta) =>
      logLower(x)
        .add(logLower(y))
        .sub(logD(x, y, theta)),
    logFirstAbove: (x, y, theta) =>
      logUpper(x)
        .add(logLower(y))
        .add(logBlend(theta, logLower(y)))
        .sub(logD(x, y, theta)),
    logBothAbove: (x, y, theta) =>
      logUpper(x)
        .add(logUpper(y))
        .add(logBlendOfSum(x, y, theta))
        .sub(logD(x, y, theta)),
    logDensity: (x, y, theta) => logNumerator(x, y, theta).sub(logD(x, y, theta).mul(3)),
    // h = u (1 − θ ū) / d²
    logitH: (x, y, theta) => x.add(logBlend(theta, logLower(x))).sub(logRemainder(x, y, theta)),
    tau,
    tails: (theta) => ({ lower: theta === 1 ? 0.5 : 0 }),
  };
}
