import { Random } from "@partialpool/distributions";
import { checkWhole, type Sampler } from "./chains/chain.js";
import { nuts } from "./chains/nuts.js";
import { checkGradient, randomStart } from "./chains/start.js";
import { type ChainReport, samplingWarnings } from "./diagnostics/warnings.js";
import type { Draws } from "./draws.js";
import type { LogDensity } from "./kernels/nuts.js";

export interface SampleOptions {
  /** A name for each coordinate, or their number. */
  readonly parameters: number | readonly string[];
  readonly seed: number;
  /** Default `nuts()`. */
  readonly sampler?: Sampler;
  /** Default 4. */
  readonly chains?: number;
  /** Steps of tuning in each chain, which are discarded. Default 1000. */
  readonly warmup?: number;
  /** Draws kept from each chain. Default 1000. */
  readonly draws?: number;
  /** Steps for each draw that is kept. Default 1. */
  readonly thin?: number;
  /** A point, or a function that gives each chain one. Default: uniform between −2 and 2. */
  readonly start?: ArrayLike<number> | ((random: Random, chain: number) => ArrayLike<number>);
  /** Further quantities to keep with each draw, such as a scale whose logarithm is sampled. */
  readonly derived?: Readonly<Record<string, (position: Float64Array) => number>>;
  /** Whether to compare the gradient with differences at the start. Default true. */
  readonly checkGradient?: boolean;
  /** Called after every step. Throw from it to stop. */
  readonly onProgress?: (progress: { chain: number; step: number; steps: number }) => void;
}

/** The output of one chain, as plain data. */
export interface ChainRun {
  readonly draws: Draws;
  readonly report: ChainReport;
}

export interface Samples {
  readonly draws: Draws;
  readonly chains: readonly ChainReport[];
  /** Divergences and failures to converge, each with a next step. Empty if all is well. */
  readonly warnings: readonly string[];
}

function parameterNames({ parameters }: SampleOptions): readonly string[] {
  checkWhole(
    "The number of parameters",
    typeof parameters === "number" ? parameters : parameters?.length,
    1,
  );
  return typeof parameters === "number"
    ? Array.from({ length: parameters }, (_, j) => `x[${j}]`)
    : parameters;
}

function startOf(
  random: Random,
  target: LogDensity,
  size: number,
  { start }: SampleOptions,
  chain: number,
): Float64Array {
  if (!start) return randomStart(random, target, size);
  const position = Float64Array.from(typeof start === "function" ? start(random, chain) : start);
  if (position.length === size && position.every(Number.isFinite)) return position;
  throw new RangeError(`start must be ${size} finite numbers, one for each parameter.`);
}

/** Runs chain number `chain` of `sample`. Each has its own random stream, so any thread may run it. */
export function sampleChain(target: LogDensity, options: SampleOptions, chain: number): ChainRun {
  const { sampler = nuts(), warmup = 1000, draws = 1000, thin = 1, derived = {} } = options;
  checkWhole("draws", draws, 1);
  checkWhole("thin", thin, 1);
  const parameters = parameterNames(options);
  const names = [...parameters, ...Object.keys(derived)];
  const unseen = new Set(names);
  const repeated = names.find((name) => !unseen.delete(name));
  if (repeated !== undefined) throw new RangeError(`Two quantities are named "${repeated}".`);
  const random = new Random(options.seed, chain);
  const start = startOf(random, target, parameters.length, options, chain);
  if (sampler.usesGradient && options.checkGradient !== false)
    checkGradient(target, start, parameters);

  const blank = {
    steps: 0,
    evaluations: 0,
    undefinedDensities: 0,
    divergences: 0,
    saturations: 0,
    acceptance: 0,
    stepSize: 0,
  };
  let tally = { ...blank };
  const counted: LogDensity = (position, gradient) => {
    const value = target(position, gradient);
    tally.evaluations++;
    if (Number.isNaN(value)) tally.undefinedDensities++;
    return value;
  };
  const running = sampler.start(counted, start, { warmup });
  const values = new Float64Array(draws * names.length);
  const functions = Object.values(derived);
  const divergentDraws = new Set<number>();
  const steps = warmup + draws * thin;
  for (let step = 0; step < steps; step++) {
    if (step === warmup) tally = { ...blank };
    const { position, acceptance, stepSize, divergent, saturated } = running.step(random, {
      sameTarget: true,
    });
    options.onProgress?.({ chain, step: step + 1, steps });
    if (step < warmup) continue;
    const draw = Math.floor(tally.steps++ / thin);
    tally.acceptance += (acceptance - tally.acceptance) / tally.steps;
    tally.stepSize = stepSize;
    tally.saturations += Number(saturated);
    tally.divergences += Number(divergent);
    if (divergent) divergentDraws.add(draw);
    if (tally.steps % thin !== 0) continue;
    values.set(position, draw * names.length);
    values.set(
      functions.map((f) => f(position)),
      draw * names.length + position.length,
    );
  }
  return {
    draws: { names, chains: 1, iterations: draws, values },
    report: { ...tally, parameters: parameters.length, divergentDraws: [...divergentDraws] },
  };
}

/** Joins the results of `sampleChain`, and judges their convergence. */
export function combineChains(runs: readonly ChainRun[]): Samples {
  checkWhole("chains", runs.length, 1);
  const { names, iterations, values: first } = runs[0].draws;
  const values = new Float64Array(runs.length * first.length);
  for (const [c, { draws }] of runs.entries()) {
    if (draws.iterations !== iterations || JSON.stringify(draws.names) !== JSON.stringify(names)) {
      throw new RangeError(
        `Chain ${c} differs from chain 0 in its quantities or its number of draws.`,
      );
    }
    values.set(draws.values, c * first.length);
  }
  const draws = { names, chains: runs.length, iterations, values };
  const chains = runs.map(({ report }) => report);
  return { draws, chains, warnings: samplingWarnings(draws, chains) };
}

/** Draws from a log density, known up to a constant, by several chains one after another. */
export function sample(target: LogDensity, options: SampleOptions): Samples {
  const { chains = 4 } = options;
  checkWhole("chains", chains, 1);
  return combineChains(
    Array.from({ length: chains }, (_, chain) => sampleChain(target, options, chain)),
  );
}
