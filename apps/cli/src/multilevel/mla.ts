import { dirname, isAbsolute, join } from "node:path";
import { mla } from "@partialpool/multilevel";
import { writeCsv } from "@partialpool/tables";
import { checkOutputs, readBytes } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { MlaFlags } from "./program.js";

export function runMla(input: string, output: string | undefined, flags: MlaFlags): void {
  const job = mla(readBytes(input), { name: input });
  if (flags.check) {
    const json = { valid: true, dataFile: job.dataFile, warnings: [] };
    print(flags, json, () => [`${input} is valid. Its data are in ${job.dataFile}.`], []);
    return;
  }
  // Inputs written for DOS have backslashes in their paths.
  const located = (file: string): string =>
    isAbsolute(file) ? file : join(dirname(input), ...file.split("\\"));
  checkOutputs(
    [output, flags.out, ...job.outputFiles.map(located)],
    [input, located(job.dataFile)],
  );
  const { summary, report, files } = job.run(readBytes(located(job.dataFile)), {
    seed: flags.seed,
  });
  for (const { path, text } of files) writeOutput(located(path), [text]);
  if (output) writeOutput(output, [report]);
  if (flags.out) writeOutput(flags.out, [writeCsv(summary.parameters)]);
  print(flags, summary, () => [output ? `The report is in ${output}.` : report.trimEnd()], []);
}
