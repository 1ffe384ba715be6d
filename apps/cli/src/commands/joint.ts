import { writeCsv } from "@partialpool/tables";
import { checkOutputs } from "../files.js";
import { describe } from "../joint/describe.js";
import {
  discriminate,
  rank,
  sinhArcsinh,
  thresholds,
  twoStages,
  twoSteps,
} from "../joint/from-data.js";
import { average, band, draws, effect, outliers, profiles, residuals } from "../joint/from-fit.js";
import { intervalRows, type Report, tableOf } from "../joint/report.js";
import { type JointFlags, pathKeys, TASKS, type TaskName } from "../joint/tasks.js";
import { fitParagraphs, print } from "../output.js";
import { saveFit, writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import { writeReport } from "../report.js";

const RUNNERS: Readonly<Record<TaskName, (flags: JointFlags) => Report | Promise<Report>>> = {
  rank,
  "two-step": twoSteps,
  "two-stage": twoStages,
  thresholds,
  "sinh-arcsinh": sinhArcsinh,
  discriminant: discriminate,
  average,
  effect,
  profiles,
  band,
  draws,
  outliers,
  residuals,
  describe,
};

export async function runJoint(name: TaskName, flags: JointFlags): Promise<void> {
  const { out, save, saveRows } = flags;
  const inputs = pathKeys(TASKS[name], "input");
  checkOutputs(
    [out, flags.report, save],
    Object.entries(flags).flatMap(([key, path]) => (inputs.includes(key) ? path : [])),
  );
  const { tables, warnings = [], fit, saved } = await RUNNERS[name](flags);
  const filled = Object.entries(tables).filter(([, rows]) => rows.length > 0);
  if (save && fit) saveFit(save, fit, { rows: saveRows });
  if (save && saved) writeOutput(save, [saved()]);
  if (out) writeOutput(out, [writeCsv(filled[0][1])]);
  const paragraphs = (): Paragraph[] => [
    ...filled.map(([key, rows], k) =>
      out && k === 0 ? `Wrote ${rows.length} rows to ${out}` : tableOf(key, rows),
    ),
    ...(fit ? fitParagraphs(fit) : []),
  ];
  await writeReport(flags, () => ({
    title: fit ? undefined : `Joint model: ${name}`,
    fit,
    warnings,
    paragraphs: filled.map(([key, rows]) => tableOf(key, rows)),
    figures: ({ intervalPlot }) =>
      filled.flatMap(([key, table]) => {
        const rows = intervalRows(table);
        if (rows.length === 0) return [];
        return {
          svg: intervalPlot(rows, { axis: "estimate", order: "given" }),
          caption: `${tableOf(key, table).title} estimates and their intervals.`,
        };
      }),
  }));
  print(flags, { ...fit?.summary(), ...tables, warnings }, paragraphs, []);
}
