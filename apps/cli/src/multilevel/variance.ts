import {
  chainDiagnostics,
  loadVarianceFit,
  type VarianceFit,
  type VarianceModelOptions,
  varianceModel,
} from "@partialpool/multilevel";
import { parameterTable } from "@partialpool/regression";
import { InputError, writeCsv } from "@partialpool/tables";
import { plainResults, reportPredictions } from "../commands/predict.js";
import { checkOutputs, readTable, readTables } from "../files.js";
import { drawLines, print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import { supervise } from "../progress.js";
import { predictionType } from "../repeated/report.js";
import { writeReport } from "../report.js";
import type { Predictor } from "../saved-kinds.js";
import { diagnosticsTable, runLengthNotes } from "./chains.js";
import { pairOf, refuseFlags, sweepOptions, wishartOf } from "./engines.js";
import type { VarianceFlags } from "./program.js";

const SAMPLER_FLAGS = [
  "update",
  "chains",
  "draws",
  "drawsOut",
  "thin",
  "warmup",
  "coefficientSd",
  "variancePrior",
  "wishartPrior",
  "matrixPrior",
  "categoryPrior",
] as const;

function optionsOf(flags: VarianceFlags): Omit<VarianceModelOptions, "data"> {
  const {
    formula,
    level1,
    omit,
    scale,
    engine,
    update,
    chains,
    draws,
    seed,
    matrixPrior,
    categoryPrior,
  } = flags;
  if (engine !== "mcmc") refuseFlags(flags, SAMPLER_FLAGS, "--engine mcmc");
  const matrix = matrixPrior && wishartOf("matrixPrior", matrixPrior);
  if (matrix && !matrix.scale)
    throw new InputError("--matrix-prior needs its scale after the freedom.");
  const [freedom, variance] = categoryPrior ? pairOf("categoryPrior", categoryPrior) : [];
  return {
    ...{ formula, level1, omit, scale, engine, update, chains, draws, seed },
    ...sweepOptions(flags),
    matrixPrior: matrix?.scale && { freedom: matrix.freedom, scale: matrix.scale },
    categoryPrior: categoryPrior && { freedom, variance },
  };
}

function modelParagraphs(
  model: VarianceFit,
  { formula, level1 = "1", scale = "variance" }: VarianceFlags,
): Paragraph[] {
  const { engine, sampler, logLik, priors = [], acceptance = [] } = model;
  const run = sampler
    ? `${sampler.chains} chains of ${sampler.draws} draws, seed ${sampler.seed}`
    : `${engine === "reml" ? "restricted " : ""}log-likelihood ${logLik?.toFixed(3)}`;
  const heading = [
    `Formula: ${formula}`,
    `Level 1: ${level1} (${scale})`,
    `Engine:  ${engine}, ${run}`,
    `Rows:    ${model.rowsUsed}`,
  ];
  const listed = (header: string[], rows: string[][]): Paragraph[] =>
    rows.length > 0 ? [{ header, rows, labelColumns: 2 }] : [];
  return [
    heading.join("\n"),
    ...listed(
      ["parameter", "prior"],
      priors.map(({ parameter, prior }) => [parameter, prior]),
    ),
    parameterTable(model.parameters),
    ...listed(
      ["update", "accepted"],
      acceptance.map(({ name, rate }) => [name, rate.toFixed(2)]),
    ),
  ];
}

export async function runVariance(path: string, flags: VarianceFlags): Promise<void> {
  const { out, save, drawsOut, variancesOut, quiet } = flags;
  const options = optionsOf(flags);
  checkOutputs([out, save, flags.report, drawsOut, variancesOut], [path, flags.at]);
  const [data, at] = await readTables([path, flags.at], flags);
  const model = await supervise(
    (controls) => varianceModel({ data, ...options, ...controls }),
    quiet,
  );
  const summary = model.summary();
  const draws = model.sampler && model.draws();
  const curve = at || variancesOut ? model.variances(at) : undefined;
  const rows = curve?.rows.map((row, i) => ({ row: i + 1, ...row })) ?? [];
  const diagnostics = draws && chainDiagnostics(draws);
  if (out) writeOutput(out, [writeCsv(model.parameters)]);
  if (save) writeOutput(save, [model.save()]);
  if (drawsOut && draws) writeOutput(drawsOut, drawLines(draws));
  if (variancesOut) writeOutput(variancesOut, [writeCsv(rows)]);

  const warnings = [...model.warnings, ...(curve?.warnings ?? [])];
  const json = { ...summary, warnings, diagnostics, ...(at && { variances: curve?.rows }) };
  const curveTable = (): Paragraph => {
    const table = parameterTable(rows.map((row) => ({ ...row, name: String(row.row) })));
    return { ...table, header: ["row", "level-1 variance", ...table.header.slice(2)] };
  };
  const paragraphs = (): Paragraph[] => [
    ...modelParagraphs(model, flags),
    ...(diagnostics ? [diagnosticsTable(diagnostics)] : []),
    ...(at ? [curveTable()] : []),
  ];
  await writeReport(flags, () => ({
    title: "Variance function",
    warnings,
    paragraphs: paragraphs(),
    parameters: model.parameters,
    draws,
  }));
  print(flags, json, paragraphs, draws && diagnostics ? runLengthNotes(draws, diagnostics) : []);
}

export const predictVariance: Predictor = async (saved, name, dataPath, flags) => {
  const fit = loadVarianceFit(saved, { name });
  const type = predictionType(flags, ["mean", "variance"]);
  if (flags.response !== undefined)
    throw new InputError(`${name} has one response. Leave out --response.`);
  const data = await readTable(dataPath, flags, fit.columns);
  const { level } = flags;
  const { rows, warnings } =
    type === "mean"
      ? { rows: fit.predict(data, { level }), warnings: [] }
      : fit.variances(data, { level });
  const summary = { ...fit.summary(), warnings: [...fit.warnings, ...warnings] };
  const notes = type === "mean" ? ["The group effects are at zero."] : [];
  reportPredictions(plainResults(rows), data, flags, summary, type, notes);
};
