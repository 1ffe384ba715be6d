// The tasks of `partialpool joint`. Their flags and their model files are both made from this table.
import type { ModelFlags } from "../flags.js";

export interface Setting {
  /** An "input" and an "output" are paths. "texts" is a flag that can be repeated. */
  readonly kind: "text" | "texts" | "number" | "numbers" | "flag" | "input" | "output";
  readonly help: string;
  readonly required?: true;
}

export interface Task {
  readonly description: string;
  /** The command's arguments: a saved fit, a CSV file, or both. */
  readonly files: readonly ("fit" | "data")[];
  readonly settings: Readonly<Record<string, Setting>>;
}

const required = (kind: Setting["kind"], help: string): Setting => ({ kind, help, required: true });
const optional = (kind: Setting["kind"], help: string): Setting => ({ kind, help });

const RANDOM = { seed: optional("number", "the same seed gives the same output (default: 1)") };
const LEVEL = { level: optional("number", "the probability inside the intervals (default: 0.95)") };
const SAMPLING = {
  ...RANDOM,
  chains: optional("number", "for mcmc (default: 4)"),
  draws: optional("number", "per chain, or from the normal approximation"),
  threads: optional("number", "for mcmc; never changes the output"),
};
const SAVING = {
  save: optional("output", "save the fit, or the best one"),
  saveRows: optional("flag", "put the fitted table in the saved fit too"),
};
const MODEL = {
  formula: required("texts", "one for each response, then any for further parameters"),
  family: optional("texts", "one for each response, as in binomial:probit (default: gaussian)"),
  engine: optional("text", "how to fit (default: ubre)"),
  neighbours: optional("input", "for mrf(): a CSV file of pairs of regions, or GeoJSON"),
  neighboursProperty: optional("text", "the GeoJSON property that names a region"),
  ...SAMPLING,
};
const CHANGE = {
  variable: required("text", "the column that changes"),
  step: optional("number", "by how much it rises (default: 1)"),
  slope: optional("flag", "the step times the derivative, in place of a whole step"),
  between: optional("texts", "in place of a step, two values to compare, as in 'no,yes'"),
  ...LEVEL,
};
const PREDICTION = {
  response: optional("text", "the response to predict"),
  event: optional("text", "a probability to predict, as in 'lbw == 1 & weeks <= 37'"),
  given: optional("text", "an event on which the prediction is conditional"),
  independent: optional("flag", "leave the copula out of the events"),
  parameter: optional(
    "text",
    "a parameter to predict, as in 'weeks.sigma', or 'tau' for Kendall's",
  ),
  term: optional("text", "a term to predict, as in 'weeks_s(age)'"),
  ...LEVEL,
};
const BY = { by: optional("texts", "the columns whose groups each get a result") };

