// The command line's contract. Statistics load only once a command runs, so that help is instant.
import { Command, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import {
  type CompareFlags,
  type CurvesFlags,
  type FitFlags,
  type MrpFlags,
  PREDICTION_TYPES,
  type PredictFlags,
  type RunFlags,
} from "./flags.js";
import {
  addCsvFlags,
  addFitOutputFlags,
  addModelFlags,
  addNeighbourFlags,
  addOutputFlags,
  addRandomFlags,
  number,
  repeated,
} from "./shared-flags.js";

const FIT_EXAMPLES = `
Examples:
  partialpool fit sleep.csv --formula 'Reaction ~ Days + (Days | Subject)'
  partialpool fit herds.csv --formula 'cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)' \\
    --family binomial --engine mcmc --prior 'sd ~ normal(0, 1)' --draws-out draws.csv`;

const MRP_EXAMPLES = `
Examples:
  partialpool mrp survey.csv --population cells.csv --by county --report report.html \\
    --formula 'met_target ~ meals + type + (1 | county)'
  partialpool mrp survey.csv --population cells.csv --areas counties.csv --by county --by county,type \\
    --formula 'score ~ meals + county_meals + type + (1 | county)' --baseline raking --out estimates.csv`;

export function program(): Command {
  const root = new Command("partialpool")
    .description(
      "Multilevel regression, and small-area estimates from a survey and a census table.",
    )
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("Add --help for the flags and examples.")
    .addHelpText(
      "after",
      `${MRP_EXAMPLES.split("\n").slice(0, 4).join("\n")}\n${FIT_EXAMPLES.split("\n")[2]}`,
    );

  addFit(root);
  addMrp(root);
  addPredict(root);
  addCompare(root);
  addCurves(root);
  addRun(root);
  return root;
}

function addFit(root: Command): void {
  const fit = root
    .command("fit")
    .description("Fit a regression model.")
    .argument("<data>", "a CSV file");
  addModelFlags(fit, "reml", "gaussian")
    .option("--out <csv>", "write the parameters")
    .option("--group-effects", "also show each group's effects")
    .option("--group-effects-out <csv>", "write them")
    .option("--residuals", "also show the randomised quantile residuals")
    .option("--residuals-out <csv>", "write them, one for each input row")
    .addHelpText("after", FIT_EXAMPLES)
    .action(async (data: string, flags: FitFlags) =>
      (await import("./commands/fit.js")).runFit(data, flags),
    );
}

function addMrp(root: Command): void {
  const mrp = root
    .command("mrp")
    .description("Estimate an outcome for subgroups of a population.")
    .argument("<survey>", "a CSV file of respondents")
    .optionsGroup("Population:")
    .requiredOption(
      "--population <csv>",
      "one row for each cell, with the model's columns and a count",
    )
    .option("--count <column>", "the column of counts", "n")
    .option(
      "--areas <csv>",
      "predictors of whole areas, joined on the columns shared with the other tables",
    )
    .option(
      "--by <columns>",
      "estimate each subgroup, as in 'state' or 'state,age'; repeatable",
      repeated,
    )
    .option("--level <probability>", "inside the estimates' intervals", number, 0.95)
    .option("--allow-unmatched", "go ahead when each table has levels that the other lacks");
  addModelFlags(mrp, "mcmc", "from the outcome")
    .option("--out <csv>", "write the estimates")
    .option("--report <html>", "write a report that opens offline")
    .optionsGroup("Comparison:")
    .option(
      "--baseline <methods>",
      "raking, poststratification, no-pooling, complete-pooling",
      repeated,
    )
    .option("--margin <columns>", "a margin for raking, as in 'sex,age'; repeatable", repeated)
    .option("--truth <csv>", "true values of one grouping, to score every method against")
    .option("--truth-column <column>", "the column of true values")
    .addHelpText("after", MRP_EXAMPLES)
    .action(async (survey: string, flags: MrpFlags) =>
      (await import("./commands/mrp.js")).runMrp(survey, flags),
    );
}

const PREDICT_EXAMPLES = `
Examples:
  partialpool predict sleep.fit new.csv --no-groups --out predictions.csv
  partialpool predict sleep.fit new.csv --type quantile --probability 0.9 --json`;

function addPredict(root: Command): void {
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
    .option("--parameter <name>", "for parameter and link, as in 'sigma' (default: the first)")
    .option("--probability <p>", "for quantile", number)
    .option("--at <outcome>", "for density and cdf (default: each row's own outcome)")
    .option("--term <name>", "for term, as in 's(x)'")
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
  addOutputFlags(addCsvFlags(predict))
    .option("--out <csv>", "write the predictions, one line for each input row")
    .addHelpText("after", PREDICT_EXAMPLES)
    .action(async (fit: string, data: string, flags: PredictFlags) =>
      (await import("./commands/predict.js")).runPredict(fit, data, flags),
    );
}

function addCompare(root: Command): void {
  const compare = root
    .command("compare")
    .description("Compare saved fits by AIC, BIC and likelihood-ratio tests.")
    .argument("<fits...>", "two or more files written by --save")
    .optionsGroup("Refitting:")
    .option("--data <csv>", "the fitted table, if fits saved without it must be refitted by ml")
    .option("--ml", "refit by ml even where the REML criteria could be compared");
  addOutputFlags(addCsvFlags(addNeighbourFlags(compare)))
    .option("--out <csv>", "write the table")
    .addHelpText("after", "\nExample:\n  partialpool compare small.fit large.fit --data sleep.csv")
    .action(async (fits: string[], flags: CompareFlags) =>
      (await import("./commands/compare.js")).runCompare(fits, flags),
    );
}

function addCurves(root: Command): void {
  const curves = root
    .command("curves")
    .description("Simultaneous bands and tests for the smooths of a saved fit.")
    .argument("<fit>", "a file written by --save")
    .optionsGroup("Curves:")
    .option("--term <name>", "as in 's(x)' or 'sigma_s(x)'; repeatable (default: all)", repeated)
    .option(
      "--derivative <order>",
      "0 for the curve, 1 for its slope; repeatable (default: 0)",
      (text: string, earlier: readonly number[] = []) => [...earlier, number(text)],
    )
    .option("--points <count>", "how many, over the fitted range", number, 100)
    .option("--level <probability>", "that a band holds the whole curve", number, 0.95)
    .addOption(
      new Option("--law <name>", "of the tube formula").choices(["normal", "t"]).default("normal"),
    );
  addOutputFlags(curves)
    .option("--out <csv>", "write the bands")
    .addHelpText(
      "after",
      "\nExample:\n  partialpool curves crash.fit --derivative 1 --out slope.csv",
    )
    .action(async (fit: string, flags: CurvesFlags) =>
      (await import("./commands/curves.js")).runCurves(fit, flags),
    );
}

const RUN_EXAMPLE = `
Flags override the file. Its keys are the flags of fit or mrp in camel case:
  kind: fit
  data: sleep.csv
  formula: Reaction ~ Days + (Days | Subject)
  save: sleep.fit`;

function addRun(root: Command): void {
  const run = root
    .command("run")
    .description("Run the model that a YAML or JSON file describes.")
    .argument("<model>", "the file; paths in it start from its folder");
  addFitOutputFlags(addRandomFlags(run))
    .option("--out <csv>", "write the main results")
    .addHelpText("after", RUN_EXAMPLE)
    .action(async (model: string, flags: RunFlags) =>
      (await import("./commands/run.js")).runModelFile(model, flags),
    );
  root
    .command("schema")
    .description("Print the JSON Schema of model files.")
    .action(async () => {
      const { jsonSchema } = await import("./model-file/kinds.js");
      console.log(JSON.stringify(jsonSchema(), null, 2));
    });
}
