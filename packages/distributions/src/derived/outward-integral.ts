// Integrals over half of the scale that `scaleOf` lays over a support.
import { integrate } from "@partialpool/numerics";

export type Side = -1 | 1;

/** exp(u) is still a double here; its square, which a moment needs, only at the second. */
const REACH = { probability: 700, moment: 340 };

/**
 * log ∫ exp(logF(u)) du from `from` to infinity on one side, for an integrand whose bulk starts near
 * `from`. It is continued as an exponential where doubles end, and is Infinity if it does not decay.
 */
export function logOutwardIntegral(
  logF: (u: number) => number,
  from: number,
  side: Side,
  purpose: keyof typeof REACH,
): number {
  const at = (distance: number): number => {
    const value = logF(from + side * distance);
    // A pole or NaN here comes from a point that has rounded onto an end of the support.
    return value < Infinity ? value : -Infinity;
  };
  if (side * from > REACH.probability) return at(0) - Math.log(Math.max(at(-1) - at(0), 1e-9) || 1);
  const end = Math.max(REACH[purpose] - side * from, 5);
  const distances = [end];
  const heights = [at(end)];
  let peak = Math.max(heights[0], at(0));
  // Panels shrink toward `from` until they hold a negligible part or the integrand is flat on them.
  for (let d = end / 4; d > 1e-16 * Math.max(Math.abs(from), 1e-280); d /= 4) {
    const height = at(d);
    distances.push(d);
    heights.push(height);
    peak = Math.max(peak, height);
    const falling = height < peak - 10 && height < heights[heights.length - 2];
    if (d < 1 && (Math.abs(height - at(0)) < 0.5 || falling)) break;
  }
  if (peak === -Infinity || peak < -1e15) return peak;
  const bulk = heights.findIndex((height) => height > peak - 50);
  const last = bulk < 0 ? distances[distances.length - 1] : distances[Math.max(bulk - 1, 0)];
  const noise =
    1e-14 * Math.abs(peak) + (1e-14 * (1 + Math.abs(from))) / distances[distances.length - 1];
  const { value, error } = integrate((d) => Math.exp(at(d) - peak), 0, last, {
    breaks: distances,
    relativeTolerance: Math.max(1e-11, Math.min(noise, 1e-9), 1e-14 * Math.abs(peak)),
    maxIntervals: 200,
  });
  if (!(error <= (1e-6 + noise) * value))
    throw new RangeError(
      "An integral over the density did not converge: it may have jumps or poles.",
    );
  if (bulk !== 0) return peak + Math.log(value);
  const decay = at(end - 1) - heights[0];
  return decay < 1e-9 ? Infinity : peak + Math.log(value + Math.exp(heights[0] - peak) / decay);
}

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

/** From `side(power, s)`, the part of E|X − centre|^power that lies on side s of the centre. */
export function momentsAbout(centre: number, side: (power: number, s: Side) => number): Moments {
  const shift = side(1, 1) - side(1, -1);
  if (!Number.isFinite(shift)) return { mean: shift, variance: Math.abs(shift) };
  return { mean: centre + shift, variance: side(2, 1) + side(2, -1) - shift * shift };
}
