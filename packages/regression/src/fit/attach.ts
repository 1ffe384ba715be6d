import { InputError, type Table } from "@partialpool/tables";
import { observe, responseOf } from "../model/outcome.js";
import { standInRows } from "../model/responses.js";
import { evaluateRows } from "../model/rows.js";
import type { FitRecord, Fitted, FittedRows } from "./fitted.js";
import { columnChecksum, usedPositions } from "./sample.js";

type Remembered = Pick<FitRecord, "sample" | "rowsUsed">;

function checkSame({ sample, rowsUsed }: Remembered, used: Table, name: string): void {
  const changed = sample.columns.find(
    ({ name, checksum }) => columnChecksum(used, name) !== checksum,
  );
  if (!changed) return;
  const reason =
    used.rows === rowsUsed
      ? `its column "${changed.name}" differs`
      : `it has ${used.rows} complete rows, and not ${rowsUsed}`;
  throw new InputError(`${name} is not the table that was fitted (${sample.name}): ${reason}.`);
}

/** A model on the table that it was fitted to, which must be the one that is `remembered`. */
export function attachRows(
  { model, family, kinds }: Pick<Fitted, "model" | "family" | "kinds">,
  table: Table,
  remembered?: Remembered,
): FittedRows {
  const positions = usedPositions(model, table);
  const used = positions.length === table.rows ? table : table.take(positions);
  if (remembered) checkSame(remembered, used, table.name);
  const observations = observe(model.outcome, responseOf(model.outcome, used), family, used);
  const standIn = standInRows(model.outcome, observations.response, used);
  const { rows } = evaluateRows(model, used, kinds, standIn);
  return { table, used, model: { ...model, observations, rows } };
}
