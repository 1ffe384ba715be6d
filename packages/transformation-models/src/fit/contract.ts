import type { Distribution } from "@partialpool/distributions";
import type { FoldOptions } from "@partialpool/inference";
import type {
  Engine,
  Fit,
  OptimiserRecord,
  ParameterSummary,
  Prediction,
  PriorRecord,
  Progress,
  SamplerRecord,
  SimulateOptions,
} from "@partialpool/regression";
import type { Draws, Elpd, Loo } from "@partialpool/samplers";
import type { TableLike } from "@partialpool/tables";
import type { JointLaw } from "../laws/joint.js";
import type { LinkName } from "../model/specification.js";

export interface SamplingOptions {
  /** Default 4. */
  readonly chains?: number;
  /** Kept per chain, or taken from the normal approximation. Default 1000. */
  readonly draws?: number;
  /** Steps of tuning in each chain. Default 200. */
  readonly warmup?: number;
  /** Raise it after divergences. Default 0.8. */
  readonly targetAcceptance?: number;
  /** Default 1. */
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export interface TransformationOptions extends SamplingOptions {
  readonly data: TableLike;
  /** One for each response, then any for `lambda` or `zero`. */
  readonly formula: string | readonly string[];
  /** Default: "ordinal" for labels, and otherwise "continuous". */
  readonly outcome?: "continuous" | "count" | "ordinal";
  /** One, or one for each response. Default: "probit" for continuous outcomes, and otherwise "logit". */
  readonly link?: LinkName | readonly LinkName[];
  /** Default: "mcmc" for counts and penalised terms, and otherwise "ml". The settings of `ml()` or `mcmc()` replace those given here. */
  readonly engine?: "ml" | "mcmc" | Engine;
  /** The basis of the outcome has one function more. Default 6, and 7 for counts. */
  readonly order?: number;
  /** For each continuous response, the ends of its polynomial. Default: the range of the data. */
  readonly support?: Readonly<Record<string, readonly [number, number]>>;
  /** Whether the spline of a count is in log(y + 1), as it is by default, or in y. */
  readonly logCounts?: boolean;
  /** For several responses. Default "marginal". */
  readonly parameterisation?: "marginal" | "conditional";
}

export interface TransformationResponse {
  readonly name: string;
  readonly outcome: "continuous" | "count" | "ordinal";
  readonly link: LinkName;
  readonly support?: readonly [number, number];
  /** From the lowest up. */
  readonly categories?: readonly string[];
}

/** A fit's results as plain data. */
export interface TransformationSummary {
  readonly engine: "ml" | "mcmc";
  readonly formulas: readonly string[];
  readonly responses: readonly TransformationResponse[];
  /** How to read the signs, in words. */
  readonly convention: string;
  readonly parameterisation?: "marginal" | "conditional";
  readonly rowsUsed: number;
  readonly warnings: readonly string[];
  /** For `ml`: with all its constants. */
  readonly logLik: number | null;
  readonly parameterCount: number | null;
  readonly aic: number | null;
  readonly bic: number | null;
  readonly parameters: readonly ParameterSummary[];
  readonly groupEffects: readonly ParameterSummary[];
  readonly priors: readonly PriorRecord[];
  readonly optimiser?: OptimiserRecord;
  readonly sampler?: SamplerRecord;
  /** Set if the intervals are percentiles of a parametric bootstrap. */
  readonly replicates?: { readonly asked: number; readonly failed: number };
}

export interface TransformationPredictOptions {
  /** Default "mean". Categories count as 0, 1, … */
  readonly type?: "mean" | "variance" | "quantile" | "density" | "cdf" | "parameter" | "term";
  /** Default: the first. Several give a joint density or cdf, and a "parameter" is that of two. */
  readonly response?: string | readonly string[];
  /** Responses to condition on, at each row's own values. */
  readonly given?: readonly string[];
  /** For "quantile", and for quantile dependence. */
  readonly probability?: number;
  /** For "density" and "cdf": an outcome or a category. Default: each row's own. For "term": where a varying effect is read. */
  readonly at?: number | string;
  /** "lambda", "covariance", "precision", "correlation", "spearman", "kendall", "lower-dependence" or "upper-dependence". */
  readonly parameter?: string;
  /** As in `s(x)`, `zero_s(x)`, `varying(x)` or `monotone(x)`. */
  readonly term?: string;
  /** Default 0.95. */
  readonly level?: number;
  /** Default: "covariance", the delta method, for `ml` without a bootstrap, and otherwise "draws". */
  readonly method?: "covariance" | "draws";
}

export interface TransformationPrediction extends Prediction {
  /** Set where the cdf falls: the share of draws in which it does, which are left out. At 1 all else is NaN. */
  readonly crossing?: number;
}

/** Sums over the rows. Higher is better. */
export interface TransformationScores {
  readonly log: number;
  /** For a discrete outcome that is not censored: −Σ_k (1(y = k) − p_k)², and p_y / √Σ p_k². */
  readonly brier?: number;
  readonly spherical?: number;
  /** The Brier score plus 1 for each row, as `kFold` and `predictiveScores` give it for other fits. */
  readonly quadratic?: number;
}

export interface RootogramBar {
  /** A count or a category. The last bar of counts, such as `41+`, holds all larger ones. */
  readonly value: string;
  readonly observed: number;
  readonly expected: number;
  /** Where the bar ends when it hangs from √expected: √expected − √observed. */
  readonly gap: number;
}

export interface CrossValidationOptions extends FoldOptions, SamplingOptions {
  /** A column that names each row's fold, in place of random ones. */
  readonly column?: string;
}

/** Where `data` is optional it is by default the fitted table, which a loaded fit lacks. */
export interface TransformationFit extends TransformationSummary {
  /** The columns of the covariates and outcomes, with their kinds. */
  readonly columns: Readonly<Record<string, "text" | "number">>;
  /** The same model as a `Fit`, to poststratify, interpret, plot and check. */
  readonly regression: Fit;
  summary(): TransformationSummary;
  parameter(name: string): ParameterSummary;
  /** From the chains, the bootstrap, or the normal approximation moved onto the constraints. */
  draws(): Draws;
  /** One for each row, all NaN at gaps. */
  predict(data?: TableLike, options?: TransformationPredictOptions): TransformationPrediction[];
  /** For an ordinal outcome: the probability of each category in each row. */
  probabilities(
    data?: TableLike,
    options?: Pick<TransformationPredictOptions, "level" | "method">,
  ): (TransformationPrediction & { readonly category: string })[][];
  /** The law of a response at one row of covariates: at the estimate, or at one draw. */
  distribution(
    row: object,
    options?: { readonly response?: string; readonly draw?: number },
  ): Distribution;
  /** The same for all of several responses. */
  jointDistribution(row: object, options?: { readonly draw?: number }): JointLaw;
  /** A new outcome for each row, NaN at gaps. Categories count as 0, 1, … The responses of one seed belong together. */
  simulate(options: Pick<SimulateOptions, "seed" | "data" | "draw" | "response">): Float64Array;
  /** Randomised quantile residuals (Dunn and Smyth 1996) at the estimate, NaN at gaps. */
  residuals(options?: {
    readonly seed?: number;
    readonly data?: TableLike;
    readonly response?: string;
  }): Float64Array;
  /** The log-likelihood of each complete row, at the estimate or at one draw. */
  pointwiseLogLik(draw?: number, data?: TableLike): Float64Array;
  waic(data?: TableLike): Elpd;
  loo(data?: TableLike): Loo;
  rootogram(data?: TableLike): RootogramBar[];
  /** Of the predictive law, on the complete rows of `data`. */
  scores(data: TableLike): TransformationScores;
  /** Refits without each fold, on the same bases, and scores the fold. */
  crossValidate(
    options?: CrossValidationOptions,
  ): Promise<TransformationScores & { readonly warnings: readonly string[] }>;
  /** For `ml`: the same fit, with the intervals and draws of a parametric bootstrap. Default 1000 replicates. */
  bootstrap(
    options?: { readonly replicates?: number } & Pick<
      SamplingOptions,
      "seed" | "signal" | "onProgress"
    >,
  ): Promise<TransformationFit>;
  /** Text for `loadTransformationFit`. It holds no rows. */
  save(): string;
}
