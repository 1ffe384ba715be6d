// What the MRP commands print and write.
import {
  estimatesWithBaselines,
  estimateTables,
  type MrpResult,
  type TitledTable,
  type UnitWeights,
} from "@partialpool/mrp";
import { csvLine, displayText, type Table } from "@partialpool/tables";

type Estimated = Pick<MrpResult, "estimates" | "level" | "quantity"> &
  Partial<Pick<MrpResult, "baselines">>;

const FIGURES = [
  "estimate",
  "sd",
  "lower",
  "upper",
  "median",
  "n",
  "population",
  "raw",
  "truth",
] as const;

/** One line for each estimate, led by its question if there are several. A grouping column is empty in the lines that are not split by it. */
export function* estimateLines(
  results: readonly Estimated[],
  questions?: readonly string[],
): Generator<string> {
  const all = results.flatMap(({ estimates }) => estimates);
  const groupings = [...new Set(all.flatMap(({ by }) => Object.keys(by)))];
  const figures = FIGURES.filter((key) => all.some((estimate) => key in estimate));
  const lead = questions ? ["question"] : [];
  const titles = [...figures, ...(results[0].baselines ?? []).map(({ method }) => method)];
  const taken = new Set<string>([...lead, ...titles]);
  yield csvLine([
    ...lead,
    ...groupings.map((name) => (taken.has(name) ? `by_${name}` : name)),
    ...titles,
  ]);
  for (const [q, result] of results.entries()) {
    for (const estimate of estimatesWithBaselines(result)) {
      const labels = new Map(Object.entries(estimate.by));
      yield csvLine([
        ...(questions ? [questions[q]] : []),
        ...groupings.map((name) => labels.get(name) ?? null),
        ...figures.map((key) => estimate[key] ?? null),
        ...estimate.others,
      ]);
    }
  }
}

export const titledText = (table: TitledTable): string =>
  `${table.title}\n${displayText(table, table.labelColumns)}`;

export function estimatesText(result: Estimated): string[] {
  const plain = ["mean", "share", "shares"].includes(result.quantity);
  const detail = `${plain ? "" : `${result.quantity}, `}${Number((100 * result.level).toFixed(6))}% intervals`;
  return estimateTables(result).map((table, k) => {
    const title = k > 0 ? `By ${table.columns.join(" and ")}` : "Whole population";
    return titledText({
      ...table,
      title: `${title} (${detail})`,
      labelColumns: table.columns.length,
    });
  });
}

/** The survey's own columns, then the weights under a name that it does not have. */
export function* weightLines(survey: Table, { weights }: UnitWeights): Generator<string> {
  let name = "weight";
  while (survey.has(name)) name = `model_${name}`;
  yield csvLine([...survey.names, name]);
  for (let row = 0; row < survey.rows; row++)
    yield csvLine([...survey.names.map((column) => survey.cell(column, row)), weights[row]]);
}

/** The diagnostics, without the weights themselves. */
export function weightFigures({
  weights: _,
  ...figures
}: UnitWeights): Omit<UnitWeights, "weights"> {
  return figures;
}
