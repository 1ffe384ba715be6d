import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { ParameterSummary } from "../engine.js";

/** The method `parameter` of every kind of fit. */
export function parameterNamed(
  summaries: readonly ParameterSummary[],
  name: string,
): ParameterSummary {
  const found = summaries.find((summary) => summary.name === name);
  if (found) return found;
  const names = new Set(summaries.map((summary) => summary.name));
  throw new InputError(`The fit has no parameter "${name}". It has ${listLabels([...names], 20)}.`);
}
