// Summaries of figures that are worked out at the estimate and at every draw.
import type { Fit, Prediction, PredictionDraws } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";

export function checkLevel(level = 0.95): number {
  if (level > 0 && level < 1) return level;
  throw new InputError(`The interval level must lie between 0 and 1, as in 0.9, but is ${level}.`);
}

/**
 * `figures` takes one prediction from each source, all at the same draw. The estimate is the
 * posterior mean under MCMC, and otherwise the value at the point estimate.
 */
export function summariseFigures(
  { posterior }: Fit,
  sources: readonly PredictionDraws[],
  figures: (predictions: Float64Array[]) => ArrayLike<number>,
  level: number | undefined,
): Prediction[] {
  const options = { level: checkLevel(level) };
  const atEstimate = Array.from(figures(sources.map((source) => source.atEstimate())));
  const draws = posterior.chains * posterior.iterations;
  const series = atEstimate.map(() => new Float64Array(draws));
  const streams = sources.map((source) => source.atDraws()[Symbol.iterator]());
  for (let s = 0; s < draws; s++) {
    const values = figures(streams.map((stream) => stream.next().value));
    for (let k = 0; k < series.length; k++) series[k][s] = values[k];
  }
  return series.map((values, k) => {
    const { mean, sd, lower, upper } = summarise(values, options);
    return { estimate: posterior.kind === "mcmc" ? mean : atEstimate[k], sd, lower, upper };
  });
}
