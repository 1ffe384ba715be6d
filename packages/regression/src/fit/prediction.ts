// What a prediction can be asked for, and what it gives.

/** Which rows' laws are meant. */
export interface RowOptions {
  /** For a joint fit: the name of the response. Default: the first. */
  readonly response?: string;
  /**
   * The group terms whose effects count: all (the default), none, or those of the named groupings.
   * The others' effects are zero, and their columns are not needed.
   */
  readonly groups?: boolean | readonly string[];
  /** The tries in a row, or the column that holds them. Default: from the row's outcome if the table has it, else 1. */
  readonly trials?: number | string;
  /** Set to false for the law before the formula's `trunc()`. */
  readonly truncated?: boolean;
}

export interface PredictOptions extends RowOptions {
  /** Default "mean": of one try, if a row has several. "link" is a parameter's linear predictor. */
  readonly type?:
    | "mean"
    | "parameter"
    | "link"
    | "quantile"
    | "density"
    | "cdf"
    | "term"
    | "probability";
  /** For "parameter" and "link". Default: the family's first. A copula's Kendall's τ is "tau". */
  readonly parameter?: string;
  /** For "quantile": the probability at or below it. */
  readonly probability?: number;
  /** For "density" and "cdf": an outcome, or the label of a category. Default: each row's own outcome. */
  readonly at?: number | string;
  /** For "term": its name in `terms`. */
  readonly term?: string;
  /** For "term": adds the uncertainty of the predictor's mean level, so that the band of a nearly straight curve covers. */
  readonly withMean?: boolean;
  /** For a joint fit: comparisons of responses with constants, as in `lbw == 1 & weeks <= 37`. It makes "probability" the default type. */
  readonly event?: string;
  /** For a joint fit: an event on which a probability, density or mean is conditional. */
  readonly given?: string;
  /** Set to leave the copula out of `event` and `given`, and keep the margins. */
  readonly independent?: boolean;
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
  /** Whether intervals come from the covariance or from every draw. Default: "draws" for MCMC, else "covariance". */
  readonly method?: "covariance" | "draws";
}

/** All NaN if the row has a gap in a column that is needed. */
export interface Prediction {
  readonly estimate: number;
  /** The standard error, or the standard deviation of the draws. */
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
}

export interface CategoryPrediction extends Prediction {
  readonly category: string;
}
