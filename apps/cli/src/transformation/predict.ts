import { InputError, type Table } from "@partialpool/tables";
import {
  loadTransformationFit,
  type TransformationFit,
  type TransformationPrediction,
} from "@partialpool/transformation-models";
import {
  categoryResults,
  plainResults,
  type Results,
  reportPredictions,
} from "../commands/predict.js";
import { splitList } from "../flags.js";
import { refuseFlags } from "../own-fits.js";
import type { PredictFlags } from "../program/predict.js";
import { readLikeColumns } from "../saved.js";
import type { Predictor } from "../saved-kinds.js";
import { simulatedResults } from "../simulated.js";

const SPECIFIC = ["parameter", "probability", "at", "term", "given", "response"] as const;

function resultsOf(
  fit: TransformationFit,
  data: Table,
  type: NonNullable<PredictFlags["type"]>,
  flags: PredictFlags,
): Results & { readonly figures: readonly TransformationPrediction[] } {
  const { parameter, probability, at, term, level, method, seed } = flags;
  if (type === "link" || type === "probability")
    throw new InputError(
      `A transformation model has no --type ${type}. See the types term, cdf and density.`,
    );
  if (type === "simulate" || type === "probabilities")
    refuseFlags(flags, SPECIFIC, `with --type ${type}`);
  if (type === "simulate") {
    const columns = fit.responses.map(({ name: response, categories }) => ({
      response,
      values: fit.simulate({ seed, data, response }),
      labels: categories,
    }));
    return { ...simulatedResults(columns), figures: [] };
  }
  if (type === "probabilities") {
    const found = fit.probabilities(data, { level, method });
    return { ...categoryResults(found), figures: found.map(([first]) => first) };
  }
  const [response, given] = [flags.response, flags.given].map((list) =>
    list === undefined ? undefined : splitList(list),
  );
  const figures = fit.predict(data, {
    type,
    parameter,
    response,
    given,
    probability,
    at,
    term,
    level,
    method,
  });
  return { ...plainResults(figures), figures };
}

export const predictTransformation: Predictor = async (bytes, name, dataPath, flags) => {
  refuseFlags(
    flags,
    ["event", "independent", "trials", "untruncated", "groups"],
    "for a transformation model",
  );
  const fit = loadTransformationFit(bytes, { name });
  const grouped = fit.groupEffects.length > 0 ? fit.regression : undefined;
  const data = await readLikeColumns(fit.columns, dataPath, flags, grouped);
  const { type = fit.responses[0].categories ? "probabilities" : "mean" } = flags;
  const { figures, ...results } = resultsOf(fit, data, type, flags);
  const crossed = [...figures.keys()].filter((i) => figures[i].crossing);
  const crossings =
    crossed.length > 0
      ? [
          `The cdf crosses itself in ${crossed.length} row(s), first ${data.locate(crossed[0])}. Draws in which it does are left out.`,
        ]
      : [];
  const { groupEffects: _, ...summary } = fit.summary();
  reportPredictions(
    results,
    data,
    flags,
    { ...summary, warnings: [...fit.warnings, ...crossings] },
    type,
    [],
  );
};
