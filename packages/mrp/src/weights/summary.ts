// Unit weights in the survey's own row order, with the diagnostics of Lee's Tables 2 and 3.
import { dot } from "@partialpool/linalg";
import { quantileOfSorted, sum } from "@partialpool/numerics";
import { groupBy, InputError, sumBy, type Table } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";
import { tally } from "../baselines/means.js";
import { kishSize } from "../baselines/raking.js";
import { type Subgroup, subgroupOf } from "../subgroups.js";

/** Weights add up to the number of respondents or to the population, or are left as n times the derivatives. */
export type WeightScale = "sample" | "population" | "none";

export interface UnitWeights {
  /** For each row of the survey, the weight of each of its respondents. NaN for a row that was left out. */
  readonly weights: Float64Array;
  readonly scale: WeightScale;
  /** (Σw)² / Σw², from Kish (1965). */
  readonly effectiveSampleSize: number;
  readonly negative: number;
  readonly quantiles: readonly { readonly probability: number; readonly weight: number }[];
  /** The weighted mean outcome, which is near the model's estimate but not equal to it. */
  readonly weightedMean: number;
  /** Each level's weighted count, on the population's scale, beside its true one. */
  readonly balance: readonly {
    readonly by: Subgroup;
    readonly respondents: number;
    readonly weighted: number;
    readonly population: number;
  }[];
  readonly warnings: readonly string[];
}

export interface WeightedSample {
  /** The whole survey, the rows of it that were used, and where those stand in it. */
  readonly survey: Table;
  readonly respondents: Table;
  readonly positions: Int32Array;
  /** The left side of the formula. */
  readonly outcome: string;
  readonly population: Table;
  readonly counts: Float64Array;
  /** The columns whose balance is shown. */
  readonly columns: readonly string[];
}

export function checkScale(scale: WeightScale = "sample"): WeightScale {
  if (["sample", "population", "none"].includes(scale)) return scale;
  throw new InputError(`Weights are scaled to sample, population or none, not "${scale}".`);
}

/** `derivatives` are those of the population's estimate in the outcome of one respondent of each row. */
export function summariseWeights(
  derivatives: Float64Array,
  { survey, respondents, positions, outcome, population, counts, columns }: WeightedSample,
  scale: WeightScale,
): UnitWeights {
  const { totals, sizes } = tally(respondents, outcome);
  const [n, people, whole] = [sum(sizes), sum(counts), dot(sizes, derivatives)];
  if (scale !== "none" && !(whole > 0)) {
    throw new InputError(
      "The estimate does not rise with the respondents' answers, so no weights stand for it. Loosen the priors.",
    );
  }
  const factor = { sample: n / whole, population: people / whole, none: n }[scale];
  const own = derivatives.map((value) => factor * value);
  const weights = new Float64Array(survey.rows).fill(Number.NaN);
  for (const [k, row] of positions.entries()) weights[row] = own[k];

  const each = new Float64Array(n);
  for (let i = 0, filled = 0; i < own.length; filled += sizes[i++])
    each.fill(own[i], filled, filled + sizes[i]);
  each.sort();
  const negative = each.filter((weight) => weight < 0).length;
  const onPopulation = derivatives.map((value, i) => (value * sizes[i] * people) / whole);
  const balance = columns.flatMap((column) => {
    const [sampled, counted] = [respondents, population].map((table) => groupBy(table, [column]));
    const match = matchLabels(counted.labels, sampled.labels);
    const [answered, weighted] = [sizes, onPopulation].map((values) => sumBy(sampled, values));
    return Array.from(sumBy(counted, counts), (total, g) => ({
      by: subgroupOf([column], counted.labels[g]),
      respondents: answered[match[g]] ?? 0,
      weighted: weighted[match[g]] ?? 0,
      population: total,
    }));
  });
  const warning = `${negative} of ${n} respondents have negative weights, as in any regression calibration. They are not clipped; some software refuses them.`;
  return {
    weights,
    scale,
    effectiveSampleSize: kishSize(each),
    negative,
    quantiles: [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1].map((probability) => ({
      probability,
      weight: quantileOfSorted(each, probability),
    })),
    weightedMean: dot(derivatives, totals) / whole,
    balance,
    warnings: negative > 0 ? [warning] : [],
  };
}
