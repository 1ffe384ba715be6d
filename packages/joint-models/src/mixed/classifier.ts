// A fitted discriminant: what it reports, how it classifies, and its saved form.
import { logistic } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { pack, type SavedKind, unpack } from "@partialpool/regression/internal";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import { type Column, Table, type TableLike } from "@partialpool/tables";
import type { MixedDistribution } from "./distribution.js";
import { constantRows } from "./group-likelihood.js";
import { mixedLaw } from "./of-fit.js";

export interface ErrorRate {
  /** For each group, how many of its members were assigned to the other, and their share. */
  readonly misclassified: readonly number[];
  readonly shares: readonly number[];
  /** The mean of the two shares. */
  readonly rate: number;
}

export interface Classification {
  readonly group: string;
  /** The log density of the first group less that of the second. */
  readonly logRatio: number;
  /** The probability of the first group, under the priors. */
  readonly probability: number;
}

interface GroupSummary {
  readonly label: string;
  readonly rows: number;
  readonly logLik: number;
  /** The margins' parameters on their own scales, and the copula's. */
  readonly parameters: Readonly<Record<string, number>>;
}

export interface DiscriminantSummary {
  readonly groups: readonly GroupSummary[];
  /** A row goes to the first group if its log ratio is above this. */
  readonly threshold: number;
  readonly errors: {
    readonly apparent: ErrorRate;
    readonly holdOut?: ErrorRate;
    readonly monteCarlo: ErrorRate;
  };
  readonly warnings: readonly string[];
}

export interface DiscriminantFit extends DiscriminantSummary {
  readonly groups: readonly (GroupSummary & { readonly distribution: MixedDistribution })[];
  /** The columns that the variables read, with their kinds. */
  readonly columns: Readonly<Record<string, Column["kind"]>>;
  summary(): DiscriminantSummary;
  /** For rows without gaps. */
  predict(data: TableLike): Classification[];
  /** Text for `loadDiscriminantFit`. It holds no rows. */
  save(): string;
}

interface Content {
  readonly summary: DiscriminantSummary;
  readonly columns: DiscriminantFit["columns"];
  readonly priorOdds: number;
  /** Each group's parameters, on the scales of their links. */
  readonly predictors: readonly Float64Array[];
}

const SAVED: SavedKind = { id: "discriminant", migrations: [] };

/** `pooled` is a fit to both groups, which codes the rows' labels. */
export function logDensitiesOf(
  pooled: Fit,
  predictors: readonly Float64Array[],
  rows: Table,
): Float64Array[] {
  const scorer = pooled.scorer(rows);
  return predictors.map((own) => scorer.logLik(constantRows(own, rows.rows)).slice());
}

export function logRatiosOf(
  pooled: Fit,
  predictors: readonly Float64Array[],
  rows: Table,
): number[] {
  const [first, second] = logDensitiesOf(pooled, predictors, rows);
  return Array.from(first, (log, i) => log - second[i]);
}

export function discriminantFit(content: Content, pooled: Fit): DiscriminantFit {
  const { summary, columns, priorOdds, predictors } = content;
  const { groups, threshold } = summary;
  return {
    ...summary,
    groups: groups.map((group, g) => ({
      ...group,
      distribution: mixedLaw(pooled.family, predictors[g]),
    })),
    columns,
    summary: () => summary,
    predict: (data) =>
      logRatiosOf(pooled, predictors, Table.from(data, "the new data")).map((logRatio) => ({
        group: groups[logRatio > threshold ? 0 : 1].label,
        logRatio,
        probability: logistic(logRatio + priorOdds),
      })),
    save: () => pack(SAVED, { ...content, pooled: pooled.save() }),
  };
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. */
export function loadDiscriminantFit(
  source: string | Uint8Array,
  { name = "The saved fit", family }: Pick<LoadOptions, "name" | "family"> = {},
): DiscriminantFit {
  const { pooled, ...content } = unpack(SAVED, source, name) as Content & { pooled: string };
  return discriminantFit(content, loadFit(pooled, { name, family }));
}
