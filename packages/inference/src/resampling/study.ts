// Runs the replicates of a fit, and accounts for every one.
import { isGroupTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import { type Executor, inProcess, type WorkerSource, workerPool } from "@partialpool/parallel";
import type { Fit, FitOptions } from "@partialpool/regression";
import { checkWhole, quantitiesOf, tileOfRow } from "@partialpool/regression/internal";
import type { Draws } from "@partialpool/samplers";
import { type Coding, groupBy, InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { indices } from "./draws.js";
import { type Method, type Replicate, replicatesJob, type Study, type Success } from "./job.js";
import { engineFrom } from "./serve.js";
import type { Resampled } from "./summaries.js";

export interface ResamplingOptions
  extends Pick<FitOptions, "engine" | "onProgress" | "signal">,
    Partial<Pick<Method, "priors">> {
  /** Default 1. */
  readonly seed?: number;
  /** Default 1, which stays on the calling thread. The results do not depend on it. */
  readonly threads?: number;
  /** A script that calls `serveReplicates`, in place of the one that knows the built-in families. */
  readonly worker?: WorkerSource;
  /** For a batch: given the executor on this machine, returns a resumable one, or a queue's. */
  readonly executor?: (local: Executor) => Executor;
}

/** In a batch, whose shares must be the same whatever the threads. A crash loses this many at most. */
const REPLICATES_IN_A_SHARE = 20;

export interface ClusterOptions {
  /**
   * The columns whose groups are the clusters; none for independent rows. Default: the outermost
   * grouping of the model, if it has one.
   */
  readonly by?: readonly string[];
}

export interface ReplicateCounts {
  readonly done: number;
  readonly used: number;
  /** Those with a variance of zero or a correlation of ±1. */
  readonly singular: number;
  readonly failed: number;
  readonly failures: readonly { readonly reason: string; readonly count: number }[];
}

/** What every kind of resampling reports. */
export interface Resampling<Summary> {
  readonly parameters: readonly ({ readonly name: string } & Summary)[];
  readonly replicates: ReplicateCounts;
  /** The estimates of the replicates that were used. */
  readonly draws: Draws;
  /** Choices that were made for the user. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface Clusters extends Coding {
  /** `undefined` if each row is its own. */
  readonly label?: string;
}

export function clustersOf({ model, data }: Fit, { by }: ClusterOptions): Clusters {
  const rows = { codes: indices(data.rows), count: data.rows };
  if (by) {
    if (by.length === 0) return rows;
    const { codes, count } = groupBy(data, by);
    const gap = codes.indexOf(-1);
    if (gap < 0) return { codes, count, label: by.join(":") };
    throw new InputError(
      `${listLabels(by)} is missing in ${data.locate(gap)}. Give every row its cluster.`,
    );
  }
  const groupings = model.blocks.flatMap(({ term }, k) =>
    isGroupTerm(term)
      ? { label: term.label, count: term.levels.length, codes: tileOfRow(model.rows.loadings[k]) }
      : [],
  );
  const [outer, ...inner] = groupings.sort((a, b) => a.count - b.count);
  const crossed = inner.find(({ codes, count }) => {
    const home = new Int32Array(count);
    for (const [i, group] of codes.entries()) home[group] = outer.codes[i];
    return codes.some((group, i) => home[group] !== outer.codes[i]);
  });
  if (!crossed) return outer ?? rows;
  throw new InputError(
    `${outer.label} and ${crossed.label} are crossed, so no groups are independent of each other. Use the parametric bootstrap, or name the clusters with the option by (--by).`,
  );
}

export function checkLevel(level: number): number {
  if (level > 0 && level < 1) return level;
  throw new InputError(`level must lie between 0 and 1, got ${level}.`);
}

/** A row with a frequency weight is many rows, which would be drawn or moved together. */
export function refuseFrequencies({ model }: Fit): void {
  if (model.outcome.weights?.kind === "frequency")
    throw new InputError(
      "Rows with frequency weights cannot be resampled one by one. Repeat each row instead, or resample whole groups.",
    );
}

function methodOf(fit: Fit, { engine, priors }: ResamplingOptions): Method {
  const own = fit.method?.engine;
  const plain = ["ml", "reml", "em"].includes(fit.engine);
  const chosen = engine ?? own ?? (plain ? engineFrom({ id: fit.engine, options: {} }) : undefined);
  if (!chosen) {
    throw new InputError(
      `A saved fit does not keep the settings of the ${fit.engine} engine. To resample it, give the engine and any priors.`,
    );
  }
  if (chosen.id !== fit.engine)
    throw new InputError(
      `The fit is by ${fit.engine}, so its replicates cannot be by ${chosen.id}. Refit it first.`,
    );
  return {
    engine: chosen,
    priors: priors ?? fit.method?.priors ?? [],
    terms: fit.method?.terms ?? [],
  };
}

function obstacleToWorkers(
  { engine, priors, terms }: Method,
  { model, scheme }: Study,
): string | undefined {
  const { id, options } = engine;
  if (!options || !engineFrom({ id, options })) return `the ${id} engine`;
  if (priors.some((prior) => typeof prior !== "string")) return "priors that are not text";
  const evaluated =
    scheme.kind === "shuffle-groups" || model.blocks.some(({ term }) => term.adaptive);
  return terms.length > 0 && evaluated ? "terms of your own" : undefined;
}

export type StudyPlan = Pick<Study, "scheme" | "replicates"> &
  Partial<Pick<Study, "clusters" | "inner" | "round" | "state">>;

/** Every replicate, in order. */
export async function runStudy(
  fit: Fit,
  plan: StudyPlan,
  options: ResamplingOptions,
): Promise<{ replicates: Replicate[]; notes: string[] }> {
  const { seed = 1, threads = 1, worker, signal, onProgress } = options;
  const { model, family, posterior } = fit;
  const study: Study = {
    model: { ...model, rows: model.rows, observations: model.observations },
    state: posterior.centre,
    clusters: { codes: new Int32Array(0), count: 0 },
    inner: 0,
    round: 0,
    seed: checkWhole("seed", seed, 0),
    ...plan,
  };
  const total = checkWhole("replicates", study.replicates, 2);
  const method = methodOf(fit, options);
  const batch = options.executor;
  const travels = checkWhole("threads", threads, 1) > 1 || batch !== undefined;
  const obstacle = travels && obstacleToWorkers(method, study);
  if (obstacle && batch)
    throw new InputError(`A batch cannot record ${obstacle}. Resample without a batch.`);
  const lanes = obstacle ? 1 : Math.min(threads, total);
  const step = batch ? Math.ceil(total / REPLICATES_IN_A_SHARE) : lanes;
  const engine = { id: method.engine.id, options: method.engine.options ?? {} };
  const priors = method.priors.filter((prior) => typeof prior === "string");
  const shares = Array.from({ length: step }, (_, first) => ({
    study,
    engine,
    priors,
    first,
    step,
  }));
  // A bundle must keep this script beside the chunk that names it.
  const script = (): URL => new URL("./resampling-worker.js", import.meta.url);
  const local = lanes > 1 ? workerPool(worker ?? script(), { threads }) : inProcess();
  const done = new Float64Array(step);
  const results = await (batch?.(local) ?? local).run(
    replicatesJob(() => ({ family, method })),
    shares,
    {
      signal,
      onProgress(share, count) {
        done[share] = count;
        onProgress?.({ stage: "refits", fraction: sum(done) / total });
      },
    },
  );
  return {
    replicates: Array.from({ length: total }, (_, b) => results[b % step][Math.floor(b / step)]),
    notes: obstacle
      ? [`The replicates ran on one thread, since workers cannot rebuild ${obstacle}.`]
      : [],
  };
}

/** The fit's parameters, each with its place among a replicate's estimates. */
export function reportedOf(fit: Fit): { name: string; estimate: number; index: number }[] {
  const names = quantitiesOf(fit.model, fit.family).map(({ name }) => name);
  return fit.parameters.map(({ name, estimate }) => ({
    name,
    estimate,
    index: names.indexOf(name),
  }));
}

/** Nothing is cut to its range, so a figure outside it is pointed out. */
export function rangeWarnings(
  fit: Fit,
  parameters: readonly ({ name: string } & Resampled)[],
): string[] {
  const roles = new Map(quantitiesOf(fit.model, fit.family).map(({ name, role }) => [name, role]));
  const outside = parameters.filter(({ name, corrected, lower, upper }) =>
    [corrected, lower, upper].some((value) =>
      roles.get(name) === "correlation"
        ? Math.abs(value) > 1 + 1e-9
        : roles.get(name) === "sd" && value < 0,
    ),
  );
  if (outside.length === 0) return [];
  return [
    `The corrected estimate or the interval of ${listLabels(outside.map(({ name }) => name))} leaves the parameter's range. The bootstrap's percentile interval cannot.`,
  ];
}

function tally(messages: readonly string[]): { reason: string; count: number }[] {
  const counts = new Map<string, number>();
  for (const message of messages) counts.set(message, (counts.get(message) ?? 0) + 1);
  return [...counts]
    .map(([reason, count]) => ({ reason, count }))
    .sort((a, b) => b.count - a.count);
}

/** The replicates that count, and all that must be said of the rest. */
export function account(
  fit: Fit,
  all: readonly Replicate[],
  dropSingular = false,
): Pick<Resampling<object>, "replicates" | "draws"> & { used: Success[]; warnings: string[] } {
  const failures = tally(
    all.flatMap((replicate) => ("failure" in replicate ? replicate.failure : [])),
  );
  const fitted = all.filter((replicate) => "estimates" in replicate);
  const used = fitted.filter(({ singular }) => !(dropSingular && singular));
  const [done, failed] = [all.length, all.length - fitted.length];
  const singular = fitted.filter((replicate) => replicate.singular).length;
  if (used.length < 2) {
    throw new InputError(
      `Only ${used.length} of ${done} replicates can be used. ${failures[0]?.reason ?? "The rest are singular: keep them."}`,
    );
  }
  const reported = reportedOf(fit);
  const warned = used.flatMap(({ warnings }) =>
    warnings.filter((w) => !fit.warnings.includes(w)).slice(0, 1),
  );
  const undefinedIn = reported.flatMap(({ name, index }) => {
    const count = used.filter(({ estimates }) => !Number.isFinite(estimates[index])).length;
    return count > 0
      ? `${name} is undefined in ${count} of the replicates, which its figures leave out.`
      : [];
  });
  const warnings = [
    ...fit.warnings,
    failed > 0 &&
      `${failed} of ${done} replicates failed and are left out, which may bias the results. The commonest reason (${failures[0].count}): ${failures[0].reason}`,
    dropSingular &&
      singular > 0 &&
      `${singular} of ${done} replicates were singular and are left out, which biases variances upwards.`,
    warned.length > 0 &&
      `${warned.length} of ${done} replicates had warnings, such as: ${warned[0]}`,
    ...undefinedIn,
  ].filter((warning) => warning !== false);
  const values = used.flatMap(({ estimates }) => reported.map(({ index }) => estimates[index]));
  return {
    used,
    warnings,
    replicates: { done, used: used.length, singular, failed, failures },
    draws: {
      names: reported.map(({ name }) => name),
      chains: 1,
      iterations: used.length,
      values: Float64Array.from(values),
    },
  };
}
