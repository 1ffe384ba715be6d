import type { Random } from "@partialpool/distributions";
import { multiply } from "@partialpool/linalg";
import type { Engine, PriorRecord } from "@partialpool/regression";
import {
  type EngineInput,
  type Estimates,
  factorOf,
  quantitiesOf,
  roughEstimate,
} from "@partialpool/regression/internal";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { InputError } from "@partialpool/tables";
import {
  type ConjugatePriors,
  checkPositive,
  covariancePriorOf,
  describePrior,
} from "../sampling/priors.js";
import {
  type ChainOptions,
  checkChainOptions,
  posteriorSummary,
  runChains,
} from "../sampling/run.js";
import { SingleSiteChain, type Target } from "./chain.js";
import { type PlanOptions, planOf } from "./plan.js";
import { Position } from "./position.js";

export interface SingleSiteOptions extends ChainOptions, PlanOptions, ConjugatePriors {
  /**
   * Parameter expansion of every uncorrelated scale. It changes that scale's prior to one that is
   * practically flat. "identified" holds the latent scale at 1, so that nothing drifts.
   */
  readonly expand?: boolean | "identified";
  /** Of the normal prior on the expansion's multiplier. Default 1000. */
  readonly multiplierSd?: number;
}

const ID = "single-site";

function refuseUnsupported({ model, priors }: EngineInput): void {
  if (priors.length > 0) {
    throw new InputError(
      `The ${ID} engine has conjugate priors only. Set them with its options coefficientSd, variancePrior and covariancePrior, or use the mcmc engine.`,
    );
  }
  if (model.fixed.length > 0)
    throw new InputError(
      `The ${ID} engine cannot hold ${model.fixed[0][0]} fixed. Use ml or reml.`,
    );
  if (model.outcome.weights?.kind === "sampling")
    throw new InputError(`The ${ID} engine takes no sampling weights. Use the mcmc engine.`);
}

function priorRecords({ priors, expansion }: Target, options: SingleSiteOptions): PriorRecord[] {
  const { coefficientSd, variancePrior, covariancePrior, multiplierSd } = options;
  const source = (given: unknown): PriorRecord["source"] => (given ? "user" : "default");
  const ofScales = [...priors].map(([{ names, size }, prior]): PriorRecord => {
    const parameter = names.join(", ");
    if (size > 1)
      return { parameter, prior: describePrior(prior), source: source(covariancePrior) };
    const latent = expansion?.identified ? "" : ` × a latent sd with ${describePrior(prior)}`;
    return {
      parameter,
      prior: expansion ? `|normal(0, ${expansion.sd})|${latent}` : describePrior(prior),
      source: source(variancePrior ?? (expansion && multiplierSd)),
    };
  });
  const prior = coefficientSd === undefined ? "flat()" : `normal(0, ${coefficientSd})`;
  return [{ parameter: "coefficients", prior, source: source(coefficientSd) }, ...ofScales];
}

async function sample(input: EngineInput, options: SingleSiteOptions): Promise<Estimates> {
  const { model, family } = input;
  const { coefficientSd = Number.POSITIVE_INFINITY, expand, multiplierSd } = options;
  const settings = checkChainOptions(options);
  refuseUnsupported(input);
  const plan = planOf(model, options);
  const scales = plan.groupings.flatMap((grouping) => grouping.scales);
  const expanded = expand ? scales.filter(({ size }) => size === 1) : [];
  if (expand && expanded.length === 0)
    throw new InputError("Parameter expansion needs a group term with an uncorrelated effect.");
  const few = expanded.find(({ penalty }) => penalty.tiles.length < 3);
  if (few && multiplierSd === undefined) {
    throw new InputError(
      `Expansion puts a flat prior on ${few.names[0]}, which needs three groups or more. Set multiplierSd, or do not expand.`,
    );
  }
  const start = roughEstimate(model, family, coefficientSd);
  const priors = scales.map((scale) => {
    const factor = factorOf(scale, start.theta);
    const estimate = multiply(factor, factor, { transposeB: true });
    const usual = { ...estimate, data: estimate.data.map((value) => scale.size * value) };
    return [scale, covariancePriorOf(options, usual)] as const;
  });
  const target: Target = {
    plan,
    coefficientPrecision: coefficientSd ** -2,
    priors: new Map(priors),
    ...(expand && { expansion: { identified: expand === "identified", sd: multiplierSd ?? 1000 } }),
  };

  // Chains start at scales that are wider apart than the posterior's, so that R-hat can tell.
  const begin = (random: Random): SingleSiteChain => {
    const stretch = Math.exp(0.7 * random.normal());
    const [beta, theta] = [start.beta.slice(), start.theta.map((value) => value * stretch)];
    for (const { coefficients, first } of scales)
      for (const j of coefficients) beta[j] = stretch * (beta[j] || 0.01 * theta[first]);
    return new SingleSiteChain(new Position(model, family, beta, theta, random), target);
  };
  const runs = await runChains(begin, settings, input);

  const { chains, draws, seed, thin } = settings;
  const width = runs[0].states.length / draws;
  const states = runs.flatMap((run) =>
    Array.from({ length: draws }, (_, s) => run.states.subarray(s * width, (s + 1) * width)),
  );
  const summaries = quantitiesOf(model, family).map(({ name, of }) =>
    posteriorSummary(name, Float64Array.from(states, of), chains),
  );
  return {
    logLik: null,
    summaries,
    posterior: { kind: "mcmc", seed, iterations: draws, chains: runs.map((run) => run.states) },
    warnings: convergenceWarnings(summaries, chains, draws),
    priors: priorRecords(target, options),
    sampler: { chains, draws, seed, movesPerDraw: { sweep: thin }, divergences: 0 },
  };
}

/**
 * The sampler of MLwiN (Browne et al. 2009): a random walk in one coefficient at a time, and Gibbs
 * steps for the variances. Centring, orthogonal predictors and parameter expansion combine.
 */
export function singleSite(options: SingleSiteOptions = {}): Engine {
  checkChainOptions(options);
  for (const name of ["coefficientSd", "multiplierSd"] as const)
    checkPositive(name, options[name] ?? 1);
  if (![undefined, false, true, "identified"].includes(options.expand))
    throw new InputError(`expand must be true, false or "identified", got ${options.expand}.`);
  return { id: ID, run: (input) => sample(input, options) };
}
