import { type Command, Option } from "commander";
import { addDataFlags, type DataFlags } from "../data-flags.js";
import type { OutputFlags } from "../flags.js";
import { addOutputFlags, number } from "../shared-flags.js";

const PREDICTION_TYPES = [
  "mean",
  "variance",
  "parameter",
  "link",
  "quantile",
  "density",
  "cdf",
  "term",
  "probability",
  "probabilities",
  "simulate",
] as const;

export interface PredictFlags extends DataFlags, OutputFlags {
  readonly type?: (typeof PREDICTION_TYPES)[number];
  readonly response?: string;
  readonly event?: string;
  readonly given?: string;
  readonly independent?: boolean;
  readonly parameter?: string;
  readonly probability?: number;
  readonly at?: string;
  readonly term?: string;
  readonly withMean?: boolean;
  readonly groups?: string | false;
  readonly trials?: string;
  readonly untruncated?: boolean;
  readonly level: number;
  readonly method?: "covariance" | "draws";
  readonly seed: number;
}

const PREDICT_EXAMPLES = `
Examples:
  partialpool predict sleep.fit new.csv --no-groups --out predictions.csv
  partialpool predict sleep.fit new.csv --type quantile --probability 0.9 --json
  partialpool predict births.fit new.csv --event 'lbw == 1' --given 'weeks <= 37'`;

export function addPredict(root: Command): void {
  const predict = root
    .command("predict")
    .description("Predict new rows from a saved fit.")
    .argument("<fit>", "a file written by --save")
    .argument("<newdata>", "a CSV file")
    .optionsGroup("Prediction:")
    .addOption(
      new Option(
        "--type <name>",
        "what to predict (default: mean, or probabilities for unordered categories)",
      ).choices(PREDICTION_TYPES),
    )
    .option(
      "--parameter <name>",
      "for parameter and link, as in 'sigma', or a copula's 'tau' (default: the first)",
    )
    .option("--probability <p>", "for quantile", number)
    .option("--at <outcome>", "for density and cdf (default: each row's own outcome)")
    .option("--term <name>", "for term, as in 's(x)'")
    .option("--with-mean", "for term: include the uncertainty of the predictor's mean level")
    .option("--response <name>", "for a joint fit (default: the first; for simulate, all)")
    .option("--event <event>", "for a joint fit, its probability: 'lbw == 1 & weeks <= 37'")
    .option("--given <event>", "for a joint fit: what a probability or mean is conditional on")
    .option("--independent", "leave the copula out of --event and --given")
    .option("--groups <names>", "count only these groupings' effects, as in 'state,age'")
    .option("--no-groups", "count no group effects")
    .option("--trials <count|column>", "the tries in each row (default: from its outcome, or 1)")
    .option("--untruncated", "predict the law before the formula's trunc()")
    .option("--level <probability>", "inside the intervals", number, 0.95)
    .addOption(
      new Option(
        "--method <name>",
        "behind the intervals (default: draws for mcmc, else covariance)",
      ).choices(["covariance", "draws"]),
    )
    .option("--seed <number>", "for simulate", number, 1);
  addOutputFlags(addDataFlags(predict))
    .option("--out <csv>", "write the predictions, one line for each input row")
    .addHelpText("after", PREDICT_EXAMPLES)
    .action(async (fit: string, data: string, flags: PredictFlags) =>
      (await import("../commands/predict.js")).runPredict(fit, data, flags),
    );
}
