// Makes and refits a share of the replicates, on whichever thread runs it.
import { type Descriptor, type Family, Random } from "@partialpool/distributions";
import type { Job } from "@partialpool/parallel";
import type { Fit, Model } from "@partialpool/regression";
import {
  evaluateRows,
  modelSimulator,
  type Refit,
  type Refitter,
  refitter,
  resampledModel,
  takeObservations,
  unpooledCoefficients,
} from "@partialpool/regression/internal";
import { type Coding, type Column, Table } from "@partialpool/tables";
import {
  type Balance,
  caseSampler,
  indices,
  rowsOfGroups,
  shuffleGroups,
  shuffleWithin,
  type Units,
} from "./draws.js";
import { bootstrapSd } from "./summaries.js";

export type Method = NonNullable<Fit["method"]>;

export type Scheme =
  | { readonly kind: "parametric" | "jackknife" | "shuffle-outcome" }
  | { readonly kind: "cases"; readonly units: Units; readonly balanced: boolean }
  | {
      readonly kind: "shuffle-groups";
      /** Those that the formulas read, and which of them describe whole groups. */
      readonly columns: ReadonlyMap<string, Column>;
      readonly shuffled: readonly string[];
    };

/** What is resampled: the data, or for an inner bootstrap a replicate. */
export interface Subject {
  readonly model: Model;
  readonly state: Float64Array;
  readonly clusters: Coding;
}

export interface Study extends Subject {
  readonly scheme: Scheme;
  readonly replicates: number;
  /** The size of each replicate's own bootstrap, or 0. */
  readonly inner: number;
  readonly seed: number;
  /** Tells apart the studies of one seed. */
  readonly round: number;
}

export interface Share {
  readonly study: Study;
  readonly engine: Descriptor;
  readonly priors: readonly string[];
  /** It takes the replicates `first`, `first + step`, … */
  readonly first: number;
  readonly step: number;
}

export interface Success extends Pick<Refit, "estimates" | "singular" | "warnings"> {
  /** The unpooled coefficients, then θ. */
  readonly point: Float64Array;
  readonly innerSds?: Float64Array;
  readonly innerFailures: number;
}

export type Replicate = Success | { readonly failure: string };

type Sampler = (replicate: number, random: Random) => Omit<Subject, "state">;

function samplerOf(
  { model, state, clusters }: Subject,
  family: Family,
  scheme: Scheme,
  balance: Balance,
  { terms }: Method,
): Sampler {
  if (scheme.kind === "parametric") {
    const simulate = modelSimulator(model, family);
    return (_, random) => ({ model: simulate(state, random), clusters });
  }
  const groups = rowsOfGroups(clusters);
  if (scheme.kind === "cases") {
    const draw = caseSampler(groups, scheme.units, scheme.balanced ? balance : undefined);
    return (replicate, random) => {
      const { rows, drawOfRow } = draw(replicate, random);
      return {
        model: resampledModel(model, rows, { clusterOfRow: clusters.codes, drawOfRow }),
        clusters: { codes: drawOfRow, count: clusters.count },
      };
    };
  }
  if (scheme.kind === "shuffle-groups") {
    const table = new Table(scheme.columns);
    return (_, random) => {
      const moved = table.take(shuffleGroups(groups, random));
      const mixed = scheme.shuffled.reduce((t, name) => t.with(name, moved.column(name)), table);
      return { model: { ...model, rows: evaluateRows(model, mixed, terms).rows }, clusters };
    };
  }
  if (scheme.kind === "jackknife") {
    const all = indices(model.rows.count);
    const without = (group: number): Int32Array => all.filter((i) => clusters.codes[i] !== group);
    return (group) => ({ model: resampledModel(model, without(group)), clusters });
  }
  return (_, random) => {
    const observations = takeObservations(model, shuffleWithin(groups, random));
    return { model: { ...model, observations }, clusters };
  };
}

/** Expected trouble is a value. Any other error is a fault, and ends the run. */
async function attempt(
  refit: Refitter,
  draw: () => ReturnType<Sampler>,
): Promise<(Refit & Subject) | { failure: string }> {
  try {
    const sample = draw();
    const found = await refit(sample.model);
    return found.converged ? { ...sample, ...found } : { failure: "The fit did not converge." };
  } catch (error) {
    const expected = error instanceof RangeError || (error as Error).name === "InputError";
    if (expected) return { failure: (error as Error).message };
    throw error;
  }
}

export function pointOf({ model, state }: Pick<Subject, "model" | "state">): Float64Array {
  const unpooled = model.blocks.flatMap(unpooledCoefficients).map((j) => state[j]);
  return Float64Array.of(...unpooled, ...state.subarray(model.size));
}

/** Reports how many of its replicates are done. */
export function replicatesJob(
  resolve: (share: Share) => { family: Family; method: Method },
): Job<Share, Replicate[], number> {
  return {
    id: "replicates",
    nameOf: ({ study, first }) => `share ${first + 1} of round ${study.round + 1}`,
    async *run(share) {
      const { study, first, step } = share;
      const { scheme, replicates, inner, seed, round } = study;
      const { family, method } = resolve(share);
      const refit = refitter(study.model, family, study.state, method);
      const balance = { replicates, random: new Random(seed, "balance", round) };
      const draw = samplerOf(study, family, scheme, balance, method);
      const results: Replicate[] = [];
      for (let replicate = first; replicate < replicates; replicate += step) {
        yield results.length;
        const random = new Random(seed, "replicate", round, replicate);
        const found = await attempt(refit, () => draw(replicate, random));
        if ("failure" in found) {
          results.push(found);
          continue;
        }
        const nested: Float64Array[] = [];
        const again =
          inner > 0 && samplerOf(found, family, scheme, { replicates: inner, random }, method);
        for (let k = 0; again && k < inner; k++) {
          const next = await attempt(refit, () => again(k, random));
          if ("estimates" in next) nested.push(next.estimates);
        }
        const { estimates, singular, warnings } = found;
        const sdOf = (_: number, j: number): number =>
          bootstrapSd(Float64Array.from(nested, (values) => values[j]));
        results.push({
          estimates,
          singular,
          warnings,
          point: pointOf(found),
          innerFailures: inner - nested.length,
          ...(again && { innerSds: estimates.map(sdOf) }),
        });
      }
      return results;
    },
  };
}
