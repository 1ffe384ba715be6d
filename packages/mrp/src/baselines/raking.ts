import { sum } from "@partialpool/numerics";
import {
  completeRows,
  groupBy,
  InputError,
  sumBy,
  Table,
  type TableLike,
} from "@partialpool/tables";
import { listLabels, matchLabels } from "@partialpool/tables/internal";
import { checkCellsComplete, countsOf, percent } from "../population.js";

export interface RakingOptions {
  /** The columns of each margin, as in `[["region"], ["sex", "age"]]`. One margin of all columns is simple poststratification. */
  readonly margins: readonly (readonly string[])[];
  /** The population's column of counts. Default `n`. */
  readonly count?: string;
  /** Where each row's weight starts. Default 1. */
  readonly baseWeights?: Float64Array;
}

export interface Raking {
  /** One for each survey row. They sum to the population. */
  readonly weights: Float64Array;
  /** (Σw)² / Σw², from Kish (1965). */
  readonly effectiveSampleSize: number;
  readonly iterations: number;
  readonly warnings: readonly string[];
}

const MAX_ITERATIONS = 1000;
const TOLERANCE = 1e-10;

interface Margin {
  readonly codes: Int32Array;
  readonly count: number;
  /** The population of each category that the survey has. */
  readonly targets: Float64Array;
  readonly warnings: readonly string[];
}

function marginOf(
  survey: Table,
  population: Table,
  counts: Float64Array,
  columns: readonly string[],
): Margin {
  const [gap] = completeRows(survey, columns).gaps;
  if (gap)
    throw new InputError(
      `Cannot weight on "${gap.column}", which is missing in ${gap.rows} rows of ${survey.name}. Fill it in or remove those rows.`,
    );
  checkCellsComplete(population, counts, columns);
  const name = columns.join(":");
  const sampled = groupBy(survey, columns);
  const counted = groupBy(population, columns);
  const totals = sumBy(counted, counts);
  const empty = [...matchLabels(counted.labels, sampled.labels).entries()]
    .filter(([g, match]) => match < 0 && totals[g] > 0)
    .map(([g]) => g);
  if (empty.length > 0) {
    const share = percent(sum(empty.map((g) => totals[g])) / sum(totals));
    throw new InputError(
      `No weights exist for ${name}: ${listLabels(
        empty.map((g) => counted.labels[g].join(":")),
        3,
      )} (${share} of the population) have no respondents. Merge categories, or use fewer columns in a margin.`,
    );
  }
  const targets = Float64Array.from(
    matchLabels(sampled.labels, counted.labels),
    (g) => totals[g] ?? 0,
  );
  const outside = sampled.labels
    .filter((_, g) => targets[g] === 0)
    .map((labels) => labels.join(":"));
  const warnings =
    outside.length > 0
      ? [
          `Respondents with ${name} ${listLabels(outside)} get weight zero: the population has nobody there.`,
        ]
      : [];
  return { codes: sampled.codes, count: sampled.count, targets, warnings };
}

/** (Σw)² / Σw² */
export function kishSize(weights: Float64Array): number {
  return sum(weights) ** 2 / sum(weights.map((weight) => weight * weight));
}

/** Scales `weights`, in place, to each margin in turn. Gives the number of rounds, unless they never settle. */
export function fitMargins(
  weights: Float64Array,
  margins: readonly Omit<Margin, "warnings">[],
): number | undefined {
  for (let iterations = 1; iterations <= MAX_ITERATIONS; iterations++) {
    let worst = 0;
    for (const margin of margins) {
      const ratios = sumBy(margin, weights).map((total, g) =>
        margin.targets[g] === 0 ? 0 : margin.targets[g] / total,
      );
      for (let i = 0; i < weights.length; i++) weights[i] *= ratios[margin.codes[i]];
      for (const ratio of ratios) if (ratio !== 0) worst = Math.max(worst, Math.abs(ratio - 1));
    }
    if (worst < TOLERANCE) return iterations;
  }
  return undefined;
}

/** Weights that match the population on every margin, by iterative proportional fitting (Deming and Stephan 1940). */
export function rake(
  surveyData: TableLike,
  populationData: TableLike,
  options: RakingOptions,
): Raking {
  const survey = Table.from(surveyData, "the survey");
  const population = Table.from(populationData, "the population table");
  const counts = countsOf(population, options.count);
  const weights = options.baseWeights?.slice() ?? new Float64Array(survey.rows).fill(1);
  if (
    weights.length !== survey.rows ||
    !weights.every((weight) => weight >= 0 && Number.isFinite(weight))
  ) {
    throw new InputError(
      `baseWeights needs one number, zero or more, for each of the ${survey.rows} rows of ${survey.name}.`,
    );
  }
  if (options.margins.length === 0)
    throw new InputError("Raking needs at least one margin (--margin).");
  const margins = options.margins.map((columns) => marginOf(survey, population, counts, columns));

  const iterations = fitMargins(weights, margins);
  if (iterations !== undefined) {
    const warnings = margins.flatMap((margin) => margin.warnings);
    return { weights, effectiveSampleSize: kishSize(weights), iterations, warnings };
  }
  throw new InputError(
    `Raking did not converge: no weights on these respondents match ${options.margins.map((columns) => columns.join(":")).join(" and ")} at once. Merge sparse categories, or use fewer margins.`,
  );
}
