import { intraclassCorrelations, type MarginalRisk, marginalRisks } from "@partialpool/multilevel";
import { displayText, InputError, writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { checkOutputs } from "../files.js";
import { splitList } from "../flags.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import { openFit, readLike } from "../saved.js";
import { refuseFlags } from "./engines.js";
import type { RiskFlags } from "./program.js";

type Row = Readonly<Record<string, string | number>>;

function effectOf(setting: string): [group: string, z: number] {
  const [group, z] = setting.split("=");
  if (z?.trim() && Number.isFinite(Number(z))) return [group.trim(), Number(z)];
  throw new InputError(
    `Cannot read --effect "${setting}". Give a grouping and a number, as in 'family=0.67'.`,
  );
}

function flattened({ conditional, marginal, levels }: MarginalRisk, index: number): Row {
  const columns = levels.flatMap(({ group, ...figures }) =>
    Object.entries(figures).map(([name, value]) => [`${name}(${group})`, value]),
  );
  return { row: String(index + 1), conditional, marginal, ...Object.fromEntries(columns) };
}

function tableText(rows: readonly Row[]): string[] {
  const cell = (value: string | number): string =>
    typeof value === "string" ? value : figureFormat(1, 5)(value);
  if (rows.length === 0) return [];
  return [
    displayText({
      header: Object.keys(rows[0]),
      rows: rows.map((row) => Object.values(row).map(cell)),
    }),
  ];
}

export async function runRisks(
  fitPath: string,
  dataPath: string | undefined,
  flags: RiskFlags,
): Promise<void> {
  const { cumulative, exposure, effect = [], out } = flags;
  if (!dataPath)
    refuseFlags(
      flags,
      ["cumulative", "exposure", "effect"],
      "the probabilities of new rows. Name their file",
    );
  checkOutputs([out], [fitPath, dataPath]);
  const fit = openFit(fitPath);
  const risks =
    dataPath === undefined
      ? undefined
      : marginalRisks(fit, await readLike(fit, dataPath, flags), {
          cumulative: typeof cumulative === "string" ? splitList(cumulative) : cumulative,
          exposure,
          effects: Object.fromEntries(effect.map(effectOf)),
        });
  // A Poisson hazard has manifest correlations only.
  const correlations = risks && fit.family.id === "poisson" ? [] : intraclassCorrelations(fit);
  if (!risks && correlations.length === 0)
    throw new InputError(`${fitPath} has no group term, and so no intraclass correlation.`);
  const rows = risks?.map(flattened);
  if (out) writeOutput(out, [writeCsv(rows ?? correlations)]);
  const json = { intraclassCorrelations: correlations, risks, warnings: [] };
  const labelled = correlations.map(({ group, estimate, lower, upper, share }) => ({
    group,
    "intraclass correlation": estimate,
    "2.5%": lower,
    "97.5%": upper,
    "own share": share,
  }));
  print(flags, json, () => [...tableText(labelled), ...tableText(rows ?? [])], []);
}
