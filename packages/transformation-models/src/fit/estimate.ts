// Runs an engine, and says what is wrong with its result.
import { addScaled } from "@partialpool/linalg";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import {
  constraintsOf,
  likelihoodWarnings,
  maximumLikelihood,
} from "../engines/maximum-likelihood.js";
import { samplePosterior } from "../engines/sampler.js";
import { canCross } from "../laws/rows.js";
import type { Sample } from "../likelihood/likelihood.js";
import { coefficientsOf, type Specification } from "../model/specification.js";
import type { SamplingOptions } from "./contract.js";
import { type Estimates, Fitted } from "./estimates.js";

const DRAWS_FOR_CROSSINGS = 100;

function crossingWarnings(fitted: Fitted, { table }: Sample): string[] {
  if (!fitted.specification.margins.some(canCross)) return [];
  const [laws, draws] = [fitted.laws(table), fitted.predictiveDraws(DRAWS_FOR_CROSSINGS)];
  const counts = new Int32Array(table.rows);
  for (const draw of draws) {
    const { crosses } = laws(draw);
    for (let i = 0; i < counts.length; i++) counts[i] += Number(crosses(i));
  }
  const most = counts.reduce((a, b) => Math.max(a, b));
  if (most === 0) return [];
  return [
    `The cdf crosses itself in ${counts.filter((count) => count > 0).length} of ${table.rows} rows, most often in ${table.locate(counts.indexOf(most))} (${Math.round((100 * most) / draws.length)}% of draws). Predictions leave such draws out. Simplify the zero formula, or use monotone() in place of varying().`,
  ];
}

async function sampled(
  specification: Specification,
  sample: Sample,
  options: SamplingOptions,
): Promise<Estimates> {
  const [margin] = specification.margins;
  if (margin.zero.size > 0 && !sample.observed[0].upper.includes(0))
    throw new InputError(
      `${margin.name} is never 0 in ${sample.table.name}. Remove the formula for zero.`,
    );
  const { hyperparameters, states, sampler, priors } = await samplePosterior(
    margin,
    sample,
    options,
  );
  const { chains, draws: iterations, seed, divergences } = sampler;
  const names = [...coefficientsOf(specification).map(({ name }) => name), ...hyperparameters];
  const centre = new Float64Array(names.length);
  for (let from = 0; from < states.length; from += names.length)
    addScaled(centre, 1 / (chains * iterations), states.subarray(from, from + names.length));
  const warnings =
    divergences > 0.01 * chains * iterations
      ? [
          `${divergences} of ${chains * iterations} trajectories diverged, so the tails of the posterior may be under-explored. Raise targetAcceptance, as to 0.95.`,
        ]
      : [];
  return {
    engine: "mcmc",
    logLik: null,
    names,
    centre,
    seed,
    chains,
    iterations,
    states,
    sampler,
    priors,
    warnings,
  };
}

function maximised(
  specification: Specification,
  sample: Sample,
  { draws = 1000, seed = 1 }: SamplingOptions,
): Estimates {
  checkWhole("draws", draws, 2);
  const maximum = maximumLikelihood(specification, sample);
  const { x: centre, value: logLik, information, stop, evaluations } = maximum;
  return {
    engine: "ml",
    logLik,
    names: coefficientsOf(specification).map(({ name }) => name),
    centre,
    seed,
    chains: 1,
    iterations: draws,
    normal: {
      information,
      constraints: specification.margins.flatMap((margin) => constraintsOf(margin, sample.table)),
    },
    optimiser: { stop, evaluations },
    priors: [],
    warnings: likelihoodWarnings(specification, maximum),
  };
}

export async function estimate(
  specification: Specification,
  engine: Estimates["engine"],
  sample: Sample,
  options: SamplingOptions,
): Promise<Estimates> {
  checkWhole("seed", options.seed ?? 1, 0);
  options.signal?.throwIfAborted();
  const estimates =
    engine === "ml"
      ? maximised(specification, sample, options)
      : await sampled(specification, sample, options);
  const crossings = crossingWarnings(new Fitted(specification, estimates), sample);
  return { ...estimates, warnings: [...estimates.warnings, ...crossings] };
}
