// What the commands share for fits that are not regressions.
import type { ParameterSummary } from "@partialpool/regression";
import { writeAtomically } from "@partialpool/regression/node";
import type { Draws } from "@partialpool/samplers";
import { InputError, type Table, writeCsv } from "@partialpool/tables";
import { readTables } from "./files.js";
import type { CsvFlags } from "./flags.js";
import { listOf } from "./model-file/shared.js";
import { drawLines } from "./output.js";
import type { PredictFlags } from "./program/predict.js";
import type { RunFlags } from "./program/run.js";

export function csvFlags(
  file: Readonly<Partial<Record<keyof CsvFlags, Parameters<typeof listOf>[0]>>>,
): CsvFlags {
  return { missing: listOf(file.missing), text: listOf(file.text), number: listOf(file.number) };
}

export function refuseSavedRows({ saveRows }: RunFlags): void {
  if (saveRows)
    throw new InputError("A fit of this kind is saved without its rows. Leave out --save-rows.");
}

interface OwnFit {
  readonly parameters: readonly ParameterSummary[];
  draws(): Draws;
  save(): string;
}

/** `residuals` gives a column for each response. */
export function writeFitFiles(
  fit: OwnFit,
  { out, drawsOut, save, residualsOut }: RunFlags & { readonly residualsOut?: string },
  residuals: () => [name: string, values: Float64Array][],
): void {
  if (out) writeAtomically(out, [writeCsv(fit.parameters)]);
  if (drawsOut) writeAtomically(drawsOut, drawLines(fit.draws()));
  if (save) writeAtomically(save, [fit.save()]);
  if (!residualsOut) return;
  const columns = residuals();
  writeAtomically(residualsOut, [
    writeCsv({ row: columns[0][1].map((_, i) => i + 1), ...Object.fromEntries(columns) }),
  ]);
}

/** Labels stay labels, even where a few new rows would pass for numbers. */
export function readLikeColumns(
  columns: Readonly<Record<string, "text" | "number">>,
  path: string,
  flags: CsvFlags,
): Table {
  return readTables(
    [path],
    flags,
    Object.fromEntries(Object.entries(columns).filter(([, kind]) => kind === "text")),
  )[0];
}

export function refuseFlags(
  flags: PredictFlags,
  idle: readonly (keyof PredictFlags)[],
  reason: string,
): void {
  const given = idle.find((key) => flags[key] !== undefined);
  if (given) throw new InputError(`--${given} has no meaning ${reason}. Leave it out.`);
}
