// Models with some of a fit's terms. They keep its rows and its columns, so no formula is read again.

import { isLinearTerm, type LinearTerm } from "@partialpool/formula";
import { type Fit, type Model, ml } from "@partialpool/regression";
import {
  type Block,
  type Loading,
  partsOf,
  posteriorFrom,
  quantitiesOf,
  scalesOf,
  squeezed,
} from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";

/** A term as its user wrote it: a factor with all its columns, a smooth, or a group term. */
export interface ModelTerm {
  readonly name: string;
  readonly predictor: number;
  /** The index of its block in the model, and its own coefficients within that block. */
  readonly source: number;
  readonly columns: readonly number[];
}

export function modelTerms({ blocks, family }: Model): ModelTerm[] {
  if (family.id.startsWith("transformation-"))
    throw new InputError(
      "The submodels of a transformation fit would need its constraints. Fit it with the family transformation, count-transformation or cumulative.",
    );
  if (blocks.some(({ times }) => times !== undefined))
    throw new InputError(
      "A smooth that is scaled by group has no maximum-likelihood fit to share out. Remove the scaling.",
    );
  return partsOf({ blocks }).map(({ name, source, block: { prefix, predictor, first, term } }) => ({
    name: name.slice(prefix.length),
    predictor,
    source,
    columns: term.coefficients.map((_, j) => first - blocks[source].first + j),
  }));
}

function narrowed(
  term: LinearTerm,
  loading: Loading,
  columns: readonly number[],
): [LinearTerm, Loading] {
  const some = <Item>(items: readonly Item[]): Item[] => columns.map((j) => items[j]);
  const width = columns.length;
  const values = new Float64Array(loading.start.length * width).map(
    (_, k) => loading.values[Math.floor(k / width) * loading.width + columns[k % width]],
  );
  const narrow = {
    ...term,
    coefficients: some(term.coefficients),
    tileSize: width,
    moments: some(term.moments),
    basis: { ...term.basis, columns: some(term.basis.columns) },
  };
  return [narrow, { ...loading, width, values }];
}

/** The model with its intercepts and offsets, and of its terms only these. */
function submodel(
  { model, family }: Fit,
  kept: readonly ModelTerm[],
): { model: Model; sources: number[] } {
  const [blocks, loadings, sources]: [Block[], Loading[], number[]] = [[], [], []];
  let size = 0;
  for (const [source, block] of model.blocks.entries()) {
    const whole = block.term;
    const columns = kept.flatMap((term) => (term.source === source ? term.columns : []));
    if (isLinearTerm(whole) && whole.intercept) columns.push(0);
    if (columns.length === 0) continue;
    const original = model.rows.loadings[source];
    const [term, loading] = isLinearTerm(whole)
      ? narrowed(
          whole,
          original,
          columns.sort((a, b) => a - b),
        )
      : [whole, original];
    const start = loading.map ? loading.start : loading.start.map((j) => j + size - block.first);
    blocks.push({ ...block, term, first: size });
    loadings.push({ ...loading, start, first: size });
    sources.push(source);
    size += term.coefficients.length;
  }
  const designs = model.designs.map((design, k) => ({
    ...design,
    terms: blocks.filter(({ predictor }) => predictor === k).map(({ term }) => term),
  }));
  const smaller = {
    ...model,
    designs,
    blocks,
    size,
    rows: { ...model.rows, loadings },
    shrinkage: undefined,
  };
  const left =
    model.fixed.length > 0 ? quantitiesOf(smaller, family).map(({ name }) => squeezed(name)) : [];
  const fixed = model.fixed.filter(([name]) => left.includes(squeezed(name)));
  return { model: { ...smaller, fixed }, sources };
}

export interface Submodel {
  readonly model: Model;
  /** Penalised effects are integrated out. */
  readonly logLik: number;
  readonly coefficients: Float64Array;
  readonly converged: boolean;
}

/** Fits by maximum likelihood, from the fit's own scales. */
export async function fitSubmodel(
  fit: Fit,
  kept: readonly ModelTerm[],
  signal?: AbortSignal,
): Promise<Submodel> {
  signal?.throwIfAborted();
  const { model, sources } = submodel(fit, kept);
  const scales = scalesOf(fit.model);
  const theta = fit.posterior.centre.subarray(fit.model.size);
  const entries = scales.flatMap(({ block, first }, k) => {
    const length = (scales[k + 1]?.first ?? theta.length) - first;
    const own = sources.includes(fit.model.blocks.indexOf(block));
    return own ? Array.from({ length }, (_, j) => first + j) : [];
  });
  // Quadrature was chosen because Laplace's method would not do, but it needs a group term.
  const exact = fit.method?.engine.id === "quadrature" && entries.length > 0;
  try {
    const { logLik, posterior, optimiser } = await (exact ? fit.method.engine : ml()).run({
      model,
      family: fit.family,
      priors: [],
      terms: fit.method?.terms ?? [],
      start: fit.model.shrinkage ? undefined : pick(theta, entries),
      signal,
    });
    return {
      model,
      logLik: logLik ?? Number.NaN,
      coefficients: posteriorFrom(posterior).centre,
      converged: optimiser?.stop === "converged",
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    throw new InputError(
      `The model with ${describeTerms(kept)} has no maximum-likelihood fit, which importance needs. ${error.message}`,
      { cause: error },
    );
  }
}

export const describeTerms = (terms: readonly ModelTerm[]): string =>
  listLabels(terms.map(({ name }) => name)) || "intercepts alone";
