// A fitted binary copula model: its predictions, with bootstrap intervals, and its saved form.

import { Random } from "@partialpool/distributions";
import { columnsOf } from "@partialpool/formula/internal";
import { quantileOfSorted, variance } from "@partialpool/numerics";
import type { CategoryPrediction, ParameterSummary, Prediction } from "@partialpool/regression";
import { pack, parameterNamed, type SavedKind, unpack } from "@partialpool/regression/internal";
import { Table, type TableLike } from "@partialpool/tables";
import { categoriesOf } from "../repeated/design.js";
import { refusePredictOptions, refuseSavedRows } from "../repeated/refusals.js";
import {
  type CommonSummary,
  checkChoice,
  checkShare,
  criteriaOf,
  forEveryRow,
  NO_PREDICTION,
  type Recorded,
} from "../repeated/summary.js";
import {
  asymmetricPredictor,
  type ClassScores,
  classOf,
  classScores,
  type LossOptions,
} from "./loss.js";
import {
  columnsFor,
  drawnPattern,
  type Estimate,
  marginRisks,
  patternProbabilities,
  patternsOf,
  type Specification,
} from "./model.js";

type FamilyAics = readonly { readonly family: string; readonly aic: number }[];

export interface BinarySummary extends CommonSummary {
  readonly links: readonly {
    readonly response: string;
    /** The label that counts as 1. */
    readonly event: string;
    readonly family: string;
    readonly logLik: number;
    readonly aic: number;
    /** That of a logistic regression on the same columns. If it is lower, prefer that. */
    readonly logisticAic: number;
    /** The best first. */
    readonly candidates: FamilyAics;
  }[];
  /** The candidates across outcomes, the chosen one first. */
  readonly copulas: FamilyAics;
  /** Each pattern's share of the rows, and its mean probability. Σ (O − E)² / E on shares is no test. */
  readonly patterns: {
    readonly shares: readonly {
      readonly pattern: string;
      readonly observed: number;
      readonly expected: number;
    }[];
    readonly discrepancy: number;
  };
  /** The number of samples behind the intervals. */
  readonly bootstrap: number;
}

interface Question {
  /** Default: the first outcome. */
  readonly response?: string;
  readonly level?: number;
}

export interface BinaryFit extends BinarySummary {
  /** The columns that new rows need, with their types. */
  readonly columns: Readonly<Record<string, "text" | "number">>;
  summary(): BinarySummary;
  parameter(name: string): ParameterSummary;
  /** The probability of a 1, or with `tau` or `loss` the asymmetric predictor λ. */
  predict(data: TableLike, options?: Question & LossOptions): Prediction[];
  /** The probability of each pattern of outcomes, as in "01". */
  probabilities(data: TableLike, options?: Pick<Question, "level">): CategoryPrediction[][];
  /** 1 where λ > ½, and NaN at gaps. It has `scores` if the rows have the outcome. */
  classify(
    data: TableLike,
    options?: Pick<Question, "response"> & Pick<LossOptions, "tau">,
  ): { classes: number[]; scores?: ClassScores };
  /** 0 or 1 for each row, and NaN at gaps. The responses of one seed belong together. */
  simulate(
    options: Pick<Question, "response"> & { readonly seed: number; readonly data: TableLike },
  ): Float64Array;
  /** The fit as text that `loadBinaryFit` reads. It holds each covariate's values, but no rows. */
  save(): string;
}

interface BinaryRecord {
  readonly model: Specification;
  readonly estimate: Estimate;
  readonly replicates: readonly Estimate[];
  readonly summary: Recorded<BinarySummary>;
}

const SAVED: SavedKind = { id: "binary-copula", migrations: [] };
/** Rows are predicted in blocks, since each needs all its bootstrap values at once. */
const BLOCK = 4096;

/** With the percentile interval of the draws. */
export function summarised(estimate: number, draws: readonly number[], level = 0.95): Prediction {
  const sorted = Float64Array.from(draws.filter((value) => !Number.isNaN(value))).sort();
  if (sorted.length < 2) return { ...NO_PREDICTION, estimate };
  const [lower, upper] = [1 - level, 1 + level].map((twice) => quantileOfSorted(sorted, twice / 2));
  return { estimate, sd: Math.sqrt(variance(sorted)), lower, upper };
}

