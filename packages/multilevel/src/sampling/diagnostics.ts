// The single-chain diagnostics that MLwiN and BUGS report.
import { dot } from "@partialpool/linalg";
import { mean, normalQuantile, quantileOfSorted, sum } from "@partialpool/numerics";
import { type Draws, drawsOf, essBulk } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

/** NaN where the draws are too few, or never change. */
export interface ChainDiagnostics {
  readonly name: string;
  /** The effective sample size of Browne et al. (2009), summed over the chains. It flatters a sticky chain. */
  readonly ess: number;
  /** That of Vehtari et al. (2021). */
  readonly essBulk: number;
  /** `ess` over the seconds, if they were given. */
  readonly essPerSecond?: number;
  /** Geweke's (1992) z for the first tenth of a chain against its last half: the largest over the chains. */
  readonly geweke: number;
  /**
   * The draws that fix the 2.5% and 97.5% points to ±0.005 in probability, 19 times in 20 (Raftery
   * and Lewis 1992): the most over the chains. It needs chains of 3,746 draws.
   */
  readonly runLength: number;
}

function autocovariances(series: Float64Array): (lag: number) => number {
  const centre = mean(series);
  const deviations = series.map((value) => value - centre);
  return (lag) => dot(deviations.subarray(lag), deviations) / series.length;
}

/** Sums the autocorrelations as far as the first, beyond lag 5, that is below 0.1. */
function cutOffEss(series: Float64Array): number {
  const at = autocovariances(series);
  const variance = at(0);
  let time = 1;
  for (let lag = 1; lag < series.length; lag++) {
    const correlation = at(lag) / variance;
    time += 2 * correlation;
    if (lag > 5 && !(correlation >= 0.1)) break;
  }
  return time > 0 ? series.length / time : Number.NaN;
}

/** The variance of the mean, from the autoregression that AIC prefers (Durbin 1960). */
function varianceOfMean(series: Float64Array): number {
  const n = series.length;
  const at = autocovariances(series);
  const covariances = [at(0)];
  let [coefficients, innovation] = [[] as number[], covariances[0]];
  let best = { criterion: Number.POSITIVE_INFINITY, variance: Number.NaN };
  for (let order = 0; order <= Math.min(n - 2, 10 * Math.log10(n)); order++) {
    const criterion = n * Math.log(innovation) + 2 * order;
    if (criterion < best.criterion)
      best = { criterion, variance: innovation / (n - order - 1) / (1 - sum(coefficients)) ** 2 };
    covariances.push(at(order + 1));
    const explained = sum(coefficients.map((value, j) => value * covariances[order - j]));
    const partial = (covariances[order + 1] - explained) / innovation;
    coefficients = [...coefficients.map((v, j, all) => v - partial * all[order - 1 - j]), partial];
    innovation *= 1 - partial ** 2;
  }
  return best.variance;
}

function geweke(series: Float64Array): number {
  const last = series.length - 1;
  const early = series.subarray(0, Math.ceil(0.1 * last) + 1);
  const late = series.subarray(Math.floor(0.5 * last));
  return (mean(early) - mean(late)) / Math.sqrt(varianceOfMean(early) + varianceOfMean(late));
}

/** How often each pattern of `length` bits occurs in every `step`-th entry. */
function patternCounts(bits: Uint8Array, step: number, length: number): Float64Array {
  const counts = new Float64Array(2 ** length);
  for (let s = 0, pattern = 0; s < bits.length; s += step) {
    pattern = (2 * pattern + bits[s]) % counts.length;
    if (s >= (length - 1) * step) counts[pattern]++;
  }
  return counts;
}

/** Whether BIC prefers a first-order Markov chain to one of the second order. */
function isFirstOrder(bits: Uint8Array, step: number): boolean {
  const counts = patternCounts(bits, step, 3);
  const terms = counts.map((count, pattern) => {
    const [overFirst, overLast] = [count + counts[pattern ^ 4], count + counts[pattern ^ 1]];
    const overBoth = overFirst + counts[pattern ^ 1] + counts[pattern ^ 5];
    return count > 0 ? count * Math.log((count * overBoth) / (overFirst * overLast)) : 0;
  });
  return sum(terms) < Math.log(sum(counts));
}

const ACCURACY = 0.005;
/** How near to equilibrium the burn-in must come. */
const SETTLED = 0.001;

function runLength(series: Float64Array, probability: number): number {
  const precision = (normalQuantile(0.975) / ACCURACY) ** 2;
  if (series.length < probability * (1 - probability) * precision) return Number.NaN;
  const point = quantileOfSorted(series.toSorted(), probability);
  const bits = Uint8Array.from(series, (value) => Number(value <= point));
  let step = 1;
  while (step < bits.length / 4 && !isFirstOrder(bits, step)) step++;
  const [stay, rise, fall, remain] = patternCounts(bits, step, 2);
  const [up, down] = [rise / (stay + rise), fall / (fall + remain)];
  const burnIn =
    Math.log((SETTLED * (up + down)) / Math.max(up, down)) / Math.log(Math.abs(1 - up - down));
  const kept = ((2 - up - down) * up * down * precision) / (up + down) ** 3;
  return step * (Math.ceil(burnIn) + Math.ceil(kept));
}

/** For the draws of any sampler: of the quantities named, by default all. */
export function chainDiagnostics(
  draws: Draws,
  { names = draws.names, seconds }: { names?: readonly string[]; seconds?: number } = {},
): ChainDiagnostics[] {
  const { chains, iterations } = draws;
  return names.map((name) => {
    if (!draws.names.includes(name))
      throw new InputError(`There are no draws of "${name}", only of ${listLabels(draws.names)}.`);
    const all = drawsOf(draws, name);
    const each = Array.from({ length: chains }, (_, c) =>
      all.subarray(c * iterations, (c + 1) * iterations),
    );
    const ess = sum(each.map(cutOffEss));
    return {
      name,
      ess,
      essBulk: essBulk(all, chains),
      ...(seconds !== undefined && { essPerSecond: ess / seconds }),
      geweke: each.map(geweke).reduce((worst, z) => (Math.abs(z) <= Math.abs(worst) ? worst : z)),
      runLength: Math.max(...each.flatMap((one) => [0.025, 0.975].map((p) => runLength(one, p)))),
    };
  });
}
