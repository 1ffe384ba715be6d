// The mean of the very people in a subgroup (Royall 1970): its respondents count with their answers,
// and the others with their predictions and their own scatter about them.
import {
  Binomial,
  type Family,
  Random,
  type RowArrays,
  rowArrays,
} from "@partialpool/distributions";
import { addScaled, expEach } from "@partialpool/linalg";
import type { Fit, RowPredictor } from "@partialpool/regression";
import { groupBy, InputError, sumBy, type Table } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";
import { tally } from "../baselines/means.js";
import { describeSubgroup, subgroupOf } from "../subgroups.js";
import { outcomeOf } from "../variables.js";
import type { Arrangement } from "./arrangement.js";
import { lawReader } from "./measure.js";
import type { Quantity } from "./quantity.js";

export function checkFinite(
  options: { readonly finitePopulation?: boolean; readonly calibrate?: unknown },
  quantity: Quantity,
  formulas: readonly string[],
): void {
  if (!options.finitePopulation) return;
  const partial = outcomeOf(formulas).additions.some(({ name }) =>
    ["cens", "trunc"].includes(name),
  );
  if (quantity === "mean" && options.calibrate === undefined && !partial) return;
  throw new InputError(
    "A finite population is for the mean of a fully observed outcome, without calibration. Leave one of them out.",
  );
}

/** The total outcome of so many people: binomial for yes-or-no answers, and else normal. */
function drawTotal(
  family: Family,
  people: number,
  { mean, variance }: { mean: number; variance: number },
  random: Random,
): number {
  if (!family.trials) return mean + Math.sqrt(Math.max(variance, 0)) * random.normal();
  const trials = Math.ceil(people);
  const mu = Math.min(Math.max(mean / people, Number.EPSILON), 1 - Number.EPSILON);
  return (new Binomial({ mu, trials }).draw(random) * people) / trials;
}

/** Gives each cell the mean of its whole run, which is all that an arrangement's averages need. `columns` define the runs. */
export function finiteMeans(
  { family, data, formulas, posterior, predictor: predictorOf }: Fit,
  ofCells: RowPredictor,
  arrangement: Arrangement,
  columns: readonly string[],
): { atEstimate(): Float64Array; atDraws(): Iterable<Float64Array> } {
  const { cells, counts } = arrangement;
  const runs = arrangement.runs();
  const counted = groupBy(cells, columns);
  const labels: (readonly string[])[] = [];
  for (const [cell, run] of runs.codes.entries()) labels[run] = counted.labels[counted.codes[cell]];
  const sampled = groupBy(data, columns);
  const match = matchLabels(sampled.labels, labels);
  const runOfRow = { codes: sampled.codes.map((g) => match[g] ?? -1), count: runs.count };
  const { totals, sizes } = tally(data, outcomeOf(formulas).text);
  const [people, answered, answers] = [
    sumBy(runs, counts),
    sumBy(runOfRow, sizes),
    sumBy(runOfRow, totals),
  ];
  const crowded = people.findIndex((count, run) => answered[run] > count * (1 + 1e-9));
  if (crowded >= 0) {
    throw new InputError(
      `${describeSubgroup(subgroupOf(columns, labels[crowded]))} has ${answered[crowded]} respondents but a population of ${people[crowded]}. A finite population needs true counts of people, respondents included.`,
    );
  }

  /** Each run's total of the means, and of the variances. */
  const summer = (
    table: Table,
    runOf: typeof runs,
    times: Float64Array,
  ): ((eta: RowArrays) => Float64Array[]) => {
    const lawAt = lawReader(family, { cells: table });
    const [means, variances] = rowArrays(2, times.length);
    return (eta) => {
      family.mean(eta, means);
      // A binomial total needs no variance, and a normal one needs no law.
      if (family.normalErrors) expEach(addScaled(variances.fill(0), 2, eta[1]), variances);
      else if (!family.trials)
        for (let i = 0; i < times.length; i++) variances[i] = lawAt(eta, i).variance;
      for (let i = 0; i < times.length; i++) {
        means[i] *= times[i];
        variances[i] *= times[i];
      }
      return [sumBy(runOf, means), sumBy(runOf, variances)];
    };
  };
  const [overCells, overRows] = [summer(cells, runs, counts), summer(data, runOfRow, sizes)];
  const out = new Float64Array(counts.length);
  const meansAt = (inCells: RowArrays, inRows: RowArrays, random?: Random): Float64Array => {
    const [[whole, wholeVariance], [seen, seenVariance]] = [overCells(inCells), overRows(inRows)];
    const ofRuns = people.map((count, run) => {
      const unseen = count - answered[run];
      if (unseen <= 0) return answers[run] / answered[run];
      const rest = {
        mean: whole[run] - seen[run],
        variance: wholeVariance[run] - seenVariance[run],
      };
      return (
        (answers[run] + (random ? drawTotal(family, unseen, rest, random) : rest.mean)) / count
      );
    });
    for (let i = 0; i < out.length; i++) out[i] = ofRuns[runs.codes[i]];
    return out;
  };
  const ofRows = predictorOf(data);
  return {
    atEstimate: () => meansAt(ofCells.atEstimate(), ofRows.atEstimate()),
    *atDraws() {
      const random = new Random(posterior.seed, "finite population");
      const rowDraws = ofRows.atDraws()[Symbol.iterator]();
      for (const eta of ofCells.atDraws()) yield meansAt(eta, rowDraws.next().value, random);
    },
  };
}
