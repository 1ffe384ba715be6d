// Serves the Fit contract from a record, with or without the rows behind it.

import { InputError, Table, type TableLike } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import { likelihoodOf } from "../model/likelihood.js";
import { coefficientsOf, type Model, type Specification } from "../model/model.js";
import { quantitiesOf } from "../model/quantities.js";
import { evaluateRows } from "../model/rows.js";
import { saveRecord } from "../saving/regression.js";
import type { Fit } from "./contract.js";
import { type FitRecord, type Fitted, type FittedRows, once } from "./fitted.js";
import { tidyEffects } from "./group-effects.js";
import { parameterNamed } from "./parameter-named.js";
import { kindOf } from "./parts.js";
import { predict, probabilities } from "./predict.js";
import { predictionDraws } from "./prediction-draws.js";
import { residuals } from "./residuals.js";
import { rowPredictor } from "./row-predictor.js";
import { rowScorer } from "./row-scorer.js";
import { simulator, stateAt } from "./simulate.js";

export function refuseWithoutRows(): never {
  throw new InputError(
    "This needs the rows that were fitted, and the fit was saved without them. Give the table when loading it (the option data, or --data), or save it with its rows (the option rows, or --save-rows).",
  );
}

/** The parts that are missing are not enumerable, so the rest can still be copied and printed. */
function modelWithoutRows(model: Specification): Model {
  const missing = { get: refuseWithoutRows };
  return Object.defineProperties({ ...model }, { rows: missing, observations: missing }) as Model;
}

export function assembleFit(
  record: FitRecord,
  fitted: Fitted,
  rows: FittedRows | undefined,
  refit: Fit["refit"],
): Fit {
  const { model, family, kinds, posterior } = fitted;
  const { summaries, warnings, priors = [], logLik, optimiser, sampler } = record.estimates;
  const { chains, iterations } = posterior;
  const quantities = quantitiesOf(model, family);
  const ofSmooths = new Set(
    model.blocks.filter((block) => kindOf(block) === "smooth").flatMap(coefficientsOf),
  );
  const shown = (effects: boolean): Fit["parameters"] =>
    summaries.filter((_, k) => {
      const { role, coefficient = -1 } = quantities[k];
      return (role === "effect") === effects && !ofSmooths.has(coefficient);
    });
  const results = {
    engine: record.engine,
    formulas: model.formulas,
    rowsUsed: record.rowsUsed,
    warnings,
    logLik,
    optimiser,
    sampler,
    variational: record.estimates.variational,
    moments: record.estimates.moments,
    priors,
    parameters: shown(false),
    groupEffects: shown(true),
  };

  const own = (): FittedRows => rows ?? refuseWithoutRows();
  const tableOf = (data: TableLike | undefined): Table =>
    data === undefined ? own().table : Table.from(data, "the new data");
  const ownPredictors = once(() => new Predictors(own().model.rows));
  const ownSimulator = once(() => simulator(fitted, own().used, {}));

  return {
    ...results,
    family,
    model: rows?.model ?? modelWithoutRows(model),
    hasRows: rows !== undefined,
    get data() {
      return own().used;
    },
    get sample() {
      return record.sample;
    },
    get parameterCount() {
      return record.criteria.parameterCount;
    },
    get aic() {
      return record.criteria.aic;
    },
    get bic() {
      return record.criteria.bic;
    },
    get conditional() {
      return record.criteria.conditional;
    },
    get terms() {
      return record.terms;
    },
    posterior,
    likelihoodUnit: "row",
    summary: () => ({
      family: family.id,
      link: family.parameters[0].link.name,
      ...results,
      ...record.criteria,
      terms: record.terms,
    }),
    parameter: (name) => parameterNamed(summaries, name),
    effectsByGroup: () => tidyEffects(model, family, summaries),
    draws() {
      const values = new Float64Array(chains * iterations * quantities.length);
      for (let s = 0; s < chains * iterations; s++) {
        const state = posterior.state(s);
        for (let k = 0; k < quantities.length; k++)
          values[s * quantities.length + k] = quantities[k].of(state);
      }
      return { names: quantities.map(({ name }) => name), chains, iterations, values };
    },
    predict: (data, options = {}) => predict(fitted, tableOf(data), options),
    predictDraws: (data, options = {}) => predictionDraws(fitted, tableOf(data), options),
    probabilities: (data, options = {}) => probabilities(fitted, tableOf(data), options),
    predictor: (data) => rowPredictor(model, posterior, evaluateRows(model, tableOf(data), kinds)),
    scorer: (data) => rowScorer(fitted, tableOf(data)),
    residuals: ({ seed = 1, data, response } = {}) =>
      residuals(fitted, tableOf(data), seed, response),
    pointwiseLogLik(draw) {
      const out = new Float64Array(record.rowsUsed);
      const eta = ownPredictors().at(stateAt(posterior, draw));
      likelihoodOf(family, own().model.observations).pointwise(eta, out);
      return out;
    },
    simulate({ seed, draw, data, ...options }) {
      const plain = !data && Object.values(options).every((value) => value === undefined);
      const simulate = plain
        ? ownSimulator()
        : simulator(fitted, data ? tableOf(data) : own().used, options);
      return simulate({ seed, draw });
    },
    save: (options) => saveRecord(record, options?.rows ? own().table : undefined),
    refit,
  };
}
