// The R2D2M2 prior on 4,088 genes and 71 rows. No peer in Debian has this prior.
import { join } from "node:path";
import { runCommand } from "../command.js";
import type { Comparison, SuiteOptions } from "../suite.js";

export function run({ shared }: SuiteOptions): Comparison[] {
  if (!shared) throw new Error("The wide suite needs --shared, the folder that holds data/.");
  const model = [
    "--formula",
    "y ~ . - time + (1 | batch)",
    "--prior",
    "R2 ~ r2d2m2(0.1, 1, 0.25)",
    "--engine",
    "mcmc",
  ];
  const { cpuSeconds, megabytes, ess, rhat } = runCommand([
    "fit",
    join(shared, "data", "riboflavin.csv"),
    ...model,
  ]);
  console.error(
    `Riboflavin: ${cpuSeconds.toFixed(0)} CPU s, ${megabytes.toFixed(0)} MB, worst bulk ESS ${ess.toFixed(0)}, worst R-hat ${rhat.toFixed(3)}`,
  );
  return [];
}
