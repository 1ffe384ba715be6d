// The command line's contract. Statistics load only once a command runs, so that help is instant.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { ModelFlags, MrpFlags } from "./flags.js";

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function addModelFlags(command: Command, engine: string, family: string): Command {
  return command
    .optionsGroup("Model:")
    .requiredOption(
      "--formula <formula>",
      "as in R: 'y ~ x + (1 | group)'; repeat for 'sigma ~ x'",
      repeated,
    )
    .option(
      "--family <name[:link]>",
      `gaussian, binomial, binomial:probit, binomial:cloglog or poisson (default: ${family})`,
    )
    .addOption(
      new Option("--engine <name>", "how to fit")
        .choices(["mcmc", "reml", "ml", "em"])
        .default(engine),
    )
    .option(
      "--prior <prior>",
      "for mcmc: 'CLASS ~ law(…)' with Intercept, b, sd, cor, sigma or a parameter's name; repeatable",
      repeated,
    )
    .option("--chains <count>", "for mcmc (default: 4)", number)
    .option(
      "--draws <count>",
      "per chain (default: 1000); for other engines, from the normal approximation (default: 4000)",
      number,
    )
    .option("--seed <number>", "the same seed gives the same output (default: 1)", number)
    .option("--threads <count>", "for mcmc; never changes the output (default: all cores)", number)
    .optionsGroup("Reading CSV:")
    .option(
      "--missing <text>",
      "a further spelling of a missing value, beside empty, NA and NaN; repeatable",
      repeated,
    )
    .option("--text <columns>", "read these columns as labels, whatever they hold", repeated)
    .option("--number <columns>", "read these columns as numbers, leading zeros and all", repeated)
    .optionsGroup("Output:")
    .option("--json", "print one JSON object in place of the tables")
    .option("--draws-out <csv>", "write every draw, as R's posterior package reads them")
    .option("--quiet", "no progress or notes on standard error; warnings remain");
}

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

  const fit = root
    .command("fit")
    .description("Fit a regression model.")
    .argument("<data>", "a CSV file");
  addModelFlags(fit, "reml", "gaussian")
    .option("--out <csv>", "write the parameters")
    .addHelpText("after", FIT_EXAMPLES)
    .action(async (data: string, flags: ModelFlags) =>
      (await import("./commands/fit.js")).runFit(data, flags),
    );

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
  return root;
}
