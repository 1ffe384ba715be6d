import { binomial, type Family, gaussian } from "@partialpool/distributions";
import { evaluateResponse, formatExpression } from "@partialpool/formula";
import { InputError, listLabels, type Table } from "@partialpool/tables";
import { outcomeOf } from "./variables.js";

/** Estimates are means, and several labels have none. */
export function checkLabels(outcome: string, labels: readonly string[] = []): void {
  if (labels.length <= 2) return;
  throw new InputError(
    `The outcome ${outcome} has ${labels.length} labels (${listLabels(labels)}), so it has no mean to estimate. Model the share of one, as in I(${outcome} == ${JSON.stringify(labels.at(-1))}), or code them as numbers.`,
  );
}

/** The family that suits the outcome of these respondents, and a sentence that says so. */
export function chooseFamily(
  respondents: Table,
  formulas: readonly string[],
): { family: Family; note: string } {
  const outcome = outcomeOf(formulas).value;
  const { columns, levels } = evaluateResponse(outcome, respondents);
  const say = (
    family: Family,
    reason: string,
    meaning: string,
  ): { family: Family; note: string } => ({
    family,
    note: `Using the ${family.id} family, because ${formatExpression(outcome)} ${reason}. Estimates are ${meaning}.`,
  });
  if (levels) return say(binomial(), "has two labels", `the share of "${levels.at(-1)}"`);
  if (columns.length > 1)
    return say(binomial(), "counts successes and failures", "the share of successes");
  if (columns[0].every((value) => value === 0 || value === 1))
    return say(binomial(), "is 0 or 1", "the share of 1");
  return say(gaussian(), "takes numbers other than 0 and 1", "its mean");
}
