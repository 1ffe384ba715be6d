import { sumBy } from "@partialpool/tables";
import { codeNumbers, crossCodes } from "@partialpool/tables/internal";
import type { Model } from "../../model/model.js";
import { distinctRows, takeRows } from "../../model/rows.js";
import { takeObservations } from "../../replicates/resampled.js";

/**
 * Rows with the same predictors and outcome become one row with a weight. A family's own pooling
 * would not do, since quadrature needs each group's share of the likelihood.
 */
export function withRepeatsPooled(model: Model): Model {
  const { response, multipliers, censoring, truncation } = model.observations;
  if (censoring || truncation || response.parts) return model;
  const { count } = model.rows;
  const cells = crossCodes([distinctRows(model.rows), ...response.columns.map(codeNumbers)], count);
  if (cells.count === count) return model;
  return {
    ...model,
    rows: takeRows(model.rows, cells.firstRow),
    observations: {
      ...takeObservations(model, cells.firstRow),
      multipliers: sumBy(cells, multipliers),
    },
  };
}
