// The 14-term model of all 59,810 CCES respondents by vb, from a cold start and to 50 states' estimates,
// against glmer's fitting call alone on the seven-term model.
import { mrp } from "@partialpool/mrp";
import { vb } from "@partialpool/regression";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";
import { cpuTimed, DEEP_TERMS, dataFile, dataTable, SEVEN_TERMS_FOR_R } from "../survey-data.js";

export async function run(options: SuiteOptions): Promise<Comparison[]> {
  const { result, seconds } = await cpuTimed(() => {
    const [survey, population, areas] = ["", "-poststrat", "-states"].map((name) =>
      dataTable(options, `cces18${name}`),
    );
    const formula = `abortion ~ ${DEEP_TERMS}`;
    return mrp({ survey, population, areas, formula, engine: vb(), by: ["state"] });
  });
  console.error(`vb: ${JSON.stringify(result.fit.optimiser)}`);
  const files = ["cces18", "cces18-states"].map((name) => dataFile(options, name));
  const glmer = runR<Record<string, number>>("deep-mrp.R", "glmer", ...files, SEVEN_TERMS_FOR_R);
  return Object.entries(glmer).map(([settings, theirs]) => ({
    task: "MRP of 14 terms by vb",
    unit: "CPU s",
    ours: seconds,
    peer: `lme4::glmer, 7 terms, ${settings}`,
    theirs,
    better: "lower",
  }));
}
