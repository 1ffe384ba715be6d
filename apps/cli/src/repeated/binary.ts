import { copulaOf } from "@partialpool/common/families";
import {
  type AsymmetryOptions,
  binaryCopula,
  chooseAsymmetry,
  loadBinaryFit,
} from "@partialpool/joint-models";
import { InputError } from "@partialpool/tables";
import {
  categoryResults,
  plainResults,
  type Results,
  reportPredictions,
} from "../commands/predict.js";
import { checkOutputs, readBytes, readTable } from "../files.js";
import { listOf } from "../model-file/shared.js";
import { figure, recordsTable } from "../records.js";
import type { Predictor } from "../saved-kinds.js";
import { simulatedResults } from "../simulated.js";
import { predictionType, readData, report, reportFit, type Settings } from "./report.js";
import type * as schemas from "./schemas.js";

const familiesOf = (names?: string | string[]) =>
  names === undefined ? undefined : Promise.all([names].flat().map(copulaOf));

async function linkOptions(
  settings: Settings<typeof schemas.binary> | Settings<typeof schemas.asymmetry>,
): Promise<Omit<AsymmetryOptions, "formula">> {
  const { link, vine, discrete, reverse } = settings;
  return {
    link: String(link) === "logistic" ? "logistic" : await familiesOf(link),
    vine: typeof vine === "object" ? { ...vine, edges: await familiesOf(vine.edges) } : vine,
    discrete: listOf(discrete),
    reverse: listOf(reverse),
    data: await readData(settings),
  };
}

export async function runFit(settings: Settings<typeof schemas.binary>): Promise<void> {
  const { formula, outcomeVine, bootstrap, seed, ties } = settings;
  const copula = await familiesOf(settings.copula);
  const fit = binaryCopula({
    formula,
    outcomeVine,
    bootstrap,
    seed,
    ties,
    copula,
    ...(await linkOptions(settings)),
  });
  const heading = [
    ...fit.links.map(
      ({ response, event, family, aic, logisticAic }) =>
        `Link:    ${family}, for the probability that ${response} is "${event}"; AIC ${aic.toFixed(2)}, against ${logisticAic.toFixed(2)} for a logistic link`,
    ),
    ...fit.copulas.slice(0, 1).map(({ family }) => `Copula:  ${family}`),
    `Rows:    ${fit.rowsUsed}`,
    `Errors:  ${fit.bootstrap > 0 ? `from ${fit.bootstrap} bootstrap samples` : "none; set bootstrap, as in 500, for intervals"}`,
  ];
  const { shares, discrepancy } = fit.patterns;
  await reportFit(settings, fit, fit.summary(), heading, [
    { ...recordsTable(shares, 4), note: `Discrepancy: ${figure(discrepancy)}` },
  ]);
}

export async function runAsymmetry(settings: Settings<typeof schemas.asymmetry>): Promise<void> {
  const { formula, folds, grid, seed, ties } = settings;
  const found = chooseAsymmetry({
    formula,
    folds,
    grid,
    seed,
    ties,
    ...(await linkOptions(settings)),
  });
  await report(settings, found, found.curve, () => [
    recordsTable([{ tau: found.tau, ...found.scores }], 4),
  ]);
}

export async function runClassify(settings: Settings<typeof schemas.classify>): Promise<void> {
  checkOutputs([settings.out, settings.report], [settings.fit, settings.data]);
  const fit = loadBinaryFit(readBytes(settings.fit), { name: settings.fit });
  const data = await readTable(settings.data, settings, fit.columns);
  const { classes, scores } = fit.classify(data, settings);
  const predictions = fit
    .predict(data, settings)
    .map((lambda, i) => ({ row: i + 1, class: classes[i], ...lambda }));
  if (predictions.length === 0) throw new InputError(`${settings.data} has no rows.`);
  const gaps = classes.filter(Number.isNaN).length;
  const warnings = [
    ...fit.warnings,
    ...(gaps > 0 ? [`No class for ${gaps} of ${data.rows} rows: a value is missing.`] : []),
  ];
  const json = { warnings, scores, predictions };
  await report(settings, json, predictions, () => [
    settings.out ? `Wrote ${data.rows} classes to ${settings.out}` : recordsTable(predictions, 4),
    ...(scores ? [recordsTable([scores], 4)] : []),
  ]);
}

export const predict: Predictor = async (saved, name, dataPath, flags) => {
  const fit = loadBinaryFit(saved, { name });
  const type = predictionType(flags, ["mean", "probabilities", "simulate"]);
  if (type !== "mean" && flags.response !== undefined)
    throw new InputError(`--type ${type} is of all outcomes. Leave out --response.`);
  const data = await readTable(dataPath, flags, fit.columns);
  const results = (): Results => {
    if (type === "mean") return plainResults(fit.predict(data, flags));
    if (type === "probabilities") return categoryResults(fit.probabilities(data, flags));
    return simulatedResults(
      fit.links.map(({ response }) => ({
        response,
        values: fit.simulate({ seed: flags.seed, data, response }),
      })),
    );
  };
  const unnamed = type === "mean" && flags.response === undefined && fit.links.length > 1;
  const notes = [
    ...(unnamed ? [`This is for ${fit.links[0].response}. Choose another with --response.`] : []),
    ...(fit.bootstrap === 0 && type !== "simulate"
      ? ["For intervals, fit again with bootstrap."]
      : []),
  ];
  reportPredictions(results(), data, flags, fit.summary(), type, notes);
};
