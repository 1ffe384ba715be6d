// The Fit contract: all that poststratification, plots and resampling need to know of a model.
import type { Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import type { Draws } from "@partialpool/samplers";
import type { Table, TableLike } from "@partialpool/tables";
import type {
  Engine,
  EngineInput,
  MomentsRecord,
  OptimiserRecord,
  ParameterSummary,
  PriorRecord,
  Progress,
  SamplerRecord,
  VariationalRecord,
} from "../engine.js";
import type { Model } from "../model/model.js";
import type { Posterior } from "../posterior/posterior.js";
import type { PriorSetting } from "../priors/prior.js";
import type { TermPriorSetting } from "../priors/shrinkage/settings.js";
import type { Criteria } from "./criteria.js";
import type { GroupEffect } from "./group-effects.js";
import type { CategoryPrediction, Prediction, PredictOptions, RowOptions } from "./prediction.js";
import type { PredictionDraws } from "./prediction-draws.js";
import type { RowPredictor } from "./row-predictor.js";
import type { RowScorer } from "./row-scorer.js";
import type { SampleSummary } from "./sample.js";
import type { TermSummary } from "./term-table.js";

export interface FitOptions {
  readonly data: TableLike;
  /** The outcome's formula, then any for further parameters, such as `sigma ~ x`, and for group effects, such as `(1 | g) ~ z`. */
  readonly formula: string | readonly string[];
  /** Default `gaussian()`. */
  readonly family?: Family;
  /** Default `reml()`. */
  readonly engine?: Engine;
  readonly priors?: readonly (PriorSetting | TermPriorSetting)[];
  /** Standard deviations and constant parameters to hold, as in `{ "sd(s(x))": 0.1, sigma: 2 }`. */
  readonly fixed?: Readonly<Record<string, number>>;
  /** Further functions that make terms in formulas. */
  readonly terms?: readonly TermKind[];
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export interface SimulateOptions extends RowOptions {
  readonly seed: number;
  readonly draw?: number;
  readonly data?: TableLike;
}

/** A fit's results as plain data. */
export interface FitSummary extends Criteria {
  readonly engine: string;
  readonly family: string;
  /** The link of the first parameter. */
  readonly link: string;
  readonly formulas: readonly string[];
  readonly rowsUsed: number;
  readonly warnings: readonly string[];
  /** The maximised criterion with all its constants, for `ml` and `reml`. */
  readonly logLik: number | null;
  /** Unpooled coefficients, scales, and constant parameters such as `sigma`. */
  readonly parameters: readonly ParameterSummary[];
  /** Every term but the intercepts. Smooths are shown here, and not by their coefficients. */
  readonly terms: readonly TermSummary[];
  /** The effects of group terms, named as in `r_state[CA,Intercept]`. */
  readonly groupEffects: readonly ParameterSummary[];
  readonly priors: readonly PriorRecord[];
  readonly optimiser?: OptimiserRecord;
  readonly sampler?: SamplerRecord;
  readonly variational?: VariationalRecord;
  readonly moments?: MomentsRecord;
}

export interface Fit extends Omit<FitSummary, "family" | "link"> {
  readonly family: Family;
  readonly model: Model;
  /** The rows used. */
  readonly data: Table;
  /** False for a fit loaded without its rows. Whatever needs them, such as `data`, then throws. */
  readonly hasRows: boolean;
  /** What is known of the rows even without them. */
  readonly sample: SampleSummary;
  /** The estimate, its covariance and its draws, over the coefficients and scales of `model`. */
  readonly posterior: Posterior;
  /** What one entry of `pointwiseLogLik` is the likelihood of. */
  readonly likelihoodUnit: "row" | "cluster";
  /** How it was fitted, for resampling to repeat. A loaded fit lacks it. */
  readonly method?: { readonly engine: Engine } & Pick<EngineInput, "priors" | "terms">;

  summary(): FitSummary;
  /** The summary of one parameter or group effect. */
  parameter(name: string): ParameterSummary;
  /** Joint draws of the parameters and group effects. */
  draws(): Draws;
  /** `groupEffects` with their group, level and effect apart. */
  effectsByGroup(): GroupEffect[];
  /** One prediction for every row of `data`, which is by default the table that was fitted, gaps and all. */
  predict(data?: TableLike, options?: PredictOptions): Prediction[];
  /** What `predict` summarises, draw by draw: for averages, ratios and other functions of several rows. */
  predictDraws(
    data?: TableLike,
    options?: Omit<PredictOptions, "level" | "method">,
  ): PredictionDraws;
  /** For an outcome of categories: the probability of each, for every row of `data`. */
  probabilities(
    data?: TableLike,
    options?: Pick<PredictOptions, "response" | "groups" | "level" | "method">,
  ): CategoryPrediction[][];
  /**
   * Randomised quantile residuals (Dunn and Smyth 1996), standard normal under the model, for every
   * row of `data`: by default the table that was fitted. NaN for a row with gaps.
   */
  residuals(options?: {
    readonly seed?: number;
    readonly data?: TableLike;
    readonly response?: string;
  }): Float64Array;
  /** The linear predictors of rows with no gaps, draw by draw. */
  predictor(data: TableLike): RowPredictor;
  /** The likelihood and the laws of rows with no gaps, at any of their predictors. */
  scorer(data: TableLike): RowScorer;
  /** The log-likelihood of each row used, given the group effects, at one draw or else at the estimate. */
  pointwiseLogLik(draw?: number): Float64Array;
  /** A new outcome for each row used, or for every row of `data`, at one draw or else at the estimate. */
  simulate(options: SimulateOptions): Float64Array;
  /** The fit as text that `loadFit` reads. It holds the fitted table only with `rows`. */
  save(options?: { readonly rows?: boolean }): string;
  /** Fits again, with these options changed. */
  refit(changes: Partial<FitOptions>): Promise<Fit>;
}
