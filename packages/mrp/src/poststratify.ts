import type { Fit, RowPredictor } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { directEstimates } from "./baselines/direct.js";
import { Arrangement, type CountedSubgroup } from "./estimates/arrangement.js";
import {
  type Categories,
  calibrator,
  type KnownValues,
  readTargets,
} from "./estimates/calibration.js";
import { checkFinite, finiteMeans } from "./estimates/finite.js";
import { measureOf } from "./estimates/measure.js";
import {
  categoryColumn,
  categoryCount,
  describeQuantity,
  hasCategories,
  isJoint,
  type Quantity,
  resolveQuantity,
} from "./estimates/quantity.js";
import {
  checkIntervalLevel,
  type Difference,
  differenceOf,
  type Interval,
  intervalsOf,
  type Series,
  type SubgroupLike,
} from "./estimates/summary.js";
import { checkLevels, sampleOfFit } from "./levels.js";
import { checkCellsComplete, countsOf } from "./population.js";
import {
  describeSubgroup,
  type Groupings,
  groupingsOf,
  keyOf,
  type Subgroup,
} from "./subgroups.js";
import { outcomeOf } from "./variables.js";

export interface PoststratifyOptions {
  /** The population's column of counts. Default `n`. */
  readonly count?: string;
  /** Default: the whole population. */
  readonly by?: Groupings;
  /** Default: "shares" for the categorical and cumulative families, else "mean". */
  readonly quantity?: Quantity;
  /** Known means to shift the model to, in every draw. */
  readonly calibrate?: KnownValues;
  /** Estimate the mean of the very people who live in each subgroup, respondents among them, not the model's mean for such people. */
  readonly finitePopulation?: boolean;
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
  /** Go ahead when each table has levels of one column that the other lacks. */
  readonly allowUnmatched?: boolean;
}

/** A quantity of one subgroup. NaN if nobody lives in it. */
export interface Estimate extends Interval {
  /** For shares, it also holds the category, under the name of the outcome. */
  readonly by: Subgroup;
  /** Respondents. NaN if the survey lacks a grouping column, or the fit is joint or was saved without its rows. */
  readonly n: number;
  readonly population: number;
  /** The same quantity of the respondents, unweighted. NaN if there are none. */
  readonly raw: number;
}

export interface Poststratification {
  /** What was estimated, as in "share at or below 500". */
  readonly quantity: string;
  readonly estimates: readonly Estimate[];
  /** One quantity for each estimate, named as in `estimate[state=CA]`. Draw s belongs with the fit's draw s. */
  readonly draws: Draws;
  readonly level: number;
  readonly warnings: readonly string[];
  /** The first subgroup's value less the second's, with an interval that allows for their correlation. */
  difference(first: SubgroupLike, second: SubgroupLike): Difference;
}

/** A poststratification before it is summarised. */
export interface Averages {
  readonly quantity: Quantity;
  readonly arrangement: Arrangement;
  readonly subgroups: readonly CountedSubgroup[];
  readonly series: Series;
  readonly warnings: readonly string[];
}

function newLevelWarnings({ newLevels }: RowPredictor, covered: readonly string[]): string[] {
  return [...new Set(newLevels.map(({ group }) => group))]
    .filter((group) => !covered.includes(group))
    .map((group) => {
      const levels = [
        ...new Set(newLevels.filter((entry) => entry.group === group).map(({ level }) => level)),
      ];
      return `${group} ${listLabels(levels)}: no respondents. Their effects are drawn from the spread of the other levels.`;
    });
}

export function categoriesOf({ family, model: { outcome } }: Fit): Categories | undefined {
  if (!hasCategories(family)) return undefined;
  const codes = Array.from({ length: categoryCount(family) }, (_, k) => String(k));
  return { column: categoryColumn(outcome.value), labels: outcome.levels ?? codes };
}

function withCategories(
  subgroups: readonly CountedSubgroup[],
  { column, labels }: Categories,
): CountedSubgroup[] {
  if (subgroups.some(({ by }) => column in by))
    throw new InputError(`"${column}" is the outcome, so estimates cannot be grouped by it.`);
  return subgroups.flatMap(({ by, population }) =>
    labels.map((label) => ({ by: { ...by, [column]: label }, population })),
  );
}

