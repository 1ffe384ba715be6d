import { type Command, Option } from "commander";
import { addDataFlags, type DataFlags, repeated } from "../data-flags.js";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { addModelFlags, addOutputFlags, addReportFlags, number } from "../shared-flags.js";

export interface PopulationFlags {
  readonly population: string;
  readonly count: string;
  readonly areas?: string;
  readonly by?: readonly string[];
  readonly level: number;
  readonly allowUnmatched?: boolean;
  readonly contrast?: readonly string[];
  readonly weightsOut?: string;
  readonly weightsScale?: (typeof WEIGHT_SCALES)[number];
}

export interface MrpFlags extends ModelFlags, PopulationFlags {
  readonly check?: boolean;
  readonly question?: readonly string[];
  readonly quantity?: string;
  readonly calibrate?: string;
  readonly finitePopulation?: boolean;
  readonly weights?: string;
  readonly stack?: readonly string[];
  readonly crossValidate?: boolean;
  readonly folds?: number;
  readonly foldsBy?: string;
  readonly predictiveChecks?: boolean;
  readonly baseline?: readonly string[];
  readonly margin?: readonly string[];
  readonly truth?: string;
  readonly truthColumn?: string;
  readonly map?: string;
  readonly mapProperty?: string;
}

export interface ProcessFlags extends DataFlags, OutputFlags, PopulationFlags {
  readonly formula: string;
  readonly family?: string;
  readonly groupMeans?: string;
  readonly groupSd?: number;
  readonly groupCovariance?: string;
  readonly fix?: readonly string[];
  readonly cellsOut?: string;
  readonly drawsOut?: string;
  readonly drawsOf?: (typeof DRAW_TYPES)[number];
  readonly draws?: number;
  readonly seed?: number;
}

export interface CellsFlags extends DataFlags, OutputFlags {
  readonly by?: readonly string[];
  readonly weight?: string;
  readonly margin?: readonly string[];
  readonly count: string;
}

export const WEIGHT_SCALES = ["sample", "population", "none"] as const;
export const DRAW_TYPES = ["mean", "latent", "outcome"] as const;

export const MRP_EXAMPLES = `
Examples:
  partialpool mrp survey.csv --population cells.csv --by county --report report.html \\
    --formula 'met_target ~ meals + type + (1 | county)'
  partialpool mrp survey.csv --population cells.csv --areas counties.csv --by county --by county,type \\
    --formula 'score ~ meals + county_meals + type + (1 | county)' --baseline raking --out estimates.csv
  partialpool mrp survey.csv --population cells.csv --by type --engine vb --calibrate 0.8 \\
    --formula 'met_target ~ meals + (1 | (county + type)^2)' --contrast 'type=E vs type=H'`;

const PROCESS_EXAMPLES = `
Examples:
  partialpool gp survey.csv --population cells.csv --by type --weights-out weighted.csv \\
    --formula 'score ~ gp(type, scale(meals)) + (1 | type)'`;

const CELLS_EXAMPLES = `
Examples:
  partialpool cells microdata.csv --by state,age,educ --weight person_weight --out cells.csv
  partialpool cells --margin state-by-age.csv --margin state-by-educ.csv --out cells.csv`;

function addPopulationFlags(command: Command): Command {
  return command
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
    .option("--allow-unmatched", "go ahead when each table has levels that the other lacks")
    .optionsGroup("Estimates:")
    .option(
      "--by <columns>",
      "estimate each subgroup, as in 'state' or 'state,age'; repeatable",
      repeated,
    )
    .option("--level <probability>", "inside the estimates' intervals", number, 0.95)
    .option(
      "--contrast <pair>",
      "a difference, as in 'age=18-29 vs age=70+' or 'state=CA vs all'; repeatable",
      repeated,
    );
}

function addEstimateOutputFlags(command: Command): Command {
  return command
    .option("--out <csv>", "write the estimates")
    .option("--weights-out <csv>", "write the survey with the weights that the model implies")
    .addOption(
      new Option("--weights-scale <total>", "what they add up to (default: sample)").choices(
        WEIGHT_SCALES,
      ),
    );
}

