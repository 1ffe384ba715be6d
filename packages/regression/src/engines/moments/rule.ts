// Gauss-Legendre rules that follow a density on the real line. The peak narrows like 1 / √n and the
// tails of a log scale are long, so nodes are placed in t, where x = centre + width sinh t.
import type { QuadratureRule } from "@partialpool/numerics";

export interface Peak {
  readonly centre: number;
  readonly width: number;
}

/** A peak, and the values of t at which the density has died away. */
export interface Span extends Peak {
  readonly from: number;
  readonly to: number;
}

export interface Node {
  readonly x: number;
  readonly logWeight: number;
  /** The length of line that the node stands for. */
  readonly length: number;
}

const FALL = 30;
const MAX_STEPS = 100;
/** No log scale means anything this far from its peak, and squares of scales must not overflow. */
const FARTHEST = 100;
const STRETCH = 1.5;

/** The mode to within about its standard deviation, which is all that the rule needs. */
function findPeak(f: (x: number) => number, start: Peak): Peak & { height: number } {
  let { centre, width } = start;
  let height = f(centre);
  let climbing = true;
  for (let step = 0; step < MAX_STEPS; step++) {
    const [left, right] = [f(centre - width), f(centre + width)];
    if (Math.max(left, right) > height) {
      centre += left > right ? -width : width;
      height = Math.max(left, right);
      if (climbing) width = Math.min(2 * width, 4);
      continue;
    }
    climbing = false;
    const fall = 2 * height - left - right;
    if (fall > 4) width /= Math.min(Math.sqrt(fall), 8);
    else if (fall < 0.25 && width < 2) width *= 2;
    else {
      const shift = fall > 0 ? (right - left) / (2 * fall) : 0;
      return {
        centre: centre + shift * width,
        width: width / Math.sqrt(Math.max(fall, 0.25)),
        height,
      };
    }
  }
  return { centre, width, height };
}

/** `logDensity` may be NaN where it cannot be computed. `start` is a guess, such as a neighbour's peak. */
export function findSpan(logDensity: (x: number) => number, start: Peak): Span {
  const f = (x: number): number => {
    const value = logDensity(x);
    return Number.isNaN(value) ? -Infinity : value;
  };
  const { centre, width, height } = findPeak(f, start);
  const end = (side: number): number => {
    for (let t = 2; ; t += 0.4) {
      const distance = STRETCH * width * Math.sinh(t);
      if (distance > FARTHEST || !(f(centre + side * distance) > height - FALL)) return side * t;
    }
  };
  return { centre, width, from: end(-1), to: end(1) };
}

/** `rule` is on −1 to 1. */
export function nodesOf({ centre, width, from, to }: Span, rule: QuadratureRule): Node[] {
  const half = (to - from) / 2;
  return Array.from(rule.nodes, (u, k) => {
    const t = from + half * (u + 1);
    const length = rule.weights[k] * half * STRETCH * width * Math.cosh(t);
    return { x: centre + STRETCH * width * Math.sinh(t), logWeight: Math.log(length), length };
  });
}

export function logSumExp(values: readonly number[]): number {
  const most = Math.max(...values);
  if (most === -Infinity) return most;
  return most + Math.log(values.reduce((total, value) => total + Math.exp(value - most), 0));
}
