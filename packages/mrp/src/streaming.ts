// A survey too large to hold, as its distinct rows and the number of respondents in each.

import { parseFormula } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { type ReadOptions, streamTable, Table, type TableLike } from "@partialpool/tables";
import { withOutcome } from "./outcome.js";
import type { MrpOptions } from "./plan.js";
import { groupingsOf } from "./subgroups.js";
import { outcomeOf } from "./variables.js";

export interface StreamedSurveyOptions
  extends ReadOptions,
    Pick<
      MrpOptions,
      "formula" | "by" | "margins" | "contrasts" | "weights" | "stack" | "crossValidate" | "folds"
    > {
  readonly areas?: TableLike;
  /** For `mrpQuestions`: the outcomes. */
  readonly questions?: readonly string[];
  /** Further columns to keep. */
  readonly columns?: readonly string[];
  /** Whether to keep every respondent's own row, as `unitWeights` and `predictiveChecks` need. */
  readonly keepRows?: boolean;
}

const FREQUENCY = ".respondents";

function namesIn(formula: string): string[] {
  const { left, right } = parseFormula(formula);
  return columnsOf(...(left ? [left] : []), right);
}

/**
 * Reads a survey's file block by block, and keeps only what these options of `mrp` use. Equal rows
 * are kept once, unless there are weights, or folds of respondents are needed. Spread the result
 * into the options of `mrp`.
 */
export async function streamSurvey(
  blocks: Parameters<typeof streamTable>[0],
  options: StreamedSurveyOptions,
): Promise<{ survey: Table; frequency?: string }> {
  const { questions, stack = [], weights, areas } = options;
  const given = [options.formula].flat();
  const models = questions?.map((question) => withOutcome(given, question)) ?? [given];
  const stacked = stack.flatMap((member) => (typeof member === "string" ? member : []));
  const columns = [
    ...models.flatMap((formulas) => [...formulas, ...stacked]).flatMap(namesIn),
    ...[...groupingsOf(options.by), ...(options.margins ?? [])].flat(),
    ...(options.contrasts ?? []).flat().flatMap(Object.keys),
    ...(options.folds?.by ?? []),
    ...(weights ? [weights] : []),
    ...(areas ? Table.from(areas).names : []),
    ...(options.columns ?? []),
  ];
  const weighted = outcomeOf(models[0]).additions.some(
    ({ name }) => !["cens", "trunc"].includes(name),
  );
  const apart =
    options.keepRows || weights || weighted || stack.length > 0 || options.crossValidate;
  const frequency = apart ? undefined : FREQUENCY;
  const name = options.name ?? "the survey";
  return {
    survey: await streamTable(blocks, { ...options, name, columns, count: frequency }),
    frequency,
  };
}
