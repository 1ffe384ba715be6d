// Fits one replicate from a warm start, and keeps only its estimates.
import type { Family } from "@partialpool/distributions";
import { isLinearTerm } from "@partialpool/formula";
import { matrix, qr, transpose } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { type Shear, sheared } from "../algebra/shear.js";
import { SINGULAR } from "../engines/boundary.js";
import { warmTheta } from "../engines/start.js";
import { undetermined } from "../engines/undetermined.js";
import type { Fit } from "../fit/contract.js";
import type { Model } from "../model/model.js";
import { type Quantity, quantitiesOf } from "../model/quantities.js";
import { type Scale, scalesOf } from "../model/scales.js";
import { type NestedForm, NestedMaximum, nestedForm } from "../nested/maximum.js";
import { posteriorFrom } from "../posterior/posterior.js";

export interface Refit {
  /** Of every quantity but the penalised effects, in the order of `quantitiesOf`. */
  readonly estimates: Float64Array;
  /** Its group effects may be left at zero. */
  readonly state: Float64Array;
  readonly converged: boolean;
  /** Whether a variance is zero, or a correlation ±1. */
  readonly singular: boolean;
  /** The engine's other warnings. */
  readonly warnings: readonly string[];
}

/** Throws an InputError if the replicate has no estimate. */
export type Refitter = (model: Model) => Refit | Promise<Refit>;

/** What replicates with the same rows share. */
interface Prepared {
  readonly shear: Shear;
  readonly scales: readonly Scale[];
  readonly form: NestedForm;
  readonly maximum: NestedMaximum;
  readonly weights?: Float64Array;
  /** Near the sheared coefficients. */
  readonly pivot: Float64Array;
}

/**
 * Normal outcomes in nested groups have the same maximum at a small part of the cost: β and σ are
 * profiled out, and the rows are read once.
 */
function normalRefitter(
  original: Model,
  state: Float64Array,
  quantities: readonly Quantity[],
  restricted: boolean,
): Refitter {
  const theta = state.slice(original.size);
  const prepare = (given: Model): Prepared => {
    const { model, shear } = sheared(given);
    const form = nestedForm(model) as NestedForm;
    const { multipliers } = model.observations;
    const weights =
      model.rows.offsets[1]?.map((offset, i) => Math.exp(-2 * offset) * (multipliers?.[i] ?? 1)) ??
      multipliers;
    const scales = scalesOf(model);
    const fixed = { theta: new Map(), coefficients: new Map() };
    const sigma = Math.exp(state[original.size - 1]);
    const relative = warmTheta({ model, scales, shear, fixed }, theta).map((v) => v / sigma);
    const count = multipliers ? sum(multipliers) : model.rows.count;
    const maximum = new NestedMaximum(form, restricted, relative, count, weights);
    // The first solve, from any pivot, is close enough to be the pivot of all the rest.
    form.nested.observe(outcomeOf(given), new Float64Array(form.nested.fixed.columns), weights);
    const pivot = form.nested.solve(maximum.rootsAt(maximum.start))?.beta;
    if (!pivot) throw undetermined(model);
    return { shear, scales, form, maximum, weights, pivot };
  };
  const outcomeOf = ({ observations, rows: { offsets } }: Model): Float64Array => {
    const [[y], [offset]] = [observations.response.columns, offsets];
    return offset ? y.map((value, i) => value - offset[i]) : y;
  };

  const shared = prepare(original);
  shared.form.nested.observe(outcomeOf(original), shared.pivot, shared.weights);
  // On the boundary the criterion may be all but flat, and its curvature no guide.
  const own = shared.maximum.descend(shared.maximum.start);
  const roughHessian =
    own && shared.maximum.snap(own).vanished.length === 0 ? own.hessian : undefined;
  return (model) => {
    const { shear, scales, form, maximum, weights, pivot } =
      model.rows === original.rows ? shared : prepare(model);
    form.nested.observe(outcomeOf(model), pivot, weights);
    const near = maximum.descend(maximum.start, roughHessian);
    if (!near) throw undetermined(model);
    const snapped = maximum.snap(near);
    // With few groups there can be one maximum on the boundary and a higher one far from it.
    const far = snapped.vanished.length > 0 && maximum.descend(maximum.afar());
    const minimum = far && far.stop === "converged" && far.value < near.value - 1e-6 ? far : near;
    const { x, vanished } = minimum === near ? snapped : maximum.snap(minimum);
    const profile = maximum.profile(x);
    if (!profile) throw undetermined(model);

    const sigma = Math.sqrt(profile.dispersion);
    const beta = new Float64Array(model.size);
    beta.set(profile.gls.beta);
    const unpooled = shear.coefficients(beta).subarray(0, pivot.length);
    const found = shear.theta(scales, maximum.theta(x, sigma));
    const stateOf = (size: number): Float64Array => {
      const own = new Float64Array(size + found.length);
      own.set(unpooled);
      own[size - 1] = Math.log(sigma);
      own.set(found, size);
      return own;
    };
    const asOriginal = stateOf(original.size);
    return {
      estimates: Float64Array.from(quantities, ({ of }) => of(asOriginal)),
      state: model.size === original.size ? asOriginal : stateOf(model.size),
      converged: minimum.stop === "converged",
      singular: vanished.length > 0,
      warnings: [],
    };
  };
}

/** A resample may lack a rare category. Rounding could hide that from a Cholesky factor. */
function checkRank({ blocks, rows }: Model): void {
  for (const [k, { term, prefix }] of blocks.entries()) {
    if (!isLinearTerm(term)) continue;
    const { width, start, values } = rows.loadings[k];
    const [aliased] = qr(transpose(matrix(width, start.length, values)), {
      tolerance: 1e-11,
    }).aliased;
    if (aliased !== undefined)
      throw new InputError(`The rows do not determine ${prefix}${term.coefficients[aliased]}.`);
  }
}

/** `state` is the estimate of the `original` model, of which the replicates are resamples. */
export function refitter(
  original: Model,
  family: Family,
  state: Float64Array,
  { engine, priors, terms }: NonNullable<Fit["method"]>,
): Refitter {
  const quantities = quantitiesOf(original, family).filter(({ role }) => role !== "effect");
  const { censoring, truncation } = original.outcome;
  const exact = ["ml", "reml"].includes(engine.id) && family.normalErrors;
  const form = exact && !censoring && !truncation ? nestedForm(original) : "";
  const start = state.slice(original.size);
  const byEngine: Refitter = async (model) => {
    const problem = family.check(model.observations.response);
    if (problem) throw new InputError(`The outcome ${problem.message}.`);
    const found = await engine.run({ model, family, priors, terms, start });
    const warnings = found.warnings.filter((warning) => !warning.startsWith(SINGULAR));
    return {
      estimates: Float64Array.from(quantities, (_, k) => found.summaries[k].estimate),
      state: posteriorFrom(found.posterior).centre,
      converged: (found.optimiser?.stop ?? "converged") === "converged",
      singular: warnings.length < found.warnings.length,
      warnings,
    };
  };
  const refit =
    typeof form !== "string" && form.noise === original.size - 1
      ? normalRefitter(original, state, quantities, engine.id === "reml")
      : byEngine;
  return (model) => {
    if (model.rows !== original.rows) checkRank(model);
    return refit(model);
  };
}
