import { basename, dirname, isAbsolute, join } from "node:path";
import { mla } from "@partialpool/multilevel";
import { InputError, writeCsv } from "@partialpool/tables";
import { checkOutputs, readBytes } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import { writeReport } from "../report.js";
import type { MlaFlags } from "./program.js";

const NORMAL_95 = 1.959964;

export async function runMla(
  input: string,
  output: string | undefined,
  flags: MlaFlags,
): Promise<void> {
  const job = mla(readBytes(input), { name: input });
  if (flags.check) {
    if (flags.report)
      throw new InputError("--check fits no model, and so has no report. Leave out --report.");
    const json = { valid: true, dataFile: job.dataFile, warnings: [] };
    print(flags, json, () => [`${input} is valid. Its data are in ${job.dataFile}.`], []);
    return;
  }
  // Inputs written for DOS have backslashes in their paths.
  const located = (file: string): string =>
    isAbsolute(file) ? file : join(dirname(input), ...file.split("\\"));
  checkOutputs(
    [output, flags.out, flags.report, ...job.outputFiles.map(located)],
    [input, located(job.dataFile)],
  );
  const { summary, report, files } = job.run(readBytes(located(job.dataFile)), {
    seed: flags.seed,
  });
  for (const { path, text } of files) writeOutput(located(path), [text]);
  if (output) writeOutput(output, [report]);
  if (flags.out) writeOutput(flags.out, [writeCsv(summary.parameters)]);
  await writeReport(flags, () => ({
    title: `Multilevel analysis of ${basename(input)}`,
    warnings: summary.warnings,
    paragraphs: [report.trimEnd()],
    parameters: summary.parameters.map(({ name, estimate, sd }) => ({
      name,
      estimate,
      lower: estimate - NORMAL_95 * sd,
      upper: estimate + NORMAL_95 * sd,
    })),
  }));
  print(flags, summary, () => [output ? `The report is in ${output}.` : report.trimEnd()], []);
}
