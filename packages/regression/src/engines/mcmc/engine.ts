import { Random } from "@partialpool/distributions";
import { sum } from "@partialpool/numerics";
import { inProcess, type Job, type WorkerSource, workerPool } from "@partialpool/parallel";
import { convergenceWarnings, summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { Problem } from "../../algebra/problem.js";
import { builtInWorker } from "../../built-in-worker.js";
import type { Engine, EngineInput, ParameterSummary } from "../../engine.js";
import { quantitiesOf } from "../../model/quantities.js";
import { type Posterior, posteriorFrom } from "../../posterior/posterior.js";
import { type Assignment, assignPriors } from "../../priors/assign.js";
import { checkWhole } from "../options.js";
import { refuseAdaptive } from "../refinement.js";
import { describeSeparation, separatedCoefficients } from "../separation.js";
import { chainJob } from "./jobs.js";
import type { Tuning } from "./schedule.js";
import { Target } from "./target.js";
import { WARM_UP_STEPS, warmUp } from "./warm-up.js";

export interface McmcOptions {
  /** Default 4. */
  readonly chains?: number;
  /** Draws kept per chain. Default 1000. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Default 1, which stays on the calling thread. The draws do not depend on it. */
  readonly threads?: number;
  /** A script that calls `serveChains`, in place of the one that knows the built-in families and priors. */
  readonly worker?: WorkerSource;
}

/** Roughly the share of the waiting that warm-up takes. */
const WARM_UP_SHARE = 0.25;
const MAX_NUMBERS_KEPT = 2 ** 29;

function separationWarnings(problem: Problem, priors: readonly Assignment[]): string[] {
  const names = separatedCoefficients(problem);
  if (names.length === 0) return [];
  const finding = describeSeparation(names, problem.model.outcome.label);
  const flat = priors.some(
    ({ name, subject, prior }) =>
      subject.kind === "combination" &&
      !prior.likeNormal &&
      (names.includes(name) || names.includes(`(${name})`)),
  );
  if (flat)
    throw new InputError(
      `${finding}, and neither does a flat prior. Use a weak one, such as normal(0, 2.5).`,
    );
  return [
    `${finding}. Their size rests on the prior: set one that you believe, or make the category a group term.`,
  ];
}

async function tune(
  target: Target,
  seed: number,
  { onProgress, signal }: EngineInput,
): Promise<Tuning> {
  const job: Job<Random, Tuning, number> = {
    id: "mcmc-warm-up",
    *run(random) {
      const steps = warmUp(target, random);
      for (let done = 1; ; done++) {
        const step = steps.next();
        if (step.done) return step.value;
        yield done / WARM_UP_STEPS;
      }
    },
  };
  const report = (_: number, share: number): void =>
    onProgress?.({ stage: "warm-up", fraction: WARM_UP_SHARE * share });
  const [tuning] = await inProcess().run(job, [new Random(seed, "warm-up")], {
    signal,
    onProgress: report,
  });
  return tuning;
}

function summariesOf(
  { model, family }: EngineInput,
  { chains, iterations, state }: Posterior,
): ParameterSummary[] {
  const series = new Float64Array(chains * iterations);
  return quantitiesOf(model, family).map(({ name, of }) => {
    for (let s = 0; s < series.length; s++) series[s] = of(state(s));
    const { mean, median: _, ...rest } = summarise(series, { chains });
    return { name, estimate: mean, ...rest };
  });
}

/** Full Bayes by exact Markov chain Monte Carlo. Warm-up chooses and tunes the moves. */
export function mcmc({
  chains = 4,
  draws = 1000,
  seed = 1,
  threads = 1,
  worker,
}: McmcOptions = {}): Engine {
  checkWhole("chains", chains, 1);
  checkWhole("draws", draws, 2);
  checkWhole("seed", seed, 0);
  checkWhole("threads", threads, 1);
  return {
    id: "mcmc",
    async run(input) {
      const { model, family, onProgress, signal } = input;
      if (chains * draws * model.size > MAX_NUMBERS_KEPT) {
        throw new InputError(
          `${chains * draws} draws of ${model.size} coefficients would need more than 4 GB. Keep fewer draws, or use the reml engine.`,
        );
      }
      refuseAdaptive("mcmc", model);
      if (model.fixed.length > 0) {
        throw new InputError(
          `The mcmc engine cannot hold ${model.fixed[0][0]} fixed. Give it a narrow prior, or use the reml or ml engine.`,
        );
      }
      const { assignments, records } = assignPriors(model, family, input.priors);
      const target = new Target(new Problem(model, family), assignments);
      const warnings = separationWarnings(target.problem, assignments);
      if (model.outcome.weights?.kind === "sampling") {
        warnings.push(
          "Sampling weights were scaled to mean 1 and multiply each row's log-likelihood. The intervals of this pseudo-posterior ignore the variance that unequal weights add; prefer to model the variables behind them.",
        );
      }
      const tuning = await tune(target, seed, input);

      const priors = assignments.map(({ prior: { id, options }, ...rest }) => ({
        ...rest,
        prior: { id, options },
      }));
      const inputs = Array.from({ length: chains }, (_, chain) => ({
        model,
        priors,
        tuning,
        seed,
        chain,
        draws,
      }));
      const shares = new Float64Array(chains);
      const executor =
        Math.min(threads, chains) > 1
          ? workerPool(worker ?? builtInWorker(), { threads })
          : inProcess();
      const outputs = await executor.run(
        chainJob(() => target),
        inputs,
        {
          signal,
          onProgress(chain, share) {
            shares[chain] = share;
            onProgress?.({
              stage: "sampling",
              fraction: WARM_UP_SHARE + ((1 - WARM_UP_SHARE) * sum(shares)) / chains,
            });
          },
        },
      );

      const posterior = {
        kind: "mcmc",
        seed,
        iterations: draws,
        chains: outputs.map(({ states }) => states),
      } as const;
      const summaries = summariesOf(input, posteriorFrom(posterior));
      const divergences = sum(outputs.map((output) => output.divergences));
      const sweeps = sum(outputs.map((output) => output.sweeps));
      // The other moves cover for a rare divergence, which is a rejected step and no more.
      if (divergences > 0.01 * sweeps) {
        warnings.push(
          `${divergences} of ${sweeps} NUTS transitions of the coefficients diverged, so the posterior's tails may be under-explored. Tighten the priors on "b" and "sd".`,
        );
      }
      return {
        logLik: null,
        summaries,
        posterior,
        warnings: [...warnings, ...convergenceWarnings(summaries, chains, draws)],
        priors: records,
        sampler: { chains, draws, seed, movesPerDraw: tuning.mix, divergences },
      };
    },
  };
}
