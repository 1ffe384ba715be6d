import { gaussian, Random, type RowArrays } from "@partialpool/distributions";
import { InputError, listLabels, Table } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import { reml } from "../engines/laplace/engine.js";
import { buildModel } from "../model/build.js";
import { likelihoodOf } from "../model/likelihood.js";
import { quantitiesOf } from "../model/quantities.js";
import { evaluateRows } from "../model/rows.js";
import { posteriorFrom } from "../posterior/posterior.js";
import type { Fit, FitOptions } from "./contract.js";
import { predictMeans } from "./predict.js";
import { rowPredictor } from "./row-predictor.js";

/** Fits a regression model. */
export async function fit(options: FitOptions): Promise<Fit> {
  const { engine = reml(), priors = [], terms = [], onProgress, signal } = options;
  const table = Table.from(options.data);
  const built = buildModel(
    table,
    [options.formula].flat(),
    options.family ?? gaussian(),
    terms,
    options.fixed,
  );
  const { family } = built;
  signal?.throwIfAborted();
  const estimates = await engine.run({
    model: built.model,
    family,
    priors,
    terms,
    onProgress,
    signal,
  });
  const {
    model = built.model,
    summaries,
    warnings,
    priors: priorsUsed = [],
    logLik,
    optimiser,
    sampler,
  } = estimates;
  const records = { logLik, optimiser, sampler };
  const posterior = posteriorFrom(estimates.posterior);

  const quantities = quantitiesOf(model, family);
  const results = {
    engine: engine.id,
    formulas: model.formulas,
    rowsUsed: model.rows.count,
    warnings: [...built.warnings, ...warnings],
    ...records,
    priors: priorsUsed,
    parameters: summaries.filter((_, k) => quantities[k].role !== "effect"),
    groupEffects: summaries.filter((_, k) => quantities[k].role === "effect"),
  };
  const { chains, iterations } = posterior;

  let ownRows: Predictors | undefined;
  const ownPredictors = (draw?: number): RowArrays => {
    if (
      draw !== undefined &&
      !(Number.isInteger(draw) && draw >= 0 && draw < chains * iterations)
    ) {
      throw new InputError(
        `There is no draw ${draw}. They are numbered from 0 to ${chains * iterations - 1}.`,
      );
    }
    ownRows ??= new Predictors(model.rows);
    return ownRows.at(draw === undefined ? posterior.centre : posterior.state(draw));
  };

  return {
    ...results,
    family,
    model,
    data: built.used,
    posterior,
    likelihoodUnit: "row",
    summary: () => ({ family: family.id, link: family.parameters[0].link.name, ...results }),
    parameter(name) {
      const found = summaries.find((summary) => summary.name === name);
      if (found) return found;
      throw new InputError(
        `The fit has no parameter "${name}". It has ${listLabels(
          summaries.map((summary) => summary.name),
          20,
        )}.`,
      );
    },
    draws() {
      const values = new Float64Array(chains * iterations * quantities.length);
      for (let s = 0; s < chains * iterations; s++) {
        const state = posterior.state(s);
        for (let k = 0; k < quantities.length; k++)
          values[s * quantities.length + k] = quantities[k].of(state);
      }
      return { names: quantities.map(({ name }) => name), chains, iterations, values };
    },
    predict: (data = table, { level } = {}) =>
      predictMeans(model, family, terms, posterior, Table.from(data, "the new data"), level),
    predictor: (data) =>
      rowPredictor(model, posterior, evaluateRows(model, Table.from(data, "the new data"), terms)),
    pointwiseLogLik(draw) {
      const out = new Float64Array(model.rows.count);
      likelihoodOf(family, model.observations).pointwise(ownPredictors(draw), out);
      return out;
    },
    simulate({ seed, draw }) {
      const random = new Random(seed, "simulate", draw ?? "estimate");
      const eta = ownPredictors(draw);
      const trials = family.trials?.(model.observations.response);
      return eta[0].map((_, i) =>
        family
          .distribution(
            family.parameters.map(({ link }, k) => link.inverse(eta[k][i])),
            trials?.[i],
          )
          .draw(random),
      );
    },
    refit: (changes) => fit({ ...options, onProgress: undefined, signal: undefined, ...changes }),
  };
}
