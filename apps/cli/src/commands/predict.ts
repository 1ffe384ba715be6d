import { isGroupTerm } from "@partialpool/formula";
import type { CategoryPrediction, Fit, Prediction, PredictOptions } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { type Cell, csvLine, displayText, InputError, type Table } from "@partialpool/tables";
import { asText, figureFormat, listLabels } from "@partialpool/tables/internal";
import { checkOutputs, readBytes } from "../files.js";
import { splitList } from "../flags.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { PredictFlags } from "../program/predict.js";
import { readLike } from "../saved.js";
import { predictorOf } from "../saved-kinds.js";
import { simulatedResults } from "../simulated.js";

export interface Results {
  /** One for each input row, as they go into the JSON. */
  readonly predictions: readonly object[];
  /** The same as a table, without the rows' numbers. */
  readonly header: readonly string[];
  readonly lines: readonly (readonly Cell[])[];
}

const FIGURES = ["estimate", "sd", "lower", "upper"] as const;

const numberOrText = (text?: string): number | string | undefined =>
  text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text;

export function plainResults(predictions: readonly Prediction[]): Results {
  const lines = predictions.map((prediction) => FIGURES.map((key) => prediction[key]));
  return { predictions, header: FIGURES, lines };
}

function resultsOf(
  fit: Fit,
  data: Table,
  type: NonNullable<PredictFlags["type"]>,
  flags: PredictFlags,
): Results {
  const { outcome } = fit.model;
  const { parameter, probability, term, level, method, seed, response } = flags;
  const { event, given, independent, withMean } = flags;
  const asked = outcome.responses?.filter(({ name, label }) =>
    [name, label].includes(response ?? name),
  );
  const { levels } = asked?.[0] ?? outcome;
  const groups = flags.groups === false ? false : flags.groups ? splitList(flags.groups) : true;
  const rows = {
    response,
    groups,
    trials: numberOrText(flags.trials),
    truncated: !flags.untruncated,
  };
  const at = levels ? flags.at : numberOrText(flags.at);
  const specific = { parameter, probability, term, withMean, at, event, given, independent };
  if (type === "variance")
    throw new InputError("A regression fit has no --type variance. See --type parameter.");
  if (type !== "simulate" && type !== "probabilities") {
    const options: PredictOptions = { type, ...specific, level, method, ...rows };
    return plainResults(fit.predict(data, options));
  }
  const idle = Object.entries(specific).find(([, value]) => value !== undefined);
  if (idle) throw new InputError(`--${idle[0]} has no meaning with --type ${type}. Leave it out.`);
  if (type === "simulate") {
    const all = response === undefined ? outcome.responses : undefined;
    return simulatedResults(
      (all ?? [{ name: response, levels }]).map(({ name, levels: labels }) => ({
        response: name ?? outcome.label,
        values: fit.simulate({ seed, data, ...rows, response: name }),
        labels,
      })),
    );
  }
  return categoryResults(fit.probabilities(data, { level, method, ...rows }));
}

export function categoryResults(found: readonly (readonly CategoryPrediction[])[]): Results {
  return {
    predictions: found.map((probabilities) => ({ probabilities })),
    header: (found[0] ?? []).flatMap(({ category }) => FIGURES.map((key) => `${key}[${category}]`)),
    lines: found.map((row) => row.flatMap((entry) => FIGURES.map((key) => entry[key]))),
  };
}

function newLevelNotes({ sample, model }: Fit, data: Table): string[] {
  const groupings = model.blocks.flatMap(({ term }) => (isGroupTerm(term) ? term.grouping : []));
  return sample.columns.flatMap(({ name, counts }) => {
    const groups = groupings.some((node) => node.type === "column" && node.name === name);
    if (!groups || !counts || !data.has(name)) return [];
    const seen = new Set(counts.map(([label]) => label));
    const unseen = asText(data.column(name)).levels.filter((label) => !seen.has(label));
    return unseen.length > 0
      ? `The fit has not seen ${name} ${listLabels(unseen)}. Their effects come from the spread of the other levels.`
      : [];
  });
}

const isGap = ([first]: readonly Cell[]): boolean => first === null || Number.isNaN(first);

function resultsText({ header, lines }: Results): string {
  const text = (cell: Cell): string => {
    if (typeof cell !== "number") return cell ?? "–";
    return Number.isInteger(cell) ? String(cell) : figureFormat(Math.abs(cell), 4)(cell);
  };
  const rows = lines.map((line, i) => [String(i + 1), ...line.map(text)]);
  return displayText({ header: ["row", ...header], rows });
}

/** Writes and prints the predictions of any kind of model. */
export function reportPredictions(
  results: Results,
  data: Table,
  flags: PredictFlags,
  summary: { readonly warnings: readonly string[] },
  type: string,
  notes: readonly string[],
): void {
  const { predictions, header, lines } = results;
  if (flags.out) {
    const body = lines.map((line, i) => csvLine([i + 1, ...line])).join("");
    writeOutput(flags.out, [csvLine(["row", ...header]), body]);
  }
  const gaps = lines.filter(isGap).length;
  const warnings = [
    ...summary.warnings,
    ...(gaps > 0
      ? [
          `No prediction for ${gaps} of ${data.rows} rows, first ${data.locate(lines.findIndex(isGap))}: a value is missing, or the model defines none there.`,
        ]
      : []),
  ];
  const json = { ...summary, warnings, notes, type, level: flags.level, predictions };
  const text = (): string =>
    flags.out ? `Wrote ${data.rows} predictions to ${flags.out}` : resultsText(results);
  print(flags, json, () => [text()], notes);
}

export async function predictFit(fit: Fit, dataPath: string, flags: PredictFlags): Promise<void> {
  const data = await readLike(fit, dataPath, flags);
  const plain = fit.family.id === "categorical" ? "probabilities" : "mean";
  const { type = flags.event === undefined ? plain : "probability" } = flags;
  const results = resultsOf(fit, data, type, flags);
  const coded = fit.family.options.categories && ["mean", "quantile"].includes(type);
  const ofOneResponse = ["mean", "quantile", "density", "cdf", "probabilities"].includes(type);
  const unnamed =
    fit.family.joint && ofOneResponse && (flags.response ?? flags.event) === undefined;
  const notes = [
    ...(flags.groups === false ? [] : newLevelNotes(fit, data)),
    ...(unnamed ? [`This is for ${fit.model.outcome.label}. Choose another with --response.`] : []),
    ...(coded ? [`The ${type} counts the categories from 0. See also --type probabilities.`] : []),
  ];
  const { groupEffects: _, ...summary } = fit.summary();
  reportPredictions(results, data, flags, summary, type, notes);
}

export async function runPredict(
  fitPath: string,
  dataPath: string,
  flags: PredictFlags,
): Promise<void> {
  checkOutputs([flags.out], [fitPath, dataPath]);
  const bytes = readBytes(fitPath);
  const predictor = await predictorOf(bytes);
  if (predictor) await predictor(bytes, fitPath, dataPath, flags);
  else await predictFit(loadFit(bytes, { name: fitPath }), dataPath, flags);
}
