import type { Command } from "commander";
import type { ModelFlags } from "../flags.js";
import { addModelFlags, number, repeated } from "../shared-flags.js";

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

export const MRP_EXAMPLES = `
Examples:
  partialpool mrp survey.csv --population cells.csv --by county --report report.html \\
    --formula 'met_target ~ meals + type + (1 | county)'
  partialpool mrp survey.csv --population cells.csv --areas counties.csv --by county --by county,type \\
    --formula 'score ~ meals + county_meals + type + (1 | county)' --baseline raking --out estimates.csv`;

export function addMrp(root: Command): void {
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
      (await import("../commands/mrp.js")).runMrp(survey, flags),
    );
}
