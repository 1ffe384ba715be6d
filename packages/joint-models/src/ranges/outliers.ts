// People whose pair of values is unusual, though each may look normal (Stander et al. 2019, section 4.4).
import { evaluateNumbers } from "@partialpool/formula";
import { logAddExp } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { kernelLogDensity, referenceBandwidth, sheatherJonesBandwidth } from "./kernel-density.js";
import {
  jointOf,
  lawsByDraw,
  oneRow,
  type PredictiveOptions,
  predictiveDraws,
} from "./predictive.js";

/** The logs of the two marginal densities and of the joint one. */
export type LogDensities = readonly [first: number, second: number, joint: number];

export interface OutlierOptions extends PredictiveOptions {
  /** The people to judge, such as those of one age band. Default: the rows that were fitted. */
  readonly data?: TableLike;
  /** One row of covariates at which all are judged, such as the band's midpoint. Default: each person's own. */
  readonly at?: TableLike;
  /** "model", the default, averages the model's density over `count` draws, by default 200. "kernel" smooths predictive draws at `at`. */
  readonly method?: "model" | "kernel";
  /** The share that each density flags, rounded up to whole people. Default 0.05. */
  readonly share?: number;
  /** Those of an earlier result with the same settings, for judging new people. They replace `share`. */
  readonly thresholds?: LogDensities;
}

export interface OutlierFlag {
  readonly logDensities: LogDensities;
  /** For each response: whether its own density is at or below its threshold. */
  readonly marginal: readonly boolean[];
  readonly joint: boolean;
  /** Flagged jointly, and in neither margin. */
  readonly jointOnly: boolean;
}

export interface Outliers {
  readonly thresholds: LogDensities;
  /** One for each row. */
  readonly flags: readonly OutlierFlag[];
  /** `marginal` counts those flagged in either margin. */
  readonly counts: Readonly<Record<"marginal" | "joint" | "jointOnly", number>>;
}

const MODEL_DRAWS = 200;

function byModel(
  fit: Fit,
  data: Table,
  pairs: number[][],
  options: OutlierOptions,
): LogDensities[] {
  const { at, count = MODEL_DRAWS } = options;
  const totals = pairs.map((): [number, number, number] => [-Infinity, -Infinity, -Infinity]);
  for (const lawOf of lawsByDraw(fit, at ? oneRow(at) : data, count)) {
    const shared = at && lawOf(0);
    pairs.forEach((pair, i) => {
      const law = shared ?? lawOf(i);
      const logs = [
        ...law.margins.map((margin, j) => margin.logDensity(pair[j])),
        law.logDensity(pair),
      ];
      for (const [k, log] of logs.entries())
        totals[i][k] = logAddExp(totals[i][k], log - Math.log(count));
    });
  }
  return totals;
}

function byKernel(fit: Fit, pairs: number[][], options: OutlierOptions): LogDensities[] {
  if (!options.at) throw new InputError('The kernel method needs one row of covariates, in "at".');
  const draws = predictiveDraws(fit, options.at, options);
  const columns = draws.names.map((name) => draws.numbers(name));
  const [first, second] = columns.map((x) => kernelLogDensity([x], [sheatherJonesBandwidth(x)]));
  const both = kernelLogDensity(columns, columns.map(referenceBandwidth));
  return pairs.map(([a, b]) => [first([a]), second([b]), both([a, b])]);
}

function lowest(densities: readonly LogDensities[], share = 0.05): LogDensities {
  if (!(share > 0 && share < 1))
    throw new InputError(
      `The share to flag must lie between 0 and 1, as in 0.05, but is ${share}.`,
    );
  // Without the allowance, 0.07 of 100 people would round up to 8.
  const last = Math.ceil(share * densities.length * (1 - 1e-12)) - 1;
  const cut = (k: number): number => Float64Array.from(densities, (logs) => logs[k]).sort()[last];
  return [cut(0), cut(1), cut(2)];
}

/** Flags the rows with the lowest posterior predictive densities, for a fit of two continuous responses. */
export function flagOutliers(fit: Fit, options: OutlierOptions = {}): Outliers {
  const { method = "model" } = options;
  const { margins } = jointOf(fit);
  const supports = margins.map(({ family }) => family.margin?.support);
  if (margins.length !== 2 || supports.some((support) => support?.discrete || support?.massAtZero))
    throw new InputError(
      "Outliers are flagged by their densities, which needs two continuous responses.",
    );
  if (method !== "model" && method !== "kernel")
    throw new InputError(`There is no method "${method}". Choose model or kernel.`);
  const data = options.data ? Table.from(options.data, "the new data") : fit.data;
  if (data.rows === 0) throw new InputError(`${data.name} has no rows to judge.`);
  const [a, b] = (fit.model.outcome.responses ?? []).map(({ value }) =>
    evaluateNumbers(value, data),
  );
  const pairs = Array.from(a, (value, i) => [value, b[i]]);
  const densities =
    method === "model" ? byModel(fit, data, pairs, options) : byKernel(fit, pairs, options);
  const { thresholds = lowest(densities, options.share) } = options;
  const flags = densities.map((logDensities): OutlierFlag => {
    const [first, second, joint] = logDensities.map((log, k) => log <= thresholds[k]);
    return {
      logDensities,
      marginal: [first, second],
      joint,
      jointOnly: joint && !first && !second,
    };
  });
  const counts = {
    marginal: flags.filter(({ marginal }) => marginal.includes(true)).length,
    joint: flags.filter(({ joint }) => joint).length,
    jointOnly: flags.filter(({ jointOnly }) => jointOnly).length,
  };
  return { thresholds, flags, counts };
}
