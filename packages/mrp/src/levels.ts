// Compares the labels of a survey and a population table, before a mismatch can bias an estimate.
import { sum } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { type Column, groupBy, InputError, sumBy, Table } from "@partialpool/tables";
import { foldLabel, listLabels } from "@partialpool/tables/internal";
import { nearMisses } from "./near-miss.js";
import { checkCellsComplete, percent } from "./population.js";
import { frequenciesOf, outcomeOf, type Variable, variablesOf } from "./variables.js";

interface Side {
  readonly levels: readonly string[];
  /** Their share of the respondents, or of the population. */
  readonly share: number;
}

interface Mismatch {
  readonly variable: Variable;
  readonly onlySurvey: Side;
  readonly onlyPopulation: Side;
}

function sharesOf(table: Table, column: string, weights?: Float64Array): Map<string, number> {
  const groups = groupBy(table, [column]);
  const totals = sumBy(groups, weights);
  const whole = sum(totals);
  return new Map(groups.labels.map(([label], g) => [label, totals[g] / whole]));
}

/** What the check needs to know of the respondents. */
interface Sample {
  /** Gives the survey's name and its columns' kinds. It may have no rows. */
  readonly survey: Table;
  /** Undefined if the column's labels are not known. */
  shares(column: string): ReadonlyMap<string, number> | undefined;
}

export function sampleOfRows(survey: Table, formulas: readonly string[]): Sample {
  const frequencies = frequenciesOf(outcomeOf(formulas), survey);
  return { survey, shares: (column) => sharesOf(survey, column, frequencies) };
}

/** A fit that was saved without its rows still has the count of each label. */
export function sampleOfFit(fit: Fit): Sample {
  if (fit.hasRows) return sampleOfRows(fit.data, fit.formulas);
  const { name, columns } = fit.sample;
  const empty = (kind: Column["kind"]): Column =>
    kind === "text"
      ? { kind, codes: new Int32Array(), levels: [] }
      : { kind, values: new Float64Array() };
  return {
    survey: new Table(new Map(columns.map((column) => [column.name, empty(column.kind)])), name),
    shares(wanted) {
      const counts = columns.find((column) => column.name === wanted)?.counts;
      const whole = sum(counts?.map(([, count]) => count) ?? []);
      return counts && new Map(counts.map(([label, count]) => [label, count / whole]));
    },
  };
}

function lackedBy(other: ReadonlyMap<string, number>, own: ReadonlyMap<string, number>): Side {
  const lone = [...own].filter(([label, share]) => share > 0 && !other.has(label));
  return { levels: lone.map(([label]) => label), share: sum(lone.map(([, share]) => share)) };
}

function mismatchOf(
  variable: Variable,
  sample: Sample,
  population: Table,
  counts: Float64Array,
): Mismatch | undefined {
  const sampled = sample.shares(variable.name);
  if (!sampled) return undefined;
  // Two values, such as 0 and 1 for sex, are codes too, and must be the same codes in both tables.
  if (!variable.categorical && sampled.size !== 2) return undefined;
  const counted = sharesOf(population, variable.name, counts);
  if (!variable.categorical && counted.size !== 2) return undefined;
  const [onlySurvey, onlyPopulation] = [lackedBy(counted, sampled), lackedBy(sampled, counted)];
  return onlySurvey.levels.length + onlyPopulation.levels.length > 0
    ? { variable, onlySurvey, onlyPopulation }
    : undefined;
}

function describe(
  { variable, onlySurvey, onlyPopulation }: Mismatch,
  survey: Table,
  population: Table,
): string {
  const side = ({ levels, share }: Side, table: Table, whole: string): string[] =>
    levels.length > 0
      ? [`only ${table.name} has ${listLabels(levels, 20)} (${percent(share)} of ${whole})`]
      : [];
  return `In "${variable.name}", ${[...side(onlyPopulation, population, "the population"), ...side(onlySurvey, survey, "respondents")].join(", and ")}.`;
}

/** Why the estimates cannot go ahead, if they cannot. */
function objection(
  { variable, onlySurvey, onlyPopulation }: Mismatch,
  allowUnmatched: boolean,
): string | undefined {
  if (onlySurvey.levels.length > 0 && onlyPopulation.levels.length > 0 && !allowUnmatched) {
    const hints = [...nearMisses(onlySurvey.levels, onlyPopulation.levels)]
      .slice(0, 5)
      .map(([own, other]) =>
        foldLabel(own) === foldLabel(other)
          ? `"${own}" and "${other}" differ only in case, spacing or zero padding (--merge-labels joins such labels). `
          : `Is "${own}" meant to be "${other}"? `,
      );
    return `${hints.join("")}Use the same labels in both tables or, if these really are different levels, allow unmatched levels (--allow-unmatched).`;
  }
  if (!variable.unpooled || onlyPopulation.levels.length === 0) return undefined;
  return `An unpooled factor cannot predict a level without respondents. Fit a varying intercept, (1 | ${variable.name}), or merge the levels.`;
}

export interface LevelCheck {
  readonly warnings: readonly string[];
  /** The columns that the warnings cover. */
  readonly columns: readonly string[];
}

/**
 * A level on one side only is ordinary, and gets a warning. Lone levels on both sides of a column
 * are usually one level under two names, and are refused unless `allowUnmatched`.
 */
export function checkLevels(
  sample: Sample,
  population: Table,
  counts: Float64Array,
  formulas: readonly string[],
  allowUnmatched = false,
): LevelCheck {
  const { survey } = sample;
  const variables = variablesOf(formulas, survey);
  const absent = variables.find(({ name }) => !population.has(name));
  if (absent) {
    const near = nearMisses([absent.name], population.names).get(absent.name);
    throw new InputError(
      `The model uses "${absent.name}", but ${population.name} has no such column (it has ${listLabels(population.names, 20)}). ${near ? `Is "${near}" the same column? ` : ""}Rename or add it; a predictor of whole areas can come from an areas table (--areas).`,
    );
  }
  checkCellsComplete(
    population,
    counts,
    variables.map(({ name }) => name),
  );
  const mismatches = variables.flatMap(
    (variable) => mismatchOf(variable, sample, population, counts) ?? [],
  );
  const refusals = mismatches.flatMap((mismatch) => {
    const reason = objection(mismatch, allowUnmatched);
    return reason ? `${describe(mismatch, survey, population)} ${reason}` : [];
  });
  if (refusals.length > 0) throw new InputError(refusals.join("\n"));

  const warnings = mismatches.map((mismatch) =>
    [
      describe(mismatch, survey, population),
      ...(mismatch.onlyPopulation.levels.length > 0
        ? ["Levels without respondents are predicted from the other terms, with wider intervals."]
        : []),
      ...(mismatch.onlySurvey.levels.length > 0
        ? ["Respondents outside the population inform the model but belong to no cell."]
        : []),
    ].join(" "),
  );
  return { warnings, columns: mismatches.map(({ variable }) => variable.name) };
}
