// Everything that `mrp` can check or decide without fitting.
import type { Family } from "@partialpool/distributions";
import { formatExpression } from "@partialpool/formula";
import { evaluateResponse, nearDuplicateWarnings } from "@partialpool/formula/internal";
import { assignFolds, type FoldOptions } from "@partialpool/inference";
import { sum } from "@partialpool/numerics";
import type { FitOptions } from "@partialpool/regression";
import { completeRows, groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { codeNumbers } from "@partialpool/tables/internal";
import { type BaselineMethod, type BaselineOptions, checkBaseline } from "./baselines/compare.js";
import { kishSize } from "./baselines/raking.js";
import { type Categories, readTargets } from "./estimates/calibration.js";
import { checkFinite } from "./estimates/finite.js";
import { categoryColumn, hasCategories, resolveQuantity } from "./estimates/quantity.js";
import { checkIntervalLevel, indexOfSubgroup, type SubgroupLike } from "./estimates/summary.js";
import { checkLevels, sampleOfRows } from "./levels.js";
import { chooseFamily, withOutcome, withWeights } from "./outcome.js";
import { checkCellsComplete, countsOf } from "./population.js";
import {
  checkOrderedTerms,
  joinedTables,
  rangeWarnings,
  type TableOptions,
  usableRespondents,
} from "./preflight.js";
import { readTruth } from "./score.js";
import type { Learner } from "./stacking/stack.js";
import { groupingsOf, subgroupOf } from "./subgroups.js";
import { neededColumns, outcomeOf, samplingWeightsOf } from "./variables.js";

export interface MrpOptions
  extends Omit<FitOptions, "data" | "family" | "engine">,
    BaselineOptions,
    TableOptions {
  /** Default: binomial for a yes-or-no outcome, categorical or cumulative for more labels, else gaussian. */
  readonly family?: FitOptions["family"];
  /** Default `mcmc()`. */
  readonly engine?: FitOptions["engine"];
  /** The survey's column of weights, which then multiply each respondent's log-likelihood. */
  readonly weights?: string;
  /** Pairs of subgroups, each the first less the second. Their columns are added to `by`. */
  readonly contrasts?: readonly (readonly [SubgroupLike, SubgroupLike])[];
  /** Further models to blend with this one: formulas, whose outcome may be left out, or any other learners. */
  readonly stack?: readonly (string | Learner)[];
  /** Whether to score the model on respondents that it has not seen. */
  readonly crossValidate?: boolean;
  /** The folds of both. Default: 5, of single respondents. */
  readonly folds?: FoldOptions;
  /** Other estimators to compute beside MRP. */
  readonly baselines?: readonly BaselineMethod[];
  /** The columns of one grouping and its true values, to score against. */
  readonly truth?: TableLike;
  readonly truthColumn?: string;
}

export interface Plan {
  readonly survey: Table;
  readonly population: Table;
  readonly counts: Float64Array;
  readonly formulas: readonly string[];
  /** The formulas of each further model, or its learner. */
  readonly stack: readonly (readonly string[] | Learner)[];
  /** Those who can be used in every model. */
  readonly respondents: Table;
  readonly rowsUsed: number;
  readonly family: Family;
  readonly by: readonly (readonly string[])[];
  readonly folds: FoldOptions;
  readonly truth?: ReadonlyMap<string, number>;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const CALIBRATED =
  "In every draw, each area with a known value is shifted on the scale of the link to meet it. Its own estimate then has no uncertainty.";

export const isLearner = (member: readonly string[] | Learner): member is Learner =>
  "learn" in member;

function stackOf({ stack = [] }: MrpOptions, formulas: readonly string[]): Plan["stack"] {
  const { value, text } = outcomeOf(formulas);
  return stack.map((member) => {
    if (typeof member !== "string") return member;
    const own = member.trimStart().startsWith("~") ? value : outcomeOf([member]).value;
    if (formatExpression(own) === formatExpression(value))
      return withOutcome([member.slice(member.indexOf("~")), ...formulas.slice(1)], text);
    throw new InputError(
      `"${member}" cannot be stacked with a model of ${formatExpression(value)}. Give it the same outcome, or none.`,
    );
  });
}

function weightNotes(formulas: readonly string[], respondents: Table): string[] {
  const weights = samplingWeightsOf(formulas, respondents);
  if (!weights) return [];
  const size = kishSize(weights);
  return [
    `The survey weights leave an effective sample of ${Math.round(size)} of ${respondents.rows}, so an interval that ignores them can be too narrow by a factor of up to ${Math.sqrt(respondents.rows / size).toFixed(2)}. The counts of the cells come from the population table alone.`,
  ];
}

/** The warning of `fit` about missing values, but in respondents rather than in their distinct rows. */
function countedGaps(
  survey: Table,
  formulas: readonly string[],
  frequency: string,
  respondents: Table,
): string[] {
  if (respondents.rows === survey.rows) return [];
  const counts = survey.numbers(frequency).map((count) => count || 0);
  const where = completeRows(survey, neededColumns(formulas)).gaps.map(({ column }) => {
    const lacking = counts.filter((_, row) => survey.cell(column, row) === null);
    return `${sum(lacking)} in "${column}"`;
  });
  const all = sum(counts);
  return [
    `Left out ${all - sum(respondents.numbers(frequency))} of ${all} rows of ${survey.name} for missing values: ${where.join(", ")}.`,
  ];
}

function checkContrasts(
  subgroups: readonly SubgroupLike[],
  population: Table,
  categories: Categories | undefined,
): void {
  for (const by of subgroups) {
    const columns = Object.keys(by).filter((name) => name !== categories?.column);
    const known = groupBy(population, columns).labels.map((of) => subgroupOf(columns, of));
    if (categories && !(categories.column in by)) {
      throw new InputError(
        `A contrast of shares must name the category on each side, as in ${categories.column}=${categories.labels[0]}.`,
      );
    }
    const expanded = categories?.labels.flatMap((label) =>
      known.map((subgroup) => ({ ...subgroup, [categories.column]: label })),
    );
    indexOfSubgroup(expanded ?? known, by);
  }
}

export function planMrp(options: MrpOptions): Plan {
  const { survey, population } = joinedTables(options);
  const given = withWeights([options.formula].flat(), "frequency", options.frequency);
  const formulas = withWeights(given, "sampling", options.weights);
  const stack = stackOf(options, formulas);
  const models = [formulas, ...stack.flatMap((member) => (isLearner(member) ? [] : [member]))];
  checkIntervalLevel(options.level);
  options.baselines?.forEach(checkBaseline);
  const counts = countsOf(population, options.count);
  const respondents = usableRespondents(survey, models.flat());
  const { family, note } = options.family
    ? { family: options.family, note: undefined }
    : chooseFamily(respondents, formulas);

  const { value: outcome } = outcomeOf(formulas);
  const { columns, levels } = evaluateResponse(outcome, respondents);
  const quantity = resolveQuantity(options.quantity, family, formatExpression(outcome), levels);
  checkFinite(options, quantity, formulas);
  const categories = hasCategories(family)
    ? {
        column: categoryColumn(outcome),
        labels: levels ?? Array.from(codeNumbers(columns[0]).distinct, String),
      }
    : undefined;
  const keyed = quantity === "shares" ? categories : undefined;
  const contrasted = options.contrasts?.flat() ?? [];
  const by = groupingsOf([
    [],
    ...groupingsOf(options.by),
    ...contrasted.map((of) => Object.keys(of).filter((name) => name !== keyed?.column)),
  ]);
  checkCellsComplete(population, counts, by.flat());
  checkContrasts(contrasted, population, keyed);
  const truth =
    options.truth &&
    readTruth(
      Table.from(options.truth, "the table of true values"),
      by.map((keys) => (keyed ? [...keys, keyed.column] : keys)),
      { column: options.truthColumn },
    );
  for (const own of models) {
    checkLevels(sampleOfRows(respondents, own), population, counts, own, options.allowUnmatched);
    checkOrderedTerms(own, respondents, population, counts);
  }
  if (options.calibrate !== undefined)
    readTargets(options.calibrate, family, population, counts, categories);
  if (stack.length > 0 && quantity !== "mean")
    throw new InputError("Stacking blends means. Estimate the mean, or use one model.");
  if ((options.calibrate !== undefined || options.finitePopulation) && stack.some(isLearner))
    throw new InputError(
      "Calibration and finite populations need models with formulas. Stack no other learners.",
    );
  const folds = { ...options.folds, folds: options.folds?.folds ?? 5 };
  if (options.crossValidate || stack.length > 0) assignFolds(respondents, folds);

  const frequencies = options.frequency ? respondents.numbers(options.frequency) : undefined;
  const dropped = survey.rows - respondents.rows;
  const unequal = `Left out ${dropped} of ${survey.rows} rows of ${survey.name}, for missing values in the columns of some stacked model.`;
  return {
    survey,
    population,
    counts,
    formulas,
    stack,
    respondents,
    family,
    by,
    folds,
    truth,
    rowsUsed: frequencies ? sum(frequencies) : respondents.rows,
    notes: [
      ...(frequencies
        ? [
            `The ${sum(frequencies)} respondents are fitted as ${respondents.rows} distinct rows, each with its number.`,
          ]
        : []),
      ...(note ? [note] : []),
      ...weightNotes(formulas, respondents),
      ...(options.calibrate === undefined ? [] : [CALIBRATED]),
    ],
    warnings: [
      ...(options.frequency
        ? countedGaps(survey, models.flat(), options.frequency, respondents)
        : stack.length > 0 && dropped > 0
          ? [unequal]
          : []),
      ...nearDuplicateWarnings(population, [...new Set(by.flat())]),
      ...rangeWarnings(models.flat(), respondents, population, counts),
    ],
  };
}
