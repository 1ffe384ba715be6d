// What the MRP commands print and write.
import type { Estimated } from "@partialpool/common/estimates";
import { estimateTables, type TitledTable, type UnitWeights } from "@partialpool/mrp";
import { csvLine, type Table } from "@partialpool/tables";

export { estimateLines } from "@partialpool/common/estimates";

export function estimateParagraphs(result: Estimated): TitledTable[] {
  const plain = ["mean", "share", "shares"].includes(result.quantity);
  const detail = `${plain ? "" : `${result.quantity}, `}${Number((100 * result.level).toFixed(6))}% intervals`;
  return estimateTables(result).map((table, k) => {
    const title = k > 0 ? `By ${table.columns.join(" and ")}` : "Whole population";
    return {
      ...table,
      title: `${title} (${detail})`,
      labelColumns: table.columns.length,
    };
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
