import type { Fit } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Units } from "./draws.js";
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
  type StudyPlan,
} from "./study.js";
import { INTERVALS, type IntervalKind, type Resampled, summariseBootstrap } from "./summaries.js";

export interface BootstrapOptions extends ResamplingOptions, ClusterOptions {
  /** "parametric" (the default) simulates new group effects and outcomes. "cases" draws from the rows. */
  readonly method?: "parametric" | "cases";
  /** Default 1000. */
  readonly replicates?: number;
  /** For cases: whole clusters (the default), rows within each cluster, or both. */
  readonly units?: Units;
  /** For cases: uses every unit equally often over the replicates. */
  readonly balanced?: boolean;
  /** Default "percentile". The normal interval is centred on the corrected estimate. */
  readonly interval?: IntervalKind;
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
  /** For bootstrap-t: the size of each replicate's own bootstrap. Default 25. */
  readonly innerReplicates?: number;
  /** Leaves out replicates with a variance of zero or a correlation of ±1, as MLA does. */
  readonly dropSingular?: boolean;
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new InputError(`${name} must be one of ${listLabels(choices)}, got "${value}".`);
}

function schemeOf(
  fit: Fit,
  options: BootstrapOptions,
): Pick<StudyPlan, "scheme" | "clusters"> & { note?: string } {
  const { method = "parametric", units = "groups", balanced = false } = options;
  checkChoice("method", method, ["parametric", "cases"]);
  checkChoice("units", units, ["groups", "rows", "both"]);
  if (method === "parametric") {
    if (options.by || options.units || balanced)
      throw new InputError('by, units and balanced are for the method "cases".');
    return { scheme: { kind: "parametric" } };
  }
  const { label, ...clusters } = clustersOf(fit, options);
  if (!label && units !== "groups")
    throw new InputError(
      `There are no clusters to draw rows within. Name them with the option by (--by).`,
    );
  if (!label || units !== "groups") refuseFrequencies(fit);
  const drawn = {
    groups: `whole groups of ${label}`,
    rows: `rows within each group of ${label}`,
    both: `groups of ${label}, then rows within them`,
  };
  const note = `Resampled ${label ? drawn[units] : "rows"}.`;
  return { scheme: { kind: "cases", units, balanced }, clusters, note };
}

/** Bias, standard errors and intervals for every parameter of a fit, from refits to resamples. */
export async function bootstrap(
  fit: Fit,
  options: BootstrapOptions = {},
): Promise<Resampling<Resampled>> {
  const {
    replicates = 1000,
    interval = "percentile",
    level = 0.95,
    innerReplicates = 25,
  } = options;
  checkChoice("interval", interval, INTERVALS);
  checkLevel(level);
  const inner = interval === "bootstrap-t" ? checkWhole("innerReplicates", innerReplicates, 2) : 0;
  const { note, ...plan } = schemeOf(fit, options);
  const run = await runStudy(fit, { ...plan, replicates, inner }, options);
  const { used, warnings, ...counted } = account(fit, run.replicates, options.dropSingular);
  const parameters = reportedOf(fit).map(({ name, estimate, index }, k) => {
    const innerSds = Float64Array.from(used, ({ innerSds: sds }) => sds?.[index] ?? Number.NaN);
    const values = drawsOf(counted.draws, k);
    return { name, ...summariseBootstrap(estimate, values, { interval, level }, innerSds) };
  });

  warnings.push(...rangeWarnings(fit, parameters));
  const innerFailures = used.reduce((total, replicate) => total + replicate.innerFailures, 0);
  if (innerFailures > 0)
    warnings.push(
      `${innerFailures} of ${inner * used.length} inner replicates failed and are left out.`,
    );
  const without = parameters.filter(({ lower, sd }) => sd > 0 && Number.isNaN(lower));
  if (without.length > 0) {
    warnings.push(
      `The replicates give no ${interval} interval for ${listLabels(without.map(({ name }) => name))}. Use more of them, or the percentile interval.`,
    );
  }
  if (interval !== "normal" && (used.length * (1 - level)) / 2 < 5) {
    warnings.push(
      `Each end of an interval rests on fewer than five of the ${used.length} replicates. Use ${Math.ceil(50 / (1 - level) - 1e-9)} or more.`,
    );
  }
  return { parameters, ...counted, notes: [...(note ? [note] : []), ...run.notes], warnings };
}
