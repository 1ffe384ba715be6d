// The expected log predictive density (elpd) of new observations, estimated from posterior draws as
// in Vehtari, Gelman and Gabry (2017). Higher is better; −2 elpd is the information criterion.
import { addScaled, dot, expEach } from "@partialpool/linalg";
import { variance } from "@partialpool/numerics";
import { checkWhole } from "../chains/chain.js";
import { wholeChainEss } from "../diagnostics/convergence.js";
import { listed } from "../diagnostics/warnings.js";
import { logSumExp, paretoSmooth } from "./pareto.js";

/** A log-likelihood that is read one observation at a time, so that it never exists as a matrix. */
export interface PointwiseLogLikelihood {
  readonly observations: number;
  /** The log-likelihood of one observation under each draw, chain after chain. The array may be reused. */
  at(observation: number): Float64Array;
  /** The number of Markov chains that the draws come from. Omit for independent draws. */
  readonly chains?: number;
  /** How many identical observations each stands for. One of them is left out at a time. Default 1. */
  readonly counts?: ArrayLike<number>;
}

/** A sum over the observations, with its standard error. */
export interface Total {
  readonly estimate: number;
  readonly se: number;
}

export interface Elpd {
  readonly elpd: Total;
  readonly effectiveParameters: Total;
  /** Each observation's elpd. */
  readonly pointwise: Float64Array;
  readonly counts: Float64Array;
  readonly warnings: readonly string[];
}

export interface Loo extends Elpd {
  /** For each observation: the shape of its weights' tail, and their effective sample size. */
  readonly paretoK: Float64Array;
  readonly ess: Float64Array;
  /** The observations whose k is too high. */
  readonly unreliable: readonly number[];
}

/** Above this variance of an observation's log-likelihood, WAIC's expansion fails. */
const LARGEST_WAIC_VARIANCE = 0.4;

/** The sum of pointwise values, each counted so many times. */
export function elpdTotal(values: Float64Array, counts: Float64Array): Total {
  const n = counts.reduce((sum, count) => sum + count, 0);
  const estimate = dot(values, counts);
  const squares = values.reduce(
    (sum, value, i) => sum + counts[i] * (value - estimate / n) ** 2,
    0,
  );
  return { estimate, se: Math.sqrt((n * squares) / (n - 1)) };
}

/** Scores each observation by `score`, which gets its checked log-likelihoods and their log mean. */
function estimateElpd(
  source: PointwiseLogLikelihood,
  score: (logLikelihood: Float64Array, fitted: number, observation: number) => number,
): Omit<Elpd, "warnings"> {
  const { observations } = source;
  const counts = source.counts
    ? Float64Array.from(source.counts)
    : new Float64Array(observations).fill(1);
  if (counts.length !== observations || !counts.every((count) => count >= 0 && count < Infinity)) {
    throw new RangeError(`counts must be ${observations} finite numbers, none negative.`);
  }
  const pointwise = new Float64Array(observations);
  const optimism = new Float64Array(observations);
  let draws: number | undefined;
  for (let i = 0; i < observations; i++) {
    const values = source.at(i);
    checkWhole("The number of draws", values.length, 2);
    draws ??= values.length;
    if (values.length !== draws) {
      throw new RangeError(
        `Observation ${i} has ${values.length} draws, but observation 0 has ${draws}.`,
      );
    }
    for (let s = 0; s < draws; s++) {
      if (Number.isFinite(values[s])) continue;
      throw new RangeError(
        `The log-likelihood of observation ${i} is ${values[s]} in draw ${s}; it must be finite.`,
      );
    }
    const fitted = logSumExp(values) - Math.log(draws);
    pointwise[i] = score(values, fitted, i);
    optimism[i] = fitted - pointwise[i];
  }
  return {
    elpd: elpdTotal(pointwise, counts),
    effectiveParameters: elpdTotal(optimism, counts),
    pointwise,
    counts,
  };
}

/** The effective sample size of the likelihood, over the number of draws. */
function efficiency(logLikelihood: Float64Array, fitted: number, chains?: number): number {
  if (chains === undefined) return 1;
  const likelihood = logLikelihood.slice();
  for (let s = 0; s < likelihood.length; s++) likelihood[s] -= fitted;
  // A likelihood that is the same in every draw has no autocorrelation.
  return wholeChainEss(expEach(likelihood, likelihood), chains) / likelihood.length || 1;
}

/** Leave-one-out cross-validation by Pareto-smoothed importance sampling. */
export function psisLoo(source: PointwiseLogLikelihood): Loo {
  checkWhole("observations", source.observations, 1);
  if (source.chains !== undefined) checkWhole("chains", source.chains, 1);
  const paretoK = new Float64Array(source.observations);
  const ess = new Float64Array(source.observations);
  const unreliable: number[] = [];
  let limit = 0;
  const result = estimateElpd(source, (values, fitted, i) => {
    const relativeEfficiency = efficiency(values, fitted, source.chains);
    const logRatios = addScaled(new Float64Array(values.length), -1, values);
    const smoothed = paretoSmooth(logRatios, { relativeEfficiency });
    const weights = expEach(smoothed.logWeights);
    paretoK[i] = smoothed.paretoK;
    ess[i] = relativeEfficiency / dot(weights, weights);
    limit = Math.min(0.7, 1 - 1 / Math.log10(values.length));
    // Equal weights have no tail to fit, and are exact.
    if (paretoK[i] > limit && values.some((value) => value !== values[0])) unreliable.push(i);
    return logSumExp(addScaled(smoothed.logWeights, 1, values));
  });
  const warning = `The Pareto k is above ${limit.toFixed(2)} for observation(s) ${listed(unreliable)}, so their elpd is unreliable. Refit without each, or use K-fold cross-validation.`;
  return { ...result, paretoK, ess, unreliable, warnings: unreliable.length > 0 ? [warning] : [] };
}

/** The widely applicable information criterion (Watanabe 2010), on the scale of elpd. */
export function waic(source: PointwiseLogLikelihood): Elpd {
  checkWhole("observations", source.observations, 1);
  const unreliable: number[] = [];
  const result = estimateElpd(source, (values, fitted, i) => {
    const penalty = variance(values);
    if (penalty > LARGEST_WAIC_VARIANCE) unreliable.push(i);
    return fitted - penalty;
  });
  const warning = `The log-likelihood has a variance above ${LARGEST_WAIC_VARIANCE} for observation(s) ${listed(unreliable)}, so WAIC is unreliable. Use psisLoo.`;
  return { ...result, warnings: unreliable.length > 0 ? [warning] : [] };
}

/** The elpd of `a` less that of `b`, with the standard error of the paired differences. */
export function elpdDifference(a: Elpd, b: Elpd): Total {
  if (a.counts.length !== b.counts.length || a.counts.some((count, i) => count !== b.counts[i])) {
    throw new RangeError(
      "Both models must be scored on the same observations, with the same counts.",
    );
  }
  return elpdTotal(addScaled(a.pointwise.slice(), -1, b.pointwise), a.counts);
}
