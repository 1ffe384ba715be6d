import { type DisplayTable, figureFormat } from "@partialpool/tables";
import type { MethodScore, MrpResult } from "./mrp.js";
import { keyOf } from "./subgroups.js";

export interface EstimateTable extends DisplayTable {
  /** The grouping, whose labels are the first cells of each row. */
  readonly columns: readonly string[];
  readonly estimates: MrpResult["estimates"];
}

/** Each estimate with the baselines' estimates of the same subgroup, in their order. */
export function estimatesWithBaselines({
  estimates,
  baselines,
}: MrpResult): (MrpResult["estimates"][number] & { readonly others: readonly number[] })[] {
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
export function estimateTables(result: MrpResult): EstimateTable[] {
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
        ...result.baselines.map(({ method }) => method),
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

export function scoreTable(scores: readonly MethodScore[]): DisplayTable {
  const figure = figureFormat(scores[0]?.meanAbsoluteError, 3);
  return {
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
