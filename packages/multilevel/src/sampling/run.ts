// Chains of a sampler that adapts in batches, burns in, and then is recorded.
import { Random } from "@partialpool/distributions";
import { inProcess, type Job } from "@partialpool/parallel";
import type { FitOptions, ParameterSummary } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { BATCH } from "./tuning.js";

export interface ChainOptions {
  /** Default 4. */
  readonly chains?: number;
  /** Kept per chain. Default 1000. */
  readonly draws?: number;
  /** Sweeps for each draw that is kept. Default 5; in a variance model, 2. */
  readonly thin?: number;
  /** Sweeps discarded after the proposals are tuned. Default 500. */
  readonly warmup?: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface Sweeper {
  sweep(): void;
  /** Tunes the proposals after a batch of sweeps. True once they need no more. */
  adapt(batch: number): boolean;
  /** What is recorded. */
  state(): Float64Array;
}

const MAX_BATCHES = 50;
const MAX_NUMBERS_KEPT = 2 ** 28;

export function checkChainOptions(options: ChainOptions): Required<ChainOptions> {
  const { chains = 4, draws = 1000, thin = 5, warmup = 500, seed = 1 } = options;
  return {
    chains: checkWhole("chains", chains, 1),
    draws: checkWhole("draws", draws, 2),
    thin: checkWhole("thin", thin, 1),
    warmup: checkWhole("warmup", warmup, 0),
    seed: checkWhole("seed", seed, 0),
  };
}

/** For each chain: its sampler as it ended, and one state after another. */
export function runChains<Chain extends Sweeper>(
  start: (random: Random) => Chain,
  { chains, draws, thin, warmup, seed }: Required<ChainOptions>,
  { onProgress, signal }: Pick<FitOptions, "onProgress" | "signal">,
): Promise<{ chain: Chain; states: Float64Array }[]> {
  const job: Job<number, { chain: Chain; states: Float64Array }, number> = {
    id: "sweeps",
    *run(index) {
      const chain = start(new Random(seed, "chain", index));
      const width = chain.state().length;
      if (chains * draws * width > MAX_NUMBERS_KEPT) {
        throw new InputError(
          `${chains * draws} draws of ${width} numbers would need more than 2 GB. Keep fewer draws, and thin more.`,
        );
      }
      function* advance(sweeps: number, share: number): Generator<number> {
        for (let s = 0; s < sweeps; s++) {
          chain.sweep();
          yield share;
        }
      }
      for (let batch = 1, tuned = false; batch <= MAX_BATCHES && !tuned; batch++) {
        yield* advance(BATCH, 0);
        tuned = chain.adapt(batch);
      }
      yield* advance(warmup, 0);
      const states = new Float64Array(draws * width);
      for (let s = 0; s < draws; s++) {
        yield* advance(thin, s / draws);
        states.set(chain.state(), s * width);
      }
      return { chain, states };
    },
  };
  return inProcess().run(job, [...new Array(chains).keys()], {
    signal,
    onProgress: (index, share) =>
      onProgress?.({ stage: "sampling", fraction: (index + share) / chains }),
  });
}

/** `series` has the draws of one quantity, chain after chain. */
export function posteriorSummary(
  name: string,
  series: Float64Array,
  chains: number,
): ParameterSummary {
  const { mean: estimate, median: _, ...spread } = summarise(series, { chains });
  return { name, estimate, ...spread };
}
