// The Prior contract.
import type { Descriptor, Random } from "@partialpool/distributions";

/** A law for one coefficient, standard deviation or correlation matrix. */
export interface Prior extends Descriptor {
  /** A law on the real line is cut at zero when it is put on a standard deviation. */
  readonly support: "real" | "positive" | "correlation";
  /** Up to a constant. For a correlation matrix, `x` is its determinant. */
  logDensity(x: number): number;
  /** The derivative of `logDensity`. */
  slope(x: number): number;
  /** For simulation-based calibration. */
  draw?(random: Random): number;
  /** A normal law that resembles it, which shapes proposals and never the answer. None if it is flat. */
  readonly likeNormal?: { readonly mean: number; readonly sd: number };
}

/** Text such as `"sd ~ exponential(1)"`, or a class or parameter name with a prior. */
export type PriorSetting = string | { readonly on: string; readonly prior: Prior };

export function formatPrior({ id, options }: Descriptor): string {
  return `${id}(${Object.values(options).join(", ")})`;
}
