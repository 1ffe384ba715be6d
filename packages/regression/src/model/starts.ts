// The rough centre and spread of each predictor, from which searches start and default priors are scaled.
import type { Family, PredictorStart, Response } from "@partialpool/distributions";
import { mean, sum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";
import type { Rows } from "./rows.js";

/** Beyond this, an evenly spaced sample of the rows stands for all of them. */
const MOST_WRITTEN_OUT = 1_000_000;

/** Each row's index, as often as its frequency says. */
function writtenOut(frequencies: Float64Array): Int32Array {
  const all = sum(frequencies);
  const rows = new Int32Array(Math.min(all, MOST_WRITTEN_OUT));
  for (let k = 0, row = 0, passed = frequencies[0]; k < rows.length; k++) {
    while (passed <= ((k + 0.5) * all) / rows.length) passed += frequencies[++row];
    rows[k] = row;
  }
  return rows;
}

function takeResponse<Part extends Response>(response: Part, rows: Int32Array): Part {
  return {
    ...response,
    columns: response.columns.map((column) => pick(column, rows)),
    parts: response.parts?.map((part) => takeResponse(part, rows)),
  };
}

export function startsOf(
  family: Family,
  response: Response,
  offsets: Rows["offsets"],
  frequencies?: Float64Array,
): PredictorStart[] {
  const rows = frequencies && writtenOut(frequencies);
  return family
    .start(rows ? takeResponse(response, rows) : response)
    .map(({ centre, spread }, k) => {
      const offset = offsets[k];
      return { centre: centre - (offset ? mean(rows ? pick(offset, rows) : offset) : 0), spread };
    });
}
