import { gaussian } from "@partialpool/distributions";
import { InputError, Table } from "@partialpool/tables";
import { Predictors } from "../algebra/predictors.js";
import type { Engine } from "../engine.js";
import { reml } from "../engines/laplace/engine.js";
import { buildModel } from "../model/build.js";
import type { Model } from "../model/model.js";
import { posteriorFrom } from "../posterior/posterior.js";
import { type SortedPriors, sortPriors, withShrinkage } from "../priors/shrinkage/apply.js";
import { assembleFit } from "./assemble.js";
import type { Fit, FitOptions } from "./contract.js";
import { criteriaOf, observationCount } from "./criteria.js";
import { type FitRecord, once } from "./fitted.js";
import { summariseSample } from "./sample.js";
import { termsOf } from "./term-table.js";
import { refuseUniformGroups, uniformGroupWarnings } from "./uniform-groups.js";

/** Shrinkage priors and products of terms have no normal approximation worth the name. */
function checkEngine({ id }: Engine, { blocks }: Model, { spikeSlab, r2d2m2 }: SortedPriors): void {
  const prior = r2d2m2 ?? spikeSlab[0]?.prior;
  const scaled = blocks.some(({ times }) => times !== undefined);
  if (id === "mcmc" || !(prior || scaled)) return;
  throw new InputError(
    `The ${id} engine cannot fit ${prior ? `the ${prior.id} prior` : "a smooth that is scaled by group"}. Use the mcmc engine.`,
  );
}

/** Fits a regression model. */
export async function fit(options: FitOptions): Promise<Fit> {
  const { engine = reml(), priors = [], terms = [], onProgress, signal } = options;
  const table = Table.from(options.data);
  const sorted = sortPriors(priors);
  const built = buildModel(table, [options.formula].flat(), options.family ?? gaussian(), terms, {
    fixed: options.fixed,
    keepAliased: sorted.r2d2m2 !== undefined,
  });
  checkEngine(engine, built.model, sorted);
  refuseUniformGroups(built.model, built.family);
  const shrunk = withShrinkage(built, sorted, terms);
  signal?.throwIfAborted();
  const {
    model = shrunk,
    family = built.family,
    ...estimates
  } = await engine.run({
    model: shrunk,
    family: built.family,
    priors: sorted.plain,
    terms,
    onProgress,
    signal,
  });
  const rows = { table, used: built.used, model };
  const sample = once(() => summariseSample(rows));
  const posterior = posteriorFrom(estimates.posterior);
  const fitted = {
    model,
    family,
    kinds: terms,
    posterior,
    designMeans: () => sample().designMeans,
  };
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
    estimates: {
      ...estimates,
      warnings: [
        ...built.warnings,
        ...reviewed,
        ...uniformGroupWarnings(model, family),
        ...estimates.warnings,
      ],
    },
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
  return Object.defineProperty(result, "method", {
    value: { engine, priors: sorted.plain, terms },
  });
}
