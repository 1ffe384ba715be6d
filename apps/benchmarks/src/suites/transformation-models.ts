// Ordinal fits beside ordinal::clm, and the samplers of the count and functional models beside our aims.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { binomial, poisson } from "@partialpool/distributions";
import { fitFunctional } from "@partialpool/functional-models";
import { mcmc, type ParameterSummary } from "@partialpool/regression";
import { readCsv, type Table } from "@partialpool/tables";
import { fitTransformation } from "@partialpool/transformation-models";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";

const read = (path: string): Table => readCsv(readFileSync(path));

async function timed<Result>(
  task: () => Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  const start = process.cpuUsage();
  const result = await task();
  return { result, seconds: process.cpuUsage(start).user / 1e6 };
}

async function ordinal(path: string, formula: string, repeats: number): Promise<Comparison> {
  const data = read(path);
  const peer = runR<{ milliseconds: number; logLik: number }>(
    "transformation-models.R",
    path,
    formula,
    `${repeats}`,
  );
  const task = async (): Promise<void> => {
    for (let k = 0; k < repeats; k++) {
      const { logLik } = await fitTransformation({ data, formula });
      if (!(Math.abs(Number(logLik) - peer.logLik) < 1e-5))
        throw new Error(`The log-likelihoods differ: ${logLik} against ${peer.logLik}.`);
    }
  };
  const seconds: number[] = [];
  for (let round = 0; round < 5; round++) seconds.push((await timed(task)).seconds);
  const ours = (1000 * seconds.sort((a, b) => a - b)[2]) / repeats;
  return {
    task: `${formula}, ${data.rows} rows`,
    unit: "CPU ms",
    ours,
    peer: "ordinal::clm",
    theirs: peer.milliseconds,
    better: "lower",
  };
}

/** The whole fit, warm-up and diagnostics included, with the least effective sample size that it reached. */
async function sampled(
  name: string,
  aim: number,
  task: () => Promise<readonly ParameterSummary[]>,
): Promise<Comparison> {
  const { result, seconds } = await timed(task);
  const ess = Math.min(...result.map(({ essBulk }) => Number(essBulk)));
  return {
    task: `${name}, least ESS ${Math.round(ess)}`,
    unit: "CPU s",
    ours: seconds,
    peer: "our aim, for ESS 400",
    theirs: aim,
    better: "lower",
  };
}

export async function run({ shared }: SuiteOptions): Promise<Comparison[]> {
  if (!shared) throw new Error("This suite needs --shared, the folder that holds data/.");
  const [forest, patents, liver] = ["forest-health", "patent-citations", "pbc-functional"].map(
    (name) => join(shared, "data", `${name}.csv`),
  );
  const count = {
    data: read(patents),
    formula: "ncit ~ ncountry + year + nclaims",
    outcome: "count",
    chains: 2,
    draws: 300,
  } as const;
  const markers = {
    data: read(liver),
    time: "year",
    outcomeColumn: "outcome",
    outcomes: {
      hepatomegaly: { family: binomial(), formula: "y ~ year + drug + sex" },
      platelets: { family: poisson(), formula: "y ~ year" },
      serBilir: { formula: "y ~ year + age" },
    },
    processes: [{ group: "id", columns: ["fpc1", "fpc2", "fpc3", "fpc4"] }],
    engine: mcmc({ chains: 2, draws: 500 }),
  };
  return [
    await sampled("Patent counts", 5, async () => (await fitTransformation(count)).parameters),
    await ordinal(forest, "factor(defol3) ~ age + canopyd", 20),
    await ordinal(patents, "factor(ncit) ~ opp + biopharm + patus + ncountry + nclaims", 2),
    await sampled("PBC markers, location coefficients", 30, async () =>
      (await fitFunctional(markers)).parameters.filter(({ name }) => name.includes(".mu_")),
    ),
  ];
}
