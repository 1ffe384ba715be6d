// Any quantity of each subgroup, from its own respondents alone.
import { evaluateResponse } from "@partialpool/formula/internal";
import { groupBy, sumBy, type Table } from "@partialpool/tables";
import { codeNumbers } from "@partialpool/tables/internal";
import { categoryColumn, type Quantity } from "../estimates/quantity.js";
import { groupingsOf, subgroupOf } from "../subgroups.js";
import { frequenciesOf, outcomeOf } from "../variables.js";
import { type SampleMean, type SampleMeanOptions, sampleMeans } from "./means.js";

/** A subgroup's outcomes, ascending, with weights that add up to 1. */
type Figure = (values: readonly number[], weights: readonly number[]) => number;

const average =
  (of: (value: number) => number | boolean): Figure =>
  (values, weights) =>
    values.reduce((total, value, k) => total + weights[k] * Number(of(value)), 0);

function figureOf(quantity: Exclude<Quantity, "mean" | "shares">): Figure {
  if (quantity === "sd") {
    return (values, weights) => {
      const centre = average((value) => value)(values, weights);
      return Math.sqrt(average((value) => (value - centre) ** 2)(values, weights));
    };
  }
  if ("below" in quantity) return average((value) => value <= quantity.below);
  if ("above" in quantity) return average((value) => value > quantity.above);
  if (!("quantile" in quantity)) return () => Number.NaN;
  return (values, weights) => {
    let reached = 0;
    const found = values.find((_, k) => {
      reached += weights[k];
      return reached >= quantity.quantile - 1e-12;
    });
    return found ?? Number.NaN;
  };
}

export function directEstimates(
  survey: Table,
  { quantity, ...options }: SampleMeanOptions & { readonly quantity: Quantity },
): SampleMean[] {
  if (quantity === "mean") return sampleMeans(survey, options);
  const outcome = outcomeOf([`${options.outcome} ~ 1`]);
  const { columns, levels } = evaluateResponse(outcome.value, survey);
  const [y] = columns;
  const sizes = frequenciesOf(outcome, survey) ?? y.map(() => 1);
  const weights = sizes.map((size, i) => size * (options.weights?.[i] ?? 1));
  const column = categoryColumn(outcome.value);
  const figures =
    quantity === "shares"
      ? (levels ?? Array.from(codeNumbers(y).distinct, String)).map((label, code) => ({
          category: { [column]: label },
          of: average((value) => value === (levels ? code : Number(label))),
        }))
      : [{ category: {}, of: figureOf(quantity) }];
  const ascending = [...y.keys()].sort((a, b) => y[a] - y[b]);
  return groupingsOf(options.by).flatMap((keys) => {
    const groups = groupBy(survey, keys);
    const [totals, n] = [weights, sizes].map((values) => sumBy(groups, values));
    const members = groups.labels.map((): number[] => []);
    for (const i of ascending) members[groups.codes[i]]?.push(i);
    return members.flatMap((rows, g) =>
      figures.map(({ category, of }) => ({
        by: { ...subgroupOf(keys, groups.labels[g]), ...category },
        estimate: of(
          rows.map((i) => y[i]),
          rows.map((i) => weights[i] / totals[g]),
        ),
        n: n[g],
      })),
    );
  });
}
