import type { Fit, Prediction, PredictOptions } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { InputError, type TableLike } from "@partialpool/tables";
import { checkLevel } from "../curves/curve.js";

export interface CredibleBand {
  readonly level: number;
  /** How many times wider the band is than the pointwise intervals. */
  readonly widening: number;
  /** One for each row. `estimate` is the mean of the draws. */
  readonly points: readonly (Prediction & {
    readonly pointwiseLower: number;
    readonly pointwiseUpper: number;
  })[];
}

/**
 * A band that holds a prediction in all of these rows at once with probability `level`: a curve, if
 * the rows are a grid and the type is "term". It stretches the pointwise intervals about the mean
 * until that share of the draws lies wholly inside (Wiesenfarth 2012, section 4.3.4).
 */
export function credibleBand(
  fit: Fit,
  rows: TableLike,
  options: Omit<PredictOptions, "method"> = {},
): CredibleBand {
  const level = checkLevel(options);
  const draws = Array.from(fit.predictDraws(rows, options).atDraws(), (values) => values.slice());
  const gap = draws[0].findIndex(Number.isNaN);
  if (gap >= 0)
    throw new InputError(`A band needs a prediction in every row, and row ${gap + 1} has none.`);
  return bandOf(draws, level);
}

/** Each of `draws` has a value at every point. */
export function bandOf(draws: readonly Float64Array[], level: number): CredibleBand {
  const pointwise = Array.from(draws[0], (_, i) =>
    summarise(
      Float64Array.from(draws, (values) => values[i]),
      { level },
    ),
  );
  const stretches = Float64Array.from(draws, (values) =>
    pointwise.reduce((most, { mean, lower, upper }, i) => {
      const reach = (values[i] > mean ? upper : lower) - mean;
      return reach === 0 ? most : Math.max(most, Math.abs((values[i] - mean) / reach));
    }, 0),
  );
  const widening = stretches.sort()[Math.ceil(level * stretches.length) - 1];
  return {
    level,
    widening,
    points: pointwise.map(({ mean, sd, lower, upper }) => ({
      estimate: mean,
      sd,
      lower: mean - widening * (mean - lower),
      upper: mean + widening * (upper - mean),
      pointwiseLower: lower,
      pointwiseUpper: upper,
    })),
  };
}
