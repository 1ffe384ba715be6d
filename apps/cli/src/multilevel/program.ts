// The commands for resampling and for classical multilevel models.
import { type Command, Option } from "commander";
import { addDataFlags, type DataFlags, repeated } from "../data-flags.js";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { addModelFlags, addOutputFlags, addReportFlags, number } from "../shared-flags.js";
import { addSweepFlags, numbers, type SweepFlags } from "./engine-flags.js";

export const CHOICES = {
  method: ["parametric", "cases", "jackknife", "permutation", "bias-correction"],
  units: ["groups", "rows", "both"],
  interval: ["percentile", "normal", "bias-corrected", "bootstrap-t"],
  shuffle: ["all", "within", "between"],
  engine: ["reml", "ml", "mcmc"],
  scale: ["variance", "log-precision"],
  update: ["walk", "inverse-wishart", "gibbs"],
} as const;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

const choice = (name: keyof typeof CHOICES, help: string): Option =>
  new Option(`--${name} <name>`, `${help} (default: ${CHOICES[name][0]})`).choices(CHOICES[name]);

export interface ResampleFlags extends ModelFlags {
  readonly method?: Choice<"method">;
  readonly replicates?: number;
  readonly by?: string;
  readonly units?: Choice<"units">;
  readonly balanced?: boolean;
  readonly interval?: Choice<"interval">;
  readonly level?: number;
  readonly innerReplicates?: number;
  readonly dropSingular?: boolean;
  readonly shuffle?: Choice<"shuffle">;
  readonly rounds?: number;
}

function addResample(root: Command): void {
  const command = root
    .command("resample")
    .description("Fit a model, then bootstrap, jackknife or permute it.")
    .argument("<data>", "a CSV file");
  addModelFlags(command, "reml", "gaussian")
    .option("--out <csv>", "write the table; --draws-out writes the replicates")
    .optionsGroup("Resampling:")
    .addOption(choice("method", "parametric and cases are bootstraps"))
    .option(
      "--replicates <count>",
      "(default: 1000; 999 permutations; 100 a round of bias correction)",
      number,
    )
    .option("--by <columns>", "the clusters, or '' for none (default: the outermost grouping)")
    .addOption(choice("units", "what the cases bootstrap draws"))
    .option("--balanced", "for cases: use every unit equally often")
    .addOption(choice("interval", "of a bootstrap"))
    .option("--level <probability>", "inside the intervals (default: 0.95)", number)
    .option("--inner-replicates <count>", "for bootstrap-t (default: 25)", number)
    .option("--drop-singular", "leave out replicates with a variance of zero")
    .addOption(
      choice("shuffle", "the outcome over all rows or within clusters, or predictors between them"),
    )
    .option("--rounds <count>", "of bias correction (default: 6)", number)
    .addHelpText(
      "after",
      "\nExample:\n  partialpool resample sleep.csv --formula 'Reaction ~ Days + (Days | Subject)' --method cases",
    )
    .action(async (data: string, flags: ResampleFlags) =>
      (await import("./resample.js")).runResample(data, flags),
    );
}

export interface VarianceFlags
  extends DataFlags,
    OutputFlags,
    SweepFlags,
    Pick<ModelFlags, "chains" | "draws" | "seed" | "drawsOut" | "save"> {
  readonly formula: string;
  readonly level1?: string;
  readonly omit?: readonly string[];
  readonly scale?: Choice<"scale">;
  readonly engine?: Choice<"engine">;
  readonly update?: Choice<"update">;
  readonly matrixPrior?: readonly number[];
  readonly categoryPrior?: readonly number[];
  readonly at?: string;
  readonly variancesOut?: string;
}

function addVariance(root: Command): void {
  const command = root
    .command("variance")
    .description("Fit a two-level model whose level-1 variance depends on covariates.")
    .argument("<data>", "a CSV file")
    .optionsGroup("Model:")
    .requiredOption("--formula <formula>", "as in 'y ~ x + (x | school)'")
    .option(
      "--level1 <columns>",
      "the covariates c of the variance c'Ωc, as in 'x + girl' (default: 1)",
    )
    .option("--omit <entry>", "hold an entry of Ω at zero, as in 'var(x)'; repeatable", repeated)
    .addOption(choice("scale", "what c'Ωc is"))
    .addOption(choice("engine", "RIGLS, IGLS or sampling"))
    .optionsGroup("For mcmc:")
    .addOption(choice("update", "how Ω moves"))
    .option("--chains <count>", "(default: 4)", number)
    .option("--draws <count>", "per chain (default: 1000)", number)
    .option("--seed <number>", "the same seed gives the same output (default: 1)", number)
    .option(
      "--matrix-prior <freedom,…>",
      "for inverse-wishart: its prior, with the scale row by row",
      numbers,
    )
    .option("--category-prior <freedom,variance>", "for gibbs: scaled inverse chi-square", numbers);
  addReportFlags(addDataFlags(addSweepFlags(command, number)))
    .option("--out <csv>", "write the parameters")
    .option("--draws-out <csv>", "write every draw")
    .option("--save <fit>", "save the fit, for predict")
    .option("--at <csv>", "also show the level-1 variance in these rows")
    .option("--variances-out <csv>", "write it, for those rows or else the fitted ones")
    .addHelpText(
      "after",
      "\nExample:\n  partialpool variance exam.csv --formula 'score ~ reading + (reading | school)' --level1 reading",
    )
    .action(async (data: string, flags: VarianceFlags) =>
      (await import("./variance.js")).runVariance(data, flags),
    );
}

