import { type Command, Option } from "commander";
import { addDataFlags, type DataFlags, repeated } from "../data-flags.js";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { numbers } from "../multilevel/engine-flags.js";
import { addNeighbourFlags, addReportFlags, number } from "../shared-flags.js";

export const IMPORTANCE_CHOICES = {
  importance: ["hierarchical-partitioning", "relative-weights"],
  others: ["intercept", "full"],
  measure: ["estrella", "cox-snell"],
} as const;

type Choice<Name extends keyof typeof IMPORTANCE_CHOICES> =
  (typeof IMPORTANCE_CHOICES)[Name][number];
type Values = Readonly<Record<string, string | number>>;

export interface InterpretFlags
  extends DataFlags,
    OutputFlags,
    Pick<ModelFlags, "neighbours" | "neighboursProperty"> {
  readonly data?: string;
  /** Text on the command line, and mappings in a model file. */
  readonly scenario?: readonly (string | { readonly label?: string; readonly values: Values })[];
  readonly at?: readonly (string | Values)[];
  readonly vary?: string;
  readonly values?: string | readonly (string | number)[];
  readonly response?: string;
  readonly trials?: number;
  readonly censoredBelow?: number;
  readonly censoredAbove?: number;
  readonly quantity?: readonly string[];
  readonly differences?: boolean;
  readonly influence?: string;
  readonly points?: number;
  readonly level?: number;
  readonly draws?: number;
  readonly importance?: Choice<"importance">;
  readonly parameter?: readonly string[];
  readonly others?: Choice<"others">;
  readonly measure?: Choice<"measure">;
  readonly limits?: readonly number[];
  readonly cdf?: boolean;
  readonly rug?: boolean;
  readonly plot?: string;
}

const INTERPRET_EXAMPLES = `
Examples:
  partialpool interpret wage.fit --vary education --quantity mean --quantity gini --plot wage.svg
  partialpool interpret wage.fit --scenario 'young: age=25' --scenario 'old: age=60' --differences
  partialpool interpret wage.fit --data wage.csv --influence age --quantity 'cv = sd / mean'
  partialpool interpret wage.fit --data wage.csv --importance relative-weights --report wage.html`;

const choice = (name: keyof typeof IMPORTANCE_CHOICES, help: string): Option =>
  new Option(`--${name} <name>`, help).choices(IMPORTANCE_CHOICES[name]);

export function addInterpret(root: Command): void {
  const command = root
    .command("interpret")
    .description("Show what a saved fit predicts in scenarios, and which covariates matter.")
    .argument("<fit>", "a file written by --save")
    .option("--data <file>", "the fitted table, if the fit was saved without its rows")
    .optionsGroup("Scenarios (other covariates are typical):")
    .option(
      "--scenario <values>",
      `as in 'age=30, race="Asian"' or 'young: age=30'; repeatable`,
      repeated,
    )
    .option("--at <values>", "values that all scenarios share; repeatable", repeated)
    .option("--vary <column>", "one scenario for each level, or for five quantiles")
    .option("--values <list>", "for --vary, as in '25,40,60'")
    .optionsGroup("Predictions:")
    .option(
      "--quantity <formula>",
      "mean, variance, sd, median, gini, a parameter, quantile(p), survival(x), or arithmetic on them; repeatable (default: mean and variance)",
      repeated,
    )
    .option("--differences", "each later scenario less the first, draw by draw")
    .option("--influence <column>", "the quantities along this covariate")
    .option("--points <count>", "along it (default: 100)", number)
    .option("--response <name>", "for a joint fit (default: the first)")
    .option("--trials <count>", "for a binomial outcome (default: 1)", number)
    .option("--censored-below <bound>", "lower outcomes are recorded as this", number)
    .option("--censored-above <bound>", "higher outcomes are recorded as this", number)
    .option("--level <probability>", "inside the intervals (default: 0.95)", number)
    .option(
      "--draws <count>",
      "the most to use; 0 gives no intervals (default: all; 1000 for --influence)",
      number,
    )
    .optionsGroup("Importance:")
    .addOption(choice("importance", "share the pseudo-R² among the terms"))
    .option("--parameter <name>", "whose terms; repeatable (default: all that have any)", repeated)
    .addOption(choice("others", "what the other parameters hold meanwhile (default: intercept)"))
    .addOption(choice("measure", "the pseudo-R² (default: estrella)"));
  addReportFlags(addDataFlags(addNeighbourFlags(command)))
    .option("--out <csv>", "write the importance, else the influence, else the quantities")
    .option("--plot <svg>", "draw the importance, else the influence, else the distributions")
    .option("--limits <low,high>", "the ends of the distributions' axis", numbers)
    .option("--cdf", "draw distributions as cumulative probabilities")
    .option("--rug", "mark the observed outcomes under them")
    .addHelpText("after", INTERPRET_EXAMPLES)
    .action(async (fit: string, flags: InterpretFlags) =>
      (await import("../interpret/run.js")).runInterpret(fit, flags),
    );
}
