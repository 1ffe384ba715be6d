import type { Distribution } from "../distribution.js";
import type { Random } from "../random.js";

/** A law of vectors at fixed parameters. */
export interface VectorDistribution {
  readonly size: number;
  readonly mean: Float64Array;
  logDensity(x: ArrayLike<number>): number;
  draw(random: Random): Float64Array;
}

/** What is known of one variable: its value, that it lies in (above, upTo], or nothing. */
export type Span = number | readonly [above: number, upTo: number] | undefined;

/** The law of several variables of any type, each with a law of its own. */
export interface JointDistribution extends VectorDistribution {
  readonly margins: readonly Distribution[];
  /** The log of a density in the continuous variables that are given by value, and of a probability in the rest. */
  logMeasure(spans: readonly Span[]): number;
  /** The mean of one variable, given what is known of the others. NaN if that cannot happen. */
  meanGiven(variable: number, spans: readonly Span[]): number;
}
