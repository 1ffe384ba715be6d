// The 14-term model of all 59,810 CCES respondents, with the same priors on both sides.
import { binomial } from "@partialpool/distributions";
import { fit, mcmc } from "@partialpool/regression";
import { join } from "@partialpool/tables";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";
import { cpuTimed, DEEP_TERMS, DEEP_TERMS_FOR_R, dataFile, dataTable } from "../survey-data.js";

const PRIORS = ["Intercept ~ normal(0, 2.5)", "b ~ normal(0, 2.5)", "sd ~ exponential(1)"];
const SEEDS = [1, 2, 3];

export async function run(options: SuiteOptions): Promise<Comparison[]> {
  const names = ["cces18", "cces18-states"];
  const [survey, areas] = names.map((name) => dataTable(options, name));
  const model = { data: join(survey, areas), formula: `abortion ~ ${DEEP_TERMS}`, priors: PRIORS };
  const rates: number[] = [];
  for (const seed of SEEDS) {
    const { result, seconds } = await cpuTimed(() =>
      fit({ ...model, family: binomial(), engine: mcmc({ seed, threads: 1 }) }),
    );
    const all = [...result.parameters, ...result.groupEffects];
    const ess = Math.min(...all.map(({ essBulk }) => Number(essBulk)));
    const rhat = Math.max(...all.map((parameter) => Number(parameter.rhat)));
    console.error(`seed ${seed}: ${seconds} CPU s, least bulk ESS ${ess}, largest R-hat ${rhat}`);
    rates.push(ess / seconds);
  }
  const files = names.map((name) => dataFile(options, name));
  const peer = runR<Record<string, number>>("deep-mrp.R", "rstanarm", ...files, DEEP_TERMS_FOR_R);
  console.error(`rstanarm: ${peer.seconds} CPU s, least bulk ESS ${peer.ess}`);
  return [
    {
      task: "14 terms by mcmc: worst bulk ESS",
      unit: "per CPU s",
      ours: rates.sort((a, b) => a - b)[SEEDS.length >> 1],
      peer: "rstanarm",
      theirs: peer.ess / peer.seconds,
      better: "higher",
    },
  ];
}
