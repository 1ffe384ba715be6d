// Fits each new sample from the original estimates, and summarises the replicates.
import { Random } from "@partialpool/distributions";
import {
  bootstrapSd,
  indices,
  type Permuted,
  type Resampled,
  summariseBootstrap,
  summariseJackknife,
  summarisePermutation,
} from "@partialpool/inference/internal";
import { InputError, sumBy } from "@partialpool/tables";
import type { Sample } from "./design.js";
import { maximise } from "./estimate.js";
import type { MlaInput, Simulation } from "./language/parse.js";
import { Likelihood } from "./likelihood.js";
import type { FittedSample } from "./residuals.js";
import {
  bootstrapSampler,
  HYPOTHESES,
  jackknifeSampler,
  permutationSampler,
  type Sampler,
} from "./samplers.js";

export interface Replicate {
  /** Counted from 1. */
  readonly number: number;
  readonly estimates: Float64Array;
  readonly deviance: number;
  readonly iterations: number;
  readonly singular: boolean;
  /** Only if the replicates go to a file. */
  readonly sds?: Float64Array;
  readonly innerSds?: Float64Array;
}

export interface SimulationResult {
  readonly kind: Simulation["kind"];
  readonly done: number;
  readonly used: number;
  /** On the boundary, whether they were used or not. */
  readonly singular: number;
  readonly failed: number;
  readonly parameters: readonly ({ readonly name: string } & (Resampled | Permuted))[];
  /** For a permutation: what its p-values test. */
  readonly hypothesis?: string;
}

export interface Simulated {
  readonly result: SimulationResult;
  /** All that converged, and those of them that count. */
  readonly fitted: readonly Replicate[];
  readonly used: readonly Replicate[];
  readonly warnings: readonly string[];
}

/** The jackknife multiplies a refit's error by the number of groups. */
const TIGHT = 1e-12;
/** A failed refit biases the rest, so a small `maxiter` does not apply to them. */
const LEAST_ITERATIONS = 200;

