import { resolveFamily } from "@partialpool/copulas/catalogue";
import { type Family, type Json, Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { inProcess, type Job } from "@partialpool/parallel";
import { summarise } from "@partialpool/samplers";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { InputError } from "@partialpool/tables";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates, PriorRecord } from "../../engine.js";
import { constantCoefficient, linearBlocks } from "../../model/unpooled.js";
import { posteriorFrom } from "../../posterior/posterior.js";
import { checkWhole } from "../options.js";
import { refuseAdaptive } from "../refinement.js";
import { summariseChains } from "../sampled-summaries.js";
import type { MixturePrior } from "./clusters.js";
import { MEANS, Sweep, VAGUE } from "./sweep.js";

export interface DirichletProcessOptions extends Partial<MixturePrior> {
  /** Default 4. They run one after another. */
  readonly chains?: number;
  /** Draws kept per chain. Default 1000. */
  readonly draws?: number;
  /** Sweeps for each kept draw. Default 2. */
  readonly thin?: number;
  /** Sweeps before the first. Default 500. */
  readonly warmup?: number;
  /** Default 1. */
  readonly seed?: number;
}

type Settings = Required<DirichletProcessOptions>;

/** The fitted error density is the average of the mixtures of about this many draws. */
const DENSITY_DRAWS = 50;

function checkModel({ model, family, priors }: EngineInput, { scales }: Problem): void {
  const refuse = (need: string): never => {
    throw new InputError(`The dirichlet-process engine ${need}.`);
  };
  const { margins = [], selective } = family.joint ?? {};
  const normal = margins.length === 2 && margins.every((margin) => margin.family.id === "gaussian");
  if (
    !normal ||
    selective ||
    family.parameters[4]?.link.name !== "atanh" ||
    family.parameters[4].name !== "theta"
  )
    refuse(
      "needs two gaussian margins with the gaussian copula, whose errors it then sets free. For others use the reml, ml or mcmc engine",
    );
  if ([1, 3, 4].some((k) => constantCoefficient(model, k) === undefined))
    refuse("takes no formula for a sigma or for theta. Use the mcmc engine");
  if (
    !MEANS.every((k) =>
      linearBlocks(model).some(({ predictor, term }) => predictor === k && term.intercept),
    )
  )
    refuse("needs an intercept in both formulas");
  if (scales.some(({ size }) => size > 1))
    refuse("cannot correlate group effects. Write || for |, or use the mcmc engine");
  if (priors.length > 0 || model.fixed.length > 0 || model.observations.multipliers)
    refuse(
      "takes no priors, held values or weights. Its own options set the prior of the errors; for others use the mcmc engine",
    );
  refuseAdaptive("dirichlet-process", model);
}

interface ChainOutput {
  readonly states: Float64Array;
  readonly traces: Readonly<Record<"clusters" | "concentration" | "deviance", number[]>>;
  /** Weight, then the mean and sd of each error in the units of its response, then the correlation. */
  readonly components: number[][];
}

function chainJob(problem: Problem, settings: Settings): Job<number, ChainOutput, number> {
  const { model, scales } = problem;
  const { chains, draws, thin, warmup, seed } = settings;
  const [unit1, unit2] = MEANS.map((k) => model.starts[k].spread);
  const [width, rows] = [model.size + scales.length, model.rows.count];
  const stride = Math.ceil((chains * draws) / DENSITY_DRAWS);
  return {
    id: "dirichlet-process-chain",
    *run(chain) {
      const sweep = new Sweep(problem, settings, new Random(seed, "dirichlet process", chain));
      const { clusters, errors } = sweep;
      const out: ChainOutput = {
        states: new Float64Array(draws * width),
        traces: { clusters: [], concentration: [], deviance: [] },
        components: [],
      };
      for (let done = 1, s = 0; s < draws; done++) {
        sweep.advance();
        yield done / (warmup + draws * thin);
        if (done <= warmup || (done - warmup) % thin > 0) continue;
        sweep.writeState(out.states.subarray(s * width));
        out.traces.clusters.push(clusters.all.length);
        out.traces.concentration.push(clusters.concentration);
        const logLik =
          clusters.logLikelihood(errors[0], errors[1]) - rows * Math.log(unit1 * unit2);
        out.traces.deviance.push(-2 * logLik);
        if (s++ % stride > 0) continue;
        const { means } = sweep.moments();
        for (const { count, mean1, mean2, first, second, slope } of clusters.all) {
          out.components.push([
            count / (rows * chains * Math.ceil(draws / stride)),
            ...[unit1 * (mean1 - means[0]), unit1 * Math.sqrt(first)],
            ...[unit2 * (mean2 - means[1]), unit2 * Math.sqrt(second)],
            slope * Math.sqrt(first / second),
          ]);
        }
      }
      return out;
    },
  };
}

