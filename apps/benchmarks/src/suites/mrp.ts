// The seven-term model of the 2018 CCES. Our side is the whole command, from start-up and reading
// the files to poststratifying 12,000 cells; the peers are timed on their fitting call alone.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { FitSummary } from "@partialpool/regression";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";

const TERMS =
  "male + repvote + region + (1|state) + (1|eth) + (1|age) + (1|educ) + (1|male:eth) + (1|educ:age) + (1|educ:eth)";
const PRIORS = ["Intercept ~ normal(0, 2.5)", "b ~ normal(0, 2.5)", "sd ~ exponential(1)"];
const SEEDS = [1, 2, 3, 4, 5];

interface Run {
  readonly seconds: number;
  readonly essPerCpuSecond: number;
  readonly ess: number;
  readonly rhat: number;
  readonly megabytes: number;
}

function runCommand(args: readonly string[]): Run {
  const command = createRequire(import.meta.url).resolve("@partialpool/cli/bin/partialpool.js");
  const probe = new URL("../report-usage.js", import.meta.url).href;
  const start = performance.now();
  const { output, status } = spawnSync(
    process.execPath,
    ["--import", probe, command, ...args, "--json", "--quiet"],
    { encoding: "utf8", stdio: ["ignore", "pipe", "inherit", "pipe"] },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`partialpool exited with ${status}.`);
  const { parameters, groupEffects }: FitSummary = JSON.parse(String(output[1]));
  const usage: NodeJS.ResourceUsage = JSON.parse(String(output[3]));
  const all = [...parameters, ...groupEffects];
  const ess = Math.min(...all.map(({ essBulk }) => Number(essBulk)));
  const rhat = Math.max(...all.map((parameter) => Number(parameter.rhat)));
  return {
    seconds,
    ess,
    rhat,
    essPerCpuSecond: (1e6 * ess) / (usage.userCPUTime + usage.systemCPUTime),
    megabytes: usage.maxRSS / 1024,
  };
}

export function run({ shared }: SuiteOptions): Comparison[] {
  if (!shared) throw new Error("The mrp suite needs --shared, the folder that holds data/.");
  const file = (name: string): string => join(shared, "data", `${name}.csv`);
  return ["cces18-5k", "cces18"].flatMap((survey): Comparison[] => {
    const job = [
      "mrp",
      file(survey),
      "--population",
      file("cces18-poststrat"),
      "--areas",
      file("cces18-states"),
      "--by",
      "state",
      "--formula",
      `abortion ~ ${TERMS}`,
    ];
    const atDefaults = SEEDS.map((seed) => runCommand([...job, "--seed", String(seed)]));
    const matched = SEEDS.map((seed) =>
      runCommand([
        ...job,
        "--seed",
        String(seed),
        ...PRIORS.flatMap((prior) => ["--prior", prior]),
      ]),
    );
    const sorted = (runs: readonly Run[], key: keyof Run): number[] =>
      runs.map((one) => one[key]).sort((a, b) => a - b);
    const middle = SEEDS.length >> 1;
    console.error(
      `${survey}, worst of ${SEEDS.length} seeds at defaults: R-hat ${sorted(atDefaults, "rhat").at(-1)}, bulk ESS ${sorted(atDefaults, "ess")[0]}, ${sorted(atDefaults, "megabytes").at(-1)} MB`,
    );

    const inputs = [file(survey), file("cces18-states"), TERMS];
    const glmer = runR<Record<"plain" | "tuned", number>>("mrp.R", "glmer", ...inputs);
    const rstanarm = runR<Record<"seconds" | "ess", number>>("mrp.R", "rstanarm", ...inputs);
    return [
      ...(["plain", "tuned"] as const).map(
        (settings): Comparison => ({
          task: `MRP, ${survey}: time`,
          unit: "s",
          ours: sorted(atDefaults, "seconds")[middle],
          peer: `lme4::glmer, ${settings}`,
          theirs: glmer[settings],
          better: "lower",
        }),
      ),
      {
        task: `MRP, ${survey}: worst bulk ESS`,
        unit: "per CPU s",
        ours: sorted(matched, "essPerCpuSecond")[middle],
        peer: "rstanarm",
        theirs: rstanarm.ess / rstanarm.seconds,
        better: "higher",
      },
    ];
  });
}
