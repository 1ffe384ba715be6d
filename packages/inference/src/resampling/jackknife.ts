import type { Fit } from "@partialpool/regression";
import { frequenciesOf } from "@partialpool/regression/internal";
import { drawsOf } from "@partialpool/samplers";
import { InputError, sumBy } from "@partialpool/tables";
import {
  account,
  type ClusterOptions,
  checkLevel,
  clustersOf,
  type Resampling,
  type ResamplingOptions,
  rangeWarnings,
  refuseFrequencies,
  reportedOf,
  runStudy,
} from "./study.js";
import { type Resampled, summariseJackknife } from "./summaries.js";

export interface JackknifeOptions extends ResamplingOptions, ClusterOptions {
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
}

/** Refits without each cluster in turn. Clusters may differ in size (Busing et al. 2005, section 2.10). */
export async function jackknife(
  fit: Fit,
  options: JackknifeOptions = {},
): Promise<Resampling<Resampled>> {
  const level = checkLevel(options.level ?? 0.95);
  const { label, ...clusters } = clustersOf(fit, options);
  if (!label) refuseFrequencies(fit);
  // Errors are multiplied by the number of clusters, so one more replicate refits all the rows as tightly.
  const plan = { scheme: { kind: "jackknife" }, clusters, replicates: clusters.count + 1 } as const;
  const run = await runStudy(fit, plan, options);
  const whole = run.replicates.pop();
  for (const [cluster, replicate] of run.replicates.entries()) {
    if (!("failure" in replicate)) continue;
    const row = fit.data.locate(clusters.codes.indexOf(cluster));
    throw new InputError(
      `The jackknife needs every refit, but that without ${label ? `the ${label} of ${row}` : row} failed. ${replicate.failure} Or use the bootstrap.`,
    );
  }
  const { used: _, ...counted } = account(fit, run.replicates);
  const sizes = [...sumBy(clusters, frequenciesOf(fit.model))];
  const parameters = reportedOf(fit).map(({ name, estimate, index }, k) => {
    const tight = whole && "estimates" in whole ? whole.estimates[index] : estimate;
    return { name, ...summariseJackknife(tight, drawsOf(counted.draws, k), sizes, level) };
  });
  counted.warnings.push(...rangeWarnings(fit, parameters));
  const note = `Left out each ${label ? `group of ${label}` : "row"} in turn.`;
  return { parameters, ...counted, notes: [note, ...run.notes] };
}
