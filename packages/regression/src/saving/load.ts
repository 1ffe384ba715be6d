// An entry of its own, since it pulls in every built-in family.
import { resolveFamily } from "@partialpool/copulas/catalogue";
import type { Descriptor, Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import type { Engine } from "../engine.js";
import { ml, reml } from "../engines/laplace/engine.js";
import { mcmc } from "../engines/mcmc/engine.js";
import { ubre } from "../engines/ubre/engine.js";
import { assembleFit, refuseWithoutRows } from "../fit/assemble.js";
import { attachRows } from "../fit/attach.js";
import type { Fit } from "../fit/contract.js";
import { fit } from "../fit/fit.js";
import type { FitRecord, Fitted } from "../fit/fitted.js";
import { posteriorFrom } from "../posterior/posterior.js";
import { loadRecord } from "./regression.js";

export interface LoadOptions {
  /** Rebuilds a family of your own. Return `undefined` to leave it to the built-in ones. */
  readonly family?: (descriptor: Descriptor) => Family | undefined;
  /** Kinds of term of your own, as they were given to `fit`. */
  readonly terms?: readonly TermKind[];
  /** The table that was fitted, for a fit saved without it. It is checked against the fit. */
  readonly data?: TableLike;
  /** How messages name the source. */
  readonly name?: string;
}

function familyOf(descriptor: Descriptor, resolve: LoadOptions["family"], name: string): Family {
  let asked = descriptor;
  try {
    return resolveFamily(descriptor, (part) => {
      asked = part;
      return resolve?.(part);
    });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${name} uses the family "${asked.id}", which is not built in. Load it with the option family, a function that returns it.`,
    );
  }
}

/** The priors that the user set, as text. */
function priorsOf({ engine, estimates: { priors = [] } }: FitRecord): string[] {
  const given = engine === "mcmc" ? priors.filter(({ source }) => source === "user") : [];
  return [...new Set(given.map(({ parameter, prior }) => `${parameter} ~ ${prior}`))];
}

function engineOf(
  { engine: id, estimates: { sampler } }: FitRecord,
  { posterior }: Fitted,
): Engine {
  const options = { draws: posterior.iterations, seed: posterior.seed };
  if (id === "mcmc")
    return mcmc({ ...options, chains: posterior.chains, priorOnly: sampler?.priorOnly });
  if (id === "ubre") return ubre(options);
  if (id === "ml" || id === "reml") return (id === "ml" ? ml : reml)(options);
  throw new InputError(
    `A saved fit does not keep the settings of the ${id} engine. To refit it, give the engine and any priors.`,
  );
}

/** Opens what `fit.save()` gave, as text or as its UTF-8 bytes. */
export function loadFit(source: string | Uint8Array, options: LoadOptions = {}): Fit {
  const { name = "The saved fit", terms = [], data } = options;
  const { record, table: saved } = loadRecord(source, name);
  const { model } = record;
  const family = familyOf(model.family, options.family, name);
  const posterior = posteriorFrom(record.estimates.posterior);
  const designMeans = (): Float64Array => record.sample.designMeans;
  const fitted = { model, family, kinds: terms, posterior, designMeans };
  const table = data ? Table.from(data) : saved;
  return assembleFit(record, fitted, table && attachRows(fitted, table, record), async (changes) =>
    fit({
      formula: model.formulas,
      family,
      terms,
      fixed: Object.fromEntries(model.fixed),
      // Those of the saved fit suit only its own engine.
      priors: (changes.engine?.id ?? record.engine) === record.engine ? priorsOf(record) : [],
      ...changes,
      data: changes.data ?? table ?? refuseWithoutRows(),
      engine: changes.engine ?? engineOf(record, fitted),
    }),
  );
}
