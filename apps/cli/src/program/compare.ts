import { type Command, Option } from "commander";
import { addDataFlags, type DataFlags } from "../data-flags.js";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { addNeighbourFlags, addOutputFlags, number } from "../shared-flags.js";
import { addFoldFlags, type FoldFlags } from "./assess.js";

export interface CompareFlags
  extends DataFlags,
    FoldFlags,
    OutputFlags,
    Pick<ModelFlags, "neighbours" | "neighboursProperty"> {
  readonly data?: string;
  readonly ml?: boolean;
  readonly criterion?: string;
}

export function addCompare(root: Command): void {
  const compare = root
    .command("compare")
    .description("Compare saved fits by likelihood, or by how well they predict.")
    .argument("<fits...>", "two or more files written by --save")
    .optionsGroup("Refitting:")
    .option("--data <csv>", "the fitted table, for fits saved without it")
    .option("--ml", "refit by ml even where the REML criteria could be compared")
    .optionsGroup("Prediction:")
    .addOption(
      new Option(
        "--criterion <name>",
        "rank by expected log predictive density (default for mcmc fits: loo)",
      ).choices(["loo", "waic", "k-fold"]),
    )
    .option("--seed <number>", "for the folds (default: 1)", number);
  addFoldFlags(compare);
  addOutputFlags(addDataFlags(addNeighbourFlags(compare)))
    .option("--out <csv>", "write the table")
    .addHelpText("after", "\nExample:\n  partialpool compare small.fit large.fit --data sleep.csv")
    .action(async (fits: string[], flags: CompareFlags) =>
      (await import("../commands/compare.js")).runCompare(fits, flags),
    );
}