export const TASKS = {
  rank: {
    description: "Rank candidate margins and copulas of two responses.",
    files: ["data"],
    settings: {
      ...MODEL,
      family: required("texts", "for each response its candidates, as in 'gaussian,gumbel-min'"),
      copula: optional(
        "texts",
        "candidates, as in 'gaussian,t:4,clayton90' (default: all of the right sign)",
      ),
      criterion: optional("text", "aic, bic, waic or dic (default: aic, or waic for mcmc)"),
      allCombinations: optional("flag", "fit every pair of margins with every copula"),
      selection: optional("flag", "the second response is seen only where the first is 1"),
      ...SAVING,
    },
  },
  "two-step": {
    description: "Fit each margin alone, and then copulas to their cdf values.",
    files: ["data"],
    settings: {
      ...MODEL,
      copula: required("texts", "candidates, as in 'gaussian:tau,t:4:tau'"),
      estimateDf: optional("flag", "estimate the degrees of freedom of a t copula"),
    },
  },
  "two-stage": {
    description:
      "Estimate the effect of an endogenous regressor in two stages, beside the naive fit.",
    files: ["data"],
    settings: {
      ...MODEL,
      method: optional(
        "text",
        "least-squares (the default without --family) or residual-inclusion",
      ),
      replicates: optional("number", "of the bootstrap of residual inclusion (default: 200)"),
    },
  },
  thresholds: {
    description:
      "Give a variable's effect on the probability that a score is below each of some thresholds.",
    files: ["data"],
    settings: {
      ...MODEL,
      copula: optional("text", "as in frank (default: gaussian)"),
      score: required("text", "the response that is cut, whose family is binomial"),
      thresholds: required("numbers", "as in '40,50,60'"),
      ...CHANGE,
    },
  },
  "sinh-arcsinh": {
    description: "Fit the Bayesian model of two sinh-arcsinh margins with nine predictors.",
    files: ["data"],
    settings: {
      responses: required("texts", "two columns, as in 'left,right'"),
      covariates: required("texts", "the columns that get a spline"),
      linear: optional("text", "linear terms for every predictor, as in 'sex + weight'"),
      smooth: optional(
        "texts",
        "the predictors with splines, of mu, sigma, nu, tau and copula (default: all)",
      ),
      copula: optional("text", "as in gumbel-0-90 (default: t:4:tau)"),
      knots: optional("number", "of each spline (default: 10)"),
      smoothing: optional(
        "numbers",
        "the shape and rate of the gamma prior on each smoothing parameter",
      ),
      ...SAMPLING,
      ...SAVING,
    },
  },
  discriminant: {
    description: "Tell two groups apart by binary, ordinal and continuous variables.",
    files: ["data"],
    settings: {
      group: required("text", "the column with the two labels"),
      variables: required(
        "texts",
        "each with its family, as in 'male=binomial:probit'; repeatable",
      ),
      shared: optional(
        "texts",
        "parameters that are equal in both groups, as in 'age.sigma,theta'",
      ),
      priors: optional("numbers", "the groups' prior probabilities (default: equal)"),
      costs: optional("numbers", "of misclassifying a member of each group (default: equal)"),
      skipHoldOut: optional("flag", "spare the refit for each row"),
      simulations: optional("number", "for the Monte Carlo error rate (default: 10000)"),
      classify: optional("input", "a CSV file of rows to classify"),
      save: optional("output", "save the fit, for predict"),
      ...RANDOM,
    },
  },
  average: {
    description: "Average a prediction over rows, by group.",
    files: ["fit", "data"],
    settings: { ...PREDICTION, ...BY },
  },
  effect: {
    description: "Give the average partial effect of a variable.",
    files: ["fit", "data"],
    settings: { ...CHANGE, ...PREDICTION, ...BY },
  },
  profiles: {
    description: "Compare the predictions for some covariate profiles with a reference.",
    files: ["fit", "data"],
    settings: {
      reference: required("input", "a CSV file of one row, or of one for each profile"),
      ...PREDICTION,
    },
  },
  band: {
    description: "Give a credible band that holds a prediction in all the rows at once.",
    files: ["fit", "data"],
    settings: PREDICTION,
  },
  draws: {
    description: "Give posterior predictive draws of all the responses at one row of covariates.",
    files: ["fit", "data"],
    settings: {
      count: optional("number", "how many (default: one for each of the fit's draws)"),
      ...RANDOM,
    },
  },
  outliers: {
    description: "Flag the rows whose pair of responses is unusual.",
    files: ["fit", "data"],
    settings: {
      at: optional("input", "a CSV file of one row of covariates, at which all are judged"),
      method: optional("text", "model (the default) or kernel"),
      share: optional("number", "that each density flags (default: 0.05)"),
      thresholds: optional("numbers", "the three of an earlier run, to judge new rows by"),
      count: optional("number", "of draws behind the densities"),
      ...RANDOM,
    },
  },
  residuals: {
    description: "Give the points and the band of a Q-Q plot of the quantile residuals.",
    files: ["fit", "data"],
    settings: { response: PREDICTION.response, ...LEVEL, ...RANDOM },
  },
  describe: {
    description:
      "Show what applies of associations, the instruments' test, the errors' law, and the signs of effects.",
    files: ["fit"],
    settings: {
      instruments: optional(
        "texts",
        "the columns to test (default: those that the outcome's formula lacks)",
      ),
      at: optional("input", "a CSV file of one row of covariates, for the associations"),
    },
  },
} as const satisfies Record<string, Task>;

export type TaskName = keyof typeof TASKS;

type Texts = readonly string[];

/** All that any task can be given. A task's required settings are present when it runs. */
export interface JointFlags extends Omit<ModelFlags, "family" | "copula" | "engine"> {
  readonly fit: string;
  readonly data: string;
  readonly family?: Texts;
  readonly copula?: string | Texts;
  readonly engine?: string;
  readonly criterion?: string;
  readonly allCombinations?: boolean;
  readonly estimateDf?: boolean;
  readonly method?: string;
  readonly replicates?: number;
  readonly score: string;
  readonly thresholds?: readonly number[];
  readonly variable: string;
  readonly step?: number;
  readonly slope?: boolean;
  readonly between?: Texts;
  readonly level?: number;
  readonly responses: Texts;
  readonly covariates: Texts;
  readonly linear?: string;
  readonly smooth?: Texts;
  readonly knots?: number;
  readonly smoothing?: readonly number[];
  readonly group: string;
  readonly variables: Texts;
  readonly shared?: Texts;
  readonly priors?: readonly number[];
  readonly costs?: readonly number[];
  readonly skipHoldOut?: boolean;
  readonly simulations?: number;
  readonly classify?: string;
  readonly response?: string;
  readonly event?: string;
  readonly given?: string;
  readonly independent?: boolean;
  readonly parameter?: string;
  readonly term?: string;
  readonly by?: Texts;
  readonly reference: string;
  readonly at?: string;
  readonly share?: number;
  readonly count?: number;
  readonly instruments?: Texts;
}

/** The keys of a task that name files of this kind. */
export function pathKeys({ files, settings }: Task, kind: "input" | "output"): string[] {
  const own = Object.keys(settings).filter((key) => settings[key].kind === kind);
  return [...(kind === "input" ? files : ["out", "report"]), ...own];
}
