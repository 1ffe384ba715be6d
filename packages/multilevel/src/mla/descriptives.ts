// Busing et al. (2005), section 2.2.
import { mean, normalCdf, quantileOfSorted, variance } from "@partialpool/numerics";

export interface Descriptives {
  readonly count: number;
  readonly mean: number;
  readonly sd: number;
  readonly variance: number;
  readonly skewness: number;
  readonly kurtosis: number;
  /** √N times the Kolmogorov-Smirnov distance to the fitted normal law, and its p-value. */
  readonly ksZ: number;
  readonly ksP: number;
  /** The minimum, the 5, 25, 50, 75 and 95% points, and the maximum. */
  readonly quantiles: readonly number[];
}

function kolmogorovTail(z: number): number {
  // The series converges too slowly here, where the tail is 1 to twelve digits.
  if (z < 0.2) return 1;
  let total = 0;
  for (let k = 1; k <= 100; k++) total += 2 * (-1) ** (k - 1) * Math.exp(-2 * (k * z) ** 2);
  return total;
}

/** Of the values that are not missing. */
export function describe(all: Float64Array): Descriptives {
  const values = all.filter((value) => !Number.isNaN(value)).sort();
  const count = values.length;
  const centre = mean(values);
  const spread = values[0] === values.at(-1) && count > 1 ? 0 : variance(values);
  const z = values.map((value) => (spread > 0 ? (value - centre) / Math.sqrt(spread) : Number.NaN));
  // The fitted law has the divisor N.
  const fitted = z.map((value) => normalCdf(value * Math.sqrt(count / (count - 1))));
  const distance = fitted.reduce(
    (most, p, i) => Math.max(most, p - i / count, (i + 1) / count - p),
    0,
  );
  const ksZ = count > 0 ? Math.sqrt(count) * distance : Number.NaN;
  return {
    count,
    mean: centre,
    sd: Math.sqrt(spread),
    variance: spread,
    skewness: mean(z.map((value) => value ** 3)),
    kurtosis: mean(z.map((value) => value ** 4)) - 3,
    ksZ,
    ksP: kolmogorovTail(ksZ),
    quantiles: [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1].map((p) => quantileOfSorted(values, p)),
  };
}