export function binaryFit(record: BinaryRecord): BinaryFit {
  const { model, estimate, replicates } = record;
  const summary = { ...record.summary, ...criteriaOf(record.summary) };
  const { equations } = model;
  const responses = equations.map(({ response }) => response);
  const patterns = patternsOf(equations.length);
  const columns = Object.assign({}, ...equations.map(({ design }) => design.kinds));
  const indexOf = (response = responses[0]): number =>
    responses.indexOf(checkChoice("response", response, responses));
  const allColumns = (table: Table): (readonly Float64Array[])[] =>
    equations.map((equation) => columnsFor(equation, table));

  /** `on` gives, for a block of rows, the columns of quantities under any estimate. */
  function withIntervals(
    table: Table,
    on: (block: Table) => (each: Estimate) => Float64Array[],
    level = 0.95,
  ): Prediction[][] {
    checkShare("level", level);
    return Array.from({ length: Math.ceil(table.rows / BLOCK) }, (_, b) => {
      const rows = Array.from(
        { length: Math.min(BLOCK, table.rows - b * BLOCK) },
        (_, i) => b * BLOCK + i,
      );
      const [fitted, ...draws] = [estimate, ...replicates].map(on(table.take(rows)));
      return rows.map((_, i) =>
        fitted.map((column, q) =>
          summarised(
            column[i],
            draws.map((draw) => draw[q][i]),
            level,
          ),
        ),
      );
    }).flat();
  }

  return {
    ...summary,
    columns,
    summary: () => summary,
    parameter: (name) => parameterNamed(summary.parameters, name),
    predict(data, options = {}) {
      refusePredictOptions(options);
      const [j, predictor] = [indexOf(options.response), asymmetricPredictor(options)];
      const on = (block: Table) => {
        const own = columnsFor(equations[j], block);
        return (each: Estimate) => [marginRisks(model, each, j, own).map(predictor)];
      };
      return forEveryRow(data, equations[j].design.design.columns, NO_PREDICTION, (table) =>
        withIntervals(table, on, options.level).flat(),
      );
    },
    probabilities(data, { level } = {}) {
      const on = (block: Table) => {
        const all = allColumns(block);
        return (each: Estimate) => patternProbabilities(model, each, all);
      };
      const gap = patterns.map(() => NO_PREDICTION);
      return forEveryRow(data, Object.keys(columns), gap, (table) =>
        withIntervals(table, on, level),
      ).map((row) =>
        row.map((prediction, code) => ({ category: patterns[code].join(""), ...prediction })),
      );
    },
    classify(data, { response, tau = 0.5 } = {}) {
      checkShare("tau", tau);
      const [table, j] = [Table.from(data), indexOf(response)];
      const { left, levels, design } = equations[j];
      const risks = forEveryRow(table, design.design.columns, Number.NaN, (rows) => [
        ...marginRisks(model, estimate, j, columnsFor(equations[j], rows)),
      ]);
      const classes = risks.map((risk) => (Number.isNaN(risk) ? risk : classOf(risk, tau)));
      if (!columnsOf(left).every((name) => table.has(name))) return { classes };
      const observed = forEveryRow(table, columnsOf(left), Number.NaN, (rows) => [
        ...categoriesOf(left, rows, levels).codes,
      ]);
      return { classes, scores: classScores(risks, observed, tau) };
    },
    simulate({ seed, data, response }) {
      const j = indexOf(response);
      const random = new Random(seed, "patterns");
      const drawn = forEveryRow(
        data,
        Object.keys(columns),
        responses.map(() => Number.NaN),
        (table) => {
          const probabilities = patternProbabilities(model, estimate, allColumns(table));
          return Array.from(
            probabilities[0],
            (_, row) => patterns[drawnPattern(probabilities, row, random.uniform())],
          );
        },
      );
      return Float64Array.from(drawn, (pattern) => pattern[j]);
    },
    save(options?: { readonly rows?: boolean }) {
      refuseSavedRows(options);
      return pack(SAVED, record);
    },
  };
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. `name` is how messages name the source. */
export function loadBinaryFit(
  source: string | Uint8Array,
  { name = "The saved fit" }: { readonly name?: string } = {},
): BinaryFit {
  return binaryFit(unpack(SAVED, source, name) as BinaryRecord);
}
