import { type Descriptor, type Family, Random } from "@partialpool/distributions";
import { type Job, serveJobs } from "@partialpool/parallel";
import type { Model } from "../../model/model.js";
import type { Assignment } from "../../priors/assign.js";
import type { Prior } from "../../priors/prior.js";
import { type Plan, walkerOf } from "./plan.js";
import { type Setup, setUp } from "./setup.js";
import { recorder } from "./walker.js";

export interface ChainInput {
  readonly model: Model;
  readonly priors: readonly Assignment<Descriptor>[];
  readonly priorOnly: boolean;
  readonly plan: Plan;
  readonly seed: number;
  readonly chain: number;
  readonly draws: number;
}

export interface ChainOutput {
  /** One state after another. */
  readonly states: Float64Array;
  /** Of NUTS. */
  readonly transitions: number;
  readonly divergences: number;
}

/** Runs one chain, and reports the share of it that is done. */
export function chainJob(
  setupOf: (input: ChainInput) => Setup,
): Job<ChainInput, ChainOutput, number> {
  return {
    id: "mcmc-chain",
    *run(input) {
      const { plan, draws } = input;
      const setup = setupOf(input);
      const random = new Random(input.seed, "chain", input.chain);
      const walker = walkerOf(setup, plan, random);
      for (const _ of walker.burnIn()) yield 0;
      const { width, record } = recorder(setup, random);
      const states = new Float64Array(draws * width);
      for (let s = 0; s < draws; s++) {
        record(walker, states.subarray(s * width));
        yield (s + 1) / draws;
      }
      return { states, transitions: 0, divergences: 0, ...walker.tally?.() };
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
  const setupOf = ({ model, priors, priorOnly }: ChainInput): Setup =>
    setUp(
      model,
      resolver.family(model.family),
      priors.map((assignment) => ({ ...assignment, prior: resolver.prior(assignment.prior) })),
      priorOnly,
    );
  serveJobs([chainJob(setupOf)]);
}
