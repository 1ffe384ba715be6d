import { type Command, Option } from "commander";
import { repeated } from "../data-flags.js";
import type { OutputFlags } from "../flags.js";
import { addOutputFlags, number } from "../shared-flags.js";

export interface CurvesFlags extends OutputFlags {
  readonly term?: readonly string[];
  readonly derivative?: readonly number[];
  readonly points: number;
  readonly level: number;
  readonly law: "normal" | "t";
}

export function addCurves(root: Command): void {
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
      (await import("../commands/curves.js")).runCurves(fit, flags),
    );
}
