// What a fit remembers of its rows without keeping them.

import { type Expression, isGroupTerm, isLinearTerm, isSmoothTerm } from "@partialpool/formula";
import { completeRows, groupBy, sumBy, type Table } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { frequenciesOf } from "../model/frequencies.js";
import type { Specification } from "../model/model.js";
import { outcomeColumns } from "../model/outcome.js";
import { usableRows } from "../model/responses.js";
import { checksum } from "../saving/checksum.js";
import type { FittedRows } from "./fitted.js";
import { designMeans } from "./mean-level.js";

export interface SampleColumn {
  readonly name: string;
  readonly kind: "number" | "text";
  /** Set if the numbers are dates. */
  readonly dates?: true;
  /** Of its values in the rows used. */
  readonly checksum: string;
  /** For a predictor that holds labels or just two numbers: the observations that have each. */
  readonly counts?: readonly (readonly [label: string, count: number])[];
}

export interface SampleSummary {
  /** How messages name the table that was fitted. */
  readonly name: string;
  /** Its rows, gaps and all. */
  readonly rows: number;
  /** Of which rows were used, and of their outcomes with any weights, censoring and truncation. */
  readonly checksums: { readonly positions: string; readonly outcome: string };
  /** Those that the formulas read. */
  readonly columns: readonly SampleColumn[];
  /** The mean of each coefficient's column of the design. */
  readonly designMeans: Float64Array;
}

export function predictorColumns({ designs }: Specification): string[] {
  return [...new Set(designs.flatMap((design) => design.columns))];
}

function neededColumns(model: Specification): string[] {
  return [...new Set([...outcomeColumns(model.outcome), ...predictorColumns(model)])];
}

/** Where the rows that the model uses stand in the table. */
export function usedPositions(model: Specification, table: Table): ArrayLike<number> {
  return usableRows(table, model.outcome, model.designs[0].columns, neededColumns(model)).rows;
}

/** NaN has many bit patterns, and adding zero turns −0 into 0. */
const canonical = (values: Float64Array): Float64Array =>
  values.map((value) => (Number.isNaN(value) ? Infinity : value + 0));

export function columnChecksum(table: Table, name: string): string {
  const column = table.column(name);
  return column.kind === "number"
    ? checksum(canonical(column.values))
    : checksum(column.codes, JSON.stringify(column.levels));
}

/** The columns whose very values are the levels of a factor or grouping. */
function labelColumns({ blocks }: Specification): Set<string> {
  const plain = (node: Expression): string[] => {
    if (node.type === "column") return [node.name];
    const wraps = node.type === "call" && ["factor", "relevel"].includes(node.name);
    return wraps ? plain(node.args[0].value) : [];
  };
  const factors = blocks.flatMap(({ term }) => {
    if (isSmoothTerm(term))
      return term.covariates.flatMap((covariate) =>
        "regions" in covariate ? covariate.expression : [],
      );
    if (!isLinearTerm(term) && !isGroupTerm(term)) return [];
    const own = term.basis.variables.flatMap((v) => (v.kind === "text" ? v.expression : []));
    return isGroupTerm(term) ? own.concat(term.grouping, term.by?.expression ?? []) : own;
  });
  return new Set(factors.flatMap(plain));
}

export function summariseSample({ table, used, model }: FittedRows): SampleSummary {
  const { response, multipliers, censoring, truncation } = model.observations;
  const frequencies = frequenciesOf(model);
  const labelled = labelColumns(model);
  const predictors = predictorColumns(model);
  const holdsLabels = (name: string): boolean => {
    const column = used.column(name);
    if (column.kind === "text" || labelled.has(name)) return true;
    const [first] = column.values;
    const second = column.values.find((value) => value !== first);
    return column.values.every((value) => value === first || value === second);
  };
  const countsOf = (name: string): SampleColumn["counts"] => {
    // Under sample selection, a covariate of the outcome may be missing where the outcome is.
    const { rows } = completeRows(used, [name]);
    const groups = groupBy(rows.length < used.rows ? used.take(rows) : used, [name]);
    const totals = sumBy(groups, frequencies && pick(frequencies, rows));
    return groups.labels.map(([label], g) => [label, totals[g]]);
  };
  const needed = neededColumns(model);
  const ranges = [censoring, truncation].flatMap((range) =>
    // NaN has many bit patterns.
    range ? [range.lower, range.upper].map((side) => side.map((end) => end || 0)) : [],
  );
  return {
    name: table.name,
    rows: table.rows,
    checksums: {
      positions: checksum(Int32Array.from(usedPositions(model, table))),
      outcome: checksum(...response.columns.map(canonical), multipliers ?? "", ...ranges),
    },
    designMeans: designMeans(model),
    columns: needed.map((name) => ({
      name,
      kind: used.column(name).kind,
      ...("dates" in used.column(name) && { dates: true as const }),
      checksum: columnChecksum(used, name),
      ...(predictors.includes(name) && holdsLabels(name) && { counts: countsOf(name) }),
    })),
  };
}
