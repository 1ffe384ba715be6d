// The Engine contract: a model goes in, and estimates come out in a form that `Fit` can serve.
import type { Descriptor, Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import type { Model } from "./model/model.js";
import type { PosteriorData } from "./posterior/posterior.js";
import type { PriorSetting } from "./priors/prior.js";

export interface Progress {
  readonly stage: string;
  /** From 0 to 1, over the whole fit. */
  readonly fraction: number;
}

export interface EngineInput {
  readonly model: Model;
  readonly family: Family;
  readonly priors: readonly PriorSetting[];
  readonly terms: readonly TermKind[];
  /** The scales θ of a like fit, from which an engine may begin. */
  readonly start?: Float64Array;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** NaN marks what is undefined, such as the standard error of a variance on its boundary. */
export interface ParameterSummary {
  readonly name: string;
  readonly estimate: number;
  /** The posterior standard deviation, or the standard error. */
  readonly sd: number;
  /** The ends of a 95% interval. */
  readonly lower: number;
  readonly upper: number;
  /** The diagnostics of MCMC. */
  readonly rhat?: number;
  readonly essBulk?: number;
  readonly essTail?: number;
  readonly mcse?: number;
}

export interface OptimiserRecord {
  readonly stop: "converged" | "iteration-limit" | "no-progress";
  readonly evaluations: number;
  /** For the ubre engine: the largest slope of the penalised log-likelihood at the fit. */
  readonly largestGradient?: number;
  /** The rule behind the likelihood of the quadrature engine. */
  readonly quadrature?: { readonly points: number; readonly adaptive: boolean };
}

export interface SamplerRecord {
  readonly chains: number;
  readonly draws: number;
  readonly seed: number;
  /** How often each kernel runs for one draw, as warm-up chose. */
  readonly movesPerDraw: Readonly<Record<string, number>>;
  readonly divergences: number;
  /** Which sampler ran. */
  readonly id?: "joint" | "blocks" | "r2d2m2";
  /** Set if the likelihood was left out. */
  readonly priorOnly?: true;
}

export interface VariationalRecord {
  readonly factorisation: "joint" | "strong";
  /** The evidence lower bound, with all its constants. */
  readonly elbo: number;
  readonly elboByIteration: readonly number[];
}

export interface MomentsRecord {
  /** In each direction of the final rule. */
  readonly nodes: number;
  /** The most that a mean or sd moved, in posterior sds, when the nodes were last doubled. */
  readonly error: number;
  /** Null if a prior is improper. */
  readonly logMarginalLikelihood: number | null;
}

export interface PriorRecord {
  readonly parameter: string;
  readonly prior: string;
  readonly source: "default" | "user";
}

/** Plain data. */
export interface Estimates {
  /** The model as fitted, if the engine reshaped its penalties. */
  readonly model?: Model;
  /** The family of that model, if the engine learned the shape of its law. */
  readonly family?: Family;
  /** The maximised criterion with all its constants, if the engine has one. */
  readonly logLik: number | null;
  /** One summary for each of the model's quantities, in the order of `quantitiesOf`. */
  readonly summaries: readonly ParameterSummary[];
  readonly posterior: PosteriorData;
  /** For the likelihood engines: each coefficient's effective degrees of freedom. */
  readonly edf?: Float64Array;
  /** For `ml` and `reml`: how many unpooled coefficients and scales were estimated. */
  readonly parameterCount?: number;
  readonly warnings: readonly string[];
  readonly priors?: readonly PriorRecord[];
  readonly optimiser?: OptimiserRecord;
  readonly sampler?: SamplerRecord;
  readonly variational?: VariationalRecord;
  readonly moments?: MomentsRecord;
}

export interface Engine {
  readonly id: string;
  /** What its factory needs to make it again, as on a worker. Without them, resampling stays on one thread. */
  readonly options?: Descriptor["options"];
  run(input: EngineInput): Estimates | Promise<Estimates>;
}
