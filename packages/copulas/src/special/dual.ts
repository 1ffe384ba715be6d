// The functions of plain.ts on dual numbers, and the sums that the formulas share. Each is smooth
// through its removable singularity, so derivatives hold at independence too.
import { Dual, logistic, softplus } from "@partialpool/numerics";
import * as plain from "./plain.js";

/** log p, from logit p. */
export function logLower(x: Dual): Dual {
  const value = -softplus(-x.value);
  if (x.size === 0) return Dual.constant(value);
  const complement = logistic(-x.value);
  return x.chain(value, complement, -complement * Math.exp(value));
}

/** log(1 − p), from logit p. */
export function logUpper(x: Dual): Dual {
  const value = -softplus(x.value);
  if (x.size === 0) return Dual.constant(value);
  const p = logistic(x.value);
  return x.chain(value, -p, -p * Math.exp(value));
}

/** 1 − x */
export function oneMinus(x: Dual): Dual {
  return x.chain(1 - x.value, -1, 0);
}

/** log log(1 + eˣ) */
export function logSoftplus(x: Dual): Dual {
  if (x.value < -37) return x;
  const inner = softplus(x.value);
  if (x.size === 0) return Dual.constant(Math.log(inner));
  const p = logistic(x.value);
  return x.chain(Math.log(inner), p / inner, (p / inner) * (1 - p - p / inner));
}

/** log(exp(eᵗ) − 1) */
export function logExpm1Exp(t: Dual): Dual {
  if (t.value < -37) return t;
  const value = plain.logExpm1Exp(t.value);
  if (t.size === 0) return Dual.constant(value);
  const z = Math.exp(t.value);
  const ratio = z / Math.expm1(z);
  return t.chain(value, z + ratio, (z + ratio) * (1 - ratio));
}

/** log(1 − exp(−eᵗ)) */
export function log1mExpExp(t: Dual): Dual {
  if (t.value < -37) return t;
  const value = plain.log1mExpExp(t.value);
  if (t.size === 0) return Dual.constant(value);
  const z = Math.exp(t.value);
  const ratio = z / Math.expm1(z);
  return t.chain(value, ratio, ratio * (1 - z - ratio));
}

/** logit p, from log(−log p). */
export function logitOfLogLog(t: Dual): Dual {
  return logExpm1Exp(t).neg();
}

/** log((eˣ − 1) / x) */
export function logExprel(x: Dual): Dual {
  const z = x.value;
  const value = plain.logExprel(z);
  if (x.size === 0) return Dual.constant(value);
  const s = z * z;
  if (s > 0.01) {
    const r = 1 / Math.expm1(-z);
    return x.chain(value, -r - 1 / z, 1 / s - r * (1 + r));
  }
  return x.chain(
    value,
    0.5 + z * (1 / 12 - s * (1 / 720 - s * (1 / 30240 - s / 1209600))),
    1 / 12 - s * (1 / 240 - s * (1 / 6048 - s / 172800)),
  );
}

export function logCosh(x: Dual): Dual {
  const value = plain.logCosh(x.value);
  if (x.size === 0) return Dual.constant(value);
  return x.chain(value, Math.tanh(x.value), Math.exp(-2 * value));
}

/** log(1 − ρ²) */
export function logOneMinusSquare(rho: Dual): Dual {
  const r = rho.value;
  const rest = (1 - r) * (1 + r);
  return rho.chain(Math.log(rest), (-2 * r) / rest, (-2 * (1 + r * r)) / (rest * rest));
}

/** log(log(1 + s eᵐ) / s), for s eᵐ > −1. It is m at s = 0. */
export function logLog1pOver(s: Dual, m: Dual): Dual {
  if (s.value > 0 && m.value + Math.log(s.value) > 0) {
    const logS = s.log();
    return logSoftplus(m.add(logS)).sub(logS);
  }
  return m.sub(logExprel(s.mul(m.exp()).log1p()));
}

/** Past this, the second derivative in a weight that is exactly 0 would overflow. */
const OUT_OF_REACH = 300;

/** log(1 + s eᵐ), for s ≥ 0. */
export function log1pScaled(s: Dual, m: Dual): Dual {
  if (m.value < OUT_OF_REACH) return s.mul(m.exp()).log1p();
  return s.value === 0 ? Dual.constant(0) : m.add(s.log()).softplus();
}

/** log((1 − s) + s eᵐ), for 0 ≤ s ≤ 1, or for s < 0 and m ≤ 0. */
export function logBlend(s: Dual, m: Dual): Dual {
  if (m.value > OUT_OF_REACH) return m.add(logBlend(oneMinus(s), m.neg()));
  if (s.value === 1 && m.value < -OUT_OF_REACH) return m;
  return oneMinus(s).add(s.mul(m.exp())).log();
}
