import type { Command } from "commander";
import type { OutputFlags } from "../flags.js";
import { addOutputFlags, number } from "../shared-flags.js";

export interface PriorFlags extends OutputFlags {
  readonly at?: string;
  readonly terms?: number;
  readonly size?: number;
  readonly draws?: number;
  readonly seed: number;
}

const PRIOR_EXAMPLES = `
Examples:
  partialpool prior 'spike_slab(c = 0.2)' --at 0.01,0.1,1
  partialpool prior 'r2d2m2(0.1, 1, 0.25)' --terms 201 --size 200 --out draws.csv`;

export function addPrior(root: Command): void {
  const prior = root
    .command("prior")
    .description("Show what a shrinkage prior implies for one coefficient.")
    .argument("<prior>", "spike_slab(…), for a covariate that reaches ±1, or r2d2m2(…)")
    .option("--at <values>", "coefficients at which to give the marginal density, as in '0.1,1'")
    .option("--terms <count>", "for r2d2m2: how many share the variance", number)
    .option(
      "--size <rows>",
      "for r2d2m2: the rows behind a coefficient, for its shrinkage factor",
      number,
    )
    .option("--draws <count>", "for --out (default: 4000)", number)
    .option("--seed <number>", "for --out", number, 1);
  addOutputFlags(prior)
    .option("--out <csv>", "write draws from the prior")
    .addHelpText("after", PRIOR_EXAMPLES)
    .action(async (text: string, flags: PriorFlags) =>
      (await import("../commands/prior.js")).runPrior(text, flags),
    );
}
