import type { DisplayTable } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import type { MethodScore } from "./baselines/scores.js";
import type { Contrast, CrossValidation, MrpResult } from "./mrp.js";
import type { PredictiveCheck } from "./predictive-checks.js";
import type { LevelShare } from "./preflight.js";
import type { Stacking } from "./stacking/stack.js";
import { describeSubgroup, keyOf } from "./subgroups.js";
import type { UnitWeights } from "./weights/summary.js";

type Estimated = Pick<MrpResult, "estimates"> & Partial<Pick<MrpResult, "baselines">>;

export interface EstimateTable extends DisplayTable {
  /** The grouping, whose labels are the first cells of each row. */
  readonly columns: readonly string[];
  readonly estimates: MrpResult["estimates"];
}

/** Each estimate with the baselines' estimates of the same subgroup, in their order. */
export function estimatesWithBaselines({
  estimates,
  baselines = [],
}: Estimated): (MrpResult["estimates"][number] & { readonly others: readonly number[] })[] {
  const lookups = baselines.map(
    (baseline) => new Map(baseline.estimates.map(({ by, estimate }) => [keyOf(by), estimate])),
  );
  return estimates.map((estimate) => ({
    ...estimate,
    others: lookups.map((lookup) => lookup.get(keyOf(estimate.by)) ?? Number.NaN),
  }));
}

const count = (value: number): string =>
  Number.isNaN(value) ? "–" : Math.round(value).toLocaleString("en");

/** The estimates formatted for reading: one table for each grouping, the whole population first. */
export function estimateTables(result: Estimated): EstimateTable[] {
  const all = estimatesWithBaselines(result);
  const sds = all
    .map(({ sd }) => sd)
    .filter((sd) => sd > 0)
    .sort((a, b) => a - b);
  const figure = figureFormat(sds[sds.length >> 1]);
  const groupingOf = ({ by }: { by: object }): string => JSON.stringify(Object.keys(by));
  return [...new Set(all.map(groupingOf))].map((grouping) => {
    const estimates = all.filter((estimate) => groupingOf(estimate) === grouping);
    const columns = Object.keys(estimates[0].by);
    const scored = estimates.some(({ truth }) => truth !== undefined);
    return {
      columns,
      estimates,
      header: [
        ...columns,
        "estimate",
        "sd",
        "lower",
        "upper",
        ...(scored ? ["truth"] : []),
        "raw",
        ...(result.baselines ?? []).map(({ method }) => method),
        "n",
        "population",
      ],
      rows: estimates.map(
        ({ by, estimate, sd, lower, upper, truth, raw, others, n, population }) => [
          ...Object.values(by),
          ...[estimate, sd, lower, upper, ...(scored ? [truth] : []), raw, ...others].map(figure),
          count(n),
          count(population),
        ],
      ),
    };
  });
}

export interface TitledTable extends DisplayTable {
  readonly title: string;
  /** How many of the first columns hold text. */
  readonly labelColumns: number;
}

const share = (value: number): string => `${(100 * value).toFixed(1)}%`;

function scoreTable(scores: readonly MethodScore[]): TitledTable {
  const figure = figureFormat(scores[0]?.meanAbsoluteError, 3);
  return {
    title: "Against the truth",
    labelColumns: 1,
    header: [
      "method",
      "subgroups",
      "mean absolute error",
      "MRP's, on the same",
      "mean width",
      "coverage",
    ],
    rows: scores.map(({ method, subgroups, meanAbsoluteError, mrpError, meanWidth, coverage }) => [
      method,
      count(subgroups),
      ...[meanAbsoluteError, mrpError, meanWidth].map(figure),
      Number.isNaN(coverage) ? "–" : `${Math.round(100 * coverage)}%`,
    ]),
  };
}

function contrastTable(contrasts: readonly Contrast[]): TitledTable {
  const figure = figureFormat(Math.min(...contrasts.map(({ sd }) => sd)));
  return {
    title: "Contrasts",
    labelColumns: 2,
    header: ["first", "less second", "estimate", "sd", "lower", "upper", "P(first larger)"],
    rows: contrasts.map(({ first, second, estimate, sd, lower, upper, probability }) => [
      ...[first, second].map(describeSubgroup),
      ...[estimate, sd, lower, upper].map(figure),
      probability.toFixed(3),
    ]),
  };
}

