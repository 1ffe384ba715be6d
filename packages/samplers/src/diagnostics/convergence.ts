// Convergence diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each function
// takes the draws of one quantity, chain after chain, and gives NaN when they are constant, not
// finite or too few.
import { dot } from "@partialpool/linalg";
import { mean, quantileOfSorted, variance } from "@partialpool/numerics";
import { foldedOrder, inOrder, normalScores, sortingOrder } from "./ranks.js";

function cut(draws: Float64Array, chains: number): Float64Array[] {
  const length = draws.length / chains;
  if (!Number.isInteger(length))
    throw new RangeError(`${draws.length} draws do not divide into ${chains} chains.`);
  return Array.from({ length: chains }, (_, c) => draws.subarray(c * length, (c + 1) * length));
}

/** Drops the middle draw of odd chains, so that the result cuts into twice as many. */
function halved(draws: Float64Array, chains: number): Float64Array {
  const half = Math.floor(draws.length / chains / 2);
  const kept = new Float64Array(2 * chains * half);
  cut(draws, chains).forEach((chain, c) => {
    kept.set(chain.subarray(0, half), 2 * c * half);
    kept.set(chain.subarray(chain.length - half), (2 * c + 1) * half);
  });
  return kept;
}

function usable(draws: Float64Array): boolean {
  let varies = false;
  for (let s = 0; s < draws.length; s++) {
    if (!Number.isFinite(draws[s])) return false;
    if (draws[s] !== draws[0]) varies = true;
  }
  return varies;
}

/** The variance within chains, and the estimate of the whole variance that adds their spread. */
function variances(chains: readonly Float64Array[]): { within: number; whole: number } {
  const n = chains[0].length;
  const within = mean(chains.map(variance));
  const between = chains.length > 1 ? variance(chains.map(mean)) : 0;
  return { within, whole: (within * (n - 1)) / n + between };
}

function splitRhat(halves: Float64Array, chains: number): number {
  const { within, whole } = variances(cut(halves, 2 * chains));
  return Math.sqrt(whole / within);
}

/** Geyer's (1992) initial monotone sequence, on autocorrelations pooled over the chains. */
export function wholeChainEss(draws: Float64Array, chains: number): number {
  const pieces = cut(draws.slice(), chains);
  const n = pieces[0].length;
  if (n < 3 || !usable(draws)) return Number.NaN;
  const { within, whole } = variances(pieces);
  for (const piece of pieces) {
    const centre = mean(piece);
    for (let s = 0; s < n; s++) piece[s] -= centre;
  }
  // Lags are computed as they are needed: the sum usually ends within a few.
  const correlation = (lag: number): number => {
    let products = 0;
    for (const piece of pieces) products += dot(piece.subarray(lag), piece);
    return 1 - (within - products / draws.length) / whole;
  };

  let time = -1;
  let even = 1;
  let pair = even + correlation(1);
  let bound = pair;
  let lag = 0;
  while (lag < n - 5 && pair > 0) {
    bound = Math.min(bound, pair);
    time += 2 * bound;
    lag += 2;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  // The first even term past the cut steadies the estimate for antithetic chains. With no pair
  // to sum there is no estimate; the posterior package then takes a time of 2.
  if (lag === 0) time = 2;
  else if (even > 0 || pair >= 0) time += even;
  return draws.length / Math.max(time, 1 / Math.log10(draws.length));
}

function splitEss(halves: Float64Array, chains: number): number {
  return wholeChainEss(halves, 2 * chains);
}

export interface Convergence {
  /** The larger of the rank-normalised split R-hats of the draws and of their distances from the median. */
  readonly rhat: number;
  readonly essBulk: number;
  /** The smaller of the effective sample sizes of the 5% and 95% quantiles. */
  readonly essTail: number;
  /** The Monte Carlo standard error of the mean. */
  readonly mcse: number;
}

/** The effective sample size for the centre of the distribution. */
export function essBulk(draws: Float64Array, chains = 1): number {
  return usable(draws) ? splitEss(normalScores(halved(draws, chains)), chains) : Number.NaN;
}

/** All the diagnostics of one quantity. Pass the order that sorts the draws too, if it is at hand. */
export function convergence(
  draws: Float64Array,
  chains = 1,
  order: Int32Array = sortingOrder(draws),
): Convergence {
  if (!usable(draws))
    return { rhat: Number.NaN, essBulk: Number.NaN, essTail: Number.NaN, mcse: Number.NaN };
  const halves = halved(draws, chains);
  const orderOfHalves = halves.length === draws.length ? order : sortingOrder(halves);
  const scores = normalScores(halves, orderOfHalves);
  const sorted = inOrder(draws, order);
  const [low, median, high] = [0.05, 0.5, 0.95].map((p) => quantileOfSorted(sorted, p));
  const [belowLow, folded, belowHigh] = [halves.slice(), halves.slice(), halves.slice()];
  for (let s = 0; s < halves.length; s++) {
    belowLow[s] = halves[s] <= low ? 1 : 0;
    belowHigh[s] = halves[s] <= high ? 1 : 0;
    folded[s] = Math.abs(halves[s] - median);
  }
  return {
    rhat: Math.max(
      splitRhat(scores, chains),
      splitRhat(normalScores(folded, foldedOrder(folded, orderOfHalves)), chains),
    ),
    essBulk: splitEss(scores, chains),
    essTail: Math.min(splitEss(belowLow, chains), splitEss(belowHigh, chains)),
    mcse: Math.sqrt(variance(draws) / splitEss(halves, chains)),
  };
}
