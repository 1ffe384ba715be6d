import {
  type Family,
  type Margin,
  marginLogInterval,
  type RowArrays,
  type RowLikelihood,
} from "@partialpool/distributions";
import { dualLikelihood } from "@partialpool/distributions/internal";
import { Dual, sum } from "@partialpool/numerics";
import type { Observations, Ranges } from "./outcome.js";

function restricted(
  family: Family,
  margin: Margin,
  { response, censoring, truncation }: Observations,
): RowLikelihood {
  const [y] = response.columns;
  const trials = family.trials?.(response);
  const { discrete, massAtZero } = margin.support;
  /** Intervals of the margin are open on the left, so a closed end with mass on it moves down. */
  const justBelow = (end: number): number =>
    discrete ? Math.ceil(end) - 1 : massAtZero && end === 0 ? -1 : end;
  const logWithin = (lower: number, upper: number, i: number, eta: readonly Dual[]): Dual =>
    marginLogInterval(margin, lower, upper, eta, trials?.[i]);
  const kept = (ranges: Ranges | undefined, i: number): [number, number] =>
    ranges ? [justBelow(ranges.lower[i]), ranges.upper[i]] : [-Infinity, Infinity];
  return dualLikelihood(y.length, (i, eta) => {
    const [floor, ceiling] = kept(truncation, i);
    const censored = censoring && !Number.isNaN(censoring.lower[i]);
    const seen = censored
      ? logWithin(
          Math.max(censoring.lower[i] - Number(discrete), floor),
          Math.min(censoring.upper[i], ceiling),
          i,
          eta,
        )
      : margin.logDensity(y[i], eta, trials?.[i]);
    if (!truncation) return seen;
    const recorded = logWithin(floor, ceiling, i, eta);
    // Where that probability rounds to zero, the ratio must not pass for a perfect fit.
    return recorded.value === -Infinity ? Dual.constant(-Infinity) : seen.sub(recorded);
  });
}

function multiplied(base: RowLikelihood, multipliers: Float64Array): RowLikelihood {
  const { rows, expectedSecond, third } = base;
  const scale = (arrays: RowArrays): void => {
    for (const values of arrays) for (let i = 0; i < rows; i++) values[i] *= multipliers[i];
  };
  const buffer = new Float64Array(rows);
  const pointwise = (eta: RowArrays, out: Float64Array): void => {
    base.pointwise(eta, out);
    scale([out]);
  };
  return {
    rows,
    pointwise,
    total(eta) {
      pointwise(eta, buffer);
      return sum(buffer);
    },
    derivatives(eta, first, second) {
      base.derivatives(eta, first, second);
      scale([...first, ...(second ?? [])]);
    },
    expectedSecond:
      expectedSecond &&
      ((eta, second) => {
        base.expectedSecond?.(eta, second);
        scale(second);
      }),
    third:
      third &&
      ((eta, m, out) => {
        base.third?.(eta, m, out);
        scale(out);
      }),
  };
}

/** The likelihood of each row, with its censoring, truncation and weight. */
export function likelihoodOf(family: Family, observations: Observations): RowLikelihood {
  const { response, multipliers, censoring, truncation } = observations;
  const base =
    family.margin && (censoring || truncation)
      ? restricted(family, family.margin, observations)
      : family.likelihood(response);
  return multipliers ? multiplied(base, multipliers) : base;
}
