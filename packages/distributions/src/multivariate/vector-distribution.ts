import type { Random } from "../random.js";

/** A law of vectors at fixed parameters. */
export interface VectorDistribution {
  readonly size: number;
  readonly mean: Float64Array;
  logDensity(x: ArrayLike<number>): number;
  draw(random: Random): Float64Array;
}
