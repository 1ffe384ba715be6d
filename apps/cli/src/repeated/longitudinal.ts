import { familyOf } from "@partialpool/common/families";
import type { Family } from "@partialpool/distributions";
import { loadLongitudinalFit, longitudinalCopula, simulatePanel } from "@partialpool/joint-models";
import { writeCsv } from "@partialpool/tables";
import { predictFit } from "../commands/predict.js";
import type { Predictor } from "../saved-kinds.js";
import { readData, report, reportFit, type Settings, testText } from "./report.js";
import type * as schemas from "./schemas.js";

type Resolved<Margin> = Margin extends unknown
  ? Omit<Margin, "family"> & { family: Family }
  : never;

async function withFamilies<Margin extends { readonly family: string }>(settings: {
  readonly margins: readonly Margin[];
  readonly dropout?: Margin;
}): Promise<{ margins: Resolved<Margin>[]; dropout?: Resolved<Margin> }> {
  const resolve = async (margin: Margin) =>
    ({ ...margin, family: await familyOf(margin.family) }) as unknown as Resolved<Margin>;
  return {
    margins: await Promise.all(settings.margins.map(resolve)),
    dropout: settings.dropout && (await resolve(settings.dropout)),
  };
}

export async function runFit(settings: Settings<typeof schemas.longitudinal>): Promise<void> {
  const { margins, dropout } = await withFamilies(settings);
  const fit = await longitudinalCopula({
    ...settings,
    margins,
    dropout,
    data: await readData(settings),
  });
  const heading = [
    `Serial:  ${fit.series.map(({ name, serial }) => `${serial} for ${name}`).join(", ")}`,
    `Rows:    ${fit.rowsUsed}, of ${fit.clusters} subjects`,
  ];
  const test = fit.overidentification?.df
    ? [testText("Over-identification", fit.overidentification)]
    : [];
  await reportFit(settings, fit, fit.summary(), heading, test);
}

export async function runSimulation(settings: Settings<typeof schemas.panel>): Promise<void> {
  const { margins, dropout } = await withFamilies(settings);
  const table = simulatePanel({
    ...settings,
    margins,
    dropout,
    seed: settings.seed ?? 1,
    data: await readData(settings),
  });
  const json = { warnings: [], rows: table.toRecords() };
  await report(settings, json, json.rows, () => [
    settings.out ? `Wrote ${table.rows} rows to ${settings.out}` : writeCsv(table).trimEnd(),
  ]);
}

export const predict: Predictor = async (saved, name, dataPath, { response, ...flags }) => {
  await predictFit(loadLongitudinalFit(saved, { name }).margin(response), dataPath, flags);
};
