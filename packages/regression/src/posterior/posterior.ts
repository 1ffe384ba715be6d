// What a fit knows of its parameters. A state is the coefficients followed by the scales θ.
import type { Matrix } from "@partialpool/linalg";
import { type MomentsData, momentsPosterior } from "./moments.js";
import { type NormalData, normalPosterior } from "./normal.js";
import { type SampledData, sampledPosterior } from "./sampled.js";

export type PosteriorData = SampledData | NormalData | MomentsData;

export interface Posterior {
  /** Markov chains, a normal approximation, or exact moments. The last two have independent draws. */
  readonly kind: PosteriorData["kind"];
  readonly chains: number;
  readonly iterations: number;
  /** Also seeds the effects of levels that the fit has not seen. */
  readonly seed: number;
  /** The posterior mean, or the point estimate. */
  readonly centre: Float64Array;
  /** Draw number `index`, counted through the chains. Not to be changed. */
  state(index: number): Float64Array;
  /** The covariance of these coefficients. */
  covariance(coefficients: readonly number[]): Matrix;
  /** For a normal approximation: their covariance with the scales taken as known. */
  covarianceGivenScales?(coefficients: readonly number[]): Matrix;
  /** The covariance of all the coefficients, times a vector with one entry for each. */
  covarianceTimes(x: Float64Array): Float64Array;
  /** For a normal approximation: G A x, where A is the data's information and G the covariance given the scales. */
  shrink?(x: Float64Array): Float64Array;
  /** For a normal approximation: their covariance over repeated samples, with the true effects held fixed. */
  samplingCovariance?(coefficients: readonly number[]): Matrix;
  /** For a normal approximation: the data's information on them, with all else known. */
  information?(coefficients: readonly number[]): Matrix;
}

export function posteriorFrom(data: PosteriorData): Posterior {
  if (data.kind === "moments") return momentsPosterior(data);
  return data.kind === "mcmc" ? sampledPosterior(data) : normalPosterior(data);
}
