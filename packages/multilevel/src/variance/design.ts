// The model of Browne et al. (2002): a row's level-1 variance is cᵀ Ω c, which is linear in Ω's entries.

import { gaussian } from "@partialpool/distributions";
import { type Design, evaluateDesign, isLinearTerm } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { type Matrix, matrix, qr, transpose } from "@partialpool/linalg";
import type { Model } from "@partialpool/regression";
import {
  buildModel,
  denseColumns,
  nestedLevels,
  scalesOf,
  squeezed,
} from "@partialpool/regression/internal";
import { type Coding, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { multiplicity } from "../two-level/information.js";
import { columnsOfMatrix, type Entry, entriesOf, fromColumns } from "../two-level/matrices.js";
import { TwoLevel } from "../two-level/model.js";

export interface DesignOptions {
  readonly data: TableLike;
  /** A normal outcome's formula, with at most one grouping. */
  readonly formula: string;
  /** The columns c, as the right side of a formula. Default "1". */
  readonly level1?: string;
  /** Entries of the level-1 matrix to hold at zero, such as "var(x)" or "cov(Intercept,x)". */
  readonly omit?: readonly string[];
  /** What cᵀ Ω c is. Default "variance". */
  readonly scale?: "variance" | "log-precision";
}

/** A symmetric matrix's free entries. */
export interface Entries {
  readonly size: number;
  readonly entries: readonly Entry[];
  readonly names: readonly string[];
}

export interface VarianceDesign {
  readonly table: Table;
  readonly used: Table;
  readonly y: Float64Array;
  readonly model: TwoLevel;
  readonly coefficients: readonly string[];
  /** The formula without its group terms. */
  readonly mean: Design;
  /** `blocks` are the sets of effects that are correlated. */
  readonly level2: Entries & { readonly blocks: readonly (readonly number[])[] };
  readonly level1: Entries & { readonly design: Design; readonly logarithmic: boolean };
  /** The distinct rows of c, what each free entry is multiplied by in them, and which each row is. */
  readonly distinct: Coding & {
    readonly covariates: Matrix;
    readonly columns: readonly Float64Array[];
  };
  readonly warnings: readonly string[];
}

function nameOf([a, b]: Entry, effects: readonly string[], suffix = ""): string {
  return a === b ? `var(${effects[a]}${suffix})` : `cov(${effects[b]},${effects[a]}${suffix})`;
}

function columnFor(covariates: Matrix, entry: Entry): Float64Array {
  const columns = columnsOfMatrix(covariates);
  return columns[entry[0]].map((value, d) => multiplicity(entry) * value * columns[entry[1]][d]);
}

/** The distinct rows of c in a table with no gaps. */
export function level1Rows(
  { design, entries }: Pick<VarianceDesign["level1"], "design" | "entries">,
  table: Table,
): VarianceDesign["distinct"] {
  const [{ width, start, values, index }] = evaluateDesign(design, table).blocks;
  const covariates = transpose(matrix(width, start.length, values));
  const columns = entries.map((entry) => columnFor(covariates, entry));
  return { codes: index, count: start.length, covariates, columns };
}

function level1Of(
  design: Design,
  used: Table,
  { omit = [], scale = "variance" }: DesignOptions,
): { level1: VarianceDesign["level1"]; warnings: string[] } {
  const [term, ...more] = design.terms;
  if (!term || !isLinearTerm(term) || more.length > 0 || design.offsets.length > 0)
    throw new InputError(
      "level1 takes unpooled columns only. For smooths or groups in the variance, fit a formula for sigma.",
    );
  if (scale !== "variance" && scale !== "log-precision")
    throw new InputError(`scale must be "variance" or "log-precision", got "${scale}".`);
  const effects = term.coefficients.map((name) => (name === "(Intercept)" ? "Intercept" : name));
  const all = entriesOf(effects.length);
  const spellings = ([a, b]: Entry): string[] =>
    [nameOf([a, b], effects), nameOf([b, a], effects)].map(squeezed);
  const odd = omit.find((name) => !all.flatMap(spellings).includes(squeezed(name)));
  if (odd !== undefined) {
    const names = all.map((entry) => nameOf(entry, effects));
    throw new InputError(
      `The level-1 matrix has no entry "${odd}" to omit. It has ${listLabels(names, 30)}.`,
    );
  }
  const { count, columns } = level1Rows({ design, entries: all }, used);
  // Categories exclude each other, so their covariances are no entries at all.
  const wanted = [...all.keys()].filter(
    (k) =>
      columns[k].some(Boolean) && !omit.some((name) => spellings(all[k]).includes(squeezed(name))),
  );
  if (wanted.length === 0)
    throw new InputError("Every entry of the level-1 matrix is omitted. Keep one.");
  const { kept, aliased } = qr(
    fromColumns(
      count,
      wanted.map((k) => columns[k]),
    ),
  );
  const entries = kept.map((k) => all[wanted[k]]);
  const lost = aliased.map((k) => nameOf(all[wanted[k]], effects));
  return {
    level1: {
      size: effects.length,
      entries,
      names: entries.map((entry) => nameOf(entry, effects)),
      design,
      logarithmic: scale === "log-precision",
    },
    warnings:
      lost.length === 0
        ? []
        : [
            `Left out ${listLabels(lost, 20)}: in these rows each adds nothing to the earlier entries of the level-1 matrix, as the square of a 0/1 column adds nothing to the column.`,
          ],
  };
}

function level2Of(
  model: Model,
): Pick<VarianceDesign, "level2"> & { random: Matrix; groups: Coding } {
  const levels = nestedLevels(model);
  const refuse = (what: string): never => {
    throw new InputError(`A variance model cannot have ${what}. Fit a formula for sigma instead.`);
  };
  if (typeof levels === "string") return refuse(levels);
  if (new Set(levels.map(({ block }) => block.term.label)).size > 1)
    refuse("more than one grouping");
  const effects: string[] = [];
  const columns: Float64Array[] = [];
  const blocks = scalesOf(model).flatMap(({ block, penalty }) => {
    const level = levels.find((candidate) => candidate.block === block);
    if (!level || penalty.kind !== "covariance") return [];
    if (penalty.tiles.length < level.units) refuse("several scales for one grouping");
    const members = penalty.effects.map(({ name, position }) => {
      columns.push(columnsOfMatrix(level.covariates)[position]);
      return effects.push(name) - 1;
    });
    return [members];
  });
  const entries = entriesOf(effects.length).filter(([a, b]) =>
    blocks.some((members) => members.includes(a) && members.includes(b)),
  );
  const names = entries.map((entry) => nameOf(entry, effects, `|${levels[0].block.term.label}`));
  const { count } = model.rows;
  return {
    level2: { size: effects.length, entries, names, blocks },
    random: fromColumns(count, columns),
    groups: { codes: levels[0]?.unitOfRow ?? new Int32Array(count), count: levels[0]?.units ?? 1 },
  };
}

function unpooledPart({ terms, offsets }: Design): Design {
  const linear = terms.filter(isLinearTerm);
  const read = linear.flatMap(({ basis }) => basis.variables.map(({ expression }) => expression));
  return { terms: linear, offsets, columns: columnsOf(...read, ...offsets) };
}

export function varianceDesign(options: DesignOptions): VarianceDesign {
  const table = Table.from(options.data);
  const right = (options.level1 ?? "1").replace(/^\s*~/, "");
  const built = buildModel(table, [options.formula, `sigma ~ ${right}`], gaussian(), []);
  const { model, used } = built;
  const { weights, censoring, truncation } = model.outcome;
  if (weights || censoring || truncation)
    throw new InputError(
      "A variance model takes no weights, censoring or truncation. Fit a formula for sigma instead.",
    );
  const { level1, warnings } = level1Of(model.designs[1], used, options);
  const { level2, random, groups } = level2Of(model);
  const [{ term, predictor }] = model.blocks;
  const unpooled = predictor === 0 && isLinearTerm(term);
  const fixed = unpooled ? denseColumns(model.rows.loadings[0]) : matrix(used.rows, 0);
  const coefficients = unpooled ? term.coefficients : [];
  const [offset] = model.rows.offsets;
  return {
    table,
    used,
    y: model.observations.response.columns[0].map((value, i) => value - (offset?.[i] ?? 0)),
    model: new TwoLevel(fixed, coefficients, random, groups),
    coefficients,
    mean: unpooledPart(model.designs[0]),
    level2,
    level1,
    distinct: level1Rows(level1, used),
    warnings: [...built.warnings, ...warnings],
  };
}

/** cᵀ Ω c, in each distinct row. */
export function combination(
  { count, columns }: VarianceDesign["distinct"],
  values: Float64Array,
): Float64Array {
  const result = new Float64Array(count);
  for (let k = 0; k < columns.length; k++)
    for (let d = 0; d < count; d++) result[d] += values[k] * columns[k][d];
  return result;
}

/** The level-1 variance of each distinct row. */
export function variancesOf(
  { level1, distinct }: Pick<VarianceDesign, "level1" | "distinct">,
  values: Float64Array,
): Float64Array {
  const linear = combination(distinct, values);
  return level1.logarithmic ? linear.map((value) => Math.exp(-value)) : linear;
}
