// Predictive checks (Gelman, Meng and Stern 1996): do outcomes simulated from the fit look like the real ones?
import { mean, variance } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { groupBy, InputError } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";

export type Statistic = (outcomes: Float64Array) => number;

export interface CheckOptions {
  /** Default: the mean and, unless outcomes are 0 or 1, their sd and extremes, and any share of zeros. */
  readonly statistics?: Readonly<Record<string, Statistic>>;
  /** For a joint fit: the response to check. Default: each in turn. */
  readonly response?: string;
  /** Columns of the fitted table. Each of their groups is checked apart. */
  readonly by?: readonly string[];
  /** How many data sets to simulate, each from its own draw. Default 200. */
  readonly replicates?: number;
  /** Default 0.95. */
  readonly level?: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface CheckedStatistic {
  /** For a joint fit. */
  readonly response?: string;
  readonly statistic: string;
  readonly by: Readonly<Record<string, string>>;
  readonly rows: number;
  readonly observed: number;
  /** Of the simulated values. */
  readonly median: number;
  readonly lower: number;
  readonly upper: number;
  /** The share of them above the observed one, with ties halved. Near 0 or 1, the model misses this feature. */
  readonly p: number;
}

function defaultStatistics(outcomes: Float64Array): Record<string, Statistic> {
  if (outcomes.every((y) => y === 0 || y === 1 || Number.isNaN(y))) return { mean };
  return {
    mean,
    sd: (values) => Math.sqrt(variance(values)),
    min: (values) => values.reduce((a, b) => Math.min(a, b)),
    max: (values) => values.reduce((a, b) => Math.max(a, b)),
    ...(outcomes.includes(0) && { zeros: (values) => mean(values.map((y) => Number(y === 0))) }),
  };
}

/** A posterior predictive check or, for a fit that sampled only its prior, a prior one. */
export function predictiveCheck(fit: Fit, options: CheckOptions = {}): CheckedStatistic[] {
  const { response, by = [], replicates = 200, level = 0.95, seed = 1 } = options;
  const { censoring, weights, responses } = fit.model.outcome;
  if (responses && response === undefined)
    return responses.flatMap(({ name }) => predictiveCheck(fit, { ...options, response: name }));
  if (censoring || weights?.kind === "frequency") {
    throw new InputError(
      `Simulated outcomes cannot be set beside ${censoring ? "censored ones" : "rows with frequency weights"}. Check the quantile residuals instead.`,
    );
  }
  if (!(Number.isInteger(replicates) && replicates >= 2))
    throw new InputError(`replicates must be a whole number, at least 2; got ${replicates}.`);
  const { parts = [], columns } = fit.model.observations.response;
  const [outcomes] = parts.find(({ name }) => name === response)?.columns ?? columns;
  const statistics = Object.entries(options.statistics ?? defaultStatistics(outcomes));
  const { codes, labels } = groupBy(fit.data, by);
  const members = labels.map((): number[] => []);
  for (const [i, g] of codes.entries()) members[g].push(i);
  const measure = (values: Float64Array): number[][] =>
    members.map((rows) => {
      // Under sample selection a response is missing in the rows that were not selected.
      const own = pick(values, rows).filter((value) => !Number.isNaN(value));
      return statistics.map(([, statistic]) => statistic(own));
    });

  const draws = fit.posterior.chains * fit.posterior.iterations;
  const count = Math.min(replicates, draws);
  const simulated = Array.from({ length: count }, (_, r) =>
    measure(fit.simulate({ seed, response, draw: Math.floor((r * draws) / count) })),
  );
  return measure(outcomes).flatMap((ofGroup, g) =>
    ofGroup.map((observed, k) => {
      const values = Float64Array.from(simulated, (replicate) => replicate[g][k]);
      const { median, lower, upper } = summarise(values, { level });
      return {
        ...(response !== undefined && { response }),
        statistic: statistics[k][0],
        by: Object.fromEntries(by.map((column, c) => [column, labels[g][c]])),
        rows: members[g].length,
        observed,
        median,
        lower,
        upper,
        p: mean(values.map((value) => (Math.sign(value - observed) + 1) / 2)),
      };
    }),
  );
}
