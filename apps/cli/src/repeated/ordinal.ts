import {
  correlatedTable,
  correlationBounds,
  loadOrdinalFit,
  type OrdinalFit,
  ordinalCopula,
  ordinalEfficiency,
  ordinalGee,
} from "@partialpool/joint-models";
import { parameterTable } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { categoryResults, plainResults, reportPredictions } from "../commands/predict.js";
import { readTable } from "../files.js";
import { figure, recordsTable } from "../records.js";
import type { Predictor } from "../saved-kinds.js";
import { predictionType, readData, report, reportFit, type Settings, testText } from "./report.js";
import type * as schemas from "./schemas.js";

function reportOrdinal(
  settings: Settings<typeof schemas.ordinalCopula> | Settings<typeof schemas.ordinalGee>,
  fit: OrdinalFit,
): Promise<void> {
  const tested = [settings.test ?? []].flat();
  const test = tested.length > 0 ? fit.waldTest(tested) : undefined;
  const heading = [
    `Margins: ${fit.link} P(Y ≤ k) = threshold − xβ for ${listLabels(fit.levels, 20)}, so a positive slope favours later categories`,
    `Visits:  ${fit.correlation}${fit.copula ? `, ${fit.copula} copula` : ", sandwich standard errors"}`,
    `Rows:    ${fit.rowsUsed}, of ${fit.clusters} subjects`,
  ];
  const more = [
    fit.tests.length > 0 && { title: "Wald tests", ...recordsTable(fit.tests, 4) },
    fit.oddsRatios?.length && { title: "Odds ratios", ...parameterTable(fit.oddsRatios) },
    ...(fit.working ?? []).map(({ pairs, correlation }) =>
      [
        `Working correlation, ${pairs}`,
        ...correlation.map((row) => row.map((value) => figure(value)).join("  ")),
      ].join("\n"),
    ),
    test && testText(listLabels(tested, 20), test),
  ];
  const summary = { ...fit.summary(), test };
  return reportFit(
    settings,
    fit,
    summary,
    heading,
    more.flatMap((paragraph) => paragraph || []),
  );
}

export async function runCopula(settings: Settings<typeof schemas.ordinalCopula>): Promise<void> {
  await reportOrdinal(settings, ordinalCopula({ ...settings, data: await readData(settings) }));
}

export async function runGee(settings: Settings<typeof schemas.ordinalGee>): Promise<void> {
  await reportOrdinal(settings, ordinalGee({ ...settings, data: await readData(settings) }));
}

export async function runEfficiency(settings: Settings<typeof schemas.efficiency>): Promise<void> {
  const found = ordinalEfficiency({ ...settings, data: await readData(settings) });
  const records = found.parameters.map(({ name, variance, efficiency }) => ({
    parameter: name,
    ml: variance.ml,
    optimal: variance.optimal,
    working: variance.working,
    optimalEfficiency: efficiency.optimal,
    workingEfficiency: efficiency.working,
  }));
  await report(settings, found, records, () => [
    `Variances times the ${found.clusters} subjects`,
    recordsTable(records, 4),
  ]);
}

export async function runBounds(settings: Settings<typeof schemas.bounds>): Promise<void> {
  const bounds = correlationBounds(settings.margins);
  const table =
    settings.rho === undefined ? undefined : correlatedTable(settings.margins, settings.rho);
  const ranges = Object.entries(bounds).map(([range, ends]) => ({ range, ...ends }));
  const cells = table?.map(({ categories, probability }) => ({
    ...Object.fromEntries(categories.map((category, j) => [`visit${j + 1}`, category])),
    probability,
  }));
  const json = { ...bounds, table, warnings: [] };
  await report(settings, json, cells ?? ranges, () =>
    [ranges, ...(cells ? [cells] : [])].map((records) => recordsTable(records, 4)),
  );
}

export const predict: Predictor = async (saved, name, dataPath, flags) => {
  const fit = loadOrdinalFit(saved, { name });
  const type = predictionType(flags, ["mean", "probabilities"]);
  if (flags.response !== undefined)
    throw new InputError(`${name} has one response. Leave out --response.`);
  const data = await readTable(dataPath, flags, fit.columns);
  const [results, notes] =
    type === "mean"
      ? [
          plainResults(fit.predict(data, flags)),
          ["The mean counts the categories from 0. See also --type probabilities."],
        ]
      : [categoryResults(fit.probabilities(data, flags)), []];
  reportPredictions(results, data, flags, fit.summary(), type, notes);
};
