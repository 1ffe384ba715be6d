// Special functions of dual numbers.
import { digamma, logGamma, trigamma } from "../special/gamma.js";
import { normalHazard, normalHazardExcess, normalLogCdf } from "../special/normal.js";
import { Dual } from "./dual.js";

/** log Γ(x) */
export function dualLogGamma(x: Dual): Dual {
  const value = logGamma(x.value);
  return x.size === 0 ? Dual.constant(value) : x.chain(value, digamma(x.value), trigamma(x.value));
}

/** log Φ(z) */
export function dualNormalLogCdf(z: Dual): Dual {
  const value = normalLogCdf(z.value);
  if (z.size === 0) return Dual.constant(value);
  const slope = normalHazard(-z.value);
  return slope === 0
    ? Dual.constant(value)
    : z.chain(value, slope, -slope * normalHazardExcess(-z.value));
}
