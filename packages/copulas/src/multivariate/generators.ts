// Archimedean copulas C = ψ(φ(u₁) + … + φ(u_d)), on the log scale throughout. ψ is the Laplace
// transform of a frailty V, which gives the draws (Marshall and Olkin 1988).
import type { Random } from "@partialpool/distributions";
import { log1mExp, logAddExp, logit, softplus } from "@partialpool/numerics";
import { log1mExpExp, logExpm1Exp, logSoftplus } from "../special/plain.js";

export interface Generator {
  /** log φ(u) */
  logPhi(u: number): number;
  /** log(−φ′(u)) */
  logSlope(u: number): number;
  /** log((−1)ᵐ ψ⁽ᵐ⁾(t)), from log t. */
  logPsi(logT: number, order: number): number;
  /** A draw of log V. */
  logFrailty(random: Random): number;
}

/**
 * Polynomials Σₖ c[m][k] zᵏ with c[1][1] = 1 and
 * c[m + 1][k] = same(m, k) c[m][k] + lower(k) c[m][k − 1]. No weight is negative, so nothing cancels.
 * Returns the log of the m-th polynomial as a function of log z.
 */
function polynomials(
  same: (m: number, k: number) => number,
  lower: (k: number) => number,
): (m: number, logZ: number) => number {
  const logs = [[], [-Infinity, 0]];
  return (order, logZ) => {
    for (let m = logs.length - 1; m < order; m++) {
      const next = [-Infinity];
      for (let k = 1; k <= m + 1; k++) {
        const stay = k <= m ? logs[m][k] + Math.log(same(m, k)) : -Infinity;
        next.push(k === 1 ? stay : logAddExp(stay, logs[m][k - 1] + Math.log(lower(k))));
      }
      logs.push(next);
    }
    let sum = -Infinity;
    for (let k = 1; k <= order; k++) sum = logAddExp(sum, logs[order][k] + k * logZ);
    return sum;
  };
}

/** Li₁₋ₘ(w) as a polynomial in z = w / (1 − w). */
const polylogarithms = (): ReturnType<typeof polynomials> =>
  polynomials(
    (_, k) => k,
    (k) => k - 1,
  );

/** The log of a gamma draw. The draw itself underflows for small shapes. */
function logGammaDraw(random: Random, shape: number): number {
  return Math.log(random.gamma(shape + 1)) - random.exponential() / shape;
}

/** The log of the number of tries until a success whose chance has this logit. */
function logGeometricDraw(random: Random, logitSuccess: number): number {
  const logTries = Math.log(random.exponential()) - logSoftplus(logitSuccess);
  return logTries > 37 ? logTries : Math.log1p(Math.floor(Math.exp(logTries)));
}

export function independenceGenerator(): Generator {
  return {
    logPhi: (u) => Math.log(-Math.log(u)),
    logSlope: (u) => -Math.log(u),
    logPsi: (logT) => -Math.exp(logT),
    logFrailty: () => 0,
  };
}

/** ψ = (1 + t)^(−1/θ), and V is gamma. */
export function claytonGenerator(theta: number): Generator {
  const logTheta = Math.log(theta);
  return {
    logPhi: (u) => logExpm1Exp(logTheta + Math.log(-Math.log(u))),
    logSlope: (u) => logTheta - (1 + theta) * Math.log(u),
    logPsi(logT, order) {
      let logRising = 0;
      for (let k = 0; k < order; k++) logRising += Math.log(1 / theta + k);
      return logRising - (1 / theta + order) * softplus(logT);
    },
    logFrailty: (random) => logGammaDraw(random, 1 / theta),
  };
}

/** ψ = exp(−t^α) with α = 1/θ, and V is positive stable (Kanter 1975). */
export function gumbelGenerator(theta: number): Generator {
  const [alpha, rest] = [1 / theta, (theta - 1) / theta];
  const polynomial = polynomials(
    (m, k) => m - k + k * rest,
    () => alpha,
  );
  return {
    logPhi: (u) => theta * Math.log(-Math.log(u)),
    logSlope: (u) => Math.log(theta) + (theta - 1) * Math.log(-Math.log(u)) - Math.log(u),
    logPsi(logT, order) {
      const log = -Math.exp(alpha * logT);
      if (order === 0) return log;
      return log + Math.log(alpha) + polynomial(order, alpha * logT) - order * logT;
    },
    logFrailty(random) {
      const angle = Math.PI * random.uniform();
      const logSine = (share: number): number => Math.log(Math.sin(share * angle));
      const logWait = Math.log(random.exponential());
      return logSine(alpha) - theta * logSine(1) + (theta - 1) * (logSine(rest) - logWait);
    },
  };
}

/** ψ = 1 − (1 − e⁻ᵗ)^α with α = 1/θ, and V has Sibuya's law: geometric with a beta chance. */
export function joeGenerator(theta: number): Generator {
  const [alpha, rest] = [1 / theta, (theta - 1) / theta];
  const logTheta = Math.log(theta);
  const polynomial = polynomials(
    (_, k) => k,
    (k) => k - 2 + rest,
  );
  const logLogPower = (u: number): number => logTheta + Math.log(-Math.log1p(-u));
  return {
    logPhi: (u) => logSoftplus(-logExpm1Exp(logLogPower(u))),
    logSlope: (u) => logTheta + (theta - 1) * Math.log1p(-u) - log1mExpExp(logLogPower(u)),
    logPsi(logT, order) {
      const logZ = -logExpm1Exp(logT);
      if (order === 0) return log1mExpExp(logSoftplus(logZ) - logTheta);
      return polynomial(order, logZ) - alpha * softplus(logZ) - logTheta;
    },
    logFrailty: (random) =>
      logGeometricDraw(random, logGammaDraw(random, alpha) - logGammaDraw(random, rest)),
  };
}

/** ψ = −log(1 − w) / θ with w = (1 − e^−θ) e⁻ᵗ, and V has the logarithmic law (Kemp 1981). */
export function frankGenerator(theta: number): Generator {
  const logTheta = Math.log(theta);
  const polylogarithm = polylogarithms();
  const logExpm1 = (share: number): number => logExpm1Exp(logTheta + Math.log(share));
  const logOffset = logSoftplus(-logExpm1(1));
  return {
    logPhi: (u) => logSoftplus(log1mExp(-theta * (1 - u)) - logExpm1(u)),
    logSlope: (u) => logTheta - logExpm1(u),
    logPsi(logT, order) {
      const logZ = -logExpm1Exp(logAddExp(logT, logOffset));
      return (order === 0 ? logSoftplus(logZ) : polylogarithm(order, logZ)) - logTheta;
    },
    logFrailty: (random) => logGeometricDraw(random, -logExpm1(random.uniform())),
  };
}

/** ψ = (1 − θ) / (eᵗ − θ), and V is geometric. */
export function amhGenerator(theta: number): Generator {
  const polylogarithm = polylogarithms();
  const logOffset = Math.log(-Math.log(theta));
  return {
    logPhi: (u) => logSoftplus(Math.log1p(-theta) - logit(u)),
    logSlope: (u) => Math.log1p(-theta) - Math.log(u) - Math.log(1 - theta + theta * u),
    logPsi: (logT, order) =>
      polylogarithm(order + 1, -logExpm1Exp(logAddExp(logT, logOffset))) - logit(theta),
    logFrailty: (random) => logGeometricDraw(random, -logit(theta)),
  };
}
