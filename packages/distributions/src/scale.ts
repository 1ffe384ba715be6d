import { logistic } from "@partialpool/numerics";
import type { Support } from "./distribution.js";

/** A map of the whole line onto the support, under which tails are nearly straight. */
export interface Scale {
  from(x: number): number;
  to(u: number): number;
  logSlope(u: number): number;
}

export function scaleOf({ lower, upper }: Support): Scale {
  const width = upper - lower;
  if (width < Infinity)
    return {
      from: (x) => Math.log((x - lower) / (upper - x)),
      to: (u) => (u < 0 ? lower + width * logistic(u) : upper - width * logistic(-u)),
      logSlope: (u) => Math.log(width * logistic(u) * logistic(-u)),
    };
  if (lower > -Infinity)
    return { from: (x) => Math.log(x - lower), to: (u) => lower + Math.exp(u), logSlope: (u) => u };
  if (upper < Infinity)
    return {
      from: (x) => -Math.log(upper - x),
      to: (u) => upper - Math.exp(-u),
      logSlope: (u) => -u,
    };
  return { from: Math.asinh, to: Math.sinh, logSlope: (u) => Math.log(Math.cosh(u)) };
}
