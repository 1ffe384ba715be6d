// The seven-term model of the 2018 CCES. Our side is the whole command, from start-up and reading
// the files to poststratifying 12,000 cells; the peers are timed on their fitting call alone.
import { join } from "node:path";
import { type Run, runCommand } from "../command.js";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";

export const TERMS =
  "male + repvote + region + (1|state) + (1|eth) + (1|age) + (1|educ) + (1|male:eth) + (1|educ:age) + (1|educ:eth)";
const PRIORS = ["Intercept ~ normal(0, 2.5)", "b ~ normal(0, 2.5)", "sd ~ exponential(1)"];
const SEEDS = [1, 2, 3, 4, 5];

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
        // As the peer, whose chain runs on one thread.
        ...["--threads", "1"],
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
    console.error(`rstanarm: ${rstanarm.seconds} CPU s, least bulk ESS ${rstanarm.ess}`);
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
