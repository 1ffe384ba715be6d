// New outcomes, residuals, and the parametric bootstrap that is made of them.
import { Random } from "@partialpool/distributions";
import { logAddExp, normalQuantileOfLog } from "@partialpool/numerics";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError, type Table } from "@partialpool/tables";
import { maximumLikelihood, unboundedCoefficients } from "../engines/maximum-likelihood.js";
import type { Laws } from "../laws/rows.js";
import { type Sample, takeSample } from "../likelihood/likelihood.js";
import { uncensored } from "../model/observed.js";
import type { SamplingOptions } from "./contract.js";
import type { Estimates, Fitted } from "./estimates.js";

export function checkMonotone(laws: Laws, table: Table, row: number): void {
  if (!laws.crosses(row)) return;
  throw new InputError(
    `The cdf crosses itself in ${table.locate(row)}, so the model gives no law there. Stay nearer to the fitted rows, or use monotone() in place of varying().`,
  );
}

/** A column for each response. */
export function drawOutcomes(
  { specification: { margins } }: Fitted,
  laws: Laws,
  table: Table,
  random: Random,
): Float64Array[] {
  const columns = margins.map(() => new Float64Array(table.rows));
  for (let i = 0; i < table.rows; i++) {
    checkMonotone(laws, table, i);
    const joint = margins.length > 1 ? laws.joint(i).draw(random) : undefined;
    for (const [j, { name }] of margins.entries())
      columns[j][i] = joint?.[name] ?? laws.margin(j, i).draw(random);
  }
  return columns;
}

/** NaN where the cdf crosses itself. */
export function quantileResiduals(
  fitted: Fitted,
  { table, observed }: Sample,
  j: number,
  seed: number,
): Float64Array {
  const [laws, random, { lower, upper }] = [
    fitted.laws(table)(),
    new Random(seed, "residuals"),
    observed[j],
  ];
  return upper.map((end, i) => {
    const [law, u] = [laws.margin(j, i), random.uniform()];
    if (laws.crosses(i)) return Number.NaN;
    const mix = (ofLower: number, ofUpper: number): number =>
      logAddExp(Math.log1p(-u) + ofLower, Math.log(u) + ofUpper);
    const logCdf = mix(law.logCdf(lower[i]), law.logCdf(end));
    return logCdf < -Math.LN2
      ? normalQuantileOfLog(logCdf)
      : -normalQuantileOfLog(mix(law.logSurvival(lower[i]), law.logSurvival(end)));
  });
}

/** Algorithm 1 of Klein et al. (2022): refits on the same bases, starting from the estimate. */
export async function bootstrap(
  fitted: Fitted,
  sample: Sample,
  {
    replicates = 1000,
    seed = 1,
    signal,
    onProgress,
  }: SamplingOptions & { readonly replicates?: number },
): Promise<Estimates> {
  const { specification, estimates } = fitted;
  checkWhole("replicates", replicates, 2);
  if (estimates.engine !== "ml")
    throw new InputError("The bootstrap is for the ml engine. A fit by mcmc has its posterior.");
  if (specification.margins[0].outcome.censoring)
    throw new InputError(
      "The model does not say how rows come to be censored, so it cannot be bootstrapped. Use its Wald intervals.",
    );
  const { table } = takeSample(
    sample,
    [...sample.frequencies].flatMap((count, i) => new Array(count).fill(i)),
  );
  const [laws, frequencies] = [fitted.laws(table)(), new Float64Array(table.rows).fill(1)];
  const kept: Float64Array[] = [];
  for (let b = 0; b < replicates; b++) {
    const outcomes = drawOutcomes(fitted, laws, table, new Random(seed, "bootstrap", b));
    const observed = specification.margins.map(({ scale }, j) => uncensored(scale, outcomes[j]));
    const refit = maximumLikelihood(
      specification,
      { table, observed, frequencies },
      estimates.centre,
    );
    if (refit.stop === "converged" && unboundedCoefficients(specification, refit).length === 0)
      kept.push(refit.x);
    onProgress?.({ stage: "refits", fraction: (b + 1) / replicates });
    if (signal) await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
  }
  const failed = replicates - kept.length;
  const complaint = `${failed} of ${replicates} bootstrap refits found no maximum`;
  if (kept.length < 2)
    throw new InputError(`${complaint}. Lower the order, or simplify the formulas.`);
  const states = new Float64Array(kept.length * specification.size);
  for (const [b, x] of kept.entries()) states.set(x, b * x.length);
  const warnings = [
    ...estimates.warnings,
    ...(failed > 0 ? [`${complaint} and are left out, so the intervals may be too narrow.`] : []),
  ];
  return {
    ...estimates,
    states,
    iterations: kept.length,
    replicates: { asked: replicates, failed },
    warnings,
  };
}
