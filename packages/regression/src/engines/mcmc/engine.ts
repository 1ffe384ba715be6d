import { Random } from "@partialpool/distributions";
import { sum } from "@partialpool/numerics";
import { inProcess, type Job, type WorkerSource } from "@partialpool/parallel";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Engine, EngineInput } from "../../engine.js";
import type { Model } from "../../model/model.js";
import { posteriorFrom } from "../../posterior/posterior.js";
import { assignPriors } from "../../priors/assign.js";
import { shrinkageRecords } from "../../priors/shrinkage/apply.js";
import { reml } from "../laplace/engine.js";
import { checkWhole } from "../options.js";
import { summariseChains } from "../sampled-summaries.js";
import { runChains } from "./chains.js";
import { chainJob } from "./jobs.js";
import { makePlan, movesOf, type Plan, type SamplerOptions } from "./plan.js";
import { type Setup, setUp } from "./setup.js";
import { modelWarnings } from "./warnings.js";

export interface McmcOptions extends SamplerOptions {
  /** Default 4. */
  readonly chains?: number;
  /** Draws kept per chain. Default 1000. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Leaves the likelihood out, and so samples the prior. */
  readonly priorOnly?: boolean;
  /**
   * Default 1, which stays on the calling thread. "auto" starts workers on the other cores only if
   * sampling would take more than a few seconds. The draws do not depend on it.
   */
  readonly threads?: number | "auto";
  /** A script that calls `serveChains`, in place of the one that knows the built-in families and priors. */
  readonly worker?: WorkerSource;
}

/** Roughly the share of the waiting that warm-up takes. */
const WARM_UP_SHARE = 0.25;
const MAX_NUMBERS_KEPT = 2 ** 29;
const SAMPLERS = ["auto", "joint", "blocks"];

/** An adaptive term takes the shape of its penalty from REML. Its level, like all else, is sampled. */
async function withShapes(input: EngineInput): Promise<{ model: Model; warnings: string[] }> {
  const labels = input.model.blocks
    .filter(({ term }) => term.adaptive)
    .map(({ term }) => term.label);
  if (labels.length === 0) return { model: input.model, warnings: [] };
  const { model = input.model, warnings } = await reml().run({
    ...input,
    priors: [],
    onProgress: undefined,
  });
  const note = `How the smoothness of ${listLabels(labels)} changes was estimated by reml and then held, so the intervals leave out that uncertainty.`;
  return {
    model,
    warnings: [note, ...warnings.filter((warning) => warning.includes("local smoothness"))],
  };
}

async function warmUp(
  setup: Setup,
  options: SamplerOptions,
  seed: number,
  { onProgress, signal }: EngineInput,
): Promise<Plan> {
  const job: Job<Random, Plan, number> = {
    id: "mcmc-warm-up",
    run: (random) => makePlan(setup, options, random),
  };
  const [plan] = await inProcess().run(job, [new Random(seed, "warm-up")], {
    signal,
    onProgress: (_, share) => onProgress?.({ stage: "warm-up", fraction: WARM_UP_SHARE * share }),
  });
  return plan;
}

function samplingProgress(
  chains: number,
  { onProgress }: EngineInput,
): (chain: number, share: number) => void {
  const shares = new Float64Array(chains);
  return (chain, share) => {
    shares[chain] = share;
    onProgress?.({
      stage: "sampling",
      fraction: WARM_UP_SHARE + ((1 - WARM_UP_SHARE) * sum(shares)) / chains,
    });
  };
}

/** Full Bayes by exact Markov chain Monte Carlo. Warm-up chooses and tunes the moves. */
export function mcmc({ threads = 1, worker, ...options }: McmcOptions = {}): Engine {
  const { chains = 4, draws = 1000, seed = 1, priorOnly = false, sampler = "auto" } = options;
  checkWhole("chains", chains, 1);
  checkWhole("draws", draws, 2);
  checkWhole("seed", seed, 0);
  if (threads !== "auto") checkWhole("threads", threads, 1);
  if (!SAMPLERS.includes(sampler))
    throw new InputError(`There is no sampler "${sampler}". Choose from ${SAMPLERS.join(", ")}.`);
  return {
    id: "mcmc",
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    async run(input) {
      const { family } = input;
      if (chains * draws * input.model.size > MAX_NUMBERS_KEPT) {
        throw new InputError(
          `${chains * draws} draws of ${input.model.size} coefficients would need more than 4 GB. Keep fewer draws, or use the reml engine.`,
        );
      }
      const { model, warnings } = await withShapes(input);
      const { assignments, records } = assignPriors(model, family, input.priors);
      const setup = setUp(model, family, assignments, priorOnly);
      warnings.push(...modelWarnings(setup));
      const plan = await warmUp(setup, options, seed, input);

      const priors = assignments.map(({ prior: { id, options }, ...rest }) => ({
        ...rest,
        prior: { id, options },
      }));
      const inputs = Array.from({ length: chains }, (_, chain) => ({
        model,
        priors,
        priorOnly,
        plan,
        seed,
        chain,
        draws,
      }));
      const outputs = await runChains(
        chainJob(() => setup),
        inputs,
        { threads, worker },
        { signal: input.signal, onProgress: samplingProgress(chains, input) },
      );
      const posterior = {
        kind: "mcmc",
        seed,
        iterations: draws,
        chains: outputs.map(({ states }) => states),
      } as const;
      const summaries = summariseChains(model, family, posteriorFrom(posterior));
      const divergences = sum(outputs.map((output) => output.divergences));
      const transitions = sum(outputs.map((output) => output.transitions));
      // The other moves cover for a rare divergence, which is a rejected step and no more.
      if (divergences > 0.01 * transitions) {
        warnings.push(
          `${divergences} of ${transitions} NUTS transitions of the coefficients diverged, so the posterior's tails may be under-explored. Tighten the priors on "b" and "sd".`,
        );
      }
      const diagnosed = summaries.filter(({ essBulk }) => essBulk !== undefined);
      return {
        model,
        logLik: null,
        summaries,
        posterior,
        warnings: [...warnings, ...convergenceWarnings(diagnosed, chains, draws)],
        priors: [...records, ...shrinkageRecords(model)],
        sampler: {
          chains,
          draws,
          seed,
          id: plan.sampler,
          movesPerDraw: movesOf(plan),
          divergences,
          ...(priorOnly && { priorOnly }),
        },
      };
    },
  };
}
