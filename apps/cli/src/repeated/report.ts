// What the runs of these models share: reading, writing and printing.

import { type ParameterSummary, parameterTable } from "@partialpool/regression";
import { InputError, type Table, writeCsv } from "@partialpool/tables";
import type * as z from "zod";
import type { DataFlags } from "../data-flags.js";
import { checkOutputs, readTable } from "../files.js";
import type { OutputFlags } from "../flags.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { PredictFlags } from "../program/predict.js";
import { type ReportContent, writeReport } from "../report.js";

export type Settings<Schema extends z.ZodObject> = z.output<Schema> & OutputFlags;

type Files = DataFlags & OutputFlags & { readonly save?: string };

export function refuseIdleFlags(
  file: Readonly<Record<string, unknown>>,
  keys: readonly string[],
): void {
  const flags = { save: "save", saveRows: "save-rows", drawsOut: "draws-out" };
  for (const [key, flag] of Object.entries(flags)) {
    if (file[key] && !keys.includes(key))
      throw new InputError(`--${flag} has no meaning for the kind ${file.kind}. Leave it out.`);
  }
}

export async function readData(settings: Files & { readonly data: string }): Promise<Table> {
  checkOutputs([settings.out, settings.report, settings.save], [settings.data]);
  return readTable(settings.data, settings);
}

export function testText(
  name: string,
  { statistic, df, p }: Record<"statistic" | "df" | "p", number>,
): string {
  return `${name}: chi-square ${statistic.toFixed(2)} on ${df} df, p = ${p.toPrecision(2)}`;
}

/** Prints a result, and writes its main table to `out`. `shown` is drawn in a report. */
export async function report(
  settings: OutputFlags & { readonly kind: string },
  json: { readonly warnings: readonly string[] },
  records: readonly object[],
  paragraphs: () => readonly Paragraph[],
  shown: Pick<ReportContent, "parameters" | "figures"> = {},
): Promise<void> {
  if (settings.out) writeOutput(settings.out, [writeCsv(records)]);
  const title = settings.kind
    .replace(/^./, (first) => first.toUpperCase())
    .replace("-gee", " GEE")
    .replaceAll("-", " ");
  await writeReport(settings, () => ({
    title,
    warnings: json.warnings,
    paragraphs: paragraphs(),
    ...shown,
  }));
  print(settings, json, paragraphs, []);
}

interface Summary {
  readonly formulas: readonly string[];
  readonly engine: string;
  readonly logLik: number | null;
  readonly aic: number | null;
  readonly warnings: readonly string[];
  readonly parameters: readonly ParameterSummary[];
}

/** `heading` has further lines, and `more` further paragraphs. */
export function reportFit(
  settings: Files & { readonly kind: string },
  fit: { save(): string },
  summary: Summary,
  heading: readonly string[],
  more: readonly Paragraph[],
): Promise<void> {
  if (settings.save) writeOutput(settings.save, [fit.save()]);
  const { formulas, engine, logLik, aic, parameters } = summary;
  const criteria =
    logLik === null ? "" : `, log-likelihood ${logLik.toFixed(3)}, AIC ${aic?.toFixed(2)}`;
  const lines = [
    ...formulas.map((formula) => `Formula: ${formula}`),
    `Engine:  ${engine}${criteria}`,
    ...heading,
  ];
  return report(
    settings,
    summary,
    parameters,
    () => [lines.join("\n"), parameterTable(parameters), ...more],
    { parameters },
  );
}

const REGRESSION_ONLY = [
  "event",
  "given",
  "independent",
  "parameter",
  "probability",
  "at",
  "term",
  "withMean",
  "trials",
  "untruncated",
  "method",
] as const;

/** The type of prediction, once the flags are known to suit a model that has only these `types`. */
export function predictionType(flags: PredictFlags, types: readonly string[]): string {
  const { type = types[0] } = flags;
  const idle = REGRESSION_ONLY.find((key) => flags[key] !== undefined);
  if (idle) throw new InputError(`--${idle} has no meaning for this kind of model. Leave it out.`);
  if (types.includes(type)) return type;
  throw new InputError(
    `This kind of model has no --type ${type}. Choose from ${types.join(", ")}.`,
  );
}