function addMultilevelMrp(root: Command): void {
  const mrp = addPopulationFlags(
    root.command("mrp").description("Estimate an outcome for subgroups of a population."),
  )
    .option(
      "--quantity <name>",
      "mean, shares, sd, below=X, above=X or quantile=P (default: shares of categories, else the mean)",
    )
    .option("--calibrate <known>", "shift to a known mean, or to a CSV file of areas' known means")
    .option("--finite-population", "for small counts: the mean of the very people in each subgroup")
    .option("--question <outcome>", "fit the formula's right side to each; repeatable", repeated)
    .option("--weights <column>", "the survey's weights")
    .option("--check", "only show how the tables' levels match, without fitting");
  addEstimateOutputFlags(addModelFlags(mrp, "mcmc", "from the outcome"))
    .option("--map <map>", "for the report: us-states, us-counties, us-counties:CA or GeoJSON")
    .option("--map-property <name>", "the GeoJSON property that names an area (default: any)")
    .optionsGroup("Comparison:")
    .option("--stack <formula>", "a further model to blend with the first; repeatable", repeated)
    .option("--cross-validate", "score the model on respondents that it has not seen")
    .option("--folds <count>", "for both (default: 5)", number)
    .option("--folds-by <columns>", "leave these groups out whole")
    .option("--predictive-checks", "set the survey beside others simulated from the model")
    .option(
      "--baseline <methods>",
      "weighted, raking, poststratification, no-pooling, complete-pooling",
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

function addProcess(root: Command): void {
  const gp = addPopulationFlags(
    root
      .command("gp")
      .description("Estimates and survey weights from a Gaussian process over cells."),
  )
    .optionsGroup("Model:")
    .requiredOption("--formula <formula>", "as in 'y ~ gp(age, region) + (1 | region)'")
    .option(
      "--family <name[:link]>",
      "gaussian, binomial or binomial:probit (default: from the outcome)",
    )
    .option("--group-means <known>", "a number, or a CSV file of groups, their mean and any sd")
    .option("--group-sd <number>", "how far they may be off, on the link's scale", number)
    .option("--group-covariance <csv>", "or their covariance: a column for each row of the means")
    .option("--fix <name=value>", "hold alpha, length or sigma; repeatable", repeated);
  addEstimateOutputFlags(addReportFlags(addDataFlags(gp)))
    .option("--cells-out <csv>", "write every cell's posterior mean and sd")
    .option("--draws-out <csv>", "write joint draws of the cells, in the order of --cells-out")
    .addOption(new Option("--draws-of <what>", "of each cell (default: mean)").choices(DRAW_TYPES))
    .option("--draws <count>", "how many (default: 1000)", number)
    .option("--seed <number>", "the same seed gives the same draws (default: 1)", number)
    .addHelpText("after", PROCESS_EXAMPLES)
    .action(async (survey: string, flags: ProcessFlags) =>
      (await import("../commands/gaussian-process.js")).runProcess(survey, flags),
    );
}

function addCells(root: Command): void {
  const cells = root
    .command("cells")
    .description("Build a population table from census microdata or from margins.")
    .argument("[microdata]", "a CSV file of people; with --margin, the table to rake")
    .option("--by <columns>", "the microdata's columns that make a cell", repeated)
    .option("--weight <column>", "how many people each row stands for (default: one)")
    .option("--margin <csv>", "known counts by some columns; repeatable", repeated)
    .option("--count <column>", "the column of counts in the margins and the result", "n");
  addOutputFlags(addDataFlags(cells))
    .option("--out <csv>", "write the table here (default: standard output)")
    .addHelpText("after", CELLS_EXAMPLES)
    .action(async (microdata: string | undefined, flags: CellsFlags) =>
      (await import("../commands/cells.js")).runCells(microdata, flags),
    );
}

export function addMrp(root: Command): void {
  addMultilevelMrp(root);
  addProcess(root);
  addCells(root);
}
