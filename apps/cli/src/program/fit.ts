import type { Command } from "commander";
import type { ModelFlags } from "../flags.js";
import { addModelFlags, number } from "../shared-flags.js";
import { type AssessmentFlags, addAssessmentFlags } from "./assess.js";

export interface FitFlags extends ModelFlags, AssessmentFlags {
  readonly anchor?: number;
  readonly groupEffects?: boolean;
  readonly groupEffectsOut?: string;
  readonly residuals?: boolean;
  readonly residualsOut?: string;
}

export const FIT_EXAMPLES = `
Examples:
  partialpool fit sleep.csv --formula 'Reaction ~ Days + (Days | Subject)'
  partialpool fit herds.csv --formula 'cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)' \\
    --family binomial --engine mcmc --prior 'sd ~ normal(0, 1)' --draws-out draws.csv`;

export function addFit(root: Command): void {
  const fit = root
    .command("fit")
    .description("Fit a regression model.")
    .argument("<data>", "a CSV file");
  addModelFlags(fit, "reml", "gaussian")
    .option("--out <csv>", "write the parameters")
    .option("--group-effects", "also show each group's effects")
    .option("--group-effects-out <csv>", "write them")
    .option("--residuals", "also show the randomised quantile residuals")
    .option("--residuals-out <csv>", "write them, one for each input row");
  fit
    .optionsGroup("Model:")
    .option(
      "--anchor <value>",
      "for an orthogonal- family (default: the first parameter's estimate without covariates)",
      number,
    );
  addAssessmentFlags(fit)
    .addHelpText("after", FIT_EXAMPLES)
    .action(async (data: string, flags: FitFlags) =>
      (await import("../commands/fit.js")).runFit(data, flags),
    );
}
