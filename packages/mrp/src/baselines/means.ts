import { evaluateResponse } from "@partialpool/formula/internal";
import { groupBy, InputError, sumBy, Table, type TableLike } from "@partialpool/tables";
import { type Groupings, groupingsOf, type Subgroup, subgroupOf } from "../subgroups.js";
import { frequenciesOf, outcomeOf, sizesOf } from "../variables.js";

export interface SampleMean {
  readonly by: Subgroup;
  readonly estimate: number;
  /** Respondents. */
  readonly n: number;
}

/** Each row's total outcome, and the respondents behind it: one, unless the outcome is `cbind(yes, no)` or has frequency weights. */
export function tally(
  survey: Table,
  outcome: string,
): { totals: Float64Array; sizes: Float64Array } {
  const parsed = outcomeOf([`${outcome} ~ 1`]);
  const { columns, levels } = evaluateResponse(parsed.value, survey);
  if (columns.length > 2 || (levels && levels.length !== 2)) {
    throw new InputError(
      `${outcome} has no mean: it must be numbers, two labels or cbind(yes, no).`,
    );
  }
  const frequencies = frequenciesOf(parsed, survey);
  return {
    totals: columns[0].map((total, i) => total * (frequencies?.[i] ?? 1)),
    sizes: sizesOf([`${outcome} ~ 1`], survey),
  };
}

export interface SampleMeanOptions {
  /** Written as on the left of a formula. Of two labels, the later counts as 1. */
  readonly outcome: string;
  readonly by?: Groupings;
  /** For each row, the weight of each of its respondents. Omit for raw means. */
  readonly weights?: Float64Array;
}

/** The mean outcome in each subgroup that has respondents. */
export function sampleMeans(
  data: TableLike,
  { outcome, by, weights }: SampleMeanOptions,
): SampleMean[] {
  const survey = Table.from(data, "the survey");
  if (weights && weights.length !== survey.rows) {
    throw new InputError(
      `There are ${weights.length} weights for the ${survey.rows} rows of ${survey.name}.`,
    );
  }
  const { totals, sizes } = tally(survey, outcome);
  const weighted = (values: Float64Array): Float64Array =>
    weights ? values.map((value, i) => value * weights[i]) : values;
  return groupingsOf(by).flatMap((columns) => {
    const groups = groupBy(survey, columns);
    const [top, bottom, n] = [weighted(totals), weighted(sizes), sizes].map((values) =>
      sumBy(groups, values),
    );
    return groups.labels.map((labels, g) => ({
      by: subgroupOf(columns, labels),
      estimate: top[g] / bottom[g],
      n: n[g],
    }));
  });
}