export function averagesOf(fit: Fit, cells: TableLike, options: PoststratifyOptions): Averages {
  const { family, posterior, formulas } = fit;
  const { label, levels: labels } = fit.model.outcome;
  const quantity = resolveQuantity(options.quantity, family, label, labels);
  checkFinite(options, quantity, formulas);
  const categories = categoriesOf(fit);
  const population = Table.from(cells, "the population table");
  const counts = countsOf(population, options.count);
  const groupings = groupingsOf(options.by);
  checkCellsComplete(population, counts, groupings.flat());
  const levels = checkLevels(
    sampleOfFit(fit),
    population,
    counts,
    formulas,
    options.allowUnmatched,
  );
  const arrangement = new Arrangement(population, counts, groupings);
  const subgroups =
    categories && quantity === "shares"
      ? withCategories(arrangement.subgroups, categories)
      : arrangement.subgroups;
  const shift =
    options.calibrate === undefined
      ? undefined
      : calibrator(
          family,
          readTargets(options.calibrate, family, population, counts, categories),
          arrangement.cells,
          arrangement.counts,
        );
  const { kind, chains, iterations } = posterior;
  const plugIn = new Float64Array(subgroups.length);
  const values = new Float64Array(chains * iterations * subgroups.length);
  const fill = <Draw>(
    source: { atEstimate(): Draw; atDraws(): Iterable<Draw> },
    write: (draw: Draw, out: Float64Array) => unknown,
  ): void => {
    write(source.atEstimate(), plugIn);
    let filled = 0;
    for (const draw of source.atDraws()) {
      write(draw, values.subarray(filled, filled + subgroups.length));
      filled += subgroups.length;
    }
  };
  const predictor = fit.predictor(arrangement.cells);
  if (isJoint(quantity)) {
    fill(fit.predictDraws(arrangement.cells, quantity), (own, out) =>
      arrangement.average(own, out),
    );
  } else if (options.finitePopulation) {
    fill(finiteMeans(fit, predictor, arrangement, groupings.flat()), (own, out) =>
      arrangement.average(own, out),
    );
  } else {
    const measure = measureOf(family, quantity, arrangement);
    fill(predictor, (eta, out) => measure(shift?.(eta) ?? eta, out));
  }
  // The moments engine's means are linear in coefficients whose covariance it knows exactly.
  const sds =
    kind === "moments" && quantity === "mean" && !shift && !options.finitePopulation
      ? arrangement
          .members()
          .map(({ cells: own, shares }) =>
            own.length > 0 ? Math.sqrt(predictor.combination(own, shares).variance) : Number.NaN,
          )
      : undefined;
  const names = subgroups.map(({ by }) => `estimate[${describeSubgroup(by)}]`);
  return {
    quantity,
    arrangement,
    subgroups,
    series: {
      subgroups: subgroups.map(({ by }) => by),
      draws: { names, chains, iterations, values },
      plugIn,
      sampled: kind === "mcmc",
      sds,
    },
    warnings: [
      ...levels.warnings,
      ...newLevelWarnings(predictor, levels.columns),
      ...emptyWarnings(arrangement.subgroups),
    ],
  };
}

export function emptyWarnings(subgroups: readonly CountedSubgroup[]): string[] {
  const empty = subgroups.filter(({ population }) => population === 0);
  const names = empty.map(({ by }) => describeSubgroup(by));
  return empty.length > 0
    ? [`No estimate for ${listLabels(names)}: the population there is zero.`]
    : [];
}

/** What the respondents alone say of each subgroup. */
export function sampleFigures(
  survey: Table | undefined,
  outcome: string,
  quantity: Quantity,
  by: Groupings | undefined,
): (subgroup: Subgroup) => Pick<Estimate, "n" | "raw"> {
  const sampled = groupingsOf(by).filter((columns) => columns.every((name) => survey?.has(name)));
  const direct =
    survey && sampled.length > 0 ? directEstimates(survey, { outcome, quantity, by: sampled }) : [];
  const found = new Map(direct.map((estimate) => [keyOf(estimate.by), estimate]));
  return (subgroup) => {
    const own = found.get(keyOf(subgroup));
    const known = survey && Object.keys(subgroup).every((name) => survey.has(name));
    return { n: own?.n ?? (known ? 0 : Number.NaN), raw: own?.estimate ?? Number.NaN };
  };
}

export function summariseAverages(
  fit: Fit,
  { quantity, subgroups, series, warnings }: Averages,
  options: PoststratifyOptions,
): Poststratification {
  const level = checkIntervalLevel(options.level);
  // A joint fit may keep rows that lack some of its responses.
  const survey = fit.hasRows && !fit.model.outcome.responses ? fit.data : undefined;
  const ofSample = sampleFigures(survey, outcomeOf(fit.formulas).text, quantity, options.by);
  const estimates = intervalsOf(series, level).map((interval, g): Estimate => {
    const { by, population } = subgroups[g];
    const { n, raw } = ofSample(by);
    return { by, ...interval, n, population, raw };
  });
  return {
    quantity: describeQuantity(quantity, fit.family),
    estimates,
    draws: series.draws,
    level,
    warnings,
    difference: (first, second) => differenceOf(series, first, second, level),
  };
}

/**
 * Averages a fit over the cells of a population, weighted by their counts, for every draw (Gelman
 * and Little 1997). Memory grows with cells plus subgroups × draws, never cells × draws.
 */
export function poststratify(
  fit: Fit,
  cells: TableLike,
  options: PoststratifyOptions = {},
): Poststratification {
  checkIntervalLevel(options.level);
  return summariseAverages(fit, averagesOf(fit, cells, options), options);
}
