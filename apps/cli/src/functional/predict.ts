import { loadFunctionalFit } from "@partialpool/functional-models";
import { InputError } from "@partialpool/tables";
import { plainResults, reportPredictions } from "../commands/predict.js";
import { splitList } from "../flags.js";
import { refuseFlags } from "../own-fits.js";
import { readLikeColumns } from "../saved.js";
import type { Predictor } from "../saved-kinds.js";

export const predictFunctional: Predictor = async (bytes, name, dataPath, flags) => {
  refuseFlags(
    flags,
    ["event", "given", "independent", "trials", "untruncated"],
    "for a functional model",
  );
  const { type = "mean", response, parameter, probability, term, level, method, seed } = flags;
  if (type === "probability" || type === "probabilities" || type === "variance")
    throw new InputError(
      `A functional model has no --type ${type}. See the types mean, cdf and density.`,
    );
  const fit = loadFunctionalFit(bytes, { name });
  const data = await readLikeColumns(fit.columns, dataPath, flags, fit.regression);
  const { groupEffects: _, ...summary } = fit.summary();
  if (type === "simulate") {
    refuseFlags(
      flags,
      ["parameter", "probability", "at", "term", "groups"],
      "with --type simulate",
    );
    const values = [...fit.simulate({ seed, data, response })];
    const results = {
      predictions: values.map((simulated) => ({ simulated })),
      header: ["simulated"],
      lines: values.map((value) => [value]),
    };
    reportPredictions(results, data, flags, summary, type, []);
    return;
  }
  const groups = typeof flags.groups === "string" ? splitList(flags.groups) : flags.groups;
  const options = {
    type,
    response,
    parameter,
    probability,
    at: flags.at === undefined ? undefined : Number(flags.at),
    term,
    groups,
    level,
    method,
  };
  reportPredictions(plainResults(fit.predict(data, options)), data, flags, summary, type, []);
};
