// How a survey and a population table match, found before anything is fitted.
import { evaluateDesign, learnDesign, parseFormula } from "@partialpool/formula";
import { expandTerms } from "@partialpool/formula/internal";
import { sum } from "@partialpool/numerics";
import type { TableLike } from "@partialpool/tables";
import { completeRows, groupBy, InputError, join, sumBy, Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { checkLevels, sampleOfRows } from "./levels.js";
import { nearMisses } from "./near-miss.js";
import { withWeights } from "./outcome.js";
import { countsOf, percent } from "./population.js";
import { completeRespondents, neededColumns, sizesOf, variablesOf } from "./variables.js";

export interface TableOptions {
  readonly survey: TableLike;
  /** The survey's column that says how many respondents each row stands for, as `streamSurvey` gives it. */
  readonly frequency?: string;
  readonly population: TableLike;
  /** Predictors of whole areas, joined to each of the other tables on the columns that they share. */
  readonly areas?: TableLike;
  readonly formula: string | readonly string[];
  /** The population's column of counts. Default `n`. */
  readonly count?: string;
  /** Go ahead when each table has levels of one column that the other lacks. */
  readonly allowUnmatched?: boolean;
}

/** One level of one of the model's categorical columns. */
export interface LevelShare {
  readonly column: string;
  readonly level: string;
  readonly respondents: number;
  readonly sampleShare: number;
  readonly populationShare: number;
  /** For a level that one table lacks: the other table's level that it probably means. */
  readonly suggestion?: string;
}

export interface TableCheck {
  readonly composition: readonly LevelShare[];
  /** The share of the population in cells with a level that no respondent has. */
  readonly unsampledShare: number;
  /** What would stop `mrp`. */
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** More of the population than this beyond the survey's range of a number earns a warning. */
const TOLERATED_OUTSIDE = 0.05;

export function joinedTables({
  survey,
  population,
  areas,
}: Pick<TableOptions, "survey" | "population" | "areas">): { survey: Table; population: Table } {
  const lookup = areas && Table.from(areas, "the areas table");
  const withAreas = (table: Table): Table => (lookup ? join(table, lookup) : table);
  return {
    survey: withAreas(Table.from(survey, "the survey")),
    population: withAreas(Table.from(population, "the population table")),
  };
}

/** Whether a column is a term, or part of an interaction, without a function around it. */
const isBare = (name: string, formulas: readonly string[]): boolean =>
  formulas
    .flatMap((text) => expandTerms(parseFormula(text).right).linear.interactions.flat())
    .some((node) => node.type === "column" && node.name === name);

export function usableRespondents(survey: Table, formulas: readonly string[]): Table {
  // A stray word among numbers would otherwise be reported as a level that the population lacks.
  for (const { name } of variablesOf(formulas, survey)) {
    const column = survey.column(name);
    if (column.kind === "text" && column.doubt && isBare(name, formulas))
      throw new InputError(column.doubt.message);
  }
  const respondents = completeRespondents(survey, formulas);
  if (respondents.rows > 0) return respondents;
  const gaps = completeRows(survey, neededColumns(formulas)).gaps.map(
    ({ column, rows }) => `${rows} in "${column}"`,
  );
  throw new InputError(
    survey.rows === 0
      ? `${survey.name} has no rows.`
      : `${survey.name} has no row that is complete in the columns of ${listLabels(formulas)}: values are missing, ${gaps.join(", ")}. Leave the emptiest column out of the formula.`,
  );
}

/** The model's columns that hold labels, or a number with two values, and that both tables have. */
export function codedColumns(formulas: readonly string[], respondents: Table): string[] {
  return variablesOf(formulas, respondents)
    .filter(({ name, categorical }) => categorical || groupBy(respondents, [name]).count === 2)
    .map(({ name }) => name);
}

export function compositionOf(
  respondents: Table,
  sizes: Float64Array,
  population: Table,
  counts: Float64Array,
  columns: readonly string[],
): LevelShare[] {
  const totalsOf = (table: Table, column: string, values: Float64Array): Map<string, number> => {
    const groups = groupBy(table, [column]);
    const totals = sumBy(groups, values);
    return new Map(
      groups.labels.flatMap(([label], g) => (totals[g] > 0 ? [[label, totals[g]]] : [])),
    );
  };
  const [everyone, answered] = [sum(counts), sum(sizes)];
  return columns.flatMap((column) => {
    const sampled = totalsOf(respondents, column, sizes);
    const counted = totalsOf(population, column, counts);
    const onlySurvey = [...sampled.keys()].filter((level) => !counted.has(level));
    const onlyPopulation = [...counted.keys()].filter((level) => !sampled.has(level));
    const near = new Map([
      ...nearMisses(onlySurvey, onlyPopulation),
      ...nearMisses(onlyPopulation, onlySurvey),
    ]);
    return [...counted.keys(), ...onlySurvey].map((level) => ({
      column,
      level,
      respondents: sampled.get(level) ?? 0,
      sampleShare: (sampled.get(level) ?? 0) / answered,
      populationShare: (counted.get(level) ?? 0) / everyone,
      ...(near.has(level) && { suggestion: near.get(level) }),
    }));
  });
}

export function rangeWarnings(
  formulas: readonly string[],
  respondents: Table,
  population: Table,
  counts: Float64Array,
): string[] {
  return variablesOf(formulas, respondents).flatMap(({ name, categorical }) => {
    if (categorical || !population.has(name)) return [];
    const sorted = respondents.numbers(name).toSorted();
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    const outside = population.numbers(name).map((x, i) => (x < least || x > most ? counts[i] : 0));
    const share = sum(outside) / sum(counts);
    return share > TOLERATED_OUTSIDE
      ? `In "${name}", ${percent(share)} of the population lies outside the respondents' range, ${least} to ${most}. Check that both tables use the same units.`
      : [];
  });
}

/** An ordered term must have a place for every level of the population. */
export function checkOrderedTerms(
  formulas: readonly string[],
  respondents: Table,
  population: Table,
  counts: Float64Array,
): void {
  const specials = formulas.flatMap((text) => expandTerms(parseFormula(text).right).specials);
  for (const call of specials.filter(({ name }) => name === "rw")) {
    const populated = population.filter((row) => counts[row] > 0);
    evaluateDesign(learnDesign(call, respondents), populated);
  }
}

/** Sets the levels of a survey beside those of the population, and lists what would stop `mrp`, without fitting. */
export function checkTables(options: TableOptions): TableCheck {
  const formulas = withWeights([options.formula].flat(), "frequency", options.frequency);
  const errors: string[] = [];
  const attempt = <Result>(step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(...error.message.split("\n"));
      return undefined;
    }
  };
  const joined = attempt(() => joinedTables(options));
  const { survey, population } = joined ?? joinedTables({ ...options, areas: undefined });
  const counts = countsOf(population, options.count);
  // Without its areas a model lacks columns, but the keys that failed to join can still be compared.
  const keys = joined ? [] : Table.from(options.areas ?? {}).names.filter((key) => survey.has(key));
  const respondents = joined ? usableRespondents(survey, formulas) : survey;
  const columns = (joined ? codedColumns(formulas, respondents) : keys).filter((name) =>
    population.has(name),
  );
  const sizes = joined ? sizesOf(formulas, respondents) : new Float64Array(survey.rows).fill(1);
  const composition = compositionOf(respondents, sizes, population, counts, columns);
  const warnings =
    joined &&
    attempt(() => {
      const sample = sampleOfRows(respondents, formulas);
      const levels = checkLevels(sample, population, counts, formulas, options.allowUnmatched);
      checkOrderedTerms(formulas, respondents, population, counts);
      return [...levels.warnings, ...rangeWarnings(formulas, respondents, population, counts)];
    });

  const unsampled = new Float64Array(population.rows);
  for (const column of columns) {
    const { codes, labels } = groupBy(population, [column]);
    const empty = composition.filter((share) => share.column === column && share.respondents === 0);
    const lacking = new Set(empty.map(({ level }) => level));
    for (const [row, code] of codes.entries())
      if (lacking.has(labels[code]?.[0])) unsampled[row] = counts[row];
  }
  return {
    composition,
    unsampledShare: sum(unsampled) / sum(counts),
    errors,
    warnings: warnings ?? [],
  };
}
