import type { Random } from "@partialpool/distributions";

export interface SliceSettings {
  /** A guess at the width of the density. A poor one costs time, not correctness. Default 1. */
  readonly width?: number;
  /** The most widths that the interval may span. Default 50. */
  readonly maxWidths?: number;
}

/** One slice-sampling transition of a scalar, by stepping out and shrinking (Neal 2003). */
export function sliceStep(
  random: Random,
  logDensity: (x: number) => number,
  x: number,
  { width = 1, maxWidths = 50 }: SliceSettings = {},
): number {
  const height = logDensity(x) - random.exponential();
  if (!Number.isFinite(height))
    throw new RangeError(`The log density must be finite at the current point, ${x}.`);
  let left = x - width * random.uniform();
  let right = left + width;
  const leftSteps = random.integer(maxWidths);
  for (let k = leftSteps; k > 0 && logDensity(left) >= height; k--) left -= width;
  for (let k = maxWidths - 1 - leftSteps; k > 0 && logDensity(right) >= height; k--) right += width;
  for (;;) {
    const candidate = left + (right - left) * random.uniform();
    if (candidate === x || logDensity(candidate) >= height) return candidate;
    if (candidate < x) left = candidate;
    else right = candidate;
  }
}
