// Proper scoring rules for rows that a fit has not seen (Czado, Gneiting and Held 2009). Higher is better.
import type { Distribution } from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";
import { logAddExp } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { completeRows, InputError, Table, type TableLike } from "@partialpool/tables";

/** One entry for each row. */
export interface RowScores {
  /** The log of the posterior predictive density or probability. */
  readonly log: Float64Array;
  /** For one fully observed, discrete outcome with predictive probabilities p: 2 p(y) − Σ p². */
  readonly quadratic?: Float64Array;
  /** p(y) / √Σ p² */
  readonly spherical?: Float64Array;
}

/** The sum of squared probabilities is smooth in the parameters, so some of the draws serve. */
const DRAWS_FOR_SQUARES = 200;
const NEGLIGIBLE = 1e-6;
const MOST_COUNTS = 10_000;

/** Adds `share` of a law's probabilities to `masses`. False if its counts are too many to list. */
function addMasses(masses: number[], law: Distribution, share: number): boolean {
  let left = 1;
  for (let k = 0; left > NEGLIGIBLE && k <= law.support.upper; k++) {
    if (k === MOST_COUNTS) return false;
    const mass = law.density(k);
    masses[k] = (masses[k] ?? 0) + share * mass;
    left -= mass;
  }
  return true;
}

/** The scores of rows with no gaps. Levels that the fit has not seen get new effects in each draw. */
export function scoreRows(
  fit: Fit,
  table: Table,
  { discrete = true }: { discrete?: boolean } = {},
): RowScores {
  const [scorer, predictor] = [fit.scorer(table), fit.predictor(table)];
  const draws = fit.posterior.chains * fit.posterior.iterations;
  const stride = Math.ceil(draws / DRAWS_FOR_SQUARES);
  const log = new Float64Array(table.rows).fill(-Infinity);
  const masses = Array.from(log, (): number[] => []);
  let listed =
    discrete &&
    !fit.model.outcome.censoring &&
    !fit.family.jointDistribution &&
    scorer.law(predictor.atEstimate(), 0).support.discrete;
  let s = 0;
  for (const eta of predictor.atDraws()) {
    const logLik = scorer.logLik(eta);
    for (let i = 0; i < log.length; i++) log[i] = logAddExp(log[i], logLik[i] - Math.log(draws));
    if (s++ % stride > 0) continue;
    const share = 1 / Math.ceil(draws / stride);
    listed &&= masses.every((own, i) => addMasses(own, scorer.law(eta, i), share));
  }
  if (!listed) return { log };
  const squares = masses.map((own) => own.reduce((total, mass) => total + mass * mass, 0));
  return {
    log,
    quadratic: log.map((value, i) => 2 * Math.exp(value) - squares[i]),
    spherical: log.map((value, i) => Math.exp(value) / Math.sqrt(squares[i])),
  };
}

/** Sums over the rows, by their weights. */
export interface Scores {
  readonly log: number;
  readonly quadratic?: number;
  readonly spherical?: number;
}

export function sumScores({ log, quadratic, spherical }: RowScores, weights: Float64Array): Scores {
  return {
    log: dot(log, weights),
    ...(quadratic && { quadratic: dot(quadratic, weights) }),
    ...(spherical && { spherical: dot(spherical, weights) }),
  };
}

/** Scores a fit on test rows. `log` is their log predictive density. */
export function predictiveScores(fit: Fit, data: TableLike): Scores & { pointwise: RowScores } {
  const table = Table.from(data, "the test data");
  const [gap] = completeRows(
    table,
    fit.sample.columns.map(({ name }) => name),
  ).gaps;
  if (gap || table.rows === 0) {
    throw new InputError(
      gap
        ? `${gap.rows} row(s) of ${table.name} have no value in "${gap.column}", and cannot be scored. Remove them.`
        : `${table.name} has no rows.`,
    );
  }
  const pointwise = scoreRows(fit, table);
  const weights = fit.scorer(table).weights ?? pointwise.log.map(() => 1);
  return { ...sumScores(pointwise, weights), pointwise };
}
