import {
  binomial,
  categorical,
  cumulative,
  type Family,
  gaussian,
} from "@partialpool/distributions";
import { formatExpression, parseFormula } from "@partialpool/formula";
import { evaluateResponse } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { outcomeOf } from "./variables.js";

/** More labels than this are taken for a mistake, such as numbers with a stray word among them. */
const MOST_CATEGORIES = 20;

/** The family that suits the outcome of these respondents, and a sentence that says so. */
export function chooseFamily(
  respondents: Table,
  formulas: readonly string[],
): { family: Family; note: string } {
  const outcome = outcomeOf(formulas).value;
  const label = formatExpression(outcome);
  const { columns, levels } = evaluateResponse(outcome, respondents);
  const say = (family: Family, reason: string): { family: Family; note: string } => ({
    family,
    note: `Using the ${family.id} family, because ${label} ${reason}`,
  });
  if (levels && levels.length > MOST_CATEGORIES) {
    throw new InputError(
      `The outcome ${label} has ${levels.length} labels (${listLabels(levels)}). Merge some or, if each is to have its share, name the categorical family.`,
    );
  }
  if (levels && levels.length > 2) {
    return outcome.type === "call" && outcome.name === "factor" && outcome.args.length > 1
      ? say(cumulative(), "lists its labels in order. Estimates are their shares.")
      : say(categorical(), `has ${levels.length} labels. Estimates are their shares.`);
  }
  const share = (reason: string, of: string): { family: Family; note: string } =>
    say(binomial(), `${reason}. Estimates are the share of ${of}.`);
  if (levels) return share("has two labels", `"${levels.at(-1)}"`);
  if (columns.length > 1) return share("counts successes and failures", "successes");
  if (columns[0].every((value) => value === 0 || value === 1)) return share("is 0 or 1", "1");
  return say(gaussian(), "takes numbers other than 0 and 1.");
}

/** The formulas with another outcome, and with what follows its bar kept. The first may have none yet. */
export function withOutcome([main, ...further]: readonly string[], outcome: string): string[] {
  const { left, right } = parseFormula(main);
  const barred = left?.type === "binary" && left.operator === "|";
  const additions = barred ? ` | ${formatExpression(left.right)}` : "";
  return [`${outcome}${additions} ~ ${formatExpression(right)}`, ...further];
}

/** The formulas with a column of weights, if one is named, after the outcome's bar. */
export function withWeights(
  [main, ...further]: readonly string[],
  kind: "sampling" | "frequency",
  column: string | undefined,
): string[] {
  if (!column) return [main, ...further];
  const { text, value } = outcomeOf([main]);
  const weights = `${kind}(${formatExpression({ type: "column", name: column })})`;
  const joint = text === formatExpression(value) ? "|" : "+";
  return [
    `${text} ${joint} ${weights} ~ ${formatExpression(parseFormula(main).right)}`,
    ...further,
  ];
}
