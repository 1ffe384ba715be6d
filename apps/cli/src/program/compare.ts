import type { Command } from "commander";
import type { CsvFlags, ModelFlags, OutputFlags } from "../flags.js";
import { addCsvFlags, addNeighbourFlags, addOutputFlags } from "../shared-flags.js";

export interface CompareFlags
  extends CsvFlags,
    OutputFlags,
    Pick<ModelFlags, "neighbours" | "neighboursProperty"> {
  readonly data?: string;
  readonly ml?: boolean;
}

export function addCompare(root: Command): void {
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
      (await import("../commands/compare.js")).runCompare(fits, flags),
    );
}
