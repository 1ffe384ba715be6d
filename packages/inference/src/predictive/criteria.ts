// How well a fit would predict new rows, judged from its own draws.
import { addScaled, dot } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import {
  type Elpd,
  type Loo,
  type PointwiseLogLikelihood,
  psisLoo,
  waic as waicOf,
} from "@partialpool/samplers";
import { codingOf, crossCodes, pick } from "@partialpool/tables/internal";

/** The most log-likelihoods that are held at once. */
const CHUNK = 2 ** 22;

/** Each row's weight, or 1. */
export function weightsOf({ model, rowsUsed }: Fit): Float64Array {
  return model.observations.multipliers ?? new Float64Array(rowsUsed).fill(1);
}

/** Rows that agree in every column of the model have the same likelihood, and are scored once. */
function distinctLikelihoods(fit: Fit): { source: PointwiseLogLikelihood; codes: Int32Array } {
  const { data, posterior, sample } = fit;
  const { codes, count, firstRow } = crossCodes(
    sample.columns.map(({ name }) => codingOf(data.column(name))),
    data.rows,
  );
  const counts = new Float64Array(count);
  for (const [i, weight] of weightsOf(fit).entries()) counts[codes[i]] += weight;
  const draws = posterior.chains * posterior.iterations;
  const rows = Math.min(count, Math.ceil(CHUNK / draws));
  const values = new Float64Array(rows * draws);
  let loaded = -1;
  const load = (chunk: number): void => {
    const table = data.take(firstRow.subarray(chunk * rows, (chunk + 1) * rows));
    const scorer = fit.scorer(table);
    let s = 0;
    for (const eta of fit.predictor(table).atDraws()) {
      const logLik = scorer.logLik(eta);
      for (let i = 0; i < logLik.length; i++) values[i * draws + s] = logLik[i];
      s++;
    }
    loaded = chunk;
  };
  const at = (observation: number): Float64Array => {
    const [chunk, i] = [Math.floor(observation / rows), observation % rows];
    if (chunk !== loaded) load(chunk);
    return values.subarray(i * draws, (i + 1) * draws);
  };
  const chains = posterior.kind === "mcmc" ? posterior.chains : undefined;
  return { source: { observations: count, counts, chains, at }, codes };
}

/** Back from the distinct rows to those used, which are what warnings and comparisons must speak of. */
function byRow(fit: Fit, result: Elpd, codes: Int32Array): Elpd {
  const { elpd, effectiveParameters, pointwise } = result;
  const counts = weightsOf(fit);
  return { elpd, effectiveParameters, pointwise: pick(pointwise, codes), counts, warnings: [] };
}

/** PSIS leave-one-out cross-validation (Vehtari, Gelman and Gabry 2017), with an entry for each row used. */
export function loo(fit: Fit): Loo {
  const { source, codes } = distinctLikelihoods(fit);
  const result = psisLoo(source);
  const paretoK = pick(result.paretoK, codes);
  const unreliable = new Set(result.unreliable);
  const rows = [...codes.keys()]
    .filter((i) => unreliable.has(codes[i]))
    .sort((a, b) => paretoK[b] - paretoK[a]);
  const warnings = rows
    .slice(0, 1)
    .map(
      (worst) =>
        `The Pareto k is too high for ${rows.length} row(s), up to ${paretoK[worst].toFixed(2)} in ${fit.data.locate(worst)}, so LOO is unreliable. Use K-fold cross-validation.`,
    );
  const ess = pick(result.ess, codes);
  return { ...byRow(fit, result, codes), paretoK, ess, unreliable: rows, warnings };
}

/** The widely applicable information criterion (Watanabe 2010) as an elpd. On the scale of deviance it is −2 elpd. */
export function waic(fit: Fit): Elpd {
  const { source, codes } = distinctLikelihoods(fit);
  const result = waicOf(source);
  const warnings = result.warnings.map(
    () => "The log-likelihood of some rows varies too much for WAIC to be reliable. Use LOO.",
  );
  return { ...byRow(fit, result, codes), warnings };
}

export interface Dic {
  /** The mean deviance plus `effectiveParameters`. Lower is better. */
  readonly dic: number;
  /** The mean deviance less the deviance at the posterior mean of the predictors. */
  readonly effectiveParameters: number;
  readonly meanDeviance: number;
}

/** The deviance information criterion (Spiegelhalter et al. 2002), given the group effects. */
export function dic(fit: Fit): Dic {
  const { data, posterior } = fit;
  const [scorer, weights] = [fit.scorer(data), weightsOf(fit)];
  const share = 1 / (posterior.chains * posterior.iterations);
  const centre = fit.family.parameters.map(() => new Float64Array(data.rows));
  let meanDeviance = 0;
  for (const eta of fit.predictor(data).atDraws()) {
    meanDeviance -= 2 * share * dot(weights, scorer.logLik(eta));
    for (const [k, total] of centre.entries()) addScaled(total, share, eta[k]);
  }
  const effectiveParameters = meanDeviance + 2 * dot(weights, scorer.logLik(centre));
  return { dic: meanDeviance + effectiveParameters, effectiveParameters, meanDeviance };
}
