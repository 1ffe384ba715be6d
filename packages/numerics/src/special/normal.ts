// The standard normal law.
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import { logSubtractExp } from "./logarithms.js";

export const LOG_SQRT_2PI: number = 0.9189385332046728;

export function normalLogDensity(z: number): number {
  return -0.5 * z * z - LOG_SQRT_2PI;
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/** log Φ(z), with a small relative error in both tails. */
export function normalLogCdf(z: number): number {
  if (z > 0) return Math.log1p(-normalCdf(-z));
  return Math.log(0.5 * erfcx(-z * Math.SQRT1_2)) - 0.5 * z * z;
}

/** log(Φ(upper) − Φ(lower)), taken from the tail in which it does not cancel. */
export function normalLogInterval(lower: number, upper: number): number {
  if (lower >= upper) return -Infinity;
  const width = upper - lower;
  const middle = lower + width / 2;
  if (width * Math.max(1, Math.abs(middle)) < 1e-3) {
    const curvature = ((middle * middle - 1) * width * width) / 24;
    return normalLogDensity(middle) + Math.log(width) + Math.log1p(curvature);
  }
  if (lower > -upper) return logSubtractExp(normalLogCdf(-lower), normalLogCdf(-upper));
  return logSubtractExp(normalLogCdf(upper), normalLogCdf(lower));
}

/** φ(z) / (1 − Φ(z)), the inverse Mills ratio. */
export function normalHazard(z: number): number {
  if (z < 0) return Math.exp(normalLogDensity(z)) / normalCdf(-z);
  return Math.sqrt(2 / Math.PI) / erfcx(z * Math.SQRT1_2);
}

/** `normalHazard(z) − z`. Far out, where that cancels, Laplace's continued fraction gives it. */
export function normalHazardExcess(z: number): number {
  if (z < 8) return normalHazard(z) - z;
  let rest = 0;
  for (let k = 18; k > 0; k--) rest = k / (z + rest);
  return rest;
}

export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p);
}

/** The z with log Φ(z) = `logP`, also where the probability itself underflows. */
export function normalQuantileOfLog(logP: number): number {
  if (logP > -0.5) return -normalQuantile(-Math.expm1(logP));
  if (!(logP < -700) || logP === -Infinity) return normalQuantile(Math.exp(logP));
  let z = -Math.SQRT2 * Math.sqrt(-logP);
  if (logP < -1e18) return z;
  for (let step = 0; step < 4; step++) z -= (normalLogCdf(z) - logP) / normalHazard(-z);
  return z;
}
