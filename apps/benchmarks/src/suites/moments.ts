// The design of Greengard et al. (2022, section 6) on 5,000 CCES respondents, from a cold start.
import { fit, moments } from "@partialpool/regression";
import { join } from "@partialpool/tables";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";
import { cpuTimed, dataFile, dataTable } from "../survey-data.js";

const FACTORS = ["eth", "age", "male", "educ"];

export async function run(options: SuiteOptions): Promise<Comparison[]> {
  const names = ["cces18-5k", "cces18-states"];
  const [survey, areas] = names.map((name) => dataTable(options, name));
  const { result, seconds } = await cpuTimed(() =>
    fit({
      data: join(survey, areas),
      formula: `abortion ~ 0 + I(1) + repvote + (1 | state + ${FACTORS.join(" + ")})`,
      fixed: Object.fromEntries(FACTORS.map((name) => [`sd(Intercept|${name})`, 1])),
      priors: ["b ~ normal(0, 1)", "sd ~ normal(0, 1)", "sigma ~ normal(0, 1)"],
      engine: moments(),
    }),
  );
  const files = names.map((name) => dataFile(options, name));
  const peer = runR<Record<string, number>>("deep-mrp.R", "linear", ...files);
  console.error(
    `moments: ${JSON.stringify(result.moments)}; rstanarm's least bulk ESS ${peer.ess}`,
  );
  return [
    {
      task: "69 coefficients by moments",
      unit: "CPU s",
      ours: seconds,
      peer: "rstanarm",
      theirs: peer.seconds,
      better: "lower",
    },
  ];
}
