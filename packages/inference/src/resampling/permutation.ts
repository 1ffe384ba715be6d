import { isGroupTerm } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import type { Fit } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { checkChoice } from "./bootstrap.js";
import { rowsOfGroups } from "./draws.js";
import {
  account,
  type ClusterOptions,
  type Clusters,
  clustersOf,
  type Resampling,
  type ResamplingOptions,
  refuseFrequencies,
  runStudy,
  type StudyPlan,
} from "./study.js";
import { type Permuted, summarisePermutation } from "./summaries.js";

export interface PermutationOptions extends ResamplingOptions, ClusterOptions {
  /**
   * "all" (the default) shuffles the outcome over all rows, and "within" within each cluster.
   * "between" shuffles, among the clusters, the predictors that are constant within them.
   */
  readonly shuffle?: "all" | "within" | "between";
  /** Default 999. */
  readonly replicates?: number;
}

export interface Permutation extends Resampling<Permuted> {
  /** What the p-values test. */
  readonly hypothesis: string;
}

type Plan = Pick<StudyPlan, "scheme" | "clusters"> & { hypothesis: string };

function betweenClusters({ model, data }: Fit, { label, ...clusters }: Clusters): Plan {
  const groups = rowsOfGroups(clusters);
  const groupings = columnsOf(
    ...model.blocks.flatMap(({ term }) =>
      isGroupTerm(term) ? [...term.grouping, ...(term.by ? [term.by.expression] : [])] : [],
    ),
  );
  const isConstant = (name: string): boolean =>
    groups.every((rows) => rows.every((i) => data.cell(name, i) === data.cell(name, rows[0])));
  const shuffled = [...new Set(model.designs.flatMap(({ columns }) => columns))].filter(
    (name) => !groupings.includes(name) && isConstant(name),
  );
  if (shuffled.length === 0)
    throw new InputError(`No predictor is constant within ${label}. Shuffle "within" or "all".`);
  const columns = new Map(data.names.map((name) => [name, data.column(name)]));
  return {
    scheme: { kind: "shuffle-groups", columns, shuffled },
    clusters,
    hypothesis: `Groups of ${label} have outcomes unrelated to ${listLabels(shuffled)}. Only the p-values of terms in these are tests.`,
  };
}

function planOf(fit: Fit, options: PermutationOptions): Plan {
  const { shuffle = "all" } = options;
  checkChoice("shuffle", shuffle, ["all", "within", "between"]);
  if (shuffle !== "between") refuseFrequencies(fit);
  if (fit.family.joint?.selective)
    throw new InputError(
      "Under sample selection the rows are not exchangeable. Use the cases bootstrap.",
    );
  const scheme = { kind: "shuffle-outcome" } as const;
  if (shuffle === "all") {
    return {
      scheme,
      clusters: { codes: new Int32Array(fit.rowsUsed), count: 1 },
      hypothesis: "The outcome is unrelated to every predictor, offset and grouping.",
    };
  }
  const found = clustersOf(fit, options);
  const { label, ...clusters } = found;
  if (!label) throw new InputError(`Shuffling ${shuffle} clusters needs the option by (--by).`);
  if (shuffle === "between") return betweenClusters(fit, found);
  const hypothesis = `Within each group of ${label}, the outcome is unrelated to every predictor. Only the p-values of terms that vary within groups are tests.`;
  return { scheme, clusters, hypothesis };
}

/** How far from zero each parameter lies, among its estimates from shuffled data. */
export async function permutationTest(
  fit: Fit,
  options: PermutationOptions = {},
): Promise<Permutation> {
  const { hypothesis, ...plan } = planOf(fit, options);
  const run = await runStudy(fit, { ...plan, replicates: options.replicates ?? 999 }, options);
  const { used: _, ...counted } = account(fit, run.replicates);
  const parameters = fit.parameters.map(({ name, estimate }, k) => ({
    name,
    ...summarisePermutation(estimate, drawsOf(counted.draws, k)),
  }));
  return { hypothesis, parameters, ...counted, notes: run.notes };
}
