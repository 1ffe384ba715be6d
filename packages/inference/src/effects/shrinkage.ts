// What a shrinkage prior has done to each effect.
import { addScaled } from "@partialpool/linalg";
import { mean, sum, variance } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { quantitiesOf, scalesOf, varianceRatios } from "@partialpool/regression/internal";
import { type DrawSummary, summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { statesOf } from "./states.js";

export interface SelectedEffect {
  readonly effect: string;
  /** The posterior probability that it is in the model, with its Monte Carlo error. */
  readonly inclusion: number;
  readonly mcse: number;
  /** Whether that is above one half. */
  readonly selected: boolean;
  /** The expected number of times that the chains moved between spike and slab. With few, `inclusion` is unreliable. */
  readonly switches: number;
}

/** The effects under a spike-and-slab prior. */
export function selectedEffects(fit: Fit): SelectedEffect[] {
  const { model, family, posterior } = fit;
  const effects = model.shrinkage?.selections?.flatMap((selection) => selection.effects);
  if (!effects)
    throw new InputError(
      'The fit selects no effects. Give it a prior such as "terms ~ spike_slab()".',
    );
  const quantities = new Map(quantitiesOf(model, family).map(({ name, of }) => [name, of]));
  const states = statesOf(fit);
  return effects.map(({ name }) => {
    const key = `inclusion(${name})`;
    const series = states.map(quantities.get(key) as (state: Float64Array) => number);
    const switches = series.reduce(
      (total, p, s) =>
        s % posterior.iterations === 0 ? total : total + p + series[s - 1] - 2 * p * series[s - 1],
      0,
    );
    const { estimate, mcse = 0 } = fit.parameter(key);
    return { effect: name, inclusion: estimate, mcse, selected: estimate > 0.5, switches };
  });
}

export interface VarianceShares {
  /** φ, each term's share of the explained variance. */
  readonly shares: readonly (DrawSummary & { readonly term: string })[];
  /** The mean shrinkage factor κ of each coefficient: near 1 it is shrunk to zero. */
  readonly factors: readonly { readonly coefficient: string; readonly kappa: number }[];
  /** Both at one draw, in the same orders. */
  atDraw(draw: number): { readonly shares: Float64Array; readonly factors: Float64Array };
}

/** For a fit with the R2D2M2 prior (Aguilar and Bürkner 2023). */
export function varianceShares(fit: Fit): VarianceShares {
  const { model, posterior } = fit;
  const prior = model.shrinkage?.r2d2m2;
  if (!prior)
    throw new InputError(
      'The fit does not share out its variance. Give it the prior "R2 ~ r2d2m2()".',
    );
  const scales = scalesOf(model);
  const members = scales.flatMap(({ coefficients, block }, k) =>
    Array.from(coefficients, (j) => ({
      k,
      size: prior.sizes[j],
      name: block.term.coefficients[j - block.first],
    })),
  );
  const ratiosOf = varianceRatios(model, prior);
  const atDraw: VarianceShares["atDraw"] = (draw) => {
    const ratios = ratiosOf(posterior.state(draw));
    const total = sum(ratios);
    return {
      shares: ratios.map((ratio) => ratio / total),
      factors: Float64Array.from(members, ({ k, size }) => 1 / (1 + size * ratios[k])),
    };
  };
  const explained = (state: Float64Array, k: number): number =>
    state[model.size + k] ** 2 * prior.variances[k];
  const states = statesOf(fit);
  const [kappas, totals] = [new Float64Array(members.length), new Float64Array(states.length)];
  for (const [s, state] of states.entries()) {
    addScaled(kappas, 1 / states.length, atDraw(s).factors);
    totals[s] = sum(prior.variances.map((_, k) => explained(state, k)));
  }
  return {
    shares: scales.map(({ names: [name] }, k) => ({
      term: name.includes("|") ? name.slice("sd".length) : name.slice("sd(".length, -1),
      ...summarise(totals.map((total, s) => explained(states[s], k) / total)),
    })),
    factors: members.map(({ name }, j) => ({ coefficient: name, kappa: kappas[j] })),
    atDraw,
  };
}

/**
 * For a normal outcome, in each draw: the variance of the mean over the rows, as a share of that plus
 * σ² (Gelman et al. 2019). After sampling only the prior, it is the R² that the priors imply.
 */
export function explainedVariance(fit: Fit): Float64Array {
  if (!fit.family.normalErrors)
    throw new InputError(
      `R² needs normal errors, and the family is ${fit.family.id}. Use LOO to judge the fit.`,
    );
  // Each draw overwrites the last, and a typed array's `from` would take them all before it maps any.
  const shares = Array.from(fit.predictor(fit.data).atDraws(), ([mu, logSigma]) => {
    const explained = variance(mu);
    return explained / (explained + mean(logSigma.map((value) => Math.exp(2 * value))));
  });
  return Float64Array.from(shares);
}
