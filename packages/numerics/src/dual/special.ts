// Special functions of dual numbers.
import {
  digamma,
  logGamma,
  logGammaKernel,
  logGammaRatio,
  stirlingError,
  trigamma,
} from "../special/gamma.js";
import { normalHazard, normalHazardExcess, normalLogCdf } from "../special/normal.js";
import { Dual } from "./dual.js";

/** log Γ(x) */
export function dualLogGamma(x: Dual): Dual {
  const value = logGamma(x.value);
  return x.size === 0 ? Dual.constant(value) : x.chain(value, digamma(x.value), trigamma(x.value));
}

/** log Γ(x + step) − log Γ(x), whose derivatives stay accurate for a large x. */
export function dualLogGammaRatio(x: Dual, step: Dual): Dual {
  const [z, s] = [x.value, step.value];
  if (step.size === 0 && Number.isInteger(s) && s <= 12 && z < 1e20) {
    let [product, first, second] = [1, 0, 0];
    for (let j = 0; j < s; j++) {
      const reciprocal = 1 / (z + j);
      product *= z + j;
      first += reciprocal;
      second -= reciprocal * reciprocal;
    }
    return x.chain(Math.log(product), first, second);
  }
  const value = logGammaRatio(z, s);
  if (x.size === 0 && step.size === 0) return Dual.constant(value);
  const end = z + s;
  const gap = s / end / z;
  const first = Math.log1p(s / z) + gap / 2 + (stirlingError(end, 1) - stirlingError(z, 1));
  const second = stirlingError(end, 2) - stirlingError(z, 2) - gap * (1 + 0.5 / z + 0.5 / end);
  if (step.size === 0) return x.chain(value, first, second);
  const curvature = trigamma(end);
  return Dual.compose([x, step], value, [first, digamma(end)], [second, curvature, curvature]);
}

/** log B(a, b) */
export function dualLogBeta(a: Dual, b: Dual): Dual {
  return a.value < b.value
    ? dualLogGamma(a).sub(dualLogGammaRatio(b, a))
    : dualLogGamma(b).sub(dualLogGammaRatio(a, b));
}

/** log(xᵃ e⁻ˣ / Γ(a)) */
export function dualLogGammaKernel(a: Dual, x: Dual): Dual {
  const value = logGammaKernel(a.value, x.value);
  if (a.size === 0 && x.size === 0) return Dual.constant(value);
  const logX = x.log();
  const gradient = [logX.value - digamma(a.value), a.value - x.value];
  return Dual.compose([a, logX], value, gradient, [-trigamma(a.value), 1, -x.value]);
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
