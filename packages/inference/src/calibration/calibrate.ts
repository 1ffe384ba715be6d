// Simulation-based calibration (Talts et al. 2018). Draw parameters from the prior, and data from
// them: if the sampler is right, the rank of the truth among the posterior draws is uniform.

import { Random } from "@partialpool/distributions";
import { incompleteGamma, mean, normalCdf, normalQuantile } from "@partialpool/numerics";
import type { Progress } from "@partialpool/regression";
import { type Draws, drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

export interface Simulated<Data> {
  readonly data: Data;
  /** The parameters that made it, named as in the draws. */
  readonly truth: Readonly<Record<string, number>>;
}

export interface CalibrationOptions<Data> {
  /** Draws parameters from the very priors that `fit` uses, and then data. */
  simulate(random: Random, replicate: number): Simulated<Data>;
  /** Gives a fit, or just its draws. */
  fit(data: Data, seed: number): Promise<Draws | { draws(): Draws }> | Draws;
  /** Default 100. */
  readonly replicates?: number;
  /** The draws are thinned evenly to this many, which must be nearly independent. Default 19. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CalibratedParameter {
  readonly name: string;
  /** How often the truth had each rank, from 0 to `draws`. */
  readonly histogram: readonly number[];
  /** A z statistic that is positive if the posterior lies below the truth. */
  readonly shift: number;
  /** A z statistic that is positive if the posterior is too narrow. */
  readonly spread: number;
  /** Of uniform ranks: the least of those two tests and a chi-square test, times three. */
  readonly p: number;
}

export interface Calibration {
  readonly replicates: number;
  readonly parameters: readonly CalibratedParameter[];
  /** The least p, times the number of parameters (Bonferroni). A small one says that something is wrong. */
  readonly p: number;
}

/** Each rank stands for a stretch of (0, 1), and `positions` has a uniform point in each one's. */
function testUniformity(positions: Float64Array): Omit<CalibratedParameter, "name" | "histogram"> {
  const n = positions.length;
  const scores = positions.map((u) => normalQuantile(u));
  const shift = mean(scores) * Math.sqrt(n);
  // The cube root of a chi-square variable is nearly normal (Wilson and Hilferty 1931).
  const cubeRoot = Math.cbrt(mean(scores.map((z) => z * z)));
  const spread = (cubeRoot - 1 + 2 / (9 * n)) / Math.sqrt(2 / (9 * n));
  const bins = new Float64Array(Math.max(2, Math.min(20, Math.floor(n / 10))));
  for (const u of positions) bins[Math.floor(u * bins.length)]++;
  const expected = n / bins.length;
  const chiSquare = bins.reduce((total, count) => total + (count - expected) ** 2 / expected, 0);
  const least = Math.min(
    2 * normalCdf(-Math.max(Math.abs(shift), Math.abs(spread))),
    incompleteGamma((bins.length - 1) / 2, chiSquare / 2, "upper"),
  );
  return { shift, spread, p: Math.min(1, 3 * least) };
}

/** Ties, as of a discrete parameter, are broken at random. */
function rankOf(truth: number, series: Float64Array, kept: number, random: Random): number {
  const thinned = Array.from(
    { length: kept },
    (_, k) => series[Math.floor(((k + 1) * series.length) / kept) - 1],
  );
  const ties = thinned.filter((value) => value === truth).length;
  return thinned.filter((value) => value < truth).length + random.integer(ties + 1);
}

/** Tests a sampler, a prior and a likelihood together, on data sets simulated from them. */
export async function calibrate<Data>(options: CalibrationOptions<Data>): Promise<Calibration> {
  const { replicates = 100, draws: kept = 19, seed = 1 } = options;
  for (const [name, value] of Object.entries({ replicates, draws: kept })) {
    if (!(Number.isInteger(value) && value >= 2))
      throw new InputError(`${name} must be a whole number, at least 2; got ${value}.`);
  }
  const positions = new Map<string, number[]>();
  for (let replicate = 0; replicate < replicates; replicate++) {
    const random = new Random(seed, "calibration", replicate);
    const { data, truth } = options.simulate(random, replicate);
    const fitted = await options.fit(data, random.integer(2 ** 31));
    const draws = "draws" in fitted ? fitted.draws() : fitted;
    if (draws.chains * draws.iterations < kept)
      throw new InputError(`Each fit must have at least ${kept} draws.`);
    for (const [name, value] of Object.entries(truth)) {
      if (!draws.names.includes(name)) {
        throw new InputError(
          `Replicate ${replicate + 1} has no draws of "${name}". It has ${listLabels(draws.names, 20)}.`,
        );
      }
      const rank = rankOf(value, drawsOf(draws, name), kept, random);
      if (!positions.has(name)) positions.set(name, []);
      positions.get(name)?.push((rank + random.uniform()) / (kept + 1));
    }
    options.onProgress?.({ stage: "replicates", fraction: (replicate + 1) / replicates });
  }
  const parameters = [...positions].map(([name, values]): CalibratedParameter => {
    const histogram = new Array<number>(kept + 1).fill(0);
    for (const u of values) histogram[Math.floor(u * (kept + 1))]++;
    return { name, histogram, ...testUniformity(Float64Array.from(values)) };
  });
  const least = parameters.reduce((smallest, { p }) => Math.min(smallest, p), 1);
  return { replicates, parameters, p: Math.min(1, parameters.length * least) };
}
