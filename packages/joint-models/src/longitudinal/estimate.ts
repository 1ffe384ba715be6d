// Both stages on one table: the margins, and then their association.
import type { Matrix } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import type { OptimiserRecord } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { inverseOf, maximiseCriterion, outerAt, sandwich } from "../repeated/estimation.js";
import { checkRepeats, type Panel, panelOf } from "../repeated/panel.js";
import { type ChiSquareTest, checkChoice } from "../repeated/summary.js";
import { type Association, associationOf } from "./association.js";
import { compositeCriterion, stackedScores } from "./composite.js";
import type { LongitudinalOptions } from "./fit.js";
import { solveGmm } from "./gmm.js";
import { type Series, seriesOf } from "./margins.js";
import { dropoutPieces, needsLattice, pairwisePieces } from "./pieces.js";
import { scoresOf } from "./scores.js";

export interface Estimate {
  readonly series: readonly Series[];
  readonly association: Association;
  readonly method: NonNullable<LongitudinalOptions["method"]>;
  readonly clusters: number;
  readonly x: Float64Array;
  readonly covariance: Matrix;
  readonly optimiser: OptimiserRecord;
  readonly logLik: number | null;
  readonly compositeLogLik: number;
  readonly overidentification?: ChiSquareTest;
  readonly warnings: readonly string[];
}

/** With serial dependence, the probability of a time of dropout needs the whole history before it. */
function checkDropout(
  { name, rows, values }: Series,
  table: Table,
  panel: Panel,
  serial: boolean,
): void {
  const odd = values.findIndex((value) => value !== 0 && value !== 1);
  if (odd >= 0)
    throw new InputError(
      `${name} is ${values[odd]} in ${table.locate(rows[odd])}. Code dropout as 1 in a subject's last period, and else as 0.`,
    );
  const leaves = new Map(Array.from(rows, (row, i) => [row, values[i]]));
  for (const own of panel.subjects) {
    own.forEach((row, j) => {
      if (j > 0 && leaves.get(own[j - 1]) === 1)
        throw new InputError(
          `${table.locate(row)} comes after its subject's ${name} of 1. Dropout is for good: remove the later rows.`,
        );
      const skips = j > 0 && panel.visit[row] - panel.visit[own[j - 1]] > 1;
      if (serial && (skips || !leaves.has(row)))
        throw new InputError(
          `The history of ${name} has a gap at or just before ${table.locate(row)}. With serial dependence, end a subject's rows at the first gap.`,
        );
    });
  }
}

export async function estimate(table: Table, options: LongitudinalOptions): Promise<Estimate> {
  const { dropout, clamp = 0 } = options;
  const panel = panelOf(table, options);
  const firsts = new Set(panel.subjects.map(([row]) => row));
  const trains = (row: number): boolean => !options.firstPeriodMargins || firsts.has(row);
  const series: Series[] = [];
  for (const margin of [...(dropout ? [dropout] : []), ...options.margins])
    series.push(await seriesOf(margin, table, trains, options.signal));
  options.signal?.throwIfAborted();
  const association = associationOf(
    series.map(({ name }) => name),
    options.serial,
    panel,
  );
  const serial = association.serial.some((name) => name !== "none");
  if (association.names.length === 0)
    throw new InputError(
      "One series with no serial dependence has no association. Give serial, or a second margin.",
    );
  if (serial) checkRepeats(panel, options, "serial");
  if (dropout) checkDropout(series[0], table, panel, serial);

  const byRows = dropout !== undefined && !serial;
  const { method = byRows ? "likelihood" : "pairwise" } = options;
  const model = byRows ? "" : serial ? "With serial dependence, " : "Without dropout, ";
  checkChoice(
    `${model}method`,
    method,
    byRows ? ["likelihood", "pairwise", "gmm"] : ["pairwise", "gmm"],
  );
  const rowsAllowed = !serial && method !== "gmm";
  const { errors = byRows && rowsAllowed ? "rows" : "subjects" } = options;
  checkChoice("For this model, errors", errors, rowsAllowed ? ["rows", "subjects"] : ["subjects"]);

  const scores = series.map((each) => scoresOf(each, table, clamp));
  const pairwise = !dropout || (byRows && method === "pairwise");
  const groups = errors === "rows" ? panel.subjects.flat().map((row) => [row]) : panel.subjects;
  const units = groups.map((rows) =>
    (pairwise ? pairwisePieces : dropoutPieces)({ panel, association, scores }, rows),
  );
  const staged = units.some((unit) => unit.some(needsLattice));
  const criterion = compositeCriterion(units, association);
  const { x, value, hessian, stop, evaluations } = maximiseCriterion(
    criterion,
    association.start,
    staged,
  );

  const clusters = panel.subjects.length;
  const warnings = series.flatMap(({ name, rows, fit }, j) => [
    ...(fit?.warnings ?? []).map((warning) => `In the margin of ${name}: ${warning}`),
    ...(rows.length < table.rows
      ? [
          `${table.rows - rows.length} of ${table.rows} rows lack ${name} or one of its predictors, and count only for the other series.`,
        ]
      : []),
    ...(scores[j].clamped > 0 ? [`Clamped the cdf of ${name} in ${scores[j].clamped} rows.`] : []),
  ]);
  if (dropout && serial && !options.firstPeriodMargins && series.some(({ fit }) => fit)) {
    warnings.push(
      "With serial dependence, those who stay are a selected sample, so margins fitted to all rows are biased. Compare with firstPeriodMargins.",
    );
  }
  const shared = { series, association, method, clusters, warnings, compositeLogLik: -value };
  if (method === "gmm" && stop === "converged") {
    const solution = solveGmm(stackedScores(units, association, pairwise), x, staged);
    const moments = solution.overidentification.df + x.length;
    if (clusters < 10 * moments)
      warnings.push(
        `${clusters} subjects are few for ${moments} moments, so GMM's weights, errors and test are unreliable. Prefer the pairwise method.`,
      );
    return { ...shared, ...solution, logLik: null };
  }
  // Then every outcome is in just one piece.
  const whole = rowsAllowed && series.length <= (pairwise ? 2 : 3);
  return {
    ...shared,
    x,
    covariance: sandwich(inverseOf(hessian), outerAt(criterion, x)),
    optimiser: { stop, evaluations },
    logLik: whole ? sum(scores.map(({ logDensity }) => logDensity)) - value : null,
  };
}
