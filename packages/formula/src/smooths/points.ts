// The rows of a table as the distinct points at which a smooth is evaluated.
import type { Covariate, Range } from "@partialpool/splines-and-penalties";
import { type Coding, InputError, type Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, listLabels, pick } from "@partialpool/tables/internal";
import { type Expression, labelOf } from "../syntax/expression.js";
import { evaluateLabels, evaluateNumbers } from "../values/evaluate.js";

export type SmoothCovariate =
  | {
      readonly expression: Expression;
      /** That of the training rows. */
      readonly range: Range;
      readonly bins?: number;
    }
  | { readonly expression: Expression; readonly regions: readonly string[] };

/** What multiplies a smooth: a number, or the indicator of one level of a factor. */
export interface Multiplier {
  readonly expression: Expression;
  readonly level?: string;
  readonly levels?: readonly string[];
}

export interface DistinctPoints {
  readonly points: readonly Covariate[];
  readonly multipliers?: Float64Array;
  /** The point of each row. */
  readonly index: Int32Array;
}

/** Without a coding, rows are taken to differ. */
interface Column {
  readonly coding?: Coding;
  at(rows: Int32Array): Covariate;
}

const PROBE = 2000;

/** Sorting is the larger cost of a smooth, and gains nothing if a sample shows no value twice. */
function numberColumn(x: Float64Array): Column {
  const at = (rows: Int32Array): Float64Array => pick(x, rows);
  if (x.length <= 4 * PROBE) return { coding: codeNumbers(x), at };
  const sample = new Set(x.subarray(0, PROBE / 2));
  const stride = Math.floor(x.length / (PROBE / 2)) - 1;
  for (let k = 0; k < PROBE / 2; k++) sample.add(x[PROBE / 2 + k * stride]);
  return sample.size === PROBE ? { at } : { coding: codeNumbers(x), at };
}

/** Values in the range move to the centres of equal bins (Lang et al. 2014, section 3.3). */
function binnedColumn(x: Float64Array, [lower, upper]: Range, bins: number): Column {
  const width = (upper - lower) / bins;
  const codes = new Int32Array(x.length);
  let count = bins;
  for (let i = 0; i < x.length; i++) {
    const inside = x[i] >= lower && x[i] <= upper;
    codes[i] = inside ? Math.min(bins - 1, Math.floor((x[i] - lower) / width)) : count++;
  }
  const valueAt = (i: number): number =>
    codes[i] < bins ? lower + (codes[i] + 0.5) * width : x[i];
  return { coding: { codes, count }, at: (rows) => Float64Array.from(rows, valueAt) };
}

function labelsAmong(
  expression: Expression,
  known: readonly string[],
  table: Table,
  complaint: string,
): { coding: Coding; levels: readonly string[] } {
  const { codes, levels } = evaluateLabels(expression, table);
  const allowed = new Set(known);
  const unseen = levels.filter((level) => !allowed.has(level));
  const row = unseen.length > 0 ? codes.findIndex((code) => !allowed.has(levels[code])) : -1;
  if (row < 0) return { coding: { codes, count: levels.length }, levels };
  throw new InputError(
    `${labelOf(expression)} has ${listLabels(unseen)} (first in ${table.locate(row)}), which ${complaint} ${listLabels(known)}.`,
  );
}

function columnOf(covariate: SmoothCovariate, table: Table): Column {
  if ("regions" in covariate) {
    const { coding, levels } = labelsAmong(
      covariate.expression,
      covariate.regions,
      table,
      "the map lacks. Add them to the neighbours, or spell them as it does:",
    );
    return { coding, at: (rows) => Array.from(rows, (i) => levels[coding.codes[i]]) };
  }
  const x = evaluateNumbers(covariate.expression, table);
  return covariate.bins ? binnedColumn(x, covariate.range, covariate.bins) : numberColumn(x);
}

function multipliersOf({ expression, level, levels }: Multiplier, table: Table): Float64Array {
  if (!levels) return evaluateNumbers(expression, table);
  const factor = labelsAmong(
    expression,
    levels,
    table,
    "the fitted rows lack. There are curves for",
  );
  const own = factor.levels.indexOf(level as string);
  return new Float64Array(factor.coding.codes).map((code) => Number(code === own));
}

export function distinctPoints(
  covariates: readonly SmoothCovariate[],
  table: Table,
  by?: Multiplier,
): DistinctPoints {
  const columns = covariates.map((covariate) => columnOf(covariate, table));
  const multipliers = by && multipliersOf(by, table);
  const everyRow = new Int32Array(table.rows);
  for (let i = 0; i < table.rows; i++) everyRow[i] = i;
  const parts = [...columns, ...(multipliers ? [numberColumn(multipliers)] : [])];
  let codings = parts.flatMap(({ coding }) => coding ?? []);
  const coded = codings.length === parts.length;
  if (!coded) codings = [{ codes: everyRow, count: table.rows }];
  // All the rows that a multiplier switches off share one point.
  const switchesOff = multipliers?.includes(0);
  if (multipliers && switchesOff) {
    codings = codings.map(({ codes, count }) => ({
      codes: codes.map((code, i) => (multipliers[i] === 0 ? count : code)),
      count: count + 1,
    }));
  }
  const { codes, firstRow } =
    coded || switchesOff
      ? crossCodes(codings, table.rows)
      : { codes: everyRow, firstRow: everyRow };
  return {
    points: columns.map((column) => column.at(firstRow)),
    multipliers: multipliers && pick(multipliers, firstRow),
    index: codes,
  };
}
