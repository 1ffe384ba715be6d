// C = −log(1 − θ e(u) e(v) / e(1)) / θ, with e(t) = (1 − e^−θt) / θ, which is positive for every θ
// and is t at θ = 0. The argument of the log is N / e(1), with N = e^−θv e(u) + e^−θu e(ū).
import { Dual, findRoot } from "@partialpool/numerics";
import { logExprel, logLog1pOver, logLower } from "../special/dual.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";

/** log e(u) */
function logE(x: Dual, minusTheta: Dual): Dual {
  return logLower(x).add(logExprel(minusTheta.mul(x.logistic())));
}

function logN(x: Dual, y: Dual, minusTheta: Dual): Dual {
  const below = minusTheta.mul(y.logistic()).add(logE(x, minusTheta));
  return below.logAddExp(minusTheta.mul(x.logistic()).add(logE(x.neg(), minusTheta)));
}

function logBothBelow(x: Dual, y: Dual, theta: Dual): Dual {
  const minusTheta = theta.neg();
  const logWhole = logExprel(minusTheta);
  const logRatio = logE(x, minusTheta).add(logE(y, minusTheta)).sub(logWhole);
  if (theta.value <= 0 || theta.value * Math.exp(logRatio.value) < 0.5)
    return logLog1pOver(minusTheta, logRatio);
  return logWhole
    .sub(logN(x, y, minusTheta))
    .div(theta)
    .log();
}

/** c = e(1) e^−θ(u + v) / N² */
function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  const minusTheta = theta.neg();
  return logExprel(minusTheta)
    .add(minusTheta.mul(x.logistic().add(y.logistic())))
    .sub(logN(x, y, minusTheta).mul(2));
}

/** The two terms of N are in the ratio of h to 1 − h. */
function logitH(x: Dual, y: Dual, theta: Dual): Dual {
  const thetaU = theta.mul(x.logistic());
  return x
    .add(logExprel(thetaU))
    .sub(logExprel(thetaU.sub(theta)))
    .sub(theta.mul(y.logistic()));
}

/** The Bernoulli numbers B₂, B₄, …, B₂₀. */
const BERNOULLI = [
  1 / 6,
  -1 / 30,
  1 / 42,
  -1 / 30,
  5 / 66,
  -691 / 2730,
  7 / 6,
  -3617 / 510,
  43867 / 798,
  -174611 / 330,
];

/** τ = 1 − 4/θ + 4 I / θ², with I = ∫₀^θ t / (eᵗ − 1) dt, and its first two derivatives. */
function tauWithSlopes(theta: number): [number, number, number] {
  if (theta < 0) {
    const [tau, first, second] = tauWithSlopes(-theta);
    return [-tau, first, -second];
  }
  if (theta < 1) {
    let [tau, first, second] = [theta / 9, 1 / 9, 0];
    for (let k = 2, factorial = 6, power = theta; k <= BERNOULLI.length; k++) {
      factorial *= 2 * k * (2 * k + 1);
      const term = (4 * BERNOULLI[k - 1] * power) / factorial;
      tau += term * theta * theta;
      first += term * theta * (2 * k - 1);
      second += term * (2 * k - 1) * (2 * k - 2);
      power *= theta * theta;
    }
    return [tau, first, second];
  }
  const decay = Math.exp(-theta);
  let integral = Math.PI ** 2 / 6;
  for (let k = 1, power = decay; power > 1e-18; k++, power *= decay)
    integral -= (power * (theta + 1 / k)) / k;
  const mean = integral / theta;
  const r = decay / (1 - decay);
  return [
    1 - (4 * (1 - mean)) / theta,
    (4 * (1 + theta * r - 2 * mean)) / theta ** 2,
    (4 * (6 * mean - 2 - theta * r * (3 + theta * (1 + r)))) / theta ** 3,
  ];
}

function thetaOfTau(tau: number): number {
  // Exact in the limits τ → 0 and τ → ±1, and within 2% between them.
  const guess = (tau * (9 - Math.abs(tau))) / ((1 - tau) * (1 + tau));
  if (Math.abs(tau) < 1e-17) return guess;
  const gap = (scale: number): number => tauWithSlopes(scale * guess)[0] - tau;
  return guess * findRoot(gap, 0.99, 1.03, { extend: true, tolerance: 1e-15 });
}

/** θ(τ) on dual numbers. It keeps its last root, since τ is often the same in every row. */
export function frankThetaOfTau(): (tau: Dual) => Dual {
  let last = { tau: 0, theta: 0 };
  return (tau) => {
    if (!(Math.abs(tau.value) < 1)) return Dual.constant(Number.NaN);
    if (tau.value !== last.tau) last = { tau: tau.value, theta: thetaOfTau(tau.value) };
    if (tau.size === 0) return Dual.constant(last.theta);
    const [, first, second] = tauWithSlopes(last.theta);
    return tau.chain(last.theta, 1 / first, -second / first ** 3);
  };
}

export function frankFormulas(): Formulas {
  return {
    ...reflectedQuadrants(logBothBelow),
    logDensity,
    logitH,
    tau: (theta) => tauWithSlopes(theta)[0],
    thetaOfTau,
  };
}
