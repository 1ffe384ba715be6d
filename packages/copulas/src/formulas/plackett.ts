// C = (S − R) / (2 (θ − 1)), with S = 1 + (θ − 1)(u + v) and R² = S² − 4θ (θ − 1) uv.
// With P = v̄ + θ v and Q = v + θ v̄, the conditional law of x given y has the form
//   sinh(logit h / 2) = K sinh((x − m) / 2),   K = √(PQ / θ),   m = log(P / Q),
// and R = 2 √(θ u ū) cosh(logit h / 2).
import { Dual, integrate } from "@partialpool/numerics";
import { logCosh, logLower, logUpper } from "../special/dual.js";
import * as plain from "../special/plain.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";

function conditionalLaw(y: Dual, theta: Dual): { k: Dual; m: Dual } {
  const [v, rest] = [y.logistic(), y.neg().logistic()];
  const logP = rest.add(theta.mul(v)).log();
  const logQ = v.add(theta.mul(rest)).log();
  return { k: logP.add(logQ).sub(theta.log()).mul(0.5), m: logP.sub(logQ) };
}

function logitH(x: Dual, y: Dual, theta: Dual): Dual {
  const { k, m } = conditionalLaw(y, theta);
  const half = x.sub(m).mul(0.5);
  // K ≥ 1, so both sinh and asinh have reached their asymptotes.
  if (Math.abs(half.value) > 37) return half.add(k.mul(Math.sign(half.value))).mul(2);
  return k.exp().mul(half.sinh()).asinh().mul(2);
}

function logitHInverse(w: number, y: number, theta: number): number {
  const { k, m } = conditionalLaw(Dual.constant(y), Dual.constant(theta));
  return m.value + 2 * Math.sign(w) * plain.asinhExp(plain.logSinh(w / 2) - k.value);
}

function logR(x: Dual, y: Dual, theta: Dual): Dual {
  const logSpread = theta.log().add(logLower(x)).add(logUpper(x)).mul(0.5);
  return logSpread.add(logCosh(logitH(x, y, theta).mul(0.5))).add(Math.LN2);
}

/** 2θ uv / (S + R) where S is positive, which also holds at θ = 1. */
function logBothBelow(x: Dual, y: Dual, theta: Dual): Dual {
  const [u, v] = [x.logistic(), y.logistic()];
  // 1 − u − v = ū v̄ − uv keeps its digits in the corners.
  const s = x
    .neg()
    .logistic()
    .mul(y.neg().logistic())
    .sub(u.mul(v))
    .add(theta.mul(u.add(v)));
  const log = logR(x, y, theta);
  const logSum = log.add(s.abs().mul(log.neg().exp()).log1p());
  if (s.value < 0) return logSum.sub(theta.neg().log1p()).sub(Math.LN2);
  return theta.log().add(logLower(x)).add(logLower(y)).add(Math.LN2).sub(logSum);
}

/** c = θ (uv + ū v̄ + θ (u v̄ + ū v)) / R³ */
function logDensity(x: Dual, y: Dual, theta: Dual): Dual {
  const [u, notU] = [x.logistic(), x.neg().logistic()];
  const [v, notV] = [y.logistic(), y.neg().logistic()];
  const alike = u.mul(v).add(notU.mul(notV));
  const unlike = u.mul(notV).add(notU.mul(v));
  return theta
    .log()
    .add(alike.add(theta.mul(unlike)).log())
    .sub(logR(x, y, theta).mul(3));
}

/** (1 − atan(z) / z) / z², from z². */
function atanShortfall(square: number): number {
  if (square > 0.1) return (1 - Math.atan(Math.sqrt(square)) / Math.sqrt(square)) / square;
  let sum = 0;
  for (let k = 16; k >= 0; k--) sum = 1 / (2 * k + 3) - square * sum;
  return sum;
}

/**
 * In s = u + v − 1 and d = u − v, τ = 1 − 4 ∬ h₁h₂ becomes twice the integral of
 * (θ² d² − s²) / (θ − (θ − 1) s² + θ (θ − 1) d²) over the triangle s, d > 0, s + d < 1. The
 * integral over d, up to L = 1 − s, is an arc tangent. The one left runs over log L.
 */
function tau(theta: number): number {
  if (theta === 1) return 0;
  if (theta < 1) return -tau(1 / theta);
  if (theta > 1e40) return 1;
  const slice = (logLength: number): number => {
    const length = Math.exp(logLength);
    const s = 1 - length;
    const base = s * s + theta * length * (1 + s);
    const square = (theta * (theta - 1) * length * length) / base;
    const shortfall = atanShortfall(square);
    const inner = (theta * length) ** 2 * shortfall - s * s * (1 - square * shortfall);
    return (2 * length * length * inner) / base;
  };
  return integrate(slice, -24, 0, {
    absoluteTolerance: 1e-13,
    relativeTolerance: 0,
    breaks: [-12, -6, -3],
  }).value;
}

export function plackettFormulas(): Formulas {
  return {
    ...reflectedQuadrants(logBothBelow, (theta) => theta.reciprocal()),
    logDensity,
    logitH,
    logitHInverse,
    tau,
  };
}
