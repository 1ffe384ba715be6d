// The data of one replicate of a simulation study: the fitted rows, with new outcomes.
import { Random, type Response } from "@partialpool/distributions";
import type { Fit } from "@partialpool/regression";
import { modelSimulator } from "@partialpool/regression/internal";
import { loadFit } from "@partialpool/regression/load";
import { InputError, type Table } from "@partialpool/tables";
import { termsOf } from "../choices.js";
import { readLike } from "../saved.js";
import type { Settings, Task } from "./task.js";

type Outcome = Pick<Fit["model"]["outcome"], "label" | "value" | "levels">;

/** The file that has the outcomes. */
export function dataPath(settings: Settings): string {
  const path = settings.data ?? settings.survey;
  if (typeof path === "string") return path;
  throw new InputError(`--simulate needs a model file with the key "data" or "survey".`);
}

function withOutcome(table: Table, { label, value, levels }: Outcome, drawn: Response): Table {
  const sides = value.type === "call" && value.name === "cbind" ? value.args : [{ value }];
  return sides.reduce((result, { value: side }, j) => {
    if (side.type === "column")
      return result.with(
        side.name,
        Array.from(drawn.columns[j], (y) => levels?.[y] ?? y),
      );
    // Failures that are written as in `size - yes` follow from the successes.
    if (j === 1 && side.type === "binary" && side.operator === "-") return result;
    throw new InputError(
      `--simulate cannot write new values of ${label}. Make it a column of the data, and fit again.`,
    );
  }, table);
}

export async function simulatedData(
  { name, fit: saved, replicate }: NonNullable<Task["simulation"]>,
  settings: Settings,
): Promise<Table> {
  const terms = await termsOf(settings);
  const rows = await readLike(loadFit(saved, { name, terms }), dataPath(settings), settings);
  const { model, family, posterior, data } = loadFit(saved, { name, terms, data: rows });
  const random = new Random(Number(settings.seed ?? 1), "simulation", replicate);
  const { response } = modelSimulator(model, family)(posterior.centre, random).observations;
  return (model.outcome.responses ?? [model.outcome]).reduce(
    (result: Table, outcome, j) => withOutcome(result, outcome, response.parts?.[j] ?? response),
    data,
  );
}
