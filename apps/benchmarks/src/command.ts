// Measures one whole run of the command, from start-up on.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { FitSummary } from "@partialpool/regression";

export interface Run {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly essPerCpuSecond: number;
  readonly ess: number;
  readonly rhat: number;
  readonly megabytes: number;
}

export function runCommand(args: readonly string[]): Run {
  const command = createRequire(import.meta.url).resolve("@partialpool/cli/bin/partialpool.js");
  const probe = new URL("./report-usage.js", import.meta.url).href;
  const start = performance.now();
  const { output, status } = spawnSync(
    process.execPath,
    ["--import", probe, command, ...args, "--json", "--quiet"],
    { encoding: "utf8", maxBuffer: 2 ** 28, stdio: ["ignore", "pipe", "inherit", "pipe"] },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`partialpool exited with ${status}.`);
  const { parameters, groupEffects }: FitSummary = JSON.parse(String(output[1]));
  const usage: NodeJS.ResourceUsage = JSON.parse(String(output[3]));
  const all = [...parameters, ...groupEffects];
  const ess = Math.min(...all.map(({ essBulk }) => Number(essBulk)));
  const rhat = Math.max(...all.map((parameter) => Number(parameter.rhat)));
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return {
    seconds,
    cpuSeconds,
    ess,
    rhat,
    essPerCpuSecond: ess / cpuSeconds,
    megabytes: usage.maxRSS / 1024,
  };
}
