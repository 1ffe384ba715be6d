import { type Descriptor, type Family, Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import { type Job, serveJobs } from "@partialpool/parallel";
import { Problem } from "../../algebra/problem.js";
import type { Model } from "../../model/model.js";
import { thetaSize } from "../../model/scales.js";
import type { Assignment } from "../../priors/assign.js";
import type { Prior } from "../../priors/prior.js";
import { Chain } from "./chain.js";
import { Schedule, type Tuning } from "./schedule.js";
import { Target } from "./target.js";

export interface ChainInput {
  readonly model: Model;
  readonly priors: readonly Assignment<Descriptor>[];
  readonly tuning: Tuning;
  readonly seed: number;
  readonly chain: number;
  readonly draws: number;
}

export interface ChainOutput {
  /** One state after another. */
  readonly states: Float64Array;
  readonly sweeps: number;
  readonly divergences: number;
}

const BURN_IN_SWEEPS = 10;
const BURN_IN_DRAWS = 50;

/** A warm-up draw pushed away from another, so that R-hat starts from chains that are wider apart than the posterior. */
function dispersedStart(target: Target, { history }: Tuning, random: Random): Float64Array {
  const [near, other] = [0, 1].map(() => history[random.integer(history.length)]);
  const pushed = addScaled(
    near.map((value) => 1.7 * value),
    -0.7,
    other,
  );
  // A scale pushed past zero stays where it was.
  return pushed.map((value, k) =>
    Number.isFinite(target.hyperparameters.decode(near.with(k, value)).logPrior) ? value : near[k],
  );
}

/** Runs one chain, and reports the share of it that is done. */
export function chainJob(
  targetOf: (input: ChainInput) => Target,
): Job<ChainInput, ChainOutput, number> {
  return {
    id: "mcmc-chain",
    *run(input) {
      const { tuning, draws } = input;
      const target = targetOf(input);
      target.problem.focus(tuning.focus);
      const random = new Random(input.seed, "chain", input.chain);
      const chain = new Chain(
        target,
        tuning.standIn,
        dispersedStart(target, tuning, random),
        random,
      );
      const burnIn = new Schedule(chain, tuning);
      for (let s = 0; s < BURN_IN_SWEEPS + BURN_IN_DRAWS; s++) {
        if (s < BURN_IN_SWEEPS) burnIn.sweep();
        else burnIn.advance();
        yield 0;
      }

      const schedule = new Schedule(chain, tuning);
      const width = input.model.size + thetaSize(target.problem.scales);
      const states = new Float64Array(draws * width);
      for (let s = 0; s < draws; s++) {
        schedule.advance();
        chain.writeState(states.subarray(s * width));
        yield (s + 1) / draws;
      }
      return { states, sweeps: schedule.sweeps, divergences: schedule.divergences };
    },
  };
}

/** Rebuilds families and priors from their descriptors. */
export interface Resolver {
  family(descriptor: Descriptor): Family;
  prior(descriptor: Descriptor): Prior;
}

/** The whole of a worker's script. Write your own to run your own families or priors on threads. */
export function serveChains(resolver: Resolver): void {
  const targetOf = ({ model, priors }: ChainInput): Target =>
    new Target(
      new Problem(model, resolver.family(model.family)),
      priors.map((assignment) => ({ ...assignment, prior: resolver.prior(assignment.prior) })),
    );
  serveJobs([chainJob(targetOf)]);
}