/** The family whose errors have the posterior mean density, with what else the sampler learned of them. */
function learnedFamily(
  { model, family, rows }: Problem,
  centre: Float64Array,
  outputs: readonly ChainOutput[],
): Family {
  const [sigma1, sigma2] = MEANS.map((k) =>
    Math.exp(centre[constantCoefficient(model, k + 1) as number]),
  );
  const components = outputs
    .flatMap((output) => output.components)
    .map(([weight, a, b, c, d, r]) => [weight, a / sigma1, b / sigma1, c / sigma2, d / sigma2, r]);
  const trace = (name: keyof ChainOutput["traces"]): Float64Array =>
    Float64Array.from(outputs.flatMap(({ traces }) => traces[name]));
  const summary = (name: keyof ChainOutput["traces"]): Json => {
    const { mean: estimate, sd, lower, upper } = summarise(trace(name));
    return { estimate, sd, lower, upper };
  };
  const withOptions = (more: Family["options"]): Family =>
    resolveFamily({
      id: "mixture-errors",
      options: { responses: family.options.responses, components, ...more },
    });
  const eta = rows.predictorsAt(centre.subarray(0, model.size));
  const atMean = -2 * withOptions({}).likelihood(model.observations.response).total(eta);
  const meanDeviance = mean(trace("deviance"));
  return withOptions({
    clusters: summary("clusters"),
    concentration: summary("concentration"),
    dic: {
      dic: 2 * meanDeviance - atMean,
      effectiveParameters: meanDeviance - atMean,
      meanDeviance,
    },
  });
}

function priorRecords(
  { scales }: Problem,
  settings: Settings,
  given: DirichletProcessOptions,
): PriorRecord[] {
  const { freedom, scale, concentration, meanPrecision } = settings;
  const gamma = (pair: readonly number[]): string => `gamma(${pair.join(", ")})`;
  const record = (parameter: string, prior: string, own?: unknown): PriorRecord => ({
    parameter,
    prior,
    source: own === undefined ? "default" : "user",
  });
  return [
    record("b", "flat()"),
    ...scales.map(({ names, spreads }) =>
      record(`${names[0]}^2`, `inv_gamma(${VAGUE}, ${(VAGUE * spreads[0] ** 2).toPrecision(3)})`),
    ),
    record(
      "cluster covariance",
      `inv_wishart(${freedom}, ${scale} I)`,
      given.freedom ?? given.scale,
    ),
    record("concentration", gamma(concentration), given.concentration),
    record(
      "mean precision",
      typeof meanPrecision === "number" ? `${meanPrecision}` : gamma(meanPrecision),
      given.meanPrecision,
    ),
  ];
}

function settingsOf({
  chains = 4,
  draws = 1000,
  thin = 2,
  warmup = 500,
  seed = 1,
  freedom = 3,
  scale = 0.2,
  concentration = [2, 2],
  meanPrecision = [0.5, 50],
}: DirichletProcessOptions): Settings {
  const prior = { freedom, scale, concentration, meanPrecision };
  for (const [name, value] of Object.entries(prior)) {
    const least = name === "freedom" ? 1 : 0;
    if (![value].flat().every((part) => part > least && part < Infinity))
      throw new InputError(
        `${name} of the mixture's prior must be above ${least}, but is ${value}.`,
      );
  }
  return {
    ...prior,
    chains: checkWhole("chains", chains, 1),
    draws: checkWhole("draws", draws, 2),
    thin: checkWhole("thin", thin, 1),
    warmup: checkWhole("warmup", warmup, 0),
    seed: checkWhole("seed", seed, 0),
  };
}

/**
 * Full Bayes for two equations whose errors follow a Dirichlet process mixture of bivariate normal
 * laws, as for instrumental variables (Wiesenfarth 2012, chapter 4). The default prior is his DPM2.
 */
export function dirichletProcess(options: DirichletProcessOptions = {}): Engine {
  const settings = settingsOf(options);
  const { chains, draws, seed, thin } = settings;
  return {
    id: "dirichlet-process",
    async run(input): Promise<Estimates> {
      const { model, onProgress, signal } = input;
      const problem = new Problem(model, input.family);
      checkModel(input, problem);
      const outputs = await inProcess().run(
        chainJob(problem, settings),
        [...new Array(chains).keys()],
        {
          signal,
          onProgress: (chain, share) =>
            onProgress?.({ stage: "sampling", fraction: (chain + share) / chains }),
        },
      );
      const posterior = {
        kind: "mcmc",
        seed,
        iterations: draws,
        chains: outputs.map(({ states }) => states),
      } as const;
      const sampled = posteriorFrom(posterior);
      const family = learnedFamily(problem, sampled.centre, outputs);
      const summaries = summariseChains(model, family, sampled);
      return {
        model: { ...model, family: { id: family.id, options: family.options } },
        family,
        logLik: null,
        summaries,
        posterior,
        warnings: convergenceWarnings(summaries, chains, draws),
        priors: priorRecords(problem, settings, options),
        sampler: { chains, draws, seed, movesPerDraw: { gibbs: thin }, divergences: 0 },
      };
    },
  };
}
