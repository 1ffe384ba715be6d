import type { Family } from "@partialpool/distributions";
import type {
  Fit,
  FitOptions,
  FitSummary,
  Prediction,
  PredictOptions,
} from "@partialpool/regression";
import type { TableLike } from "@partialpool/tables";
import type { SplineFunctions } from "../components/face.js";

export interface FunctionalOutcome {
  /** The outcome's formula, then any for further parameters, such as `sigma ~ s(t)`. */
  readonly formula: string | readonly string[];
  /** Default `gaussian()`. */
  readonly family?: Family;
}

export interface CurveData extends Pick<FitOptions, "signal" | "onProgress"> {
  readonly data: TableLike;
  /** The column of the times. */
  readonly time: string;
  readonly outcomes: Readonly<Record<string, FunctionalOutcome>>;
  /** In long data, the column that names each row's outcome. Without it, every row holds them all. */
  readonly outcomeColumn?: string;
}

/** Σ_m ρ_m ψ_m(t), with independent scores ρ for each level of `group` that all outcomes share. */
export type Process = {
  /** A column, or several whose combinations are the levels. */
  readonly group: string | readonly string[];
  /** Makes each component's scores sum to zero over the levels. */
  readonly sumToZero?: boolean;
} & (
  | {
      /** The columns that hold each ψ_m at the row's time and outcome. */
      readonly columns: readonly string[];
    }
  | {
      /** Each outcome's part of the ψ_m, as `estimateProcesses` and `multivariatePca` give them. */
      readonly functions: Readonly<Record<string, SplineFunctions>>;
    }
);

export interface FunctionalOptions extends CurveData, Pick<FitOptions, "priors" | "fixed"> {
  readonly processes?: readonly Process[];
  /** Default `mcmc()`. `ubre()` gives the joint mode, with variances chosen by an estimate of the risk. */
  readonly engine?: FitOptions["engine"];
}

export interface FunctionalPredictOptions
  extends Pick<PredictOptions, "probability" | "at" | "term" | "withMean" | "level" | "method"> {
  /** Default: each row's own in long data, and otherwise the first. */
  readonly response?: string;
  /** Default "mean". */
  readonly type?: "mean" | "parameter" | "link" | "quantile" | "density" | "cdf" | "term";
  /** For "parameter", "link" and "term": one of the outcome's family. Default: its first. */
  readonly parameter?: string;
  /** Whose scores count: all (the default), none, or those of the named groupings. */
  readonly groups?: PredictOptions["groups"];
}

export interface Score extends Prediction {
  readonly group: string;
  readonly level: string;
  /** From 1. */
  readonly component: number;
}

export interface ComponentVariance {
  readonly group: string;
  readonly component: number;
  readonly variance: Prediction;
  /** Of the summed variances of its process. */
  readonly share: Prediction;
}

/** One term of one outcome. */
export interface OutcomeTerm {
  readonly response: string;
  readonly term: string;
  readonly parameter?: string;
}

export interface FunctionalSummary extends FitSummary {
  readonly outcomes: readonly {
    readonly name: string;
    readonly family: string;
    readonly formulas: readonly string[];
    readonly rows: number;
  }[];
  readonly components: readonly ComponentVariance[];
}

/** Where `data` is optional it is by default the fitted table, which a fit loaded without it lacks. */
export interface FunctionalFit
  extends Omit<FunctionalSummary, "family" | "link">,
    Pick<Fit, "parameter" | "draws"> {
  /** The fit of the stacked rows, for whatever takes a `Fit`, such as `loo` and `credibleCurve`. */
  readonly regression: Fit;
  /** The columns that the model reads, with their kinds. */
  readonly columns: Readonly<Record<string, "text" | "number">>;
  summary(): FunctionalSummary;
  /** One for each row, all NaN at gaps. */
  predict(data?: TableLike, options?: FunctionalPredictOptions): Prediction[];
  scores(): Score[];
  /** The location parameter in each row without scores, and with one score two standard deviations down and up. */
  componentCurves(
    data: TableLike,
    options: { readonly component: number; readonly group?: string; readonly response?: string },
  ): { centre: number; minus: number; plus: number }[];
  /** For each row, the mass outside the highest-density region of two effects whose edge runs through (0, 0). */
  jointTest(data: TableLike, terms: readonly [OutcomeTerm, OutcomeTerm]): number[];
  /** Randomised quantile residuals, NaN at gaps. */
  residuals(options?: {
    readonly data?: TableLike;
    readonly response?: string;
    readonly seed?: number;
  }): Float64Array;
  /** One outcome's sorted residuals less their normal quantiles, with a pointwise 95% band. */
  worm(
    response: string,
    options?: { readonly data?: TableLike; readonly seed?: number },
  ): { expected: number; deviation: number; lower: number; upper: number }[];
  /** A new outcome for each row, NaN at gaps. A new curve gets new scores. */
  simulate(options: {
    readonly seed: number;
    readonly data?: TableLike;
    readonly response?: string;
    readonly groups?: FunctionalPredictOptions["groups"];
    /** Default: at the estimate. */
    readonly draw?: number;
  }): Float64Array;
  /** Text for `loadFunctionalFit`. It holds no rows. */
  save(): string;
}
