// What the commands share for fits that are not regressions.
import type { ParameterSummary } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import { InputError, writeCsv } from "@partialpool/tables";
import { drawLines } from "./output.js";
import { writeOutput } from "./outputs.js";
import type { PredictFlags } from "./program/predict.js";
import type { RunFlags } from "./program/run.js";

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
  if (out) writeOutput(out, [writeCsv(fit.parameters)]);
  if (drawsOut) writeOutput(drawsOut, drawLines(fit.draws()));
  if (save) writeOutput(save, [fit.save()]);
  if (!residualsOut) return;
  const columns = residuals();
  writeOutput(residualsOut, [
    writeCsv({ row: columns[0][1].map((_, i) => i + 1), ...Object.fromEntries(columns) }),
  ]);
}

export function refuseFlags(
  flags: PredictFlags,
  idle: readonly (keyof PredictFlags)[],
  reason: string,
): void {
  const given = idle.find((key) => flags[key] !== undefined);
  if (given) throw new InputError(`--${given} has no meaning ${reason}. Leave it out.`);
}
