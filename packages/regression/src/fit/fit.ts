import { gaussian } from "@partialpool/distributions";
import { Table } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import { reml } from "../engines/laplace/engine.js";
import { buildModel } from "../model/build.js";
import { posteriorFrom } from "../posterior/posterior.js";
import { assembleFit } from "./assemble.js";
import type { Fit, FitOptions } from "./contract.js";
import { criteriaOf, observationCount } from "./criteria.js";
import { type FitRecord, once } from "./fitted.js";
import { summariseSample } from "./sample.js";
import { termsOf } from "./term-table.js";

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
  signal?.throwIfAborted();
  const {
    model = built.model,
    family = built.family,
    ...estimates
  } = await engine.run({
    model: built.model,
    family: built.family,
    priors,
    terms,
    onProgress,
    signal,
  });
  const fitted = { model, family, kinds: terms, posterior: posteriorFrom(estimates.posterior) };
  const rows = { table, used: built.used, model };
  const sample = once(() => summariseSample(rows));
  const criteria = once(() => criteriaOf(fitted, model, estimates));
  const termTable = once(() => termsOf(fitted, estimates.edf, observationCount(model)));
  const reviewed =
    family.review?.(
      model.observations.response,
      new Predictors(model.rows).at(fitted.posterior.centre),
    ) ?? [];
  const record: FitRecord = {
    engine: engine.id,
    model,
    estimates: { ...estimates, warnings: [...built.warnings, ...reviewed, ...estimates.warnings] },
    rowsUsed: model.rows.count,
    get criteria() {
      return criteria();
    },
    get sample() {
      return sample();
    },
    get terms() {
      return termTable();
    },
  };
  const result = assembleFit(record, fitted, rows, (changes) =>
    fit({ ...options, onProgress: undefined, signal: undefined, ...changes }),
  );
  return Object.defineProperty(result, "method", { value: { engine, priors, terms } });
}