export interface PeriodFlags extends DataFlags, Pick<OutputFlags, "out"> {
  readonly duration: string;
  readonly event: string;
  readonly interval?: number;
  readonly merge?: number;
  readonly cuts?: readonly number[];
  readonly changes?: string;
  readonly changesBy?: string;
  readonly changesTime?: string;
}

function addPeriods(root: Command): void {
  const command = root
    .command("periods")
    .description("Expand episodes into the periods of a hazard model, as CSV.")
    .argument("<episodes>", "a CSV file with one row for each episode")
    .requiredOption("--duration <column>", "how long it was observed")
    .requiredOption("--event <column>", "1 if it ended in the event, 0 if it was censored")
    .option("--interval <length>", "of one interval of discrete time (default: 1)", number)
    .option("--merge <count>", "intervals in a period (default: 1)", number)
    .option(
      "--cuts <times>",
      "continuous time, cut here for a piecewise-exponential model",
      numbers,
    )
    .option("--changes <csv>", "covariates that vary: one row for each change")
    .option("--changes-by <columns>", "what names an episode in both files")
    .option("--changes-time <column>", "the time since the episode began")
    .option("--out <csv>", "write the periods here, and not to standard output");
  addDataFlags(command)
    .addHelpText(
      "after",
      "\nExample:\n  partialpool periods episodes.csv --duration days --event event --merge 30 --out months.csv",
    )
    .action(async (data: string, flags: PeriodFlags) =>
      (await import("./periods.js")).runPeriods(data, flags),
    );
}

export interface RiskFlags extends DataFlags, OutputFlags {
  readonly cumulative?: boolean | string;
  readonly exposure?: string;
  readonly effect?: readonly string[];
}

function addRisks(root: Command): void {
  const command = root
    .command("risks")
    .description(
      "Intraclass correlations of a saved fit, and its conditional and marginal probabilities.",
    )
    .argument("<fit>", "a file written by --save")
    .argument("[newdata]", "a CSV file of the rows to give probabilities for")
    .option(
      "--cumulative [columns]",
      "the rows are successive periods; the columns tell people apart",
    )
    .option("--exposure <column>", "the intervals in each period of a binomial hazard")
    .option(
      "--effect <grouping=z>",
      "its effect for the conditional risk, in standard deviations; repeatable",
      repeated,
    );
  addOutputFlags(addDataFlags(command))
    .option("--out <csv>", "write the probabilities, or without rows the correlations")
    .addHelpText(
      "after",
      "\nExample:\n  partialpool risks deaths.fit first-year.csv --cumulative --effect family=0.67",
    )
    .action(async (fit: string, data: string | undefined, flags: RiskFlags) =>
      (await import("./risks.js")).runRisks(fit, data, flags),
    );
}

export interface ChainFlags extends OutputFlags {
  readonly seconds?: number;
}

function addChains(root: Command): void {
  const command = root
    .command("chains")
    .description("Effective sample sizes, Geweke's z and Raftery-Lewis run lengths of saved draws.")
    .argument("<draws>", "a file written by --draws-out")
    .option("--seconds <number>", "how long they took, for the effective draws per second", number);
  addOutputFlags(command)
    .option("--out <csv>", "write the table")
    .action(async (draws: string, flags: ChainFlags) =>
      (await import("./chains.js")).runChains(draws, flags),
    );
}

export interface MlaFlags extends OutputFlags, Pick<ModelFlags, "seed"> {
  readonly check?: boolean;
}

function addMla(root: Command): void {
  const command = root
    .command("mla")
    .description("Run an input file of MLA 4.1, and write its report.")
    .argument("<input>", "the file; paths in it start from its folder")
    .argument("[output]", "a file for the report (default: standard output)")
    .option("--check", "only read the input, and say whether it is valid")
    .option("--seed <number>", "overrides the input's", number);
  addReportFlags(command)
    .option("--out <csv>", "write the parameters")
    .action(async (input: string, output: string | undefined, flags: MlaFlags) =>
      (await import("./mla.js")).runMla(input, output, flags),
    );
}

export function addMultilevel(root: Command): void {
  for (const add of [addResample, addVariance, addPeriods, addRisks, addChains, addMla]) add(root);
}
