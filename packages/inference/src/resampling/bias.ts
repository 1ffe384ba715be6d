// The iterated bootstrap of Kuk (1995): find the truth under which the estimator's mean is what it gave.
import {
  addScaled,
  identity,
  type Matrix,
  matrix,
  multiply,
  symmetricEigen,
} from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import {
  checkWhole,
  covarianceOf,
  forEachFactorEntry,
  quantitiesOf,
  type Scale,
  scalesOf,
  unpooledCoefficients,
} from "@partialpool/regression/internal";
import { drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { pointOf, type Replicate } from "./job.js";
import { account, type Resampling, type ResamplingOptions, reportedOf, runStudy } from "./study.js";
import { bootstrapSd } from "./summaries.js";

export interface BiasCorrectionOptions extends ResamplingOptions {
  /** Default 6. */
  readonly rounds?: number;
  /** In each round. Default 100. */
  readonly replicates?: number;
}

export interface Corrected {
  readonly estimate: number;
  readonly corrected: number;
  /** The Monte Carlo error of the last round's mean. That of `corrected` is somewhat larger. */
  readonly mcse: number;
  /** The corrected value after each round. */
  readonly path: readonly number[];
}

/** A lower factor of the nearest matrix with no negative variance in any direction. */
function nearestFactor(covariance: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(covariance);
  const size = values.length;
  const kept = vectors.data.map((entry, k) => entry * Math.max(values[Math.floor(k / size)], 0));
  const left = multiply({ ...vectors, data: kept }, vectors, { transposeB: true }).data;
  const factor = matrix(size, size);
  for (let b = 0; b < size; b++) {
    const pivot = left[b * (size + 1)];
    if (!(pivot > 1e-12 * Math.abs(covariance.data[b * (size + 1)]))) continue;
    for (let a = b; a < size; a++)
      factor.data[a + b * size] = left[a + b * size] / Math.sqrt(pivot);
    for (let c = b; c < size; c++)
      for (let a = c; a < size; a++)
        left[a + c * size] -= factor.data[a + b * size] * factor.data[c + b * size];
  }
  return factor;
}

/** A point with covariances in place of their factors, which is the scale on which biases are added. */
function withCovariances(
  point: Float64Array,
  scales: readonly Scale[],
  first: number,
): Float64Array {
  const result = point.slice();
  for (const scale of scales) {
    forEachFactorEntry(scale, (a, b, index) => {
      result[first + index] = covarianceOf(scale, point.subarray(first), a, b);
    });
  }
  return result;
}

function stateOf(
  { model, posterior }: Fit,
  point: Float64Array,
  scales: readonly Scale[],
): Float64Array {
  const state = posterior.centre.slice();
  const unpooled = model.blocks.flatMap(unpooledCoefficients);
  for (const [k, j] of unpooled.entries()) state[j] = point[k];
  for (const scale of scales) {
    const covariance = identity(scale.size);
    forEachFactorEntry(scale, (a, b, index) => {
      covariance.data[a + b * scale.size] = point[unpooled.length + index];
    });
    const factor = nearestFactor(covariance);
    forEachFactorEntry(scale, (a, b, index) => {
      state[model.size + index] = factor.data[a + b * scale.size];
    });
  }
  return state;
}

/** Removes the bias of an approximate engine such as `mql` or `pql`. `draws` are the last round's. */
export async function correctBias(
  fit: Fit,
  options: BiasCorrectionOptions = {},
): Promise<Resampling<Corrected>> {
  const { model, family, posterior } = fit;
  const { rounds = 6, replicates = 100, onProgress } = options;
  checkWhole("rounds", rounds, 1);
  const scales = scalesOf(model);
  const smooth = scales.find(({ penalty }) => penalty.kind !== "covariance");
  if (smooth)
    throw new InputError(
      `The bias of ${smooth.block.term.label} is deliberate, and cannot be corrected. Use the bootstrap.`,
    );
  const first = model.blocks.flatMap(unpooledCoefficients).length;
  const additive = (state: Float64Array): Float64Array =>
    withCovariances(pointOf({ model, state }), scales, first);

  const states = [posterior.centre];
  const all: Replicate[] = [];
  let notes: string[] = [];
  for (let round = 0; round < rounds; round++) {
    const state = states[round];
    const run = await runStudy(
      fit,
      { scheme: { kind: "parametric" }, replicates, round, state },
      {
        ...options,
        onProgress: (p) => onProgress?.({ ...p, fraction: (round + p.fraction) / rounds }),
      },
    );
    const { used } = account(fit, run.replicates);
    const next = addScaled(additive(state), 1, additive(posterior.centre));
    for (const { point } of used)
      addScaled(next, -1 / used.length, withCovariances(point, scales, first));
    states.push(stateOf(fit, next, scales));
    all.push(...run.replicates);
    notes = run.notes;
  }

  const { replicates: counts, warnings } = account(fit, all);
  const { draws } = account(fit, all.slice(-replicates));
  const quantities = quantitiesOf(model, family);
  const parameters = reportedOf(fit).map(({ name, estimate, index }, k) => {
    const path = states.slice(1).map((state) => quantities[index].of(state));
    const mcse = bootstrapSd(drawsOf(draws, k)) / Math.sqrt(draws.iterations);
    return { name, estimate, corrected: path[rounds - 1], mcse, path };
  });
  const moving = parameters.filter(
    ({ estimate, corrected, mcse, path }) =>
      Math.abs(corrected - (path.at(-2) ?? estimate)) > 4 * mcse,
  );
  if (moving.length > 0) {
    warnings.push(
      `${moving.map(({ name }) => name).join(", ")} still moved by more than chance in the last round. Use more rounds.`,
    );
  }
  return { parameters, replicates: counts, draws, notes, warnings };
}
