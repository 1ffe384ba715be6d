import type { Command } from "commander";
import { addDataFlags, type DataFlags, repeated } from "../data-flags.js";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { addNeighbourFlags, addOutputFlags, number } from "../shared-flags.js";

export const CRITERIA = ["loo", "waic", "dic", "k-fold", "r2"] as const;

export interface FoldFlags {
  readonly folds?: number;
  readonly foldsBy?: string;
  readonly seed?: number;
}

/** What `fit` and `assess` can report beyond the summary. */
export interface AssessmentFlags extends FoldFlags, DataFlags {
  readonly criterion?: readonly string[];
  readonly test?: string;
  readonly predictiveChecks?: boolean;
  readonly checksBy?: string;
  readonly split?: readonly string[];
  readonly shrinkage?: boolean;
  readonly mixing?: boolean;
  readonly sbc?: number;
}

export interface AssessFlags
  extends AssessmentFlags,
    OutputFlags,
    Pick<ModelFlags, "neighbours" | "neighboursProperty"> {
  readonly data?: string;
}

export function addFoldFlags(command: Command): Command {
  return command
    .option("--folds <count>", "for k-fold (default: 10)", number)
    .option("--folds-by <columns>", "for k-fold: leave these groups out whole");
}

export function addAssessmentFlags(command: Command): Command {
  command
    .optionsGroup("Assessment:")
    .option("--criterion <names>", `any of ${CRITERIA.join(", ")}; repeatable`, repeated);
  return addFoldFlags(command)
    .option("--test <csv>", "score the predictions of these rows")
    .option("--predictive-checks", "compare the outcomes with ones simulated from the fit")
    .option("--checks-by <columns>", "the same, within each of these groups")
    .option(
      "--split <effect>",
      "split a group effect, as in 'district' or '(x|g)', into its terms; repeatable",
      repeated,
    )
    .option("--shrinkage", "inclusion probabilities, or variance shares and shrinkage factors")
    .option("--mixing", "the largest autocorrelations of each term")
    .option("--sbc <replicates>", "simulation-based calibration of mcmc on this model", number);
}

export function addAssess(root: Command): void {
  const assess = root
    .command("assess")
    .description("Score, check and take apart a saved fit.")
    .argument("<fit>", "a file written by --save")
    .option("--data <csv>", "the fitted table, for a fit saved without it")
    .option("--seed <number>", "for folds and simulations (default: 1)", number);
  addOutputFlags(addDataFlags(addAssessmentFlags(addNeighbourFlags(assess))))
    .addHelpText(
      "after",
      "\nExample:\n  partialpool assess sleep.fit --data sleep.csv --criterion loo,dic --predictive-checks",
    )
    .action(async (fit: string, flags: AssessFlags) =>
      (await import("../commands/assess.js")).runAssess(fit, flags),
    );
}