function stackingTable({ folds, models, error }: Stacking): TitledTable {
  const figure = figureFormat(error, 5);
  return {
    title: `Stacking, on ${folds} folds`,
    labelColumns: 1,
    header: ["model", "weight", "mean squared error"],
    rows: [...models, { name: "the blend", weight: 1, error }].map((model) => [
      model.name,
      model.weight.toFixed(3),
      figure(model.error),
    ]),
  };
}

function crossValidationTable({ folds, by, elpd, scores }: CrossValidation): TitledTable {
  return {
    title: `Cross-validation, on ${folds} folds of ${by.join(":") || "respondents"} (higher is better)`,
    labelColumns: 0,
    header: ["log score", "its se", "quadratic score", "spherical score"],
    rows: [[elpd.estimate, elpd.se, scores.quadratic, scores.spherical].map(figureFormat(1))],
  };
}

function compositionTable(composition: readonly LevelShare[]): TitledTable {
  const remark = ({ respondents, populationShare, suggestion }: LevelShare): string => {
    const hint = suggestion === undefined ? "" : `; is it "${suggestion}"?`;
    if (respondents === 0) return `no respondents${hint}`;
    return populationShare === 0 ? `not in the population${hint}` : "";
  };
  return {
    title: "Sample against population",
    labelColumns: 3,
    header: ["column", "level", "remark", "respondents", "sample", "population"],
    rows: composition.map((entry) => [
      entry.column,
      entry.level,
      remark(entry),
      count(entry.respondents),
      ...[entry.sampleShare, entry.populationShare].map(share),
    ]),
  };
}

function checkTable(checks: readonly PredictiveCheck[]): TitledTable {
  return {
    title: "Predictive checks",
    labelColumns: 2,
    header: ["respondents", "statistic", "observed", "simulated", "lower", "upper", "p"],
    rows: checks.map(({ by, statistic, observed, median, lower, upper, p }) => [
      describeSubgroup(by),
      statistic,
      ...[observed, median, lower, upper].map(figureFormat((upper - lower) / 4)),
      p.toFixed(2),
    ]),
  };
}

function weightTables(weights: Omit<UnitWeights, "weights">): TitledTable[] {
  const { quantiles, balance, effectiveSampleSize, negative, weightedMean } = weights;
  const figure = figureFormat(quantiles[quantiles.length >> 1].weight, 3);
  return [
    {
      title: "Equivalent weights",
      labelColumns: 0,
      header: [
        "effective n",
        "negative",
        "weighted mean",
        ...quantiles.map(({ probability }) => `${Math.round(100 * probability)}%`),
      ],
      rows: [
        [
          ...[effectiveSampleSize, negative].map(count),
          weightedMean.toPrecision(4),
          ...quantiles.map(({ weight }) => figure(weight)),
        ],
      ],
    },
    {
      title: "Weighted against true counts",
      labelColumns: 1,
      header: ["level", "respondents", "weighted", "population"],
      rows: balance.map(({ by, respondents, weighted, population }) => [
        describeSubgroup(by),
        ...[respondents, weighted, population].map(count),
      ]),
    },
  ];
}

/** Those of these results that are given and not empty, formatted for reading. */
export function detailTables(
  parts: Partial<
    Pick<MrpResult, "contrasts" | "stacking" | "crossValidation" | "scores" | "composition">
  > & {
    readonly checks?: readonly PredictiveCheck[];
    readonly weights?: Omit<UnitWeights, "weights">;
  },
): TitledTable[] {
  const { contrasts = [], scores = [], composition = [], checks = [] } = parts;
  return [
    contrastTable(contrasts),
    ...(parts.stacking ? [stackingTable(parts.stacking)] : []),
    ...(parts.crossValidation ? [crossValidationTable(parts.crossValidation)] : []),
    scoreTable(scores),
    compositionTable(composition),
    checkTable(checks),
    ...(parts.weights ? weightTables(parts.weights) : []),
  ].filter(({ rows }) => rows.length > 0);
}
