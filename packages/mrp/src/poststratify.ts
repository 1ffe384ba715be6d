import type { RowArrays } from "@partialpool/distributions";
import type { Fit, RowPredictor } from "@partialpool/regression";
import { type Convergence, type Draws, drawsOf, summarise } from "@partialpool/samplers";
import {
  crossCodes,
  groupBy,
  InputError,
  listLabels,
  pick,
  sumBy,
  Table,
  type TableLike,
} from "@partialpool/tables";
import { sampleMeans } from "./baselines/means.js";
import { checkLevels, sampleOfFit } from "./levels.js";
import { checkLabels } from "./outcome.js";
import { checkCellsComplete, countsOf } from "./population.js";
import {
  describeSubgroup,
  type Groupings,
  groupingsOf,
  keyOf,
  type Subgroup,
  subgroupOf,
} from "./subgroups.js";
import { outcomeOf } from "./variables.js";

export interface PoststratifyOptions {
  /** The population's column of counts. Default `n`. */
  readonly count?: string;
  /** Default: the whole population. */
  readonly by?: Groupings;
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
  /** Go ahead when each table has levels of one column that the other lacks. */
  readonly allowUnmatched?: boolean;
}

/** The diagnostics are present for MCMC. */
export interface Interval extends Partial<Convergence> {
  /** The posterior mean for MCMC. For other engines, the value at the point estimate. */
  readonly estimate: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
  readonly median: number;
}

/** The mean outcome of a subgroup. NaN if nobody lives in it. */
export interface Estimate extends Interval {
  readonly by: Subgroup;
  /** Respondents. NaN if the survey lacks a grouping column, or the fit was saved without its rows. */
  readonly n: number;
  readonly population: number;
  /** The respondents' unweighted mean. NaN if there are none. */
  readonly raw: number;
}

export interface Poststratification {
  readonly estimates: readonly Estimate[];
  /** One quantity for each estimate, named as in `estimate[state=CA]`. Draw s belongs with the fit's draw s. */
  readonly draws: Draws;
  readonly level: number;
  readonly warnings: readonly string[];
  /** The first subgroup's mean less the second's, with an interval that allows for their correlation. */
  difference(
    first: Readonly<Record<string, string | number>>,
    second: Readonly<Record<string, string | number>>,
  ): Interval;
}

/** Cells, sorted into runs that lie in one subgroup of every grouping. */
interface Runs {
  readonly cells: Table;
  readonly counts: Float64Array;
  /** Where each run ends, and for each grouping the subgroup that it belongs to. */
  readonly ends: Int32Array;
  readonly subgroups: readonly Int32Array[];
}

function arrange(
  population: Table,
  counts: Float64Array,
  groupings: readonly (readonly string[])[],
): { runs: Runs; subgroups: { by: Subgroup; population: number }[] } {
  const grouped = groupings.map((columns) => groupBy(population, columns));
  const finest = crossCodes(grouped, population.rows);
  const order = finest.codes
    .map((_, row) => row)
    .filter((row) => counts[row] > 0)
    .sort((a, b) => finest.codes[a] - finest.codes[b] || a - b);
  const ends = order
    .map((_, k) => k + 1)
    .filter((end) => finest.codes[order[end]] !== finest.codes[order[end - 1]]);
  const subgroups: { by: Subgroup; population: number }[] = [];
  const ofRuns = grouped.map((groups, k) => {
    const first = subgroups.length;
    sumBy(groups, counts).forEach((total, g) => {
      subgroups.push({ by: subgroupOf(groupings[k], groups.labels[g]), population: total });
    });
    return ends.map((end) => first + groups.codes[order[end - 1]]);
  });
  return {
    runs: { cells: population.take(order), counts: pick(counts, order), ends, subgroups: ofRuns },
    subgroups,
  };
}

