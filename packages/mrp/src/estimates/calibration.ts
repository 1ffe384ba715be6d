// Calibration to known results: in every draw, one constant is added to the predictor of all the cells
// of an area, so that the area's mean is the known one. For a yes-or-no outcome this is the logit shift
// (Ghitza and Gelman 2013; Rosenman, McCartan and Olivella 2023).
import { type Family, type RowArrays, rowArrays } from "@partialpool/distributions";
import { sum } from "@partialpool/numerics";
import { groupBy, InputError, sumBy, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { checkCellsComplete } from "../population.js";
import { readValues } from "../score.js";
import { describeSubgroup, keyOf, subgroupOf } from "../subgroups.js";
import { categoryShares } from "./shares.js";

/**
 * The whole population's known mean, or a table of some areas and their known means. For unordered
 * categories the table also has the outcome's column, and every category's share.
 */
export type KnownValues = number | TableLike;

/** The categories of an outcome, and the key under which subgroups name them. */
export interface Categories {
  readonly column: string;
  readonly labels: readonly string[];
}

export interface Targets {
  /** The population's columns that name an area. */
  readonly columns: readonly string[];
  /** By the area's `keyOf`: its mean, or its share of each category. */
  readonly values: ReadonlyMap<string, readonly number[]>;
}

/** Families whose mean is the first parameter. */
const SHIFTABLE = [
  "binomial",
  "bernoulli",
  "beta",
  "beta-binomial",
  "categorical",
  "exponential",
  "gamma",
  "gaussian",
  "inverse-gaussian",
  "logistic",
  "negative-binomial",
  "poisson",
  "student-t",
  "tweedie",
];

const MAX_STEPS = 500;
const TOLERANCE = 1e-10;

/** Checks the known values against the population, which needs no fit. */
export function readTargets(
  known: KnownValues,
  family: Family,
  population: Table,
  counts: Float64Array,
  categories: Categories | undefined,
): Targets {
  if (!SHIFTABLE.includes(family.id)) {
    throw new InputError(
      `The ${family.id} family cannot be calibrated by a shift. These can: ${SHIFTABLE.join(", ")}.`,
    );
  }
  const table = Table.from(
    typeof known === "number" ? { known: [known] } : known,
    "the known values",
  );
  const columns = table.names.filter((name) => population.has(name) && name !== categories?.column);
  const keys = categories ? [...columns, categories.column] : columns;
  const [value, ...spare] = table.names.filter((name) => !keys.includes(name));
  if (!value || spare.length > 0 || (categories && !table.has(categories.column))) {
    throw new InputError(
      `${table.name} needs the population's columns that name an area${categories ? `, the column "${categories.column}" of categories` : ""}, and one column of values, but has ${listLabels(table.names)}.`,
    );
  }
  checkCellsComplete(population, counts, columns);
  const read = readValues(table, keys, value);
  const counted = groupBy(population, columns);
  const people = sumBy(counted, counts);
  const populated = new Set(
    counted.labels.filter((_, g) => people[g] > 0).map((of) => keyOf(subgroupOf(columns, of))),
  );
  const { link } = family.parameters[0];
  const entries = groupBy(table, columns).labels.map((labels): [string, number[]] => {
    const area = subgroupOf(columns, labels);
    const refuse = (reason: string): never => {
      throw new InputError(`In ${table.name}, ${describeSubgroup(area)} ${reason}.`);
    };
    if (!populated.has(keyOf(area)))
      refuse(`has nobody in ${population.name}. Spell it as that table does, or remove it`);
    const subgroups = categories?.labels.map((label) => ({ ...area, [categories.column]: label }));
    const values = (subgroups ?? [area]).map((by) => read.get(keyOf(by)) ?? Number.NaN);
    if (categories && !(Math.abs(sum(values) - 1) < 0.005 && values.every((share) => share > 0)))
      refuse(`needs shares of ${listLabels(categories.labels)} that are above 0 and add up to 1`);
    if (!categories && !Number.isFinite(link.apply(values[0])))
      refuse(`has ${values[0]}, which no shift can reach. Give a share as a fraction, as in 0.52`);
    return [keyOf(area), categories ? values.map((share) => share / sum(values)) : values];
  });
  return { columns, values: new Map(entries) };
}

/** A function that shifts the predictors of `cells` to meet the targets. Its result is overwritten by the next. */
export function calibrator(
  family: Family,
  { columns, values }: Targets,
  cells: Table,
  counts: Float64Array,
): (eta: RowArrays) => RowArrays {
  const areas = groupBy(cells, columns);
  const people = sumBy(areas, counts);
  const targets = areas.labels.map((labels) => values.get(keyOf(subgroupOf(columns, labels))));
  const unordered = family.id === "categorical";
  const shifted = rowArrays(unordered ? family.parameters.length : 1, cells.rows);
  const means = rowArrays(unordered ? shifted.length + 1 : 1, cells.rows);
  const { link } = family.parameters[0];
  /** On the scale of predictor k, where it moves about one for one with the shift. */
  const linked = (levels: ArrayLike<number>, k: number): number =>
    unordered ? Math.log(levels[k + 1] / levels[0]) : link.apply(levels[0]);

  return (eta) => {
    const result = [...shifted, ...eta.slice(shifted.length)];
    const [shifts, lastGaps, lastMoves] = [0, 1, 2].map(() =>
      rowArrays(shifted.length, areas.count),
    );
    for (let step = 0; step < MAX_STEPS; step++) {
      shifted.forEach((out, k) => {
        const [from, shift, { codes }] = [eta[k], shifts[k], areas];
        for (let i = 0; i < out.length; i++) out[i] = from[i] + shift[codes[i]];
      });
      if (unordered) categoryShares(family, result, means);
      else family.mean(result, means[0]);
      const totals = means.map((own) => {
        for (let i = 0; i < own.length; i++) own[i] *= counts[i];
        return sumBy(areas, own);
      });
      let settled = true;
      targets.forEach((target, g) => {
        const reached = totals.map((total) => total[g] / people[g]);
        for (let k = 0; target && k < shifts.length; k++) {
          const gap = linked(target, k) - linked(reached, k);
          settled &&= Math.abs(gap) <= TOLERANCE * Math.max(1, Math.abs(linked(target, k)));
          // A secant slope speeds up one shift. Several disturb each other, and take plain steps.
          const secant = (lastGaps[k][g] - gap) / lastMoves[k][g];
          const slope = shifts.length === 1 && secant > 0 ? Math.min(Math.max(secant, 0.2), 1) : 1;
          lastGaps[k][g] = gap;
          lastMoves[k][g] = gap / slope;
          shifts[k][g] += gap / slope;
        }
      });
      if (settled) return result;
    }
    throw new InputError(
      "No shift brings the model to the known values. Check that they are on the outcome's scale.",
    );
  };
}
