// The flags as the commands receive them.

export interface CsvFlags {
  readonly missing?: readonly string[];
  readonly text?: readonly string[];
  readonly number?: readonly string[];
}

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export interface ModelFlags extends CsvFlags, OutputFlags {
  readonly formula: readonly string[];
  readonly family?: string;
  readonly engine: string;
  readonly prior?: readonly string[];
  readonly fix?: readonly string[];
  readonly neighbours?: string;
  readonly neighboursProperty?: string;
  readonly chains?: number;
  readonly draws?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly drawsOut?: string;
  readonly save?: string;
  readonly saveRows?: boolean;
}

export interface FitFlags extends ModelFlags {
  readonly groupEffects?: boolean;
  readonly groupEffectsOut?: string;
  readonly residuals?: boolean;
  readonly residualsOut?: string;
}

export const ENGINES = ["mcmc", "reml", "ml", "em"] as const;

export const PREDICTION_TYPES = [
  "mean",
  "parameter",
  "link",
  "quantile",
  "density",
  "cdf",
  "term",
  "probabilities",
  "simulate",
] as const;

export interface PredictFlags extends CsvFlags, OutputFlags {
  readonly type?: (typeof PREDICTION_TYPES)[number];
  readonly parameter?: string;
  readonly probability?: number;
  readonly at?: string;
  readonly term?: string;
  readonly groups?: string | false;
  readonly trials?: string;
  readonly untruncated?: boolean;
  readonly level: number;
  readonly method?: "covariance" | "draws";
  readonly seed: number;
}

export interface CompareFlags
  extends CsvFlags,
    OutputFlags,
    Pick<ModelFlags, "neighbours" | "neighboursProperty"> {
  readonly data?: string;
  readonly ml?: boolean;
}

export interface CurvesFlags extends OutputFlags {
  readonly term?: readonly string[];
  readonly derivative?: readonly number[];
  readonly points: number;
  readonly level: number;
  readonly law: "normal" | "t";
}

/** These override the model file. */
export type RunFlags = OutputFlags &
  Pick<ModelFlags, "seed" | "threads" | "drawsOut" | "save" | "saveRows">;

export interface MrpFlags extends ModelFlags {
  readonly population: string;
  readonly count: string;
  readonly areas?: string;
  readonly by?: readonly string[];
  readonly level: number;
  readonly allowUnmatched?: boolean;
  readonly baseline?: readonly string[];
  readonly margin?: readonly string[];
  readonly truth?: string;
  readonly truthColumn?: string;
  readonly report?: string;
}

/** The names in a flag such as `--by state,age`. */
export function splitList(list: string): string[] {
  return list
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}