function addTotals(
  { counts, ends, subgroups }: Runs,
  means: Float64Array,
  out: Float64Array,
): void {
  for (let run = 0, cell = 0; run < ends.length; run++) {
    let total = 0;
    for (const end = ends[run]; cell < end; cell++) total += counts[cell] * means[cell];
    for (let k = 0; k < subgroups.length; k++) out[subgroups[k][run]] += total;
  }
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

export function checkIntervalLevel(level = 0.95): number {
  if (level > 0 && level < 1) return level;
  throw new InputError(`The interval level must lie between 0 and 1, as in 0.9, but is ${level}.`);
}

/**
 * Averages a fit's mean outcome over the cells of a population, weighted by their counts, for every
 * draw (Gelman and Little 1997). Memory grows with cells plus subgroups × draws, never cells × draws.
 */
export function poststratify(
  fit: Fit,
  cells: TableLike,
  options: PoststratifyOptions = {},
): Poststratification {
  const level = checkIntervalLevel(options.level);
  const { label, levels: labels } = fit.model.outcome;
  const unordered = fit.family.id === "categorical";
  const codes = unordered ? ["0", ...fit.family.parameters.map((_, k) => `${k + 1}`)] : [];
  checkLabels(label, labels ?? codes);
  const population = Table.from(cells, "the population table");
  const counts = countsOf(population, options.count);
  const groupings = groupingsOf(options.by);
  checkCellsComplete(population, counts, groupings.flat());
  const levels = checkLevels(
    sampleOfFit(fit),
    population,
    counts,
    fit.formulas,
    options.allowUnmatched,
  );
  const { runs, subgroups } = arrange(population, counts, groupings);
  const predictor = fit.predictor(runs.cells);

  const means = new Float64Array(runs.cells.rows);
  const average = (eta: RowArrays, out: Float64Array): Float64Array => {
    fit.family.mean(eta, means);
    addTotals(runs, means, out);
    for (let g = 0; g < subgroups.length; g++) out[g] /= subgroups[g].population;
    return out;
  };
  const { kind, chains, iterations } = fit.posterior;
  const values = new Float64Array(chains * iterations * subgroups.length);
  let filled = 0;
  for (const eta of predictor.atDraws()) {
    average(eta, values.subarray(filled, filled + subgroups.length));
    filled += subgroups.length;
  }
  const draws = {
    names: subgroups.map(({ by }) => `estimate[${describeSubgroup(by)}]`),
    chains,
    iterations,
    values,
  };
  const plugIn = average(predictor.atEstimate(), new Float64Array(subgroups.length));
  const interval = (series: Float64Array, atEstimate: number): Interval => {
    const { mean, sd, lower, upper, ...rest } = summarise(series, {
      level,
      chains: kind === "mcmc" ? chains : undefined,
    });
    return { estimate: kind === "mcmc" ? mean : atEstimate, sd, lower, upper, ...rest };
  };

  const inSurvey = (columns: readonly string[]): boolean =>
    fit.hasRows && columns.every((name) => fit.data.has(name));
  const sampled = groupings.filter(inSurvey);
  const outcome = outcomeOf(fit.formulas).text;
  const rawMeans = fit.hasRows ? sampleMeans(fit.data, { outcome, by: sampled }) : [];
  const raw = new Map(rawMeans.map((mean) => [keyOf(mean.by), mean]));
  const estimates = subgroups.map(({ by, population: people }, g): Estimate => {
    const sample = raw.get(keyOf(by));
    return {
      by,
      ...interval(drawsOf(draws, g), plugIn[g]),
      n: sample?.n ?? (inSurvey(Object.keys(by)) ? 0 : Number.NaN),
      population: people,
      raw: sample?.estimate ?? Number.NaN,
    };
  });

  const empty = subgroups
    .filter((subgroup) => subgroup.population === 0)
    .map(({ by }) => describeSubgroup(by));
  const indexOf = (by: Readonly<Record<string, string | number>>): number => {
    const index = subgroups.findIndex((subgroup) => keyOf(subgroup.by) === keyOf(by));
    if (index < 0)
      throw new InputError(
        `There is no estimate for ${describeSubgroup(by)}. Check the labels, and that its columns are one of the groupings.`,
      );
    return index;
  };
  return {
    estimates,
    draws,
    level,
    warnings: [
      ...levels.warnings,
      ...newLevelWarnings(predictor, levels.columns),
      ...(empty.length > 0
        ? [`No estimate for ${listLabels(empty)}: the population there is zero.`]
        : []),
    ],
    difference(first, second) {
      const [a, b] = [first, second].map(indexOf);
      const subtracted = drawsOf(draws, b);
      return interval(
        drawsOf(draws, a).map((value, s) => value - subtracted[s]),
        plugIn[a] - plugIn[b],
      );
    },
  };
}