/** By BFGS on a Cholesky factor, which has the maximum that EM and the other forms have. A string says why it failed. */
function refit(
  sample: Sample,
  from: FittedSample,
  { technical, constraints }: MlaInput,
  convergence: number,
): FittedSample | string {
  const { estimation, minimization, reparameterization, maxiter } = technical;
  try {
    const likelihood =
      sample.design === from.design
        ? from.likelihood
        : new Likelihood(sample.design, constraints, estimation === "reml");
    likelihood.observe(sample.y);
    const maximum = maximise(likelihood, from.maximum, {
      minimization: "bfgs",
      reparameterization:
        reparameterization === "none" && minimization === "bfgs" ? "none" : "cholesky",
      maxiter: Math.max(maxiter, LEAST_ITERATIONS),
      convergence,
    });
    if (!maximum.converged) return "The fit did not converge.";
    return { ...sample, likelihood, maximum, estimates: likelihood.estimates(maximum) };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** For bootstrap-t: a replicate's own standard errors, and how many of its replicates they lack. */
function innerBootstrap(
  replicate: FittedSample,
  input: MlaInput,
  simulation: Simulation,
  random: Random,
): { sds: Float64Array; lost: number } {
  const { replications: replicates = 0, balanced, convergence = TIGHT } = input.interval ?? {};
  const draw = bootstrapSampler(
    replicate,
    simulation,
    balanced ? { replicates, random } : undefined,
  );
  const found = Array.from({ length: replicates }, (_, k) =>
    refit(draw(k, random), replicate, input, convergence),
  )
    .filter((inner) => typeof inner !== "string")
    .filter(({ maximum }) => simulation.keepSingular || !maximum.singular);
  const sds = replicate.estimates.map((_, j) =>
    bootstrapSd(Float64Array.from(found, ({ estimates }) => estimates[j])),
  );
  return { sds, lost: replicates - found.length };
}

function planOf(
  fitted: FittedSample,
  simulation: Simulation,
): { draw: Sampler; count: number; sizes: number[] } {
  const { kind, resample, replications: count, balanced, seed } = simulation;
  if (kind === "permutation")
    return { draw: permutationSampler(fitted, resample), count, sizes: [] };
  if (kind === "bootstrap") {
    const balance = balanced
      ? { replicates: count, random: new Random(seed, "balance") }
      : undefined;
    return { draw: bootstrapSampler(fitted, simulation, balance), count, sizes: [] };
  }
  const cases = fitted.y.length;
  const units = resample === 2 ? fitted.design.groups : { codes: indices(cases), count: cases };
  return {
    draw: jackknifeSampler(fitted, units.codes),
    count: units.count,
    sizes: [...sumBy(units)],
  };
}

export function simulate(
  original: FittedSample,
  input: MlaInput,
  simulation: Simulation,
): Simulated {
  const { kind, seed, keepSingular, file } = simulation;
  const { kind: interval = "normal", alpha = 0.05 } =
    (kind === "bootstrap" && input.interval) || {};
  const { draw, count, sizes } = planOf(original, simulation);
  const convergence =
    kind === "jackknife" ? Math.min(simulation.convergence, TIGHT) : simulation.convergence;
  const fitted: Replicate[] = [];
  const failures: string[] = [];
  let lost = 0;
  for (let number = 1; number <= count; number++) {
    const random = new Random(seed, "replicate", number);
    const found = refit(draw(number - 1, random), original, input, convergence);
    if (typeof found === "string") {
      if (kind === "jackknife")
        throw new InputError(
          `The jackknife needs every refit, but number ${number} failed. ${found} Or use the bootstrap.`,
        );
      failures.push(found);
      continue;
    }
    const { estimates, maximum, likelihood } = found;
    const { value, iterations, singular } = maximum;
    const sds = file ? likelihood.standardErrors(maximum) : undefined;
    const wanted = interval === "bootstrap-t" && (keepSingular || !singular);
    const inner = wanted ? innerBootstrap(found, input, simulation, random) : undefined;
    lost += inner?.lost ?? 0;
    fitted.push({
      number,
      estimates,
      deviance: 2 * value,
      iterations,
      singular,
      sds,
      innerSds: inner?.sds,
    });
  }

  const used = fitted.filter(({ singular }) => !singular || keepSingular || kind !== "bootstrap");
  const singular = fitted.filter((replicate) => replicate.singular).length;
  if (used.length < 2)
    throw new InputError(
      `Only ${used.length} of ${count} replicates can be used. ${failures[0] ?? "The rest are on the boundary: add boundary = keep to /SIMULATION."}`,
    );
  const parameters = original.likelihood.names.map((name, j) => {
    const estimate = original.estimates[j];
    const values = Float64Array.from(used, ({ estimates }) => estimates[j]);
    if (kind === "permutation") return { name, ...summarisePermutation(estimate, values) };
    if (kind === "jackknife")
      return { name, ...summariseJackknife(estimate, values, sizes, 1 - alpha) };
    const innerSds = Float64Array.from(used, (replicate) => replicate.innerSds?.[j] ?? Number.NaN);
    return {
      name,
      ...summariseBootstrap(estimate, values, { interval, level: 1 - alpha }, innerSds),
    };
  });
  const without = parameters.filter(
    (row) => "sd" in row && !input.constraints.has(row.name) && Number.isNaN(row.lower),
  );
  const warnings = [
    failures.length > 0 &&
      `${failures.length} of ${count} replicates failed and are left out, which may bias the results. The first reason: ${failures[0]}`,
    used.length < fitted.length &&
      `${singular} of ${count} replicates were on the boundary and are left out, as in MLA. That biases variances upwards: to keep them, add boundary = keep to /SIMULATION.`,
    lost > 0 && `${lost} inner replicates failed or were on the boundary, and are left out.`,
    without.length > 0 &&
      `The replicates give no ${interval} interval for ${without.map(({ name }) => name).join(", ")}. Use more of them, or the percentile interval.`,
  ].filter((warning) => warning !== false);
  const hypothesis = kind === "permutation" ? { hypothesis: HYPOTHESES[simulation.resample] } : {};
  return {
    result: {
      kind,
      done: count,
      used: used.length,
      singular,
      failed: failures.length,
      parameters,
      ...hypothesis,
    },
    fitted,
    used,
    warnings,
  };
}
